/** How a summary's figures vary from one lottery to the next. */

import * as z from "zod/mini";
import { described, marked, optional } from "../../base/zod.ts";
import type { Summary } from "../results/summary.ts";

const spreadSchema = marked(
  z.object({
    mean: z.number(),
    least: z.number(),
    low: described(z.number(), "The 5th percentile: no more than one lottery in 20 is below it."),
    median: z.number(),
    high: described(z.number(), "The 95th percentile: no more than one in 20 is above it."),
    most: z.number(),
    leastSeed: described(z.string(), "The seed of the first lottery that gave `least`."),
    mostSeed: z.string(),
  }),
  { id: "Spread", description: "One figure of solve's summary, over the lotteries." },
);
export type Spread = z.output<typeof spreadSchema>;

/** The figures that Gale-Shapley has too. */
export const placementSpreadsShape = {
  matched: spreadSchema,
  unmatched: spreadSchema,
  meanRank: described(z.nullable(spreadSchema), "Over the lotteries in which someone has a seat that they listed."),
  ranks: described(
    z.array(z.object({ rank: z.int(), count: spreadSchema })),
    "For each rank that someone got in some lottery, how many got it.",
  ),
};

export const spreadsSchema = z.object({
  ...placementSpreadsShape,
  placements: spreadSchema,
  unlisted: spreadSchema,
  moved: spreadSchema,
  improved: spreadSchema,
  worsened: spreadSchema,
  blockingPairs: spreadSchema,
  reservedFilled: optional(spreadSchema, "Where seats are reserved."),
  wishesMet: optional(spreadSchema, "Where some proposer has `with`."),
});

/** What is kept of a run. A whole summary may name everyone. */
export const figuresOf = (seed: string, { wishes, ...summary }: Summary) => ({
  ...summary,
  seed,
  wishesMet: wishes?.met,
});
export type Figures = ReturnType<typeof figuresOf>;

/** Over the runs that have the figure, of which there must be one. */
function spreadOf(runs: Figures[], read: (run: Figures) => number | null | undefined): Spread {
  const known = runs.flatMap((run) => {
    const value = read(run);
    return typeof value === "number" ? { value, seed: run.seed } : [];
  });
  const sorted = Float64Array.from(known, ({ value }) => value).sort();
  const last = sorted.length - 1;
  const tail = Math.floor(sorted.length / 20);
  const least = sorted[0];
  const seedOf = (extreme: number) => known[known.findIndex(({ value }) => value === extreme)].seed;
  return {
    // Summed as it stands, a figure that never varies could come out beside itself.
    mean: least + sorted.reduce((sum, value) => sum + (value - least), 0) / sorted.length,
    least,
    low: sorted[tail],
    median: (sorted[Math.floor(last / 2)] + sorted[Math.ceil(last / 2)]) / 2,
    high: sorted[last - tail],
    most: sorted[last],
    leastSeed: seedOf(least),
    mostSeed: seedOf(sorted[last]),
  };
}

export function placementSpreads(runs: Figures[]): z.output<z.ZodMiniObject<typeof placementSpreadsShape>> {
  const counts = new Map(runs.map((run) => [run, new Map(run.ranks.map(({ rank, count }) => [rank, count]))]));
  const ranks = new Set(runs.flatMap((run) => run.ranks.map(({ rank }) => rank)));
  return {
    matched: spreadOf(runs, (run) => run.matched),
    unmatched: spreadOf(runs, (run) => run.unmatched),
    meanRank: ranks.size > 0 ? spreadOf(runs, (run) => run.meanRank) : null,
    ranks: [...ranks]
      .sort((x, y) => x - y)
      .map((rank) => ({ rank, count: spreadOf(runs, (run) => counts.get(run)?.get(rank) ?? 0) })),
  };
}

export function spreads(runs: Figures[]): z.output<typeof spreadsSchema> {
  const [{ reservedFilled, wishesMet }] = runs;
  return {
    ...placementSpreads(runs),
    placements: spreadOf(runs, (run) => run.placements),
    unlisted: spreadOf(runs, (run) => run.unlisted),
    moved: spreadOf(runs, (run) => run.moved),
    improved: spreadOf(runs, (run) => run.improved),
    worsened: spreadOf(runs, (run) => run.worsened),
    blockingPairs: spreadOf(runs, (run) => run.blockingPairs),
    ...(reservedFilled !== undefined && { reservedFilled: spreadOf(runs, (run) => run.reservedFilled) }),
    ...(wishesMet !== undefined && { wishesMet: spreadOf(runs, (run) => run.wishesMet) }),
  };
}
