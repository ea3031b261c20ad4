import * as z from "zod";
import { refusal, Tally } from "../instance/errors.ts";
import { pastLimit } from "../instance/limits.ts";
import { choiceOption } from "../instance/options.ts";
import { counted, quote } from "../instance/words.ts";
import type { Matching } from "../market/market.ts";
import { acceptorOptimal } from "../solvers/acceptor-optimal.ts";
import { egalitarian } from "../solvers/egalitarian.ts";
import { farsightedIterated, iteratedWork } from "../solvers/farsighted-iterated.ts";
import { farsightedLinear } from "../solvers/farsighted-linear.ts";
import { galeShapley } from "../solvers/gale-shapley.ts";
import type { Observer } from "../solvers/observer.ts";
import { topTradingCycles } from "../solvers/top-trading-cycles.ts";
import type { Job } from "./operation.ts";

const MECHANISMS = ["farsighted", "gale-shapley", "top-trading-cycles", "egalitarian"] as const;
export type Mechanism = (typeof MECHANISMS)[number];
export const mechanismSchema = z.enum(MECHANISMS).meta({ id: "Mechanism" });

export const mechanismOptions = {
  mechanism: choiceOption(MECHANISMS, "Which matching to find.").default("farsighted"),
  algorithm: choiceOption(["linear", "iterated"], "For farsighted: the paper's Algorithm 2 or Algorithm 1.").default(
    "linear",
  ),
  optimal: choiceOption(["proposers", "acceptors"], "For gale-shapley: the side that it is best for.").default(
    "proposers",
  ),
};
export type MechanismChoice = z.output<z.ZodObject<typeof mechanismOptions>>;

export const choiceOf = (mechanism: Mechanism): MechanismChoice => ({
  mechanism,
  algorithm: "linear",
  optimal: "proposers",
});

const GAIN_FOR_STABILITY =
  "Nobody does worse than in Gale-Shapley, but this matching need not be stable, and the mechanism is not strategy-proof: a proposer may gain by misreporting.";

export function tradeoffOf({ mechanism, optimal }: MechanismChoice): string {
  if (mechanism === "farsighted" || mechanism === "top-trading-cycles") return GAIN_FOR_STABILITY;
  if (mechanism === "gale-shapley" && optimal === "proposers") {
    return "Stable, and strategy-proof for proposers, but some of them could often do better with nobody worse off.";
  }
  return "Stable, but not strategy-proof for proposers, and some may do worse than when they propose.";
}

/** Warns that `what` pays no heed to consent, if anyone has withheld it. */
export function warnOfConsent({ market, proposerIds, warnings }: Job, what: string): void {
  const withheld = new Tally();
  market.consent.forEach((consents, p) => {
    if (!consents) withheld.add(() => quote(proposerIds[p]));
  });
  warnings.push(
    ...withheld.warn(
      "consent-ignored",
      (count) => `${what} takes no account of consent, which ${counted(count, "proposer")} withheld`,
    ),
  );
}

export function workMeter({ limits }: Job, subject: string): (steps: number) => void {
  let spent = 0;
  return (steps) => {
    spent += steps;
    if (spent > limits.work) throw pastLimit(limits, "work", subject);
  };
}

/** The chosen matching, with the Gale-Shapley one that it is measured against. */
export function runMechanism(
  job: Job,
  choice: MechanismChoice,
  observer?: Observer,
  first?: number[],
): { matching: Matching; stable: Matching } {
  const { market } = job;
  const { mechanism, algorithm, optimal } = choice;
  if (algorithm !== "linear" && mechanism !== "farsighted") {
    throw refusal("invalid-option", "This applies to the mechanism farsighted only.", { option: "algorithm" });
  }
  if (optimal !== "proposers" && mechanism !== "gale-shapley") {
    throw refusal("invalid-option", "This applies to the mechanism gale-shapley only.", { option: "optimal" });
  }
  if (optimal === "acceptors") return { matching: acceptorOptimal(market, observer), stable: galeShapley(market) };
  if (algorithm === "iterated") {
    workMeter(
      job,
      "The linear algorithm gives the same answer at once, but the iterated one may take",
    )(iteratedWork(market));
    return { matching: farsightedIterated(market, observer, first), stable: galeShapley(market) };
  }
  const stable = galeShapley(market, observer);
  switch (mechanism) {
    case "gale-shapley":
      return { matching: stable, stable };
    case "farsighted":
      return { matching: farsightedLinear(market, observer, stable), stable };
    case "top-trading-cycles":
      warnOfConsent(job, "Top trading cycles");
      return { matching: topTradingCycles(market, observer, stable), stable };
    case "egalitarian":
      return {
        matching: egalitarian(market, observer, stable, workMeter(job, "The egalitarian matching takes")),
        stable,
      };
  }
}
