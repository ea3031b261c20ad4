/** What stands in square brackets after a name in the text form: `Bo [team A, no consent]`. */

import { cleanId } from "../../base/ids.ts";
import { quote } from "../../base/words.ts";
import type { Section } from "../../instance/instance.ts";
import type { RuleKey } from "../../rules/rule.ts";
import { keysIn } from "../../rules/rules.ts";
import type { ParticipantDraft } from "../side-draft.ts";
import { quotedIfNeeded, unquoted } from "./choice-list.ts";

function valueIn({ kind, usual, note }: RuleKey, written: string): unknown {
  const value = written.replace(note.pattern, "$1");
  if (kind === "switch") return !usual;
  return kind === "count" ? Number(value) : unquoted(cleanId(value));
}

const KEYS = { proposers: keysIn("proposers"), acceptors: keysIn("acceptors"), groups: keysIn("groups") };

export function readNotes(
  text: string,
  section: Section,
  participant: ParticipantDraft,
  complain: (message: string) => void,
): void {
  for (const written of (text.match(/(?:"[^"]*"|[^,;])+/g) ?? [""]).map((each) => each.trim())) {
    const found = KEYS[section].find(({ note }) => note.pattern.test(written));
    if (!found) {
      const examples = KEYS[section].map(({ note }) => note.write(note.example)).join(", ");
      complain(`${quote(written)} is not understood. Among the ${section}, a name may be followed by [${examples}].`);
    } else if (found.key in participant) complain(`The ${found.key} is given twice.`);
    else Object.assign(participant, { [found.key]: valueIn(found, written) });
  }
}

/** Empty for one who has only the usual values. */
export const writeNotes = (section: Section, participant: ParticipantDraft): string =>
  KEYS[section]
    .filter(({ key, usual }) => (participant[key] ?? usual) !== usual)
    .map(({ key, kind, note }) =>
      note.write(kind === "name" ? quotedIfNeeded(String(participant[key])) : String(participant[key])),
    )
    .join(", ");
