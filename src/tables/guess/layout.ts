/** Which layout a table has: lists under headers, pairs, a grid, or lists that only their cells show, in that order. */

import { refusal } from "../../base/errors.ts";
import { say } from "../../base/messages.ts";
import { mayHoldLists, type TablePlan } from "../plan.ts";
import { samples } from "../questions.ts";
import { claimHeadedChoices, claimPlainChoices, columnsOfNames } from "./choice-columns.ts";
import { claimGrid } from "./grid.ts";
import { claimNames } from "./name-columns.ts";
import { claimPairs, mayBeUnheadedPairs, pairNames } from "./pairs.ts";
import type { TableGuess } from "./table-guess.ts";

type Layout = NonNullable<TablePlan["layout"]>;

const firstRowOf = ({ sheet }: TableGuess) => samples(sheet.table.rows.at(sheet.body[0]), 6);

function toldLayout(guess: TableGuess): Layout | undefined {
  if (!mayHoldLists(guess.holds)) return "roster";
  if (guess.told.layout) return guess.told.layout;
  if (guess.has("partner")) return "pairs";
  if (guess.has("choice", "choices")) return "lists";
  return guess.has("value") ? "grid" : undefined;
}

function layoutOf(guess: TableGuess): Layout {
  const told = toldLayout(guess);
  const may = (layout: Layout) => told === layout || (!told && guess.hasHeader);
  if (may("lists") && claimHeadedChoices(guess, !told && pairNames(guess).length >= 2)) return "lists";
  if (may("pairs") && claimPairs(guess, told === "pairs")) return "pairs";
  if (may("grid") && claimGrid(guess, told === "grid")) return "grid";
  if (told === "roster") return told;

  const found = columnsOfNames(guess);
  if (!told && mayBeUnheadedPairs(guess, found)) {
    guess.askOption("Layout", `What is a row such as ${firstRowOf(guess)}?`, [
      ["pairs", "two names, and a rank or a score"],
      ["lists", "a name and its choices, from left to right"],
    ]);
  }
  // Where lists are certain and the cells do not show which columns they fill, all text after the name is choices.
  const isOpen = found.length === 0 ? told || !guess.hasHeader : !guess.hasHeader && !guess.around.partners;
  const texts = guess.free.slice(guess.has("name") ? 0 : 1).filter(({ meaning, kind }) => !meaning && kind === "text");
  const choices = isOpen ? [...new Set([...found, ...texts])].sort((x, y) => x.index - y.index) : found;
  if (choices.length > 0) claimPlainChoices(guess, choices);
  else if (guess.side === "acceptors") return "roster";
  else guess.ask(`No choices were found among ${guess.showAll(guess.free, 8) || "the columns"}.`, []);
  return "lists";
}

export function guessLayout(guess: TableGuess): void {
  if (guess.sheet.body.length === 0)
    throw refusal("invalid-instance", "This table has a header, but no rows.", guess.placeOf());
  if (guess.isUnsure && guess.around.isAlone && !guess.hasHeader) {
    guess.ask(`Is the first row, ${firstRowOf(guess)}, a header?`, [
      [{ headerRows: 1 }, "it is a header"],
      [{ headerRows: 0 }, say`it is {a proposer}`],
    ]);
  }
  guess.plan.layout = layoutOf(guess);
  claimNames(guess, guess.free);
}
