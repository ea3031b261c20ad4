import { type Faults, refusal } from "../../instance/errors.ts";
import { type Directory, UNKNOWN } from "../../instance/ids.ts";
import { quote } from "../../instance/words.ts";
import type { ReadContext } from "../input.ts";
import { question } from "../options.ts";
import type { ParticipantDraft } from "../side-draft.ts";
import { type Column, columnName } from "./columns.ts";
import { inOrder } from "./read-matrix.ts";
import { scaleNamedBy } from "./scale.ts";
import { cellAt, placeAt } from "./sheet.ts";

import type { TableSide } from "./table-side.ts";
import { numberIn, SeparatorCheck } from "./values.ts";

interface Sides {
  proposers: ParticipantDraft[];
  acceptors: ParticipantDraft[];
  acceptorDirectory: Directory;
}

/** Gives every acceptor one order over its applicants, from a column of the proposers' table. Returns a note. */
export function rankByPriority(
  table: TableSide,
  column: Column,
  sides: Sides,
  faults: Faults,
  { options }: ReadContext,
): string {
  const { sheet, kind } = table.layout;
  const place = { ...placeAt(sheet, sheet.headerAt, column), option: "priority" };
  if (sides.acceptors.some(({ prefs }) => prefs)) {
    throw refusal(
      "invalid-option",
      "The acceptors have preferences of their own, so a priority column cannot apply.",
      place,
    );
  }
  if (kind === "pairs" || !table.hasRowsOf("proposers"))
    throw refusal("invalid-option", "A priority column needs one row for each proposer.", place);

  const separators = new SeparatorCheck();
  const names = sides.acceptors.map((): string[] => []);
  const values = sides.acceptors.map((): number[] => []);
  sides.proposers.forEach(({ id, prefs = [] }, index) => {
    const { row } = table.ownerAt(index);
    const cell = cellAt(sheet, row, column);
    const value = numberIn(cell);
    if (!Number.isFinite(value)) {
      faults.add(() => ({
        code: "invalid-value",
        message: `A priority is a number, and ${quote(cell)} is not.`,
        ...placeAt(sheet, row, column),
      }));
      return;
    }
    separators.see(cell, value, () => placeAt(sheet, row, column));
    for (const a of new Set(prefs.flat().map((name) => sides.acceptorDirectory.find(name)))) {
      if (a === UNKNOWN) continue;
      names[a].push(id);
      values[a].push(value);
    }
  });
  separators.report(faults);
  faults.throwIfAny("invalid-instance");

  // The best grade is the highest in some countries and the lowest in others.
  const named = scaleNamedBy([column.header]);
  const best =
    options.priorityOrder ?? (named && ({ ranks: "lowest", scores: "highest", unclear: undefined } as const)[named]);
  if (!best) {
    const answers: [string, string][] = [
      ["highest", "the highest number goes first"],
      ["lowest", "the lowest number goes first"],
    ];
    throw question("priorityOrder", `Who goes first by ${columnName(column)}?`, answers, place);
  }
  for (const [a, acceptor] of sides.acceptors.entries()) acceptor.prefs = inOrder(names[a], values[a], best);
  return `Every acceptor ranks its applicants by ${columnName(column)}, ${best} first; the lottery breaks ties.`;
}
