/** All that the page asks of the library. */
import {
  checkSame,
  type FiledMarket,
  letters,
  type Problem,
  readAllocation,
  readFiles,
  spareSeats,
  type Words,
  workbook,
  writeAllocation,
} from "@core/entries/allocation.ts";
import { explain, type Progress, type SolveResult, solve } from "@core/index.ts";

export const tasksWith = (progress: Progress) => ({
  readFiles,
  readAllocation,
  writeAllocation,
  workbook,

  solve: ({ instance, options, vocabulary }: Problem) => solve(instance, options, { progress, vocabulary }),

  /** `saved` is the result on show, if it came from a file. */
  explain({ instance, options, vocabulary }: Problem, proposer: string, saved?: SolveResult) {
    if (saved) checkSame(saved, solve(instance, options, { vocabulary }));
    return explain(instance, { ...options, proposer }, { vocabulary }).sentences;
  },

  letters({ instance, options, vocabulary }: Problem, market: FiledMarket, words: Words, saved?: SolveResult) {
    if (saved) checkSame(saved, solve(instance, options, { vocabulary }));
    return letters(explain(instance, { ...options, everyone: true }, { progress, vocabulary }), market, words);
  },

  spareSeats: (problem: Problem) => spareSeats(problem, progress),
});

export type Tasks = ReturnType<typeof tasksWith>;
