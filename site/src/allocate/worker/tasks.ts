/** All that the page asks of the library. */
import {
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
import { explain, type Progress, type Snapshot, type SolveResult, solve } from "@core/index.ts";

/** Reasons are for the result on show, which a search that was stopped, or another release, may have found. */
const snapshotOf = ({ matching, summary: { search } }: SolveResult): Snapshot => ({ matching, search });

export const tasksWith = (progress: Progress, onBest: (best: Snapshot) => void) => ({
  readFiles,
  readAllocation,
  writeAllocation,
  workbook,

  /** `adopt` is the best so far of a search that was stopped. */
  solve: ({ instance, options, vocabulary }: Problem, adopt?: Snapshot) =>
    solve(instance, options, { progress, onBest, vocabulary, adopt }),

  explain: ({ instance, options, vocabulary }: Problem, shown: SolveResult, proposer: string) =>
    explain(instance, { ...options, proposer }, { vocabulary, adopt: snapshotOf(shown) }).sentences,

  letters({ instance, options, vocabulary }: Problem, shown: SolveResult, market: FiledMarket, words: Words) {
    const settings = { progress, vocabulary, adopt: snapshotOf(shown) };
    return letters(explain(instance, { ...options, everyone: true }, settings), market, words);
  },

  spareSeats: (problem: Problem) => spareSeats(problem, progress),
});

export type Tasks = ReturnType<typeof tasksWith>;
