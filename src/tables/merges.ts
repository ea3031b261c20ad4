/** A merged cell's value belongs to every cell that it covers. */
import { Rows, rowFrom, type Table } from "../formats/table.ts";
import type { TablePlan } from "./plan.ts";

/**
 * Fills the covered cells of the rows from `start` on. A merged title or header stays one cell. So does a cell merged
 * along its row, unless it covers a grid's values: one choice written across two columns is still one choice.
 */
export function withMergesFilled(table: Table, start: number, { layout, columns = [] }: TablePlan): Table {
  const merges = table.merges?.filter(({ top }) => rowFrom(table, top) >= start) ?? [];
  if (merges.length === 0) return table;
  const values = new Set(
    columns.flatMap(({ role, column }) => (role === "value" && layout === "grid" ? [column] : [])),
  );
  const cells = table.rows.slice(0, table.rows.length);
  for (const { top, left, bottom, right } of merges) {
    const first = rowFrom(table, top);
    const text = table.rows.cell(first, left - 1);
    for (const row of cells.slice(first, rowFrom(table, bottom + 1)))
      for (let column = left; column <= right; column++)
        if (column === left || (values.has(left) && values.has(column))) row[column - 1] = text;
  }
  const rows = new Rows();
  for (const row of cells) rows.add(Array.from(row, (cell) => cell ?? ""));
  return { ...table, rows };
}

/** The numbers of the rows that are one cell, merged from edge to edge, as a heading within a table is. */
export const bannersOf = ({ merges = [], rows }: Table): Set<number> =>
  new Set(merges.flatMap(({ top, left, right }) => (left === 1 && right === rows.widest && right > 1 ? [top] : [])));
