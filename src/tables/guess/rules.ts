/** Columns that hold rules, and whether each is to be applied. */
import { say } from "../../base/messages.ts";
import { type ColumnRole, FIELDS } from "../column-roles.ts";
import { nameAt } from "../sheet.ts";
import { answerIn, itemsIn, meansNobody } from "../values.ts";
import { type Column, headerSays, isHeadedAs, means, saysName } from "./columns.ts";
import { Names, shareOf } from "./names.ts";
import type { TableGuess } from "./table-guess.ts";
import { boundIn } from "./traits.ts";

/** What people may call each other: a cell of a column of names, its first word, or a name on the roster. */
function peopleIn({ sheet, columns, nameParts, around }: TableGuess): Names {
  const isName = (column: Column) => saysName(column) && !headerSays(column, "friend", "wish", "apart", "together");
  const ways = () => [
    nameParts,
    ...columns
      .filter(isName)
      .slice(0, 5)
      .map(({ index }) => [index]),
  ];
  const names = () => ways().flatMap((parts) => sheet.body.slice(0, 20_000).map((row) => nameAt(sheet, row, parts)));
  return new Names(() => names().flatMap((name) => [name, name.split(" ")[0]]), [around.own]);
}

/** Beside the other people's names, a header must say whether they are a wish or a team. */
function askOfCompanions(guess: TableGuess): void {
  const { around } = guess;
  const people = peopleIn(guess);
  const isPerson = (name: string) => people.has(name) && !around.partners?.has(name);
  const holdsPeople = ({ cells, kind }: Column) =>
    kind === "text" && shareOf(cells, (cell) => [cell, ...itemsIn(cell)].some(isPerson)) >= 0.5;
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

/** "Apart from these, what do you enjoy?" has the words, but names nobody. */
function claimPeople(guess: TableGuess, role: ColumnRole): void {
  const people = peopleIn(guess);
  const isPerson = (name: string) => people.resembles(name) && !guess.around.partners?.has(name);
  for (const column of guess.withRole(role)) guess.claimRule(column, role);
  for (const column of guess.free.filter((each) => each.meaning !== "comment" && isHeadedAs(each, role))) {
    const said = column.cells.filter((cell) => answerIn(cell) === undefined && !meansNobody(cell));
    if (said.some((cell) => [cell, ...itemsIn(cell)].some(isPerson))) guess.claimRule(column, role);
    else if (said.length > 0)
      guess.doubt("column-passed-over", say`${guess.show(column)} was passed over, since it names no {proposer}.`);
  }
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
      !boundIn(column) &&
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
