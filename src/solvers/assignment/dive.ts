/**
 * From the relaxation to a whole solution. Columns are pushed towards a whole value by their costs, and those that give way are
 * held there by their costs too. To fix them outright would often leave no solution, or none that seats everyone, and it would
 * take many solves to find which one was to blame.
 */

import { type Relaxation, type Relaxed, TOLERANCE } from "./relaxation.ts";
import { type Column, type Derived, isDerived, type Programme } from "./rows.ts";

/** In steps down a list: the first push, and what holds a column. A push grows on a column that needs it again. */
const PUSH = 2;
const HOLD = 6;
const GROWTH = 4;
const MOST_PUSHES = 14;

/** A tight packing may never settle. Where a dive does, it takes some dozens of rounds, and a few more in a larger market. */
const mostRoundsFor = ({ columns }: Programme) => 100 + columns.length / 100;

const RUNS = 0;
const TEAMS = 1;
const OTHERS = 2;

/** What is settled first. Once acceptors and teams are whole, the rest is a flow or close to one, and its relaxation nearly whole. */
function precedenceOf(column: Exclude<Column, Derived>): number {
  if (column.kind === "runs") return RUNS;
  const size = column.kind === "pooled" ? column.size : column.party.length;
  return size > 1 && column.kind !== "short" ? TEAMS : OTHERS;
}

const distanceOf = (value: number) => Math.abs(value - Math.round(value));

const isFractional = ({ columns }: Programme, values: Float64Array, column: number) =>
  distanceOf(values[column]) > TOLERANCE && !isDerived(columns[column]);

export const isWhole = (programme: Programme, values: Float64Array): boolean =>
  values.every((_, column) => !isFractional(programme, values, column));

/** Gives the columns to round next, the surest first. No two share a row, or rounding both could break it. */
function candidatesIn(programme: Programme): (values: Float64Array) => number[] {
  const { columns, rows } = programme;
  const precedence = columns.map((column) => (isDerived(column) ? OTHERS : precedenceOf(column)));
  const rowsOf = columns.map((): number[] => []);
  for (const [at, row] of rows.entries()) for (const column of row.columns) rowsOf[column].push(at);
  return (values) => {
    const fractional = [...values.keys()].filter((column) => isFractional(programme, values, column));
    const first = fractional.reduce((least, column) => Math.min(least, precedence[column]), OTHERS);
    // To seat a team settles its other seats too, where to bar it from one settles little.
    const doubt = (column: number) => (first === RUNS ? distanceOf(values[column]) : 1 - (values[column] % 1));
    const touched = new Set<number>();
    return fractional
      .filter((column) => precedence[column] === first)
      .sort((x, y) => doubt(x) - doubt(y))
      .filter((column) => {
        if (rowsOf[column].some((row) => touched.has(row))) return false;
        for (const row of rowsOf[column]) touched.add(row);
        return true;
      });
  };
}

/** The result is not whole if it came to a dead end, or the budget ran out. */
export function dive(programme: Programme, relaxation: Relaxation, root: Relaxed, costs: number[]): Float64Array {
  const candidatesAt = candidatesIn(programme);
  const step = costs.reduce((least, cost) => (cost > 0 ? Math.min(least, cost) : least), Infinity);
  /** Column → how often it was pushed. Each time it is pushed the other way, and after both ways, harder. */
  const pushes = new Int32Array(costs.length);
  const wasUp = new Uint8Array(costs.length);
  const pushOn = (column: number) => PUSH * step * GROWTH ** (pushes[column] >> 1);
  let { values } = root;

  for (let round = 0; round < mostRoundsFor(programme) && !isWhole(programme, values); round++) {
    const batch = candidatesAt(values);
    if (batch.some((column) => pushes[column] > MOST_PUSHES)) break;
    for (const column of batch) {
      const isUp = pushes[column] > 0 ? !wasUp[column] : values[column] % 1 >= 0.5;
      const push = pushOn(column);
      wasUp[column] = Number(isUp);
      relaxation.price(column, costs[column] + (isUp ? -push : push));
    }
    const solved = relaxation.solve();
    if (!solved) break;
    values = solved.values;
    for (const column of batch) {
      const whole = Math.round(values[column]);
      const hold = Math.max(HOLD * step, pushOn(column));
      if (distanceOf(values[column]) > TOLERANCE) relaxation.price(column, costs[column]);
      else if (programme.upper[column] > 1) relaxation.fix(column, whole);
      else relaxation.price(column, costs[column] + (whole === 1 ? -hold : hold));
      pushes[column]++;
    }
  }
  return values;
}
