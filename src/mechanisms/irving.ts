/** Irving's mechanisms: the only candidate, checked against the definition. */
import { type StricterStability, stricterStability } from "../analysis/indifference.ts";
import { refusal } from "../base/errors.ts";
import type { Matching } from "../market/market.ts";
import type { Run, Solution } from "./solver.ts";

const KINDS = {
  stronglyStable: { name: "strongly stable", outcome: "one better off and the other no worse" },
  superStable: { name: "super-stable", outcome: "neither worse off" },
};

export function solutionIf(kind: keyof StricterStability, { market }: Run, matching: Matching): Solution {
  // A search made for the baseline says nothing of this matching.
  if (stricterStability(market, matching)[kind]) return { matching, search: undefined };
  const { name, outcome } = KINDS[kind];
  throw refusal(
    "no-such-matching",
    `This market has no ${name} matching: in every matching, some proposer and acceptor could pair up and leave ${outcome}. The mechanism gale-shapley always finds a weakly stable one.`,
    { option: "mechanism" },
  );
}
