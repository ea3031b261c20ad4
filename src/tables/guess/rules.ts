/** Columns that hold rules, and whether each is to be applied. */
import { say } from "../../base/messages.ts";
import { FIELDS } from "../column-roles.ts";
import { type Column, headerSays, means } from "./columns.ts";
import { shareOf } from "./names.ts";
import type { TableGuess } from "./table-guess.ts";

/**
 * A rule changes the matching, and a file that was once solved without it must keep its result. So one that is merely
 * found waits to be asked for. Giving a table as the groups asks for them.
 */
export function claimRules(guess: TableGuess, areGroupsGiven: boolean): void {
  for (const { role, of, words, holds, parse } of FIELDS) {
    if (!words || of !== guess.side) continue;
    const fits = (column: Column) =>
      column.meaning !== "comment" &&
      words.every((concepts) => headerSays(column, ...concepts)) &&
      (means(column, "minimum", "seats") || shareOf(column.cells, (cell) => parse(cell) !== undefined) > 0.5);
    const [told] = guess.withRole(role);
    const [column, another] = told ? [told] : guess.free.filter(fits);
    if (!column) continue;
    if (guess.holds === "groups") {
      if (role === "minimum" && !told)
        guess.doubt(
          "rule-not-applied",
          say`${guess.name(column)} was passed over, since {a group} cannot have a minimum.`,
        );
      continue;
    }
    const isAsked = guess.around.options.rules === "apply" || (areGroupsGiven && role.startsWith("group"));
    const applied = isAsked || (told !== undefined && told.applied !== false);
    if (applied && another) guess.ask(say`Which column holds ${holds}?`, guess.eachAs([column, another], role));
    Object.assign(column, { role, applied });
  }
}
