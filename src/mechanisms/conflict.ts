/** Why no assignment keeps the rules. Placing nobody keeps them all, unless someone is fixed where there is a minimum. */
import { FarsightError } from "../base/errors.ts";
import { advice, say } from "../base/messages.ts";
import { listed, quote } from "../base/words.ts";
import { namesOf } from "../rules/occupancy.ts";
import type { Budget } from "../solvers/assignment/budget.ts";
import type { Problem } from "../solvers/assignment/problem.ts";
import { optimiserFor } from "./assignment-problem.ts";
import type { Run } from "./solver.ts";

/** Those that cannot reach their minimum even alone. Failing that, some that cannot all, though any fewer can. */
function culprits(suspects: number[], isImpossible: (acceptors: number[]) => boolean) {
  const alone = suspects.length === 1 ? suspects : suspects.filter((a) => isImpossible([a]));
  if (alone.length > 0) return { acceptors: alone, isTogether: false };
  let acceptors = suspects;
  for (const a of suspects) {
    const others = acceptors.filter((each) => each !== a);
    if (others.length > 1 && isImpossible(others)) acceptors = others;
  }
  return { acceptors, isTogether: true };
}

/** `isProved` says that there is none, and not only that none was found. */
export function conflictIn(run: Run, problem: Problem, budget: Budget, isProved: boolean): FarsightError {
  const { market, profile } = run;
  const { highs, assignByOptimiser } = optimiserFor(problem, run);
  const fixed = [...(market.fixed ?? [])];
  const suspects = [...new Set(fixed)].filter((a) => market.minimum?.[a]).sort((x, y) => x - y);
  const isImpossible = (acceptors: number[]) => {
    if (budget.steps === 0) return false;
    const waived = new Set(suspects.filter((a) => !acceptors.includes(a)));
    const minimum = market.minimum?.map((least, a) => (waived.has(a) ? 0 : least));
    const eased = { ...problem, market: { ...market, minimum } };
    const found = assignByOptimiser(highs, eased, budget, { takesAny: true });
    return !found.assignment && found.isProved;
  };
  const { acceptors, isTogether } = isProved
    ? culprits(suspects, isImpossible)
    : { acceptors: suspects, isTogether: suspects.length > 1 };

  const cases = acceptors.map((a) => {
    const there = [...fixed.keys()].filter((p) => fixed[p] === a);
    return `${quote(profile.acceptors.directory.ids[a])} (${profile.minimum?.[a]}, with ${namesOf(profile, there)} fixed there)`;
  });
  const outcome = isProved
    ? "No assignment reaches"
    : say`In the time allowed${advice` by {option work}`}, no assignment was found that reaches`;
  const minimums = isTogether ? `the minimums of ${listed(cases)} together` : `the minimum of ${listed(cases)}`;
  const message = say`${outcome} ${minimums}. Lower a minimum, or free a placement.`;
  const place = profile.locate({ side: "acceptors", index: acceptors[0], key: "minimum" });
  return new FarsightError("invalid-instance", [{ code: "conflicting-rules", message, ...place }]);
}
