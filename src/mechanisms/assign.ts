/** The best assignment: by a flow where that can express the rules, and otherwise by the optimiser. */

import { FarsightError, refusal } from "../base/errors.ts";
import { advice, say } from "../base/messages.ts";
import { figure, listed, quote } from "../base/words.ts";
import { type Market, NOBODY, proposerAt, seatsAt } from "../market/market.ts";
import { namesOf } from "../rules/occupancy.ts";
import { assignByFlow } from "../solvers/assignment/by-flow.ts";
import { type Assignment, assignByOptimiser, OPTIMISER_STEPS } from "../solvers/assignment/by-optimiser.ts";
import type { Objective } from "../solvers/assignment/objectives.ts";
import { optimiser } from "../solvers/assignment/optimiser.ts";
import { programmeOf } from "../solvers/assignment/programme.ts";
import { seatFlow } from "../solvers/flow/seat-flow.ts";
import type { Run, Solution } from "./solver.ts";

/** The market that is left once this seat is given, or undefined if there is no room to give it. */
function afterGiving(market: Market, entry: number): Market | undefined {
  const { groups, capacity, places = new Int32Array(market.consent.length).fill(1) } = market;
  const less = (counts: Int32Array, at: number) => counts.map((count, index) => count - (index === at ? 1 : 0));
  const a = market.proposers.partner[entry];
  if (groups && groups.of[a] !== NOBODY && groups.capacity[groups.of[a]] === 0) return undefined;
  return {
    ...market,
    capacity: less(capacity, a),
    places: less(places, proposerAt(market, entry)),
    groups: groups && { ...groups, capacity: less(groups.capacity, groups.of[a]) },
  };
}

/** `forced` is an entry that it must include. */
export function bestAssignment(
  { market, draw, limits, meter, work }: Run,
  objective: Objective,
  forced?: number,
): Assignment {
  if (!market.teams && !market.minimum) {
    const rest = forced === undefined ? market : afterGiving(market, forced);
    const entries = rest && assignByFlow(rest, objective, draw, meter("The assignment takes"), forced);
    if (forced !== undefined) entries?.push(forced);
    return { entries, optimal: true, bound: entries?.length ?? 0 };
  }
  const { optimiserPairs = Number.POSITIVE_INFINITY, advice } = limits;
  if (market.proposers.twin.length > optimiserPairs) {
    const message = `With teams or minimums, the limit is ${figure(optimiserPairs)} pairs that can be matched, and this market has ${figure(market.proposers.twin.length)}.`;
    throw refusal("too-large", `${message} ${advice}`.trim());
  }
  const highs = optimiser();
  if (!highs)
    throw refusal("optimiser-needed", "Teams and minimums need the optimiser. Call await loadOptimiser() first.");
  const found = assignByOptimiser(
    highs,
    market,
    programmeOf(market, draw),
    objective,
    {
      steps: work ?? Math.min(OPTIMISER_STEPS, limits.work),
      spend: meter("The assignment takes"),
    },
    forced,
  );
  return found.optimal ? found : { ...found, bound: Math.min(found.bound, seatFlow(market).placed) };
}

export function assign(run: Run, objective: Objective): Solution {
  const { market, profile } = run;
  const { entries, ...search } = bestAssignment(run, objective);
  if (entries) return { ...seatsAt(market, entries), search };
  // Placing nobody meets every rule, unless someone is fixed where there is a minimum.
  const fixed = [...(market.fixed ?? [])];
  const short = [...new Set(fixed)].filter((a) => market.minimum?.[a]);
  const cases = short.map(
    (a) =>
      `${quote(profile.acceptors.directory.ids[a])} (${profile.minimum?.[a]}, with ${namesOf(
        profile,
        [...fixed.keys()].filter((p) => fixed[p] === a),
      )} fixed there)`,
  );
  const outcome = search.optimal
    ? "No assignment reaches"
    : say`In the time allowed${advice` by {option work}`}, no assignment was found that reaches`;
  const message = say`${outcome} the minimum of ${listed(cases)}. Lower a minimum, or free a placement.`;
  const place = profile.locate({ side: "acceptors", index: short[0], key: "minimum" });
  throw new FarsightError("invalid-instance", [{ code: "conflicting-rules", message, ...place }]);
}
