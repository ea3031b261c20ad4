/** A user who knows their market, and so can tell which answers are true. */
import { convert } from "../../src/index.ts";

/** Each way that the questions can end, within this many: a result or an error, and how many were asked. */
export function* endingsOf(files, options, most = 3, asked = 0) {
  try {
    yield { result: convert(files, options), asked };
  } catch (error) {
    const { option, choices } = error.errors?.[0] ?? {};
    if (!error.errors) throw error;
    if (!choices || asked === most) yield { error, asked };
    else for (const { value } of choices) yield* endingsOf(files, { ...options, [option]: value }, most, asked + 1);
  }
}

const sorted = (choice) => (Array.isArray(choice) ? choice.toSorted() : choice);

/** Each proposer's list, with ties in one order. */
export const listsBy = (entries) => Object.fromEntries(entries.map(([id, prefs]) => [id, prefs.map(sorted)]));
export const listsOf = ({ instance }) => listsBy(instance.proposers.map(({ id, prefs }) => [id, prefs]));
