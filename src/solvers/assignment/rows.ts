/** What an integer programme is made of. */
import type { Problem } from "./problem.ts";

export interface Row {
  columns: number[];
  values: number[];
  lower: number;
  upper: number;
}

/** Each says what its variable counts. A party is a team, or someone alone. */
export type Column =
  /** 1 if the party is at the acceptor, or in the pool if that is NOBODY. Members without an entry did not list it. */
  | { kind: "seat"; party: number[]; acceptor: number; entries: number[] }
  /** 1 if the party has fewer seats than `level`. */
  | { kind: "short"; party: number[]; level: number }
  /** 1 if an acceptor with a minimum runs. */
  | { kind: "runs"; acceptor: number }
  /** How many parties of this size come from the pool to an acceptor that takes anyone. */
  | { kind: "pooled"; acceptor: number; size: number }
  | Derived;
export type SeatColumn = Extract<Column, { kind: "seat" }>;

/** These only keep count, and follow from the seats. */
export type Derived =
  /** How many with one claim fill one reserve. */
  | { kind: "reserved"; key: string }
  /** 1 if the column `own` is taken, and one of `friends`. */
  | { kind: "together"; own: number; friends: number[] }
  /** 1 if none of the columns that would meet a wish is taken. */
  | { kind: "unmet"; ways: number[] };

export const isDerived = (column: Column): column is Derived =>
  column.kind === "reserved" || column.kind === "together" || column.kind === "unmet";

export interface Programme {
  problem: Problem;
  columns: Column[];
  /** Column → its bounds. */
  lower: number[];
  upper: number[];
  rows: Row[];
  /** That nobody sits at an acceptor more than it runs. Whole solutions keep these anyway, but they tighten the relaxation. */
  links: Row[];
}

/** The seat that must be given, if there is one. */
export const forcedIn = ({ columns, lower }: Programme) => columns[lower.indexOf(1)] as SeatColumn | undefined;

export function declare(programme: Programme, column: Column, upper = 1, lower = 0): number {
  programme.lower.push(lower);
  programme.upper.push(upper);
  return programme.columns.push(column) - 1;
}

export const rowWithin = (lower: number, upper: number): Row => ({ columns: [], values: [], lower, upper });

/** A column that was the last to be added counts again. */
export function add(row: Row | undefined, column: number, value: number): void {
  if (row?.columns.at(-1) === column) row.values[row.values.length - 1] += value;
  else {
    row?.columns.push(column);
    row?.values.push(value);
  }
}

/** The row for a key, which is made when it is first asked for. */
export function rowFor<Key>(rows: Map<Key, Row>, key: Key, make: () => Row): Row {
  const row = rows.get(key) ?? make();
  rows.set(key, row);
  return row;
}

export const sumOf = ({ columns, values }: Row, solution: ArrayLike<number>): number =>
  columns.reduce((sum, column, at) => sum + values[at] * solution[column], 0);

export function holds(row: Row, solution: ArrayLike<number>): boolean {
  const sum = sumOf(row, solution);
  return sum >= row.lower && sum <= row.upper;
}
