/** Which layout a table has: lists under headers, pairs, a grid, or lists that only their cells show, in that order. */
import { refusal } from "../../../instance/errors.ts";
import { mayHoldLists, type TablePlan } from "../plan.ts";
import { samples } from "../questions.ts";
import { claimHeadedChoices, claimPlainChoices, columnsOfNames } from "./choice-columns.ts";
import { claimGrid } from "./grid.ts";
import { claimNames } from "./name-columns.ts";
import { claimPairs, mayBeUnheadedPairs, pairNames } from "./pairs.ts";
import type { Study } from "./study.ts";

type Layout = NonNullable<TablePlan["layout"]>;

const firstRowOf = ({ sheet }: Study) => samples(sheet.table.rows.at(sheet.body[0]), 6);

function toldLayout(study: Study): Layout | undefined {
  if (!mayHoldLists(study.holds)) return "roster";
  if (study.told.layout) return study.told.layout;
  if (study.has("partner")) return "pairs";
  if (study.has("choice", "choices")) return "lists";
  return study.has("value") ? "grid" : undefined;
}

function layoutOf(study: Study): Layout {
  const told = toldLayout(study);
  const may = (layout: Layout) => told === layout || (!told && study.hasHeader);
  if (may("lists") && claimHeadedChoices(study, !told && pairNames(study).length >= 2)) return "lists";
  if (may("pairs") && claimPairs(study, told === "pairs")) return "pairs";
  if (may("grid") && claimGrid(study, told === "grid")) return "grid";
  if (told === "roster") return told;

  const found = columnsOfNames(study);
  if (!told && mayBeUnheadedPairs(study, found)) {
    study.askOption("Layout", `What is a row such as ${firstRowOf(study)}?`, [
      ["pairs", "two names, and a rank or a score"],
      ["lists", "a name and its choices, from left to right"],
    ]);
  }
  // Where lists are certain and the cells do not show which columns they fill, all text after the name is choices.
  const isOpen = found.length === 0 ? told || !study.hasHeader : !study.hasHeader && !study.around.partners;
  const texts = study.free.slice(study.has("name") ? 0 : 1).filter(({ meaning, kind }) => !meaning && kind === "text");
  const choices = isOpen ? [...new Set([...found, ...texts])].sort((x, y) => x.index - y.index) : found;
  if (choices.length > 0) claimPlainChoices(study, choices);
  else if (study.side === "acceptors") return "roster";
  else study.ask(`No choices were found among ${study.showAll(study.free, 8) || "the columns"}.`, []);
  return "lists";
}

export function guessLayout(study: Study): void {
  if (study.sheet.body.length === 0)
    throw refusal("invalid-instance", "This table has a header, but no rows.", study.placeOf());
  if (study.isUnsure && study.around.isAlone && !study.hasHeader) {
    study.ask(`Is the first row, ${firstRowOf(study)}, a header?`, [
      [{ headerRows: 1 }, "it is a header"],
      [{ headerRows: 0 }, "it is a proposer"],
    ]);
  }
  study.plan.layout = layoutOf(study);
  claimNames(study, study.free);
}
