/** An assignment as an integer programme, for the rules that form no flow. */
import { findEntry, NOBODY } from "../../market/market.ts";
import { Taken } from "../../market/taken.ts";
import { partiesOf } from "../../market/teams.ts";
import { type Aim, countsWishes, mostSeatsOfOne } from "./aims.ts";
import {
  type Assignment,
  assignmentOf,
  fixedSeatsOf,
  invitationsOf,
  loadsIn,
  mayFill,
  type Placement,
  type Problem,
  placementsIn,
  placesOf,
  requiredIn,
  seatCountsIn,
  withFixed,
} from "./problem.ts";
import { reservesFilledBy } from "./reserves.ts";
import {
  add,
  declare,
  holds,
  isDerived,
  type Programme,
  type Row,
  rowFor,
  rowWithin,
  type SeatColumn,
  sumOf,
} from "./rows.ts";
import { addSideRows } from "./side-rows.ts";

/** Where a party could sit together, in the order of its first member's list. */
function seatsOpenTo(
  problem: Problem,
  party: number[],
  invitations: Map<number, number[]>,
  hasPool: boolean,
): SeatColumn[] {
  const { market, welcome } = problem;
  const { start, partner } = market.proposers;
  const fills = welcome && mayFill(problem, party[0], fixedSeatsOf(market, party[0]));
  const listed = (fills ? party : party.slice(0, 1)).flatMap((p) => [...partner.subarray(start[p], start[p + 1])]);
  const invited = party.map((p) => new Set(invitations.get(p)));
  return [...new Set([...listed, ...invited[0], ...(fills && hasPool ? [NOBODY] : [])])].flatMap((acceptor) => {
    const entries = party.map((p) => findEntry(market.proposers, p, acceptor));
    const isTaken = (entry: number, member: number) =>
      entry !== NOBODY || (fills && (!welcome[acceptor] || invited[member].has(acceptor)));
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
  const seats = Array.from(capacity, (most) => rowWithin(0, most));
  const groupSeats = Array.from(groups?.capacity ?? [], (most) => rowWithin(0, most));
  const groupRowOf = (a: number): Row | undefined => groupSeats[groups?.of[a] ?? NOBODY];
  const occupy = (a: number, column: number, size: number) => {
    add(seats[a], column, size);
    add(groupRowOf(a), column, size);
  };
  /** The size of a party → the row by which as many leave the pool as enter it. */
  const pools = new Map<number, Row>();

  const invitations = invitationsOf(problem, (p) => mayFill(problem, p, fixedSeatsOf(market, p)));
  const hasPool = welcome?.includes(undefined) ?? false;
  const taken = new Taken(market);
  const top = mostSeatsOfOne(problem);
  for (const party of partiesOf(market, draw.proposers())) {
    const open = seatsOpenTo(problem, party, invitations, hasPool).filter(
      ({ acceptor }) => acceptor === NOBODY || taken.allows(party, acceptor),
    );
    if (open.length === 0) continue;
    const held = fixedSeatsOf(market, party[0]);
    const wanted = Math.min(placesOf(market, party[0]), top) - held;
    const row = rowWithin(wanted, wanted);
    // Outside a timetable, a seat that was not listed is only for someone who has no other.
    const alone = welcome && !market.isTimetable && wanted > 1 ? rowWithin(0, wanted) : undefined;
    for (const seat of open) {
      const column = declare(programme, seat, 1, forced !== undefined && seat.entries.includes(forced) ? 1 : 0);
      add(row, column, 1);
      add(alone, column, isListed(seat) ? 1 : wanted);
      if (seat.acceptor !== NOBODY) occupy(seat.acceptor, column, party.length);
      else
        add(
          rowFor(pools, party.length, () => rowWithin(0, 0)),
          column,
          1,
        );
    }
    for (let level = held + 1; level <= held + wanted; level++)
      add(row, declare(programme, { kind: "short", party, level }), 1);
    rows.push(row, ...(alone ? [alone] : []));
  }
  for (const [size, row] of pools) {
    const parties = row.columns.length;
    for (const acceptor of draw.acceptors()) {
      if (welcome?.[acceptor] || capacity[acceptor] < size) continue;
      const column = declare(
        programme,
        { kind: "pooled", acceptor, size },
        Math.min(Math.floor(capacity[acceptor] / size), parties),
      );
      add(row, column, -1);
      occupy(acceptor, column, size);
    }
    rows.push(row);
  }

  const required = requiredIn(market);
  for (const a of draw.acceptors()) {
    const row = seats[a];
    const least = minimum?.[a] ?? 0;
    row.lower = required[a];
    if (row.columns.length > 0 || row.lower > 0) rows.push(row);
    if (required[a] > 0 || least === 0 || row.columns.length === 0) continue;
    // The tighter the limit of one that runs, the more the relaxation knows.
    const most = Math.min(row.upper, groupRowOf(a)?.upper ?? row.upper, sumOf(row, programme.upper));
    const runs = declare(programme, { kind: "runs", acceptor: a }, least <= most ? 1 : 0);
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
  addSideRows(programme);
  return forced === undefined || programme.lower.includes(1) ? programme : undefined;
}

export function costsOf({ columns }: Programme, aim: Aim): number[] {
  const { name, at, ofEntry, ofUnlisted } = aim;
  return columns.map((column) => {
    if (column.kind === "short") return name === "seated" && column.level === at ? column.party.length : 0;
    if (column.kind === "reserved") return name === "reserved" ? -1 : 0;
    if (column.kind === "unmet") return countsWishes(aim) ? 1 : 0;
    if (column.kind !== "seat") return 0;
    const costOf = (entry: number, member: number) =>
      entry === NOBODY ? ofUnlisted?.(column.party[member]) : ofEntry?.(entry);
    return column.entries.reduce((sum, entry, member) => sum + (costOf(entry, member) ?? 0), 0);
  });
}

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

/** Fills in the columns that follow from the seats. Each comes after those that it rests on. */
function derive({ problem: { market }, columns }: Programme, assignment: Assignment, solution: number[]): void {
  const filled = market.cohorts?.hasReserves
    ? reservesFilledBy(market.cohorts, withFixed(market, assignment))
    : undefined;
  const isTaken = (column: number) => solution[column] > 0;
  for (const [at, column] of columns.entries()) {
    if (column.kind === "reserved") solution[at] = filled?.get(column.key) ?? 0;
    if (column.kind === "together") solution[at] = isTaken(column.own) && column.friends.some(isTaken) ? 1 : 0;
    if (column.kind === "unmet") solution[at] = column.ways.some(isTaken) ? 0 : 1;
  }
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
    if (isDerived(column)) return 0;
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
  derive(programme, assignment, solution);
  const isWhole = seatsOf.every(({ size }) => size === 0);
  const isWithin = solution.every((value, at) => value >= lower[at] && value <= upper[at]);
  return isWhole && isWithin && rows.every((row) => holds(row, solution)) ? solution : undefined;
}
