import * as z from "zod/mini";
import { checkLimit } from "../../base/limits.ts";
import type { Phrase } from "../../base/messages.ts";
import { numberOption } from "../../base/options.ts";
import type { Warning } from "../../base/warnings.ts";
import { counted, figure } from "../../base/words.ts";
import { described } from "../../base/zod.ts";
import { DEFAULT_SEED } from "../../instance/lotteries.ts";
import { mechanismOptions, mechanismSchema } from "../../mechanisms/choice.ts";
import { type Outcome, rowsOf } from "../../mechanisms/outcome.ts";
import { defineOperation, type OptionsOf, type ResultOf } from "../operation.ts";
import { blockingIn, summaryOf } from "../results/summary.ts";
import { lotteries, seedOfRun } from "./lotteries.ts";
import { RunWarnings } from "./run-warnings.ts";
import { proposerChancesSchema, Shares } from "./shares.ts";
import { type Figures, figuresOf, placementSpreads, placementSpreadsShape, spreads, spreadsSchema } from "./spread.ts";

// A run that the clock had ended could not be repeated.
const { timeLimit: _, ...repeatableOptions } = mechanismOptions;

const NO_LOTTERY = { code: "no-lottery", message: "Nothing is left to a lottery, so every seed gives this result." };

function baselineSummary(outcome: Outcome) {
  const baseline = { ...outcome, matching: outcome.stable, further: undefined, leftovers: undefined };
  return summaryOf(baseline, rowsOf(baseline), 0);
}

export const chancesOperation = defineOperation({
  name: "chances",
  summary: "Solve under many lotteries, and count who gets what how often.",
  options: {
    runs: z._default(numberOption(1, 10_000, "How many lotteries to draw."), 100),
    ...repeatableOptions,
  },
  result: {
    mechanism: mechanismSchema,
    runs: described(z.int(), "How many lotteries were drawn. Where nothing is left to a lottery, one is enough."),
    truncated: described(z.boolean(), "Whether the limit on work allowed fewer than were asked for."),
    seed: described(
      z.string(),
      "The lotteries have the seeds SEED-1, SEED-2 and so on. With one, solve repeats that run.",
    ),
    proposers: described(z.array(proposerChancesSchema), "In input order."),
    summary: spreadsSchema,
    baseline: described(
      z.object({ title: z.string(), ...placementSpreadsShape }),
      "The Gale-Shapley matching of the same lotteries, as solve compares with it: it has no leftover seats.",
    ),
    tradeoff: described(z.string(), "What this mechanism promises in each lottery, and what it gives up."),
  },
  run(job, { runs: asked, ...choice }) {
    const { limits, profile, warnings } = job;
    checkLimit(limits, "idLength", seedOfRun(job, asked).length, { option: "seed" });
    const shares = new Shares(job);
    const runWarnings = new RunWarnings();
    const own: Figures[] = [];
    const baseline: Figures[] = [];
    let tradeoff = "";
    for (const drawn of lotteries(job, choice, asked)) {
      const { seed, outcome } = drawn;
      shares.add(outcome);
      runWarnings.add(drawn);
      own.push(figuresOf(seed, summaryOf(outcome, rowsOf(outcome), blockingIn(outcome, 0).count)));
      baseline.push(figuresOf(seed, baselineSummary(outcome)));
      tradeoff = outcome.tradeoff;
      if (!own[0].lottery) break;
    }

    const runs = own.length;
    const isCertain = !own[0].lottery;
    const truncated = runs < asked && !isCertain;
    // No one lottery decided this result, so none is named.
    const kept: Warning<Phrase>[] = [...warnings, ...runWarnings.all()].filter(({ code }) => code !== "lottery");
    warnings.splice(0, warnings.length, ...kept, ...(isCertain ? [NO_LOTTERY] : []));
    if (truncated) {
      const message = `The limit on work allows ${counted(runs, "lottery", "lotteries")} of this market, and not ${figure(asked)}. ${limits.advice}`;
      warnings.push({ code: "truncated", message: message.trim() });
    }
    return {
      mechanism: choice.mechanism,
      runs,
      truncated,
      seed: profile.seed ?? DEFAULT_SEED,
      proposers: job.proposerIds.map((_, p) => shares.of(p)),
      summary: spreads(own),
      baseline: { title: own[0].baseline, ...placementSpreads(baseline) },
      tradeoff,
    };
  },
});

export type ChancesOptions = OptionsOf<typeof chancesOperation>;
export type ChancesResult = ResultOf<typeof chancesOperation>;
