/** What several rules are made of. */
import { foldId, idText, UNKNOWN } from "../base/ids.ts";
import { checkLimit } from "../base/limits.ts";
import { type Phrase, say } from "../base/messages.ts";
import { counted } from "../base/words.ts";
import { oneOf, type Section } from "../instance/instance.ts";
import { NONE } from "../instance/lists.ts";
import type { Spot } from "../instance/paths.ts";
import type { Breach, KeyName, Resolving, Rows, RuleKey } from "./rule.ts";
import { namesIn } from "./values.ts";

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

/** A note that is a word and then text in round brackets, which may hold commas. */
export const bracketedNote = (word: string, example: string): RuleKey["note"] => ({
  pattern: new RegExp(`^${word}\\s*\\((.*)\\)$`, "is"),
  write: (text) => `${word} (${text})`,
  example,
});

/** Rows that have a name in common. */
export interface Named {
  name: string;
  members: number[];
}

/** Such a name exists by being used, so those that differ only in case or spacing are one. */
export function sharedNames(rows: Rows[Section], key: KeyName): Named[] {
  const byName = new Map<string, Named>();
  rows.forEach((row, index) => {
    if (row?.[key] === undefined) return;
    for (const name of namesIn(row[key])) {
      const named = byName.get(foldId(name)) ?? { name, members: [] };
      byName.set(foldId(name), named);
      if (named.members.at(-1) !== index) named.members.push(index);
    }
  });
  return [...byName.values()];
}

export function checkLengths(all: Named[], side: Section, key: KeyName, { limits, locate }: Resolving): void {
  for (const { name, members } of all)
    if (name.length > limits.idLength)
      checkLimit(limits, "idLength", name.length, locate({ side, index: members[0], key }));
}

/** Row → the positions, among these sets, of those that it is in. */
export function membershipsIn(sets: number[][], rows: number): number[][] {
  // Most rows are in one set or none, and share that list.
  const memberships = new Array<number[]>(rows).fill([]);
  for (const [at, members] of sets.entries()) {
    const alone = [at];
    for (const member of members) {
      const own = memberships[member];
      if (own.length > 1) own.push(at);
      else memberships[member] = own.length === 0 ? alone : [own[0], at];
    }
  }
  return memberships;
}

export const tooMany = (code: string, who: Phrase, allowed: number, noun: string, at: number[]): Breach => ({
  code,
  at,
  allowed,
  describe: (where) => say`${who} has ${counted(allowed, noun)}, but is given ${at.length}: ${where}.`,
});
