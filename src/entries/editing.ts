/** For pages: what an editor of instances needs, and the link to what it has made. */
export { cleanId, Directory, UNKNOWN } from "../base/ids.ts";
export { playgroundUrl, writeToken } from "../formats/link/token.ts";
export { oneOf, otherSide, type Participant, type Section, SIDES, type SideName, TIES } from "../instance/instance.ts";
export { type Change, EDITABLE_KEYS, editableKey, withChanges } from "../rules/changes.ts";
export type { RuleKey } from "../rules/rule.ts";
export { RULE_KEYS, usesRules } from "../rules/rules.ts";
