/** Columns that hold rules, and whether each is to be applied. */
import { say } from "../../base/messages.ts";
import { type ColumnRole, FIELDS } from "../column-roles.ts";
import { nameAt } from "../sheet.ts";
import { answerIn, itemsIn } from "../values.ts";
import { type Column, headerSays, isHeadedAs, means } from "./columns.ts";
import { Names, shareOf } from "./names.ts";
import type { TableGuess } from "./table-guess.ts";

/** Beside the other people's names, a header must say whether they are a wish or a team. */
function askOfCompanions(guess: TableGuess): void {
  const { sheet, nameParts, around } = guess;
  const own = new Names(() => sheet.body.slice(0, 20_000).map((row) => nameAt(sheet, row, nameParts)));
  const holdsPeople = ({ cells, kind }: Column) =>
    kind === "text" && shareOf(cells, (cell) => own.has(cell) || itemsIn(cell).some((name) => own.has(name))) >= 0.5;
  const isOpen = (column: Column) =>
    isHeadedAs(column, "teammate")
      ? headerSays(column, "friend")
      : headerSays(column, "together") && !headerSays(column, "friend", "wish", "apart", "team") && holdsPeople(column);
  for (const column of guess.free.filter((each) => each.meaning !== "comment" && isOpen(each))) {
    const answers = [
      guess.allAs([column], "with", "a wish, which is met where it costs little"),
      guess.allAs([column], "teammate", "a team, which is never split"),
      guess.allAs([column], "other", "neither"),
    ];
    if (around.options.rules === "apply")
      guess.ask(`Are the names in ${guess.show(column)} a wish or a team?`, answers, guess.placeOf(column));
    else if (!isHeadedAs(column, "teammate"))
      guess.doubt(
        "column-passed-over",
        say`${guess.show(column)} holds names of {proposers}, but was passed over. If they are a wish, head it "Friend"; if a team, "Partner".`,
      );
  }
}

/** "Will you bring a friend?" names nobody. */
const mayNamePeople = ({ cells, kind }: Column) =>
  kind !== "date" && cells.some((cell) => answerIn(cell) === undefined);

function claimPeople(guess: TableGuess, role: ColumnRole): void {
  const fits = (column: Column) => column.meaning !== "comment" && isHeadedAs(column, role) && mayNamePeople(column);
  for (const column of [...guess.withRole(role), ...guess.free.filter(fits)]) guess.claimRule(column, role);
}

/** Giving a table as the groups asks for them. */
export function claimRules(guess: TableGuess, areGroupsGiven: boolean): void {
  const isOfPeople = guess.side === "proposers" && (guess.plan.layout !== "grid" || guess.plan.rows === "proposers");
  if (isOfPeople) askOfCompanions(guess);
  for (const { role, of, kind, words, holds, parse } of FIELDS) {
    if (kind === "people" && isOfPeople) claimPeople(guess, role);
    if (!words || of !== guess.side || kind === "people" || kind === "linked") continue;
    const fits = (column: Column) =>
      column.meaning !== "comment" &&
      isHeadedAs(column, role) &&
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
    guess.claimRule(column, role, areGroupsGiven && role.startsWith("group"));
    if (column.applied && another) guess.ask(say`Which column holds ${holds}?`, guess.eachAs([column, another], role));
  }
}
