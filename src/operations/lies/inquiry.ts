/** What the searches for either side's lies share. */

import * as z from "zod/mini";
import type { Effort } from "../../analysis/lies/search.ts";
import { described, marked, optional } from "../../base/zod.ts";
import { ownLotterySteps } from "../../instance/lotteries.ts";
import type { Profile } from "../../instance/profile.ts";
import { buildMarket } from "../../market/build.ts";
import { type Market, type Matching, sizeOf, weightOf } from "../../market/market.ts";
import { baselineOf, tiesOf, toolsOf } from "../../mechanisms/baseline.ts";
import type { Job } from "../../mechanisms/job.ts";
import type { Method } from "../../mechanisms/mechanisms.ts";
import { defaultSteps } from "../../solvers/ties/most-placed.ts";

export const lieSchema = marked(
  z.object({
    proposer: described(z.string(), "The liar. In an acceptor's lie, the same as `lyingMatch`."),
    acceptor: optional(z.string(), "The liar, if it is an acceptor."),
    reported: described(
      z.array(z.union([z.string(), z.array(z.string())])),
      "The list to hand in. Names that could never be matched with the liar are left out. Under ties=lottery it has no tie.",
    ),
    truthfulMatch: described(
      z.string(),
      "The liar's match by the truth, or empty text for none. For an acceptor: in the best seat that the lie improves.",
    ),
    lyingMatch: z.string(),
    truthfulRank: described(z.int(), "Having no match ranks one place after the last of the liar's list."),
    lyingRank: described(z.int(), "In the liar's true list."),
    holders: optional(
      z.object({ truthful: z.array(z.string()), lying: z.array(z.string()) }),
      "In an acceptor's lie: everyone whom it gets, best first, fixed placements aside.",
    ),
  }),
  { id: "Lie" },
);
export type NamedLie = z.output<typeof lieSchema>;

export interface Inquiry {
  /** Whether it covers every list, given the work. */
  canExhaust: boolean;
  /** Whether it covers at least every order of the true lists, and so deserves the larger budget. */
  canReorder: boolean;
  /** `found` gets a function, as most lies of a large market are only counted. */
  search(work: number, found: (name: () => NamedLie) => void): Effort;
}

/** The mechanism's matching, in the job's market or in one that differs from it by a list. */
export function solverFor(job: Job, method: Method): (market: Market) => Matching {
  const tools = toolsOf(job);
  return (market) =>
    method.solve(baselineOf({ ...job, market, progress: undefined }, undefined, undefined, tools)).matching;
}

export const jobWith = (job: Job, profile: Profile): Job => ({
  ...job,
  profile,
  market: buildMarket(profile, job.draw).market,
});

/** How much more a solve costs with groups. */
const GROUP_PASSES = 50;

/** What one solve costs, in steps. */
export function solvingSteps(job: Job): number {
  const { market } = job;
  const ties = tiesOf(job);
  if (ties === "lottery") return (weightOf(market) + 200) * (market.groups ? GROUP_PASSES : 1);
  return 40 * weightOf(market) + 20_000 + (ties === "most-placed" ? 5 * defaultSteps(market) : 0);
}

/** What `jobWith` costs. Where there are ties, most of it is breaking them again. */
export function buildingSteps({ profile, lottery, market }: Job): number {
  const { proposers, acceptors } = profile;
  const ticket = lottery || market.groups ? 500 : 10;
  return (
    10 * (proposers.partner.length + acceptors.partner.length) +
    ticket * (sizeOf(proposers) + sizeOf(acceptors)) +
    5000 +
    2 * ownLotterySteps(profile)
  );
}
