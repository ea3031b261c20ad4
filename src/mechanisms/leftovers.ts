/** Seats for the unplaced, which they did not list. An acceptor's list still says whom it accepts. */

import { advice, countOf, say } from "../base/messages.ts";
import { Tally } from "../base/warnings.ts";
import { quote } from "../base/words.ts";
import { takesAnyone } from "../instance/lists.ts";
import { entriesIn, seatsAt } from "../market/market.ts";
import { loadsIn, seatCountsIn } from "../solvers/assignment/problem.ts";
import { fillLeftovers } from "../solvers/leftovers.ts";
import { assignmentIn, problemOf } from "./assignment-problem.ts";
import type { Job } from "./job.ts";
import type { Run, Solution } from "./solver.ts";

/** For a mechanism that knows nothing of such seats. `isMost` says whether no other way seats more. */
export function withLeftovers(run: Run, solution: Solution): { solution: Solution; isMost: boolean } {
  const kept = { entries: entriesIn(solution), unlisted: [] };
  const problem = problemOf({ ...run, fills: true }, "total");
  const { entries, unlisted, isMost } = fillLeftovers(problem, kept, run.meter("Seating the leftovers takes"));
  return {
    solution: {
      ...solution,
      ...seatsAt(run.market, entries),
      leftovers: unlisted,
      isDrawn: solution.isDrawn || unlisted.length > 0,
    },
    isMost,
  };
}

export function warnOfUnplaced({ market, profile, proposerIds, warnings }: Job, solution: Solution, isMost: boolean) {
  const still = new Tally();
  for (const [p, count] of seatCountsIn(market, assignmentIn(solution)).entries())
    if (count === 0) still.add(() => quote(proposerIds[p]));
  const loads = loadsIn(market, assignmentIn(solution));
  const withRoom = [...loads.keys()].filter((a) => loads[a] < market.capacity[a]);
  const hint = withRoom.some((a) => !takesAnyone(profile, a))
    ? say`. {An acceptor} with a list takes only those on it${advice`, unless {option unranked} is last`}`
    : "";
  const despiteRoom = isMost ? "the rules keep them from the free seats" : "the search found no way to seat them";
  const why = withRoom.length > 0 ? despiteRoom : "no seat is free";
  warnings.push(
    ...still.warn(
      "still-unplaced",
      (count) => say`${countOf(count, "proposer", "is", "are")} still unplaced, as ${why}${hint}`,
    ),
  );
}
