/** What several rules are made of. */
import { idText, UNKNOWN } from "../base/ids.ts";
import { type Phrase, say } from "../base/messages.ts";
import { counted } from "../base/words.ts";
import { oneOf, type Section } from "../instance/instance.ts";
import { NONE } from "../instance/lists.ts";
import type { Spot } from "../instance/paths.ts";
import type { Breach, KeyName, Resolving, Rows, RuleKey } from "./rule.ts";

/** One key of every row, as a number. Undefined if all have the usual value. */
export function numbersIn(rows: Rows[Section], key: KeyName, usual: number): Float64Array | undefined {
  if (rows.every((row) => (row?.[key] ?? usual) === usual)) return undefined;
  return Float64Array.from(rows, (row) => (typeof row?.[key] === "number" ? row[key] : usual));
}

/** The row of a section that a name stands for, or NONE. A name that finds nobody is a fault at `spot`. */
export function rowNamed(written: unknown, section: Section, spot: Spot, context: Resolving): number {
  const { directory } = context[section];
  const text = idText(written);
  const found = text === undefined ? NONE : directory.find(text);
  if (text !== undefined && found === UNKNOWN)
    context.faults.add(() => ({ ...directory.miss(text, oneOf(section)), ...context.locate({ ...spot, text }) }));
  return found;
}

/** A note that is a word and then a name. */
export const namedNote = (word: string, example: string): RuleKey["note"] => ({
  pattern: new RegExp(`^${word}\\s+(.+)$`, "is"),
  write: (name) => `${word} ${name}`,
  example,
});

export const tooMany = (code: string, who: Phrase, allowed: number, noun: string, at: number[]): Breach => ({
  code,
  at,
  allowed,
  describe: (where) => say`${who} has ${counted(allowed, noun)}, but is given ${at.length}: ${where}.`,
});
