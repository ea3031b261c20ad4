/** Makes an assignment better by flows, which leave alone what they cannot see. */
import { NOBODY } from "../../market/market.ts";
import type { Budget } from "./budget.ts";
import { assignByFlow } from "./by-flow.ts";
import { type Assignment, assignmentOf, loadsIn, placementsIn, requiredIn } from "./problem.ts";
import type { Programme } from "./rows.ts";
import { meetingsIn } from "./wishes.ts";

/**
 * The best that differs only at the acceptors that are `inPlay`, and has the teams where they are, the same wishes met, and the
 * same acceptors running.
 */
function bestNear(programme: Programme, candidate: Assignment, inPlay: (a: number) => boolean, budget: Budget) {
  const { problem, columns, lower } = programme;
  const { market, welcome } = problem;
  const forced = columns[lower.indexOf(1)];
  const stays = new Set([...(market.teams?.flat() ?? []), ...(forced?.kind === "seat" ? forced.party : [])]);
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

/** Where exclusive sets cross, it takes one session at a time, within which a flow keeps them all. */
export function polished(programme: Programme, candidate: Assignment, budget: Budget): Assignment {
  const { exclusive } = programme.problem.market;
  if (!exclusive?.some(({ length }) => length > 1))
    return bestNear(programme, candidate, () => true, budget) ?? candidate;
  const sessionOf = (a: number) => exclusive[a][0] ?? NOBODY;
  let best = candidate;
  for (const session of new Set(programme.problem.draw.acceptors().map(sessionOf))) {
    best = bestNear(programme, best, (a) => sessionOf(a) === session, budget) ?? best;
    if (budget.steps === 0) break;
  }
  return best;
}
