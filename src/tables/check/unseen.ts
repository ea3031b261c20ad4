/** What a workbook holds but does not show: hidden rows, and formulas without values. */
import { describePlace } from "../../base/errors.ts";
import type { Phrase } from "../../base/messages.ts";
import { Tally, type Warning } from "../../base/warnings.ts";
import { counted, quote } from "../../base/words.ts";
import { refuseUnsaved, type Table } from "../../formats/table.ts";
import { meaningOf } from "../headers.ts";
import type { TablePlan } from "../plan.ts";
import type { Planned } from "../read/planned.ts";
import { nameAt, toSheet } from "../sheet.ts";

/** A column of names may have been passed over just because it looks empty. */
const isAside = (header = "") => header !== "" && [undefined, "comment", "detail"].includes(meaningOf(header));

/** Only a title, or a cell under the header of a column that is passed over, can do without its value. */
export function checkFormulas(table: Table, plan: TablePlan): Warning<Phrase>[] {
  if (!table.unsaved?.length) return [];
  const { headerAt, skipped } = toSheet(table, plan);
  const unused = new Set(
    plan.columns?.flatMap(({ role, header, column }) => (role === "other" && isAside(header) ? [column] : [])),
  );
  const asides = new Set(skipped.flatMap(({ row, reason }) => (reason === "header" ? [] : [table.rowNumbers[row]])));
  const isUnused = (row: number, column: number) =>
    asides.has(row) || (unused.has(column) && row > table.rowNumbers[headerAt]);
  refuseUnsaved(table, ({ row, column }) => plan.turned || !isUnused(row, column));
  const tally = new Tally();
  for (const cell of table.unsaved) tally.add(() => describePlace(cell));
  return tally.warn(
    "formula-unsaved",
    (count) => `${table.file} has ${counted(count, "formula")} without a saved value, in cells that were passed over`,
  );
}

/** A row is often hidden to take someone out, and as often by a filter, so it is read and named. */
export function hiddenRows({ sheet, plan, columns }: Planned): Warning<Phrase>[] {
  const { hidden = [], rowNumbers, file } = sheet.unturned ?? sheet.table;
  const tally = new Tally();
  const numbers = new Set(hidden);
  if (plan.turned) for (const number of rowNumbers) if (numbers.has(number)) tally.add(() => `row ${number}`);
  for (const row of plan.turned || numbers.size === 0 ? [] : sheet.body)
    if (numbers.has(rowNumbers[row]))
      tally.add(() => `row ${rowNumbers[row]}, ${quote(nameAt(sheet, row, columns("name")))}`);
  return tally.warn(
    "hidden-row",
    (count) => `${file} has ${counted(count, "hidden row")}, read like any other. Delete a row that should not count`,
  );
}
