/** Hands rows to HiGHS. */
import type { Model, ModelData } from "highs";
import type { Budget } from "./budget.ts";
import type { Row } from "./rows.ts";

export interface Bounds {
  lower: number[];
  upper: number[];
}

export function rowData(rows: Row[], numCols: number) {
  let end = 0;
  const matrix = {
    format: "csr" as const,
    numRows: rows.length,
    numCols,
    starts: Int32Array.from([0, ...rows.map(({ columns }) => (end += columns.length))]),
    indices: Int32Array.from(rows.flatMap(({ columns }) => columns)),
    values: Float64Array.from(rows.flatMap(({ values }) => values)),
  };
  return {
    lower: Float64Array.from(rows, ({ lower }) => lower),
    upper: Float64Array.from(rows, ({ upper }) => upper),
    matrix,
  };
}

export function modelData(costs: number[], { lower, upper }: Bounds, rows: Row[]): ModelData {
  const data = rowData(rows, costs.length);
  return {
    numCols: costs.length,
    numRows: rows.length,
    colCost: costs,
    colLower: lower,
    colUpper: upper,
    rowLower: data.lower,
    rowUpper: data.upper,
    matrix: data.matrix,
  };
}

export const dot = (costs: number[], solution: ArrayLike<number>): number =>
  costs.reduce((sum, cost, column) => sum + cost * solution[column], 0);

/** A model's clock runs on from one solve to the next. */
export const timeLimitFor = (model: Model, { seconds }: Budget): Record<string, number> =>
  Number.isFinite(seconds) ? { time_limit: model.getRunTime() + seconds } : {};
