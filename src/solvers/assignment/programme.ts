/**
 * Teams and minimums as an integer programme. A column says that a party takes an acceptor, or that an acceptor with a
 * minimum runs. Columns and rows follow the draw, so that the order of the user's rows decides nothing.
 */

import type { Draw } from "../../market/lottery.ts";
import { type Market, NOBODY } from "../../market/market.ts";
import { commonChoices, partiesOf } from "../../market/teams.ts";

export interface Row {
  columns: number[];
  values: number[];
  lower: number;
  upper: number;
}

export interface Programme {
  /** Column → the entries that it seats. None, for an acceptor's own. */
  columns: number[][];
  rows: Row[];
  /** Acceptor's own column → the row that its minimum sets. */
  minimums: Map<number, Row>;
}

const rowWithin = (lower: number, upper: number): Row => ({ columns: [], values: [], lower, upper });

function add(row: Row | undefined, column: number, value: number): void {
  row?.columns.push(column);
  row?.values.push(value);
}

export function programmeOf(market: Market, draw: Draw): Programme {
  const { capacity, groups, minimum, places, proposers, fixed = [] } = market;
  const columns: number[][] = [];
  const rows: Row[] = [];
  const seats = Array.from(capacity, (most) => rowWithin(0, most));
  const groupSeats = Array.from(groups?.capacity ?? [], (most) => rowWithin(0, most));
  const groupRowOf = (a: number): Row | undefined => groupSeats[groups?.of[a] ?? NOBODY];
  for (const party of partiesOf(market, draw.proposers())) {
    const row = rowWithin(0, places?.[party[0]] ?? 1);
    rows.push(row);
    for (const entries of commonChoices(market, party)) {
      const a = proposers.partner[entries[0]];
      if (party.length > capacity[a]) continue;
      const column = columns.push(entries) - 1;
      add(row, column, 1);
      add(seats[a], column, party.length);
      add(groupRowOf(a), column, party.length);
    }
  }

  const minimums = new Map<number, Row>();
  const mustRun = new Set(fixed);
  for (const a of draw.acceptors()) {
    const row = seats[a];
    const least = minimum?.[a] ?? 0;
    rows.push(row);
    if (mustRun.has(a)) row.lower = least;
    if (mustRun.has(a) || least === 0) continue;
    // The tighter the limit of one that runs, the more the relaxation knows.
    const most = Math.min(
      row.upper,
      row.values.reduce((sum, size) => sum + size, 0),
    );
    const enough = { ...structuredClone(row), upper: Number.POSITIVE_INFINITY };
    const runs = columns.push([]) - 1;
    add(enough, runs, -Math.min(least, most + 1));
    add(Object.assign(row, { lower: Number.NEGATIVE_INFINITY, upper: 0 }), runs, -most);
    rows.push(enough);
    minimums.set(runs, enough);
  }
  for (const row of new Set(draw.acceptors().map(groupRowOf))) if (row) rows.push(row);
  return { columns, rows, minimums };
}

/**
 * A solution to start from, so that a search that stops early has one: each party takes its first choice with room, and
 * acceptors that fall short are closed until none does. Undefined if it breaks a minimum that cannot be closed.
 */
export function firstFit({ columns, rows, minimums }: Programme): number[] | undefined {
  const cells = columns.map((): [Row, number][] => []);
  for (const row of rows) for (const [at, column] of row.columns.entries()) cells[column].push([row, row.values[at]]);
  const closed = new Set<number>();
  for (;;) {
    const taken = columns.map(() => 0);
    const sums = new Map(rows.map((row) => [row, 0]));
    const sumOf = (row: Row) => sums.get(row) as number;
    const take = (column: number) => {
      taken[column] = 1;
      for (const [row, value] of cells[column]) sums.set(row, sumOf(row) + value);
    };
    for (const column of minimums.keys()) if (!closed.has(column)) take(column);
    for (const column of columns.keys()) {
      if (!minimums.has(column) && cells[column].every(([row, value]) => sumOf(row) + value <= row.upper)) take(column);
    }
    const short = [...minimums].filter(([, row]) => sumOf(row) < 0).sort(([, x], [, y]) => sumOf(x) - sumOf(y));
    if (short.length === 0) return rows.every((row) => sumOf(row) >= row.lower) ? taken : undefined;
    for (const [column] of short.slice(0, Math.ceil(short.length / 4))) closed.add(column);
  }
}
