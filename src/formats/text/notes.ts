/** What stands in square brackets after a name in the text form: `Bo [team A, no consent]`. */
import { cleanId } from "../../base/ids.ts";
import { quote } from "../../base/words.ts";
import type { Section } from "../../instance/instance.ts";
import type { ParticipantDraft } from "../side-draft.ts";
import { quotedIfNeeded, unquoted } from "./choice-list.ts";

type Key = Exclude<keyof ParticipantDraft, "id" | "prefs">;

interface Note {
  key: Key;
  /** Its one group is the value. */
  pattern: RegExp;
  parse(written: string): unknown;
  write(value: string): string;
  example: string;
  /** The value that goes without saying. */
  usual?: unknown;
}

const named = (key: Key, example: string): Note => ({
  key,
  pattern: new RegExp(`^${key}\\s+(.+)$`, "is"),
  parse: (written) => unquoted(cleanId(written)),
  write: (name) => `${key} ${quotedIfNeeded(name)}`,
  example,
});

const count = (key: Key, pattern: RegExp, write: Note["write"], usual?: number): Note => ({
  key,
  pattern,
  parse: Number,
  write,
  example: "2",
  usual,
});

const seats = (usual?: number) =>
  count("capacity", /^(\d+)\s?(?:seats?|places?)?$/i, (value) => `${value} seat${value === "1" ? "" : "s"}`, usual);

const NOTES: Record<Section, Note[]> = {
  proposers: [
    {
      key: "consent",
      pattern: /^(no)\sconsent$/i,
      parse: () => false,
      write: () => "no consent",
      example: "",
      usual: true,
    },
    named("team", "A"),
    named("fixed", "Soil"),
    count("places", /^(\d+)\s?places?$/i, (value) => `${value} places`, 1),
  ],
  acceptors: [
    seats(1),
    count("minimum", /^min(?:imum)?\s?(\d+)$/i, (value) => `minimum ${value}`, 0),
    named("group", "Elm"),
  ],
  groups: [seats()],
};

export function readNotes(
  text: string,
  section: Section,
  participant: ParticipantDraft,
  complain: (message: string) => void,
): void {
  for (const written of (text.match(/(?:"[^"]*"|[^,;])+/g) ?? [""]).map((each) => each.trim())) {
    const note = NOTES[section].find(({ pattern }) => pattern.test(written));
    if (!note) {
      const examples = NOTES[section].map(({ write, example }) => write(example)).join(", ");
      complain(`${quote(written)} is not understood. Among the ${section}, a name may be followed by [${examples}].`);
    } else if (note.key in participant) complain(`The ${note.key} is given twice.`);
    else Object.assign(participant, { [note.key]: note.parse(written.replace(note.pattern, "$1")) });
  }
}

/** Empty for one who has only the usual values. */
export const writeNotes = (section: Section, participant: ParticipantDraft): string =>
  NOTES[section]
    .filter(({ key, usual }) => (participant[key] ?? usual) !== usual)
    .map(({ key, write }) => write(String(participant[key])))
    .join(", ");
