import { FarsightError, type Place } from "../base/errors.ts";
import { listed, quote } from "../base/words.ts";
import type { ReadOptions } from "./options.ts";
import { edited, type Plan } from "./plan.ts";

/** Sample cells, for a question. */
export const samples = (cells: Iterable<string>, most = 3): string =>
  listed([...new Set(cells)].slice(0, most).map(quote), most);

/**
 * A question that an edit to the plan answers. The message shows each edit, fit for a shell's single quotes.
 * Each choice's value is the user's plan with that edit made, so that earlier answers are kept.
 */
export function planQuestion(
  asked: string,
  answers: [edit: Plan, meaning: string][],
  place: Place,
  { plan = {} }: ReadOptions,
  code = "ambiguous",
): FarsightError {
  const ways = answers.map(([edit, meaning]) => `'${JSON.stringify(edit).replaceAll("'", "\\u0027")}' (${meaning})`);
  const choices = answers.map(([edit, meaning]) => ({ value: JSON.stringify(edited(plan, edit)), meaning }));
  const advice = answers.length > 0 ? `include ${ways.join(" or ")}` : "say what the columns hold";
  const message = `${asked} Set the option plan to ${advice}.`;
  return new FarsightError("ambiguous", [
    { code, message, ...place, option: "plan", ...(answers.length > 0 && { choices }) },
  ]);
}
