import { refusal } from "../../base/errors.ts";
import { UNKNOWN } from "../../base/ids.ts";
import { say } from "../../base/messages.ts";
import { quote } from "../../base/words.ts";
import { chosenBy, directoryOf, type Sides } from "../../formats/side-draft.ts";
import type { PriorityColumn } from "../context.ts";
import { cellAt, columnName, placeAt } from "../sheet.ts";
import { numberIn, SeparatorCheck } from "../values.ts";
import type { Reader } from "./planned.ts";
import { inOrder } from "./rankings.ts";
import type { TableSide } from "./table-side.ts";

/**
 * Gives every acceptor one order over its applicants, from a column of the proposers' table or of the roster.
 * Those in a group share one list. `indexIn` finds a proposer among that table's participants.
 */
export function rankByPriority(
  source: TableSide,
  indexIn: (proposer: number) => number,
  { proposers, acceptors, groups }: Sides,
  { faults }: Reader,
): PriorityColumn {
  const { sheet, plan, columns } = source.table;
  const [column] = columns("priority");
  const { priorityOrder = "highest" } = plan;
  const choosers = [...acceptors.participants, ...(groups?.participants ?? [])];
  if (choosers.some(({ prefs }) => prefs)) {
    const message = say`The {acceptors} have preferences of their own, so a priority column cannot apply.`;
    throw refusal("invalid-option", message, { ...placeAt(sheet, sheet.headerAt, column), option: "priority" });
  }

  const rows = source.rowsFor(column);
  const directory = directoryOf(acceptors);
  const separators = new SeparatorCheck();
  const chooserOf = acceptors.participants.map(({ group }, a) => {
    const g = group === undefined || !groups ? UNKNOWN : directoryOf(groups).find(group);
    return g === UNKNOWN ? a : acceptors.participants.length + g;
  });
  const names = choosers.map((): string[] => []);
  const values = choosers.map((): number[] => []);
  proposers.participants.forEach((proposer, index) => {
    const { id } = proposer;
    const chosen = chosenBy(proposer);
    if (indexIn(index) === UNKNOWN) return;
    const row = rows[indexIn(index)];
    const cell = cellAt(sheet, row, column);
    const value = numberIn(cell);
    if (!Number.isFinite(value)) {
      const message = `A priority is a number, but ${quote(id)} has ${cell === "" ? "none" : quote(cell)}.`;
      // Nobody ranks one who chose nothing.
      if (chosen.length > 0) faults.add(() => ({ code: "invalid-value", message, ...placeAt(sheet, row, column) }));
      return;
    }
    separators.see(cell, value, () => placeAt(sheet, row, column));
    for (const a of new Set(chosen.map((name) => chooserOf[directory.find(name)] ?? UNKNOWN))) {
      if (a === UNKNOWN) continue;
      names[a].push(id);
      values[a].push(value);
    }
  });
  separators.report(faults);
  for (const a of new Set(chooserOf)) choosers[a].prefs = inOrder(names[a], values[a], priorityOrder);
  return { name: columnName(sheet, column), first: priorityOrder };
}
