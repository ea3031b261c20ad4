/** All that the page asks of the library. */
import {
  type Allocation,
  letters,
  type Problem,
  type Publication,
  readAllocation,
  readFiles,
  sessionCsv,
  spareSeats,
  waitingCsv,
  waitingFor,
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
  sessionCsv,

  /** `adopt` is the best so far of a search that was stopped. */
  solve: ({ instance, options, vocabulary }: Problem, adopt?: Snapshot) =>
    solve(instance, options, { progress, onBest, vocabulary, adopt }),

  explain: ({ instance, options, vocabulary }: Problem, shown: SolveResult, proposer: string) =>
    explain(instance, { ...options, proposer }, { vocabulary, adopt: snapshotOf(shown) }).sentences,

  letters({ instance, options, vocabulary }: Problem, publication: Publication) {
    const settings = { progress, vocabulary, adopt: snapshotOf(publication.result) };
    return letters(explain(instance, { ...options, everyone: true }, settings), publication);
  },

  waiting: (allocation: Allocation, problem: Problem, shown: SolveResult) =>
    waitingFor(allocation, problem, snapshotOf(shown)),

  waitingCsv: async (by: "proposer" | "acceptor", allocation: Allocation, problem: Problem, shown: SolveResult) =>
    waitingCsv(await waitingFor(allocation, problem, snapshotOf(shown)), by, allocation.words),

  spareSeats: (problem: Problem) => spareSeats(problem, progress),
});

export type Tasks = ReturnType<typeof tasksWith>;
