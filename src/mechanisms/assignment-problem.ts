/** A run as the solvers of assignments take it. */

import { refusal } from "../base/errors.ts";
import { pastLimit } from "../base/limits.ts";
import { figure } from "../base/words.ts";
import { takesAnyone } from "../instance/lists.ts";
import { entriesIn } from "../market/market.ts";
import type { Objective } from "../solvers/assignment/objectives.ts";
import { optimiser } from "../solvers/assignment/optimiser.ts";
import type { Assignment, Problem } from "../solvers/assignment/problem.ts";
import { turnsOf } from "../solvers/assignment/turns.ts";
import type { Run, Solution } from "./solver.ts";

export function problemOf({ market, profile, draw, fills }: Run, objective: Objective): Problem {
  const { start, partner } = profile.acceptors;
  const welcomeAt = (a: number) => (takesAnyone(profile, a) ? undefined : partner.subarray(start[a], start[a + 1]));
  // Applicants who are not on a list, and so come last, are only in the market's.
  const lists = [profile.acceptors, ...(profile.unranked === "last" ? [market.acceptors] : [])];
  return {
    market,
    objective,
    draw,
    turns: turnsOf(lists, draw.proposers()),
    ...(fills && { welcome: Array.from(market.capacity, (_, a) => welcomeAt(a)) }),
  };
}

export const assignmentIn = (solution: Solution): Assignment => ({
  entries: entriesIn(solution),
  unlisted: solution.leftovers ?? [],
});

export const needsOptimiser = ({ market }: Problem): boolean => Boolean(market.teams || market.minimum);

/** What a column of the programme weighs against the limit on records. */
const RECORDS_EACH = 4;

/** The optimiser, if the problem is within the limits and it is loaded. */
export function optimiserFor({ market, welcome = [] }: Problem, { limits }: Run) {
  const { optimiserPairs = Number.POSITIVE_INFINITY, advice } = limits;
  const pairs = market.proposers.twin.length;
  if (pairs > optimiserPairs) {
    const message = `With teams or minimums, the limit is ${figure(optimiserPairs)} pairs that can be matched, and this market has ${figure(pairs)}.`;
    throw refusal("too-large", `${message} ${advice}`.trim());
  }
  if (RECORDS_EACH * welcome.reduce((sum, invited) => sum + (invited?.length ?? 0), 0) > limits.records)
    throw pastLimit(limits, "records", "With teams or minimums, the seats that leftovers could take would weigh");
  const loaded = optimiser();
  if (loaded) return loaded;
  throw refusal("optimiser-needed", "Teams and minimums need the optimiser. Call await loadOptimiser() first.");
}
