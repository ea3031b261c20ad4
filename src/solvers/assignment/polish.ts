/** Makes an assignment better by flows, which leave alone what they cannot see. */
import type { Budget } from "./budget.ts";
import { assignByFlow } from "./by-flow.ts";
import { type Assignment, assignmentOf, loadsIn, type Problem, placementsIn, requiredIn } from "./problem.ts";
import { sessionOf, sessionsOf, setsCross } from "./timetable.ts";
import { meetingsIn } from "./wishes.ts";

/**
 * The best that differs only at the acceptors that are `inPlay`, and has the teams where they are, the same wishes met, and the
 * same acceptors running.
 */
function bestNear(
  problem: Problem,
  candidate: Assignment,
  inPlay: (a: number) => boolean,
  budget: Budget,
  forced: number[],
) {
  const { market, welcome } = problem;
  const stays = new Set([...(market.teams?.flat() ?? []), ...forced]);
  // For a minimum's sake, a flow would give someone a seat that they did not list beside one that they did.
  const isTempting = welcome && (market.minimum || market.mustRun) && !market.isTimetable;
  const isFree = (p: number) => !stays.has(p) && !(isTempting && (market.places?.[p] ?? 1) > 1);
  const met = new Set(
    market.wishes &&
      meetingsIn(market, candidate)
        .flat()
        .map((seat) => `${seat.proposer} ${seat.acceptor}`),
  );
  const kept = assignmentOf(
    market,
    placementsIn(market, candidate).filter(
      ({ proposer, acceptor }) =>
        !isFree(proposer) || !inPlay(acceptor) || (met.size > 0 && met.has(`${proposer} ${acceptor}`)),
    ),
  );
  const loads = loadsIn(market, candidate);
  const required = requiredIn(market);
  const fewestAt = (a: number) => Math.max(required[a], loads[a] > 0 ? (market.minimum?.[a] ?? 0) : 0);
  const isClosed = (a: number) => fewestAt(a) === 0 && Boolean(market.minimum?.[a]);
  const least = loads.map((_, a) => (inPlay(a) ? fewestAt(a) : 0));
  const most = market.capacity.map((seats, a) => (inPlay(a) && !isClosed(a) ? seats : loads[a]));
  return assignByFlow(problem, budget.spend, { kept, isFree, least, most });
}

/** Where exclusive sets cross, it takes one session at a time, within which a flow keeps them all. The `forced` stay. */
export function polished(problem: Problem, candidate: Assignment, budget: Budget, forced: number[] = []): Assignment {
  if (!setsCross(problem)) return bestNear(problem, candidate, () => true, budget, forced) ?? candidate;
  let best = candidate;
  for (const session of sessionsOf(problem)) {
    best = bestNear(problem, best, (a) => sessionOf(problem, a) === session, budget, forced) ?? best;
    if (budget.steps === 0) break;
  }
  return best;
}
