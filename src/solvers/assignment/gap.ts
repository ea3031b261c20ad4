/** How far from the best an assignment can be. The `ideal` is the optimum of a flow, which has fewer rules. */
import { type Aim, countsWishes, mainAims, seatCostOf, totalOf } from "./aims.ts";
import type { Assignment, Problem } from "./problem.ts";

/** The first aim that is not proved to be met, and the most by which an assignment could do better there. */
export interface Gap extends Pick<Aim, "name" | "at"> {
  most: number;
}

/** What the flow's optimum proves of an aim. A flow sees no wishes, and sees reserves only where they nest. */
function boundByFlow(problem: Problem, aim: Aim, ideal: Assignment): number {
  const isUnseen = countsWishes(aim) || (aim.name === "reserved" && !problem.isNested);
  return isUnseen ? seatCostOf(aim, ideal) : totalOf(problem, aim, ideal);
}

export function isWorseByFlow(problem: Problem, own: Assignment, other: Assignment): boolean {
  for (const aim of mainAims(problem, () => [...own.entries, ...other.entries])) {
    const loss = boundByFlow(problem, aim, own) - boundByFlow(problem, aim, other);
    if (loss !== 0) return loss > 0;
  }
  return false;
}

/** Undefined if it is optimal. `slackOf` tells what else is known: the most by which an aim's total could be less. */
export function gapOf(
  problem: Problem,
  assignment: Assignment,
  ideal: Assignment,
  slackOf = (_: Aim, total: number) => total,
): Gap | undefined {
  let isIdeal = true;
  for (const aim of mainAims(problem, () => assignment.entries)) {
    const total = totalOf(problem, aim, assignment);
    const bound = boundByFlow(problem, aim, ideal);
    const most = Math.min(slackOf(aim, total), isIdeal ? total - bound : total);
    if (most > 0) return { name: aim.name, at: aim.at, most };
    isIdeal &&= total === bound;
  }
  return undefined;
}
