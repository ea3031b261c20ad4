/**
 * Free seats for those whom a mechanism left unplaced, while nobody else moves. An empty acceptor with a minimum must reach it or
 * stay empty. A flow cannot say that, so this branches on each acceptor that a flow leaves short.
 */
import { NOBODY } from "../market/market.ts";
import { assignByFlow, assignmentIn, seatTheMost } from "./assignment/by-flow.ts";
import { type Assignment, loadsIn, type Problem, seatCountsIn } from "./assignment/problem.ts";
import { seatNetwork } from "./assignment/seat-network.ts";

/** The most steps spent on choosing which acceptors open. */
const MOST_STEPS = 100_000_000;

export interface Filled extends Assignment {
  /** Whether no other way seats more. */
  isMost: boolean;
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

  /** Every acceptor that is not yet bound to open, or to stay closed, may take any number. */
  function explore(): void {
    isMost &&= steps < MOST_STEPS;
    if (!isMost) return;
    const flow = seatNetwork(problem, { kept, isFree, least, most }, (more) => (steps += more));
    if (!flow || !seatTheMost(flow)) return;
    const loads = loadsIn(market, assignmentIn(problem, flow));
    const bound = loads.reduce((sum, load) => sum + load, 0);
    const short = empty.filter((a) => loads[a] > 0 && loads[a] < minimum[a]);
    const seated = short.reduce((rest, a) => rest - loads[a], bound);
    if (seated > best.seated) best = { seated, open: new Set(empty.filter((a) => loads[a] >= minimum[a])) };
    if (bound <= best.seated) return;
    const a = short.reduce((x, y) => (minimum[y] - loads[y] < minimum[x] - loads[x] ? y : x));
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
  return { entries, unlisted, isMost };
}
