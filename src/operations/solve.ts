import * as z from "zod/mini";
import { described } from "../base/zod.ts";
import { membersOf } from "../market/groups.ts";
import { mechanismOptions, mechanismSchema } from "../mechanisms/choice.ts";
import { matchingSchema, rowsOf } from "../mechanisms/outcome.ts";
import { runMechanism } from "../mechanisms/run.ts";
import { defineOperation, type OptionsOf, type ResultOf } from "./operation.ts";
import { blockingIn, summaryOf, summarySchema } from "./results/summary.ts";

export const solveOperation = defineOperation({
  name: "solve",
  summary: "Find a matching.",
  options: mechanismOptions,
  result: {
    mechanism: mechanismSchema,
    matching: matchingSchema,
    acceptors: z.array(z.object({ acceptor: z.string(), capacity: z.int(), filled: z.int() })),
    groups: z.optional(z.array(z.object({ group: z.string(), capacity: z.nullable(z.int()), filled: z.int() }))),
    summary: summarySchema,
    tradeoff: described(z.string(), "What this mechanism promises, and what it gives up."),
  },
  run(job, options) {
    const outcome = runMechanism(job, options);
    const { capacity, groups, acceptors } = job.profile;
    const matching = rowsOf(outcome);
    const filled = job.acceptorIds.map(() => 0);
    for (const { acceptor } of matching) if (acceptor !== null) filled[acceptors.directory.find(acceptor)]++;
    return {
      mechanism: options.mechanism,
      matching,
      acceptors: job.acceptorIds.map((acceptor, a) => ({ acceptor, capacity: capacity[a], filled: filled[a] })),
      ...(groups && {
        groups: membersOf(groups).map((members, g) => ({
          group: groups.directory.ids[g],
          capacity: Number.isFinite(groups.capacity[g]) ? groups.capacity[g] : null,
          filled: members.reduce((sum, a) => sum + filled[a], 0),
        })),
      }),
      summary: summaryOf(outcome, matching, blockingIn(outcome, 0).count),
      tradeoff: outcome.tradeoff,
    };
  },
});

export type SolveOptions = OptionsOf<typeof solveOperation>;
export type SolveResult = ResultOf<typeof solveOperation>;
