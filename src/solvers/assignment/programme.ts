/** Teams and minimums as an integer programme. */
import { findEntry, NOBODY } from "../../market/market.ts";
import { partiesOf } from "../../market/teams.ts";
import { type Aim, mostSeatsOfOne } from "./aims.ts";
import {
  type Assignment,
  assignmentOf,
  fixedSeatsOf,
  invitationsOf,
  loadsIn,
  type Placement,
  type Problem,
  placementsIn,
  placesOf,
  seatCountsIn,
} from "./problem.ts";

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
  | { kind: "pooled"; acceptor: number; size: number };
export type SeatColumn = Extract<Column, { kind: "seat" }>;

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

const rowWithin = (lower: number, upper: number): Row => ({ columns: [], values: [], lower, upper });

function add(row: Row | undefined, column: number, value: number): void {
  row?.columns.push(column);
  row?.values.push(value);
}

export const sumOf = ({ columns, values }: Row, solution: ArrayLike<number>): number =>
  columns.reduce((sum, column, at) => sum + values[at] * solution[column], 0);

export function holds(row: Row, solution: ArrayLike<number>): boolean {
  const sum = sumOf(row, solution);
  return sum >= row.lower && sum <= row.upper;
}

/** Where a party could sit together, in the order of its first member's list. */
function seatsOpenTo({ market, welcome }: Problem, party: number[], invitations: Map<number, number[]>): SeatColumn[] {
  const { start, partner } = market.proposers;
  const mayFill = welcome && fixedSeatsOf(market, party[0]) === 0;
  const listed = (mayFill ? party : party.slice(0, 1)).flatMap((p) => [...partner.subarray(start[p], start[p + 1])]);
  const invited = party.map((p) => new Set(invitations.get(p)));
  return [...new Set([...listed, ...invited[0], ...(mayFill ? [NOBODY] : [])])].flatMap((acceptor) => {
    const entries = party.map((p) => findEntry(market.proposers, p, acceptor));
    const isTaken = (entry: number, member: number) =>
      entry !== NOBODY || (mayFill && (!welcome[acceptor] || invited[member].has(acceptor)));
    const fits = acceptor === NOBODY || party.length <= market.capacity[acceptor];
    return fits && entries.every(isTaken) ? [{ kind: "seat", party, acceptor, entries }] : [];
  });
}

export const isListed = ({ entries }: SeatColumn): boolean => !entries.includes(NOBODY);

/** `forced` is an entry that must be given. Undefined if its party cannot sit there. */
export function programmeOf(problem: Problem, forced?: number): Programme | undefined {
  const { market, draw, welcome } = problem;
  const { capacity, groups, minimum } = market;
  const programme: Programme = { problem, columns: [], lower: [], upper: [], rows: [], links: [] };
  const { rows, links } = programme;
  const declare = (column: Column, upper = 1) => {
    programme.lower.push(column.kind === "seat" && forced !== undefined && column.entries.includes(forced) ? 1 : 0);
    programme.upper.push(upper);
    return programme.columns.push(column) - 1;
  };
  const seats = Array.from(capacity, (most) => rowWithin(0, most));
  const groupSeats = Array.from(groups?.capacity ?? [], (most) => rowWithin(0, most));
  const groupRowOf = (a: number): Row | undefined => groupSeats[groups?.of[a] ?? NOBODY];
  const occupy = (a: number, column: number, size: number) => {
    add(seats[a], column, size);
    add(groupRowOf(a), column, size);
  };
  /** The size of a party → the row by which as many leave the pool as enter it. */
  const pools = new Map<number, Row>();

  const invitations = invitationsOf(problem, (p) => fixedSeatsOf(market, p) === 0);
  const top = mostSeatsOfOne(problem);
  for (const party of partiesOf(market, draw.proposers())) {
    const open = seatsOpenTo(problem, party, invitations);
    if (open.length === 0) continue;
    const held = fixedSeatsOf(market, party[0]);
    const wanted = Math.min(placesOf(market, party[0]), top) - held;
    const row = rowWithin(wanted, wanted);
    // A seat that was not listed is only for someone who has no other.
    const alone = welcome && wanted > 1 ? rowWithin(0, wanted) : undefined;
    for (const seat of open) {
      const column = declare(seat);
      add(row, column, 1);
      add(alone, column, isListed(seat) ? 1 : wanted);
      if (seat.acceptor !== NOBODY) occupy(seat.acceptor, column, party.length);
      else add(pools.get(party.length) ?? pools.set(party.length, rowWithin(0, 0)).get(party.length), column, 1);
    }
    for (let level = held + 1; level <= held + wanted; level++) add(row, declare({ kind: "short", party, level }), 1);
    rows.push(row, ...(alone ? [alone] : []));
  }
  for (const [size, row] of pools) {
    const parties = row.columns.length;
    for (const acceptor of draw.acceptors()) {
      if (welcome?.[acceptor] || capacity[acceptor] < size) continue;
      const column = declare(
        { kind: "pooled", acceptor, size },
        Math.min(Math.floor(capacity[acceptor] / size), parties),
      );
      add(row, column, -1);
      occupy(acceptor, column, size);
    }
    rows.push(row);
  }

  const mustRun = new Set(market.fixed);
  for (const a of draw.acceptors()) {
    const row = seats[a];
    const least = minimum?.[a] ?? 0;
    if (mustRun.has(a)) row.lower = least;
    if (row.columns.length > 0 || row.lower > 0) rows.push(row);
    if (mustRun.has(a) || least === 0 || row.columns.length === 0) continue;
    // The tighter the limit of one that runs, the more the relaxation knows.
    const most = Math.min(row.upper, groupRowOf(a)?.upper ?? row.upper, sumOf(row, programme.upper));
    const runs = declare({ kind: "runs", acceptor: a }, least <= most ? 1 : 0);
    for (const column of row.columns)
      links.push({ columns: [column, runs], values: [1, -programme.upper[column]], lower: -Infinity, upper: 0 });
    rows.push({
      columns: [...row.columns, runs],
      values: [...row.values, -Math.min(least, most)],
      lower: 0,
      upper: Infinity,
    });
    add(Object.assign(row, { lower: -Infinity, upper: 0 }), runs, -most);
  }
  for (const row of new Set(draw.acceptors().map(groupRowOf))) if (row?.columns.length) rows.push(row);
  return forced === undefined || programme.lower.includes(1) ? programme : undefined;
}

export const costsOf = ({ columns }: Programme, { name, at, ofEntry, ofUnlisted }: Aim): number[] =>
  columns.map((column) => {
    if (column.kind === "short") return name === "seated" && column.level === at ? column.party.length : 0;
    if (column.kind !== "seat") return 0;
    const costOf = (entry: number, member: number) =>
      entry === NOBODY ? ofUnlisted?.(column.party[member]) : ofEntry?.(entry);
    return column.entries.reduce((sum, entry, member) => sum + (costOf(entry, member) ?? 0), 0);
  });

/** What a whole solution says. Parties leave the pool in any order, since each of its acceptors takes anyone. */
export function assignmentAt({ problem, columns }: Programme, solution: number[]): Assignment {
  const fromPool = new Map<number, number[]>();
  for (const [at, column] of columns.entries()) {
    if (column.kind !== "pooled") continue;
    if (!fromPool.has(column.size)) fromPool.set(column.size, []);
    for (let count = 0; count < solution[at]; count++) fromPool.get(column.size)?.push(column.acceptor);
  }
  const placements = columns.flatMap((column, at): Placement[] => {
    if (column.kind !== "seat" || solution[at] === 0) return [];
    const acceptor =
      column.acceptor === NOBODY ? (fromPool.get(column.party.length)?.pop() as number) : column.acceptor;
    return column.party.map((proposer) => ({ proposer, acceptor }));
  });
  return assignmentOf(problem.market, placements);
}

/** The solution that says this, or undefined if it breaks a rule. */
export function solutionOf(programme: Programme, assignment: Assignment): number[] | undefined {
  const { problem, columns, lower, upper, rows } = programme;
  const { market } = problem;
  const counts = seatCountsIn(market, assignment);
  const loads = loadsIn(market, assignment);
  const seatsOf = Array.from(counts, () => new Set<number>());
  for (const { proposer, acceptor } of placementsIn(market, assignment)) seatsOf[proposer].add(acceptor);
  const fromPool = new Map<string, number>();
  // Each seat is struck off as its column is met. A party's pool comes after its other seats, and before the pooled columns.
  const strike = (party: number[], a: number) =>
    party.every((p) => seatsOf[p].has(a)) && party.every((p) => seatsOf[p].delete(a));
  const solution = columns.map((column) => {
    if (column.kind === "short") return counts[column.party[0]] < column.level ? 1 : 0;
    if (column.kind === "runs") return loads[column.acceptor] > 0 ? 1 : 0;
    if (column.kind === "pooled") return fromPool.get(`${column.acceptor} ${column.size}`) ?? 0;
    const { party, acceptor } = column;
    if (acceptor !== NOBODY) return strike(party, acceptor) ? 1 : 0;
    const [a] = seatsOf[party[0]];
    if (!strike(party, a)) return 0;
    fromPool.set(`${a} ${party.length}`, (fromPool.get(`${a} ${party.length}`) ?? 0) + 1);
    return 1;
  });
  const isWhole = seatsOf.every(({ size }) => size === 0);
  const isWithin = solution.every((value, at) => value >= lower[at] && value <= upper[at]);
  return isWhole && isWithin && rows.every((row) => holds(row, solution)) ? solution : undefined;
}
