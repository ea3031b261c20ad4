import { refusal } from "../base/errors.ts";
import { advice, say } from "../base/messages.ts";
import { type Market, NOBODY } from "../market/market.ts";
import { favouring } from "../market/rearrange.ts";
import type { Observer } from "../solvers/observer.ts";
import { type Baseline, baselineOf, tiesOf } from "./baseline.ts";
import type { MechanismChoice } from "./choice.ts";
import type { Job } from "./job.ts";
import { leftoversOf } from "./leftovers.ts";
import { MECHANISMS } from "./mechanisms.ts";
import type { Outcome } from "./outcome.ts";
import { methodOf } from "./refusals.ts";
import type { Run, Solution } from "./solver.ts";
import { warnOfConsent, warnOfKeptTies, warnOfMinimums, warnOfOneOrder, warnOfTies } from "./warnings.ts";

/** Whether only the checkers that know the rules can judge a matching of it. */
export const hasSharedSeats = ({ groups, places }: Market): boolean => Boolean(groups || places);

/** `asWritten` has the matching judged on the lists as written, and not as the lottery ordered them. */
export function outcomeOf(job: Job, { stable, title }: Baseline, solution: Solution, asWritten: boolean): Outcome {
  const { search, matching } = solution;
  const fixed = job.market.fixed?.filter((a) => a !== NOBODY).length ?? 0;
  const outcome = {
    ...solution,
    job,
    stable,
    baseline: title,
    asWritten,
    search: search && { ...search, bound: search.bound + fixed },
  };
  if (!asWritten || hasSharedSeats(job.market)) return outcome;
  const { market, carry } = favouring(job.market, matching);
  return { ...outcome, job: { ...job, market }, matching: carry(matching), stable: carry(stable) };
}

/** `searches` says whether the mechanism has a search of its own to spend `work` on. */
export function checkWork(job: Job, work: number | undefined, searches: boolean): void {
  if (work === undefined || searches || tiesOf(job) === "most-placed") return;
  throw refusal("invalid-option", "This applies to ties=most-placed and to the mechanism assignment only.", {
    option: "work",
  });
}

interface Extras {
  observer?: Observer;
  first?: number[];
  /** To share one among several mechanisms. */
  baseline?: Baseline;
}

export interface Solved extends Outcome {
  tradeoff: string;
  /** To solve again with. */
  run: Run;
}

export function runMechanism(job: Job, choice: MechanismChoice, extras: Extras = {}): Solved {
  const { observer, first } = extras;
  const { market, warnings } = job;
  if (!extras.baseline) checkWork(job, choice.work, MECHANISMS[choice.mechanism].optimises ?? false);
  const method = methodOf(job, choice);
  const { optimises = false, keepsTies, waives, title } = method;
  const baseline = extras.baseline ?? baselineOf(job, choice.work, method.startsAfresh ? undefined : observer);
  const { ties, drawn, draw } = baseline;
  const solution = { search: baseline.search, ...method.solve({ ...baseline, observer, first }) };
  const byLottery = ties === "lottery" && !keepsTies;

  if (keepsTies && !extras.baseline) warnOfKeptTies(job);
  if (!method.honours.includes("consent")) warnOfConsent(job, title);
  if (byLottery && job.lottery && !market.groups && method.honours.includes("ties"))
    warnOfTies(job, method, solution.matching);
  if (byLottery && waives === "consenting") warnOfOneOrder(job, method, solution.matching, drawn);
  if (optimises && !solution.search?.optimal) {
    const message = say`The search stopped early. This assignment keeps every rule, but a better one may exist.${advice` Raise {option work} to search on.`}`;
    warnings.push({ code: "not-optimal", message });
  }
  const outcome = {
    ...outcomeOf(job, baseline, solution, !byLottery),
    leftovers: choice.leftovers === "fill" ? leftoversOf(job, solution, draw) : undefined,
    byLottery:
      byLottery || keepsTies ? undefined : method.solve({ ...baseline, ties: "lottery", stable: drawn }).matching,
  };
  warnOfMinimums(outcome, title);
  const exception = market.fixed ? " Fixed placements are made first, and stand outside these promises." : "";
  return { ...outcome, run: baseline, tradeoff: (method.promiseWith?.[ties] ?? method.promise) + exception };
}
