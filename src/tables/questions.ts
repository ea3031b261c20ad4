import { FarsightError, type Place } from "../base/errors.ts";
import type { Phrase } from "../base/messages.ts";
import { advice, joined, say } from "../base/messages.ts";
import { listed, quote } from "../base/words.ts";
import type { ReadOptions } from "./options.ts";
import { edited, type Plan } from "./plan.ts";

/** Sample cells, for a question. */
export const samples = (cells: Iterable<string>, most = 3): string =>
  listed([...new Set(cells)].slice(0, most).map(quote), most);

/** A question that an edit to the plan answers. Each choice's value is the user's plan with that edit made, so that earlier answers are kept. */
export function planQuestion(
  asked: Phrase,
  answers: [edit: Plan, meaning: Phrase][],
  place: Place,
  { plan = {} }: ReadOptions,
  code = "ambiguous",
): FarsightError {
  const choices = answers.map(([edit, meaning]) => ({ value: JSON.stringify(edited(plan, edit)), meaning }));
  const ways = answers.map(([, meaning], at) => say`(${at + 1}) ${meaning}`);
  const offered =
    answers.length > 0 ? say`the value of one of the choices: ${joined(ways, "; ")}. If none is true, have it ` : "";
  const message = say`${asked}${advice` Set {option plan} to ${offered}say what the columns hold.`}`;
  return new FarsightError("ambiguous", [
    { code, message, ...place, option: "plan", ...(answers.length > 0 && { choices }) },
  ]);
}
