import { checkLimit, type Limits } from "../../base/limits.ts";
import { type Block, rowFrom, type Table, type TableBudget } from "../table.ts";

/** Merges cut down to the cells that the table has. What they cover counts against the limit, since it may be filled in. */
export function mergesWithin(table: Table, merges: Block[], budget: TableBudget, limits: Limits): Block[] {
  const { rows, rowNumbers, file } = table;
  return merges.flatMap((merge) => {
    const first = rowFrom(table, merge.top);
    if (rowNumbers[first] !== merge.top || rows.cell(first, merge.left - 1) === "") return [];
    const last = rowFrom(table, merge.bottom + 1) - 1;
    const right = Math.min(merge.right, rows.widest);
    if (last < first || right < merge.left) return [];
    budget.cells += (last - first + 1) * (right - merge.left + 1);
    checkLimit(limits, "cells", budget.cells, { file });
    return [{ ...merge, bottom: rowNumbers[last], right }];
  });
}
