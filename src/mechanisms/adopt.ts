/** A result that was found earlier, by a search that was stopped or by another release, in place of today's. */
import { refusal } from "../base/errors.ts";
import { countFixed } from "../market/market.ts";
import { breachesOf } from "../rules/rules.ts";
import { seatFlow } from "../solvers/flow/seat-flow.ts";
import type { Job } from "./job.ts";
import { placedIn } from "./outcome.ts";
import type { Solution } from "./solver.ts";

/** An assignment is whatever keeps the rules. What is claimed of its search is the caller's word. */
export function adoptedAssignment(job: Job, adopted: Solution): Solution {
  const { market, profile } = job;
  const [breach] = breachesOf(profile, placedIn({ ...adopted, job }));
  if (breach) throw refusal("invalid-matching", "This result leaves a minimum unmet, so it is not an assignment.");
  const search = adopted.search ?? { optimal: false, bound: seatFlow(market).placed + countFixed(market) };
  return { ...adopted, search, isDrawn: true };
}

/** Under any other mechanism only the leftovers may differ, since its reasons are about its own steps. */
export function withAdoptedLeftovers(solution: Solution, { matching, leftovers }: Solution): Solution {
  if (matching.every((seat, p) => seat === solution.matching[p]))
    return { ...solution, leftovers, isDrawn: leftovers !== undefined };
  const message = "This release would find another result than the saved one, so it cannot give reasons for that.";
  throw refusal("invalid-matching", message);
}
