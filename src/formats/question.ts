import type { Place } from "../base/errors.ts";
import { FarsightError } from "../base/errors.ts";

/** A file that reads in more than one way is never guessed at: the error asks, and names the option that answers. */
export function question(option: string, asked: string, answers: [string, string][], place: Place): FarsightError {
  const choices = answers.map(([value, meaning]) => ({ value, meaning }));
  const ways = choices.map(({ value, meaning }) => (meaning === value ? `"${value}"` : `"${value}" (${meaning})`));
  const message = `${asked} Set the option ${option} to ${ways.join(" or ")}.`;
  return new FarsightError("ambiguous", [{ code: "ambiguous", message, ...place, option, choices }]);
}
