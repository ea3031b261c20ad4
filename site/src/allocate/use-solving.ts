import { type FiledMarket, type GoalName, type Problem, problemOf } from "@core/entries/allocation.ts";
import type { Snapshot, SolveResult } from "@core/index.ts";
import { useEffect, useMemo, useState } from "preact/hooks";
import type { StepProps } from "./step.ts";
import { type Status, useTask } from "./worker/use-task.ts";

/** Results by what they depend on, so that undo and a change of step solve nothing again. */
const remembered = new WeakMap<FiledMarket, Map<string, SolveResult>>();
const MOST_REMEMBERED = 12;
/** Solving again would not find these, so they are kept with the allocation. */
const stopped = new WeakSet<SolveResult>();

export interface Solving {
  problem: Problem;
  /** Only ever the result of `problem`. */
  result?: SolveResult;
  status: Status & { stop?(): void };
  /** Set where the result was kept from a search that had not ended. */
  searchAgain?(): void;
}

export function useSolving(
  { store: { allocation, update }, market, instance, goals, goal: chosen }: StepProps,
  goal: GoalName | undefined,
): Solving | undefined {
  const { changes, marketChanges, seed, leftovers, unranked, ties, lottery, words } = allocation;
  const saved = goal === chosen ? allocation.saved : undefined;
  const key = JSON.stringify([changes, marketChanges, seed, leftovers, unranked, ties, lottery, goal, words]);
  const problem = useMemo(
    () => goal && problemOf({ leftovers, words, saved }, instance, goal, goals),
    [instance, goal, leftovers, words, saved],
  );
  const results = remembered.get(market) ?? new Map<string, SolveResult>();
  remembered.set(market, results);
  const [, show] = useState<SolveResult>();
  const result = saved ?? results.get(key);
  const task = useTask();
  const run = (asked: Problem, best?: Snapshot) =>
    task.run("solve", [asked, best], (found) => {
      if (best) stopped.add(found);
      results.set(key, found);
      for (const old of [...results.keys()].slice(0, -MOST_REMEMBERED)) results.delete(old);
      show(found);
    });
  useEffect(() => {
    if (result || !problem) task.reset();
    else run(problem);
  }, [market, key, !result]);
  useEffect(() => {
    if (result && !saved && goal === chosen && stopped.has(result))
      update({ saved: result, ...(allocation.goal && { goal }) });
  }, [result, saved, chosen]);
  const { best } = task;
  const searchAgain = () => {
    results.delete(key);
    update({ saved: undefined });
  };
  return (
    problem && {
      problem,
      result,
      status: { ...task, stop: best && (() => run(problem, best)) },
      ...(saved?.summary.search?.optimal === false && { searchAgain }),
    }
  );
}
