/** All that the page asks of the library. */

import type { Progress } from "@core/base/progress.ts";
import { explain, solve } from "@core/core.ts";
import type { SolveResult } from "@core/operations/solve.ts";
import { withChanges } from "~/lib/edit.ts";
import { demandOf, movesBetween } from "../model/figures.ts";
import type { Words } from "../model/words.ts";
import type { Market, Problem } from "../model/work.ts";
import { readAllocation, writeAllocation } from "./allocation-file.ts";
import { checkSame, letters, workbook } from "./publish.ts";
import { read } from "./read.ts";

/** Each takes a solve. */
const MOST_SEATS_TRIED = 60;

export const tasksWith = (progress: Progress) => ({
  read,
  readAllocation,
  writeAllocation,
  workbook,

  solve: ({ instance, options }: Problem) => solve(instance, options, { progress }),

  /** `saved` is the result on show, if it came from a file. */
  explain({ instance, options }: Problem, proposer: string, saved?: SolveResult) {
    if (saved) checkSame(saved, solve(instance, options));
    return explain(instance, { ...options, proposer }).sentences;
  },

  letters({ instance, options }: Problem, market: Market, words: Words, saved?: SolveResult) {
    if (saved) checkSame(saved, solve(instance, options));
    return letters(explain(instance, { ...options, everyone: true }, { progress }), market, words);
  },

  /** Solves again with one more seat at each full acceptor that someone would rather have, the most wanted first. */
  spareSeats({ instance, options }: Problem) {
    const result = solve(instance, options);
    const wanted = demandOf(instance, result).filter(
      ({ seats, placed, missed }) => seats > 0 && placed.length === seats && missed > 0,
    );
    const tried = wanted.sort((x, y) => y.missed - x.missed).slice(0, MOST_SEATS_TRIED);
    const gains = tried.map(({ id, seats }, at) => {
      progress("Trying one more seat at each", at / tried.length);
      const other = solve(
        withChanges(instance, [{ section: "acceptors", id, key: "capacity", value: seats + 1 }]),
        options,
      );
      const moves = movesBetween(result, other);
      const [better, worse] = [1, -1].map((way) => moves.filter((move) => move.way === way).length);
      return { id, seats, placed: other.summary.placements - result.summary.placements, better, worse };
    });
    const helpful = gains.filter(({ placed, better, worse }) => placed > 0 || (placed === 0 && better > worse));
    return {
      wanted: wanted.length,
      tried: tried.length,
      best: helpful.sort((x, y) => y.placed - x.placed || y.better - y.worse - (x.better - x.worse)),
    };
  },
});

export type Tasks = ReturnType<typeof tasksWith>;
