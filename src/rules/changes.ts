/** Changes by hand to the rules of an instance. */
import type { Phrase } from "../base/messages.ts";
import type { Instance, Section } from "../instance/instance.ts";
import type { KeyName, RuleKey } from "./rule.ts";
import { RULE_KEYS } from "./rules.ts";

/** The keys that an editor offers. */
export const EDITABLE_KEYS: RuleKey[] = RULE_KEYS.filter(({ changed }) => changed);

export const editableKey = (section: Section, key: KeyName): RuleKey | undefined =>
  EDITABLE_KEYS.find((each) => each.section === section && each.key === key);

/** One key of one row. Without a value, the key goes. */
export interface Change {
  section: Section;
  id: string;
  key: KeyName;
  value?: unknown;
}

/** A change in a sentence about `subject`. */
export function changeInWords({ section, key, value }: Change, subject: Phrase): Phrase {
  const rule = editableKey(section, key);
  return rule?.changed?.(subject, value === undefined ? undefined : rule.value.toText(value), value) ?? "";
}

/** A group comes into being when an acceptor is put in it. */
export function withChanges(instance: Instance, changes: Change[]): Instance {
  const groups = [...(instance.groups ?? [])];
  for (const { section, key, value } of changes)
    if (editableKey(section, key)?.names === "groups" && value !== undefined && !groups.some(({ id }) => id === value))
      groups.push({ id: String(value) });
  const changed = <Row extends { id: string }>(section: Section, rows: Row[]): Row[] => {
    const own = changes.filter((change) => change.section === section);
    const ids = new Set(own.map(({ id }) => id));
    const apply = (row: Row, { id, key, value }: Change): Row => {
      const { [key as keyof Row]: _, ...rest } = row;
      return id !== row.id ? row : ({ ...rest, ...(value !== undefined && { [key]: value }) } as Row);
    };
    return own.length === 0 ? rows : rows.map((row) => (ids.has(row.id) ? own.reduce(apply, row) : row));
  };
  return {
    ...instance,
    proposers: changed("proposers", instance.proposers),
    acceptors: changed("acceptors", instance.acceptors),
    ...(groups.length > 0 && { groups: changed("groups", groups) }),
  };
}
