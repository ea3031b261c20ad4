/** What stands in square brackets after a name in the text form: `Bo [team A, no consent]`. */

import { cleanId } from "../../base/ids.ts";
import { quote } from "../../base/words.ts";
import type { Section } from "../../instance/instance.ts";
import { keysIn } from "../../rules/rules.ts";
import type { ParticipantDraft } from "../side-draft.ts";
import { quotedIfNeeded, unquoted } from "./choice-list.ts";

const KEYS = { proposers: keysIn("proposers"), acceptors: keysIn("acceptors"), groups: keysIn("groups") };

export function readNotes(
  text: string,
  section: Section,
  participant: ParticipantDraft,
  complain: (message: string) => void,
): void {
  for (const written of (text.match(/(?:"[^"]*"|[^,;])+/g) ?? [""]).map((each) => each.trim())) {
    const found = KEYS[section].find(({ note }) => note.pattern.test(written));
    const value = found?.value.fromText(unquoted(cleanId(written.replace(found.note.pattern, "$1"))));
    if (!found) {
      const examples = KEYS[section].map(({ note }) => note.write(note.example)).join(", ");
      complain(`${quote(written)} is not understood. Among the ${section}, a name may be followed by [${examples}].`);
    } else if (found.key in participant) complain(`The ${found.key} is given twice.`);
    else if (value === undefined) complain(found.value.invalid);
    else Object.assign(participant, { [found.key]: value });
  }
}

/** Empty for one who has only the usual values. */
export const writeNotes = (section: Section, participant: ParticipantDraft): string =>
  KEYS[section]
    .filter(({ key, usual }) => (participant[key] ?? usual) !== usual)
    .map(({ key, value, note }) => note.write(quotedIfNeeded(value.toText(participant[key]))))
    .join(", ");
