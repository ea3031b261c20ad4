/**
 * Free seats for those whom a mechanism left unplaced, while nobody else moves. An empty acceptor with a minimum must reach it or
 * stay empty. A flow cannot say that, so this branches on each acceptor that a flow leaves short.
 */
import { type Market, NOBODY } from "../market/market.ts";
import { Taken } from "../market/taken.ts";
import { assignByFlow, assignmentIn, seatTheMost } from "./assignment/by-flow.ts";
import {
  type Assignment,
  assignmentOf,
  loadsIn,
  type Placement,
  type Problem,
  placementsIn,
  seatCountsIn,
} from "./assignment/problem.ts";
import { seatNetwork } from "./assignment/seat-network.ts";

/** The most steps spent on choosing which acceptors open. */
const MOST_STEPS = 50_000_000;

export interface Filled extends Assignment {
  /** Whether no other way seats more. */
  isMost: boolean;
}

/** Where the search was cut short: each closed acceptor in turn opens, if enough are left to reach its minimum. */
function openInOrder({ market, draw, welcome }: Problem, given: Assignment, closed: number[]): Placement[] {
  const { capacity, groups, minimum } = market;
  const counts = seatCountsIn(market, given);
  const waiting = new Set(draw.proposers().filter((p) => counts[p] === 0));
  const groupRoom = Array.from(groups?.capacity ?? []);
  const take = (a: number, seats: number) => {
    if (groups && groups.of[a] !== NOBODY) groupRoom[groups.of[a]] -= seats;
  };
  for (const [a, load] of loadsIn(market, given).entries()) take(a, load);
  return closed.flatMap((acceptor) => {
    const room = Math.min(capacity[acceptor], groupRoom[groups?.of[acceptor] ?? NOBODY] ?? Number.POSITIVE_INFINITY);
    const least = minimum?.[acceptor] ?? 0;
    if (Math.min(room, waiting.size) < least) return [];
    const comers: number[] = [];
    for (const p of welcome?.[acceptor] ?? waiting) if (waiting.has(p) && comers.push(p) === room) break;
    if (comers.length < least) return [];
    take(acceptor, comers.length);
    for (const p of comers) waiting.delete(p);
    return comers.map((proposer) => ({ proposer, acceptor }));
  });
}

/** Caps may cross among those who did not apply, and a flow keeps only some of those. `minimum` is of the acceptors that were empty. */
function withinCaps(market: Market, kept: Assignment, filled: Assignment, minimum: Int32Array): Assignment {
  const taken = new Taken(market);
  const before = placementsIn(market, kept);
  for (const { proposer, acceptor } of before) taken.add(proposer, acceptor);
  const counts = seatCountsIn(market, kept);
  const allowed = placementsIn(market, filled).filter(({ proposer, acceptor }) => {
    if (counts[proposer] > 0 || !taken.allows([proposer], acceptor)) return false;
    taken.add(proposer, acceptor);
    return true;
  });
  const loads = loadsIn(market, assignmentOf(market, allowed));
  return assignmentOf(market, [...before, ...allowed.filter(({ acceptor }) => loads[acceptor] >= minimum[acceptor])]);
}

/** The result has the seats that were `kept` too. */
export function fillLeftovers(problem: Problem, kept: Assignment, spend: (steps: number) => void): Filled {
  const { market, draw } = problem;
  const counts = seatCountsIn(market, kept);
  const isFree = (p: number) => counts[p] === 0;
  const waiting = counts.filter((count) => count === 0).length;
  const before = loadsIn(market, kept);
  for (const a of market.fixed ?? []) if (a !== NOBODY) before[a]++;
  const minimum = before.map((load, a) => (load === 0 ? (market.minimum?.[a] ?? 0) : 0));
  const empty = draw.acceptors().filter((a) => minimum[a] > 0);
  const least = minimum.map(() => 0);
  const most = market.capacity.map((seats, a) => (minimum[a] > Math.min(seats, waiting) ? 0 : seats));
  let best = { seated: -1, open: new Set<number>() };
  let steps = 0;
  let isMost = true;

  /**
   * Every acceptor that is not yet bound to open, or to stay closed, may take any number. Returns how many are then seated, and
   * the acceptor to branch on. The network is let go here, or each level of the search would hold one.
   */
  function relax(): { bound: number; nearest?: number } {
    const flow = seatNetwork(problem, { kept, isFree, least, most }, (more) => (steps += more));
    if (!flow || !seatTheMost(flow)) return { bound: -1 };
    const loads = loadsIn(market, assignmentIn(problem, flow));
    const bound = loads.reduce((sum, load) => sum + load, 0);
    const short = empty.filter((a) => loads[a] > 0 && loads[a] < minimum[a]);
    const seated = short.reduce((rest, a) => rest - loads[a], bound);
    if (seated > best.seated) best = { seated, open: new Set(empty.filter((a) => loads[a] >= minimum[a])) };
    return { bound, nearest: short.sort((x, y) => minimum[x] - loads[x] - (minimum[y] - loads[y])).at(0) };
  }

  function explore(): void {
    isMost &&= steps < MOST_STEPS;
    if (!isMost) return;
    const { bound, nearest: a } = relax();
    if (a === undefined || bound <= best.seated) return;
    least[a] = minimum[a];
    explore();
    least[a] = 0;
    if (bound <= best.seated) return;
    most[a] = 0;
    explore();
    most[a] = market.capacity[a];
  }

  if (empty.length > 0) explore();
  for (const a of empty) {
    if (best.open.has(a)) least[a] = minimum[a];
    else most[a] = 0;
  }
  const { entries, unlisted } = assignByFlow(problem, spend, { kept, isFree, least, most }) as Assignment;
  const closed = isMost ? [] : empty.filter((a) => !best.open.has(a));
  const filled = { entries, unlisted: unlisted.concat(openInOrder(problem, { entries, unlisted }, closed)) };
  const given = market.cohorts ? withinCaps(market, kept, filled, minimum) : filled;
  return {
    ...given,
    isMost: isMost && given.entries.length + given.unlisted.length === entries.length + filled.unlisted.length,
  };
}
