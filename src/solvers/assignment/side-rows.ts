/** The rows for exclusive sets, cohorts and wishes, over a programme that has its seats. With these, no seat is pooled. */
import { NOBODY } from "../../market/market.ts";
import { Taken } from "../../market/taken.ts";
import { fixedIn } from "./problem.ts";
import { claimOf } from "./reserves.ts";
import { add, declare, type Programme, type Row, rowFor, rowWithin, sumOf } from "./rows.ts";

const seatsIn = ({ columns }: Programme) =>
  columns.flatMap((column, at) => (column.kind === "seat" && column.acceptor !== NOBODY ? { ...column, at } : []));

/** Nobody has two of one exclusive set, and no cohort passes its cap. */
function addCaps(programme: Programme): void {
  const { market } = programme.problem;
  const { exclusive, cohorts } = market;
  if (!exclusive && !cohorts) return;
  const taken = new Taken(market);
  const caps = new Map<string, Row>();
  for (const { party, acceptor: a, at } of seatsIn(programme)) {
    for (const set of exclusive?.[a] ?? [])
      add(
        rowFor(caps, `set ${party[0]} ${set}`, () => rowWithin(0, 1)),
        at,
        1,
      );
    for (const cohort of party.flatMap((p) => cohorts?.of[p] ?? [])) {
      const room = (cohorts?.all[cohort].mostAt(a) as number) - taken.count(a, cohort);
      if (room >= market.capacity[a]) continue;
      const row = rowFor(caps, `cohort ${a} ${cohort}`, () => rowWithin(0, room));
      add(row, at, 1);
    }
  }
  for (const row of caps.values()) if (sumOf(row, programme.upper) > row.upper) programme.rows.push(row);
}

/** No more fill reserves by a claim than are there with it, and no reserve takes more than its seats. */
function addReserves(programme: Programme): void {
  const { market } = programme.problem;
  const { cohorts } = market;
  if (!cohorts?.hasReserves) return;
  const claims = new Map<string, Row>();
  const reserves = new Map<string, Row>();
  const claimRowOf = (p: number, a: number): Row | undefined => {
    const { key, cohorts: own } = claimOf(cohorts, p, a);
    if (own.length === 0 || claims.has(key)) return claims.get(key);
    const row = rowFor(claims, key, () => rowWithin(-Infinity, 0));
    for (const cohort of own) {
      const seats = Math.min(cohorts.all[cohort].reservedAt(a), cohorts.all[cohort].members.length);
      const column = declare(programme, { kind: "reserved", key: `${key} ${cohort}` }, seats);
      const reserve = rowFor(reserves, `${a} ${cohort}`, () => rowWithin(0, seats));
      add(row, column, 1);
      add(reserve, column, 1);
    }
    return row;
  };
  for (const { party, acceptor, at } of seatsIn(programme)) for (const p of party) add(claimRowOf(p, acceptor), at, -1);
  for (const { proposer, acceptor } of fixedIn(market)) {
    const row = claimRowOf(proposer, acceptor);
    if (row) row.upper++;
  }
  for (const row of [...claims.values(), ...reserves.values()]) programme.rows.push(row);
}

/** In place of a column, for a seat that is fixed. */
const CERTAIN = -1;

/** Each wish is met at some acceptor, or counts as unmet. */
function addWishes(programme: Programme): void {
  const { market, draw } = programme.problem;
  const { wishes } = market;
  if (!wishes) return;
  /** Proposer → acceptor → their column there. */
  const columnsOf = Array.from(market.consent, () => new Map<number, number>());
  for (const { party, acceptor, at } of seatsIn(programme)) for (const p of party) columnsOf[p].set(acceptor, at);
  for (const { proposer, acceptor } of fixedIn(market)) columnsOf[proposer].set(acceptor, CERTAIN);

  // Two who name only each other share their columns.
  const known = new Map<string, number>();
  const together = (own: number, friends: number[]): number => {
    const key = String(friends.length === 1 ? [own, friends[0]].sort() : [own, ...friends]);
    if (known.has(key)) return known.get(key) as number;
    const column = declare(programme, { kind: "together", own, friends });
    for (const side of [[own], friends])
      programme.rows.push({
        columns: [column, ...side],
        values: [1, ...side.map(() => -1)],
        lower: -Infinity,
        upper: 0,
      });
    known.set(key, column);
    return column;
  };
  const waysAt = (a: number, own: number, named: number[]): number[] => {
    const friends = [...new Set(named.flatMap((friend) => columnsOf[friend].get(a) ?? []))];
    if (friends.includes(CERTAIN) || friends.includes(own)) return [own];
    return own === CERTAIN || friends.length === 0 ? friends : [together(own, friends)];
  };

  for (const p of draw.proposers().filter((each) => wishes.has(each))) {
    const ways = [...columnsOf[p]].flatMap(([a, own]) => waysAt(a, own, wishes.get(p) as number[]));
    if (ways.includes(CERTAIN)) continue;
    const columns = [...ways, declare(programme, { kind: "unmet", ways })];
    programme.rows.push({ columns, values: columns.map(() => 1), lower: 1, upper: Infinity });
  }
}

export function addSideRows(programme: Programme): void {
  addCaps(programme);
  addReserves(programme);
  addWishes(programme);
}
