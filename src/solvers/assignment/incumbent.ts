/** The best assignment so far, and what is known of how much better one could be. */
import { type Aim, firstDifference } from "./aims.ts";
import type { Budget } from "./budget.ts";
import { type Gap, gapOf } from "./gap.ts";
import { dot } from "./model.ts";
import { polished } from "./polish.ts";
import type { Assignment } from "./problem.ts";
import { solutionOf } from "./programme.ts";
import { forcedIn, type Programme } from "./rows.ts";

const keyOf = ({ name, at }: Pick<Aim, "name" | "at">) => `${name} ${at}`;

export class Incumbent {
  assignment?: Assignment;
  solution?: number[];
  readonly #programme: Programme;
  readonly #budget: Budget;
  readonly #onChange: () => void;
  /** The optimum of the flow, which has fewer rules, and than which nothing is better. */
  readonly #ideal: Assignment;
  /** Aim → the least that it costs, once those before it are met. */
  readonly #bounds = new Map<string, number>();
  #blend?: { costs: number[]; least: number };

  constructor(programme: Programme, ideal: Assignment, budget: Budget, onChange: () => void) {
    this.#programme = programme;
    this.#ideal = ideal;
    this.#budget = budget;
    this.#onChange = onChange;
  }

  /** Takes it, or what a flow makes of it, if that keeps the rules and is better. */
  offer(candidate: Assignment): void {
    const before = this.assignment;
    this.#consider(polished(this.#programme.problem, candidate, this.#budget, forcedIn(this.#programme)?.party));
    this.#consider(candidate);
    this.#budget.spend(200 * this.#programme.columns.length);
    if (this.assignment !== before) this.#onChange();
  }

  #consider(assignment: Assignment): void {
    if (this.assignment && (firstDifference(this.#programme.problem, this.assignment, assignment)?.loss ?? 0) >= 0)
      return;
    const solution = solutionOf(this.#programme, assignment);
    if (!solution) return;
    this.assignment = assignment;
    this.solution = solution;
  }

  /** Only for the aim of the present gap, since the bound rests on those before it. */
  bound(aim: Aim, least: number): void {
    if (least <= (this.#bounds.get(keyOf(aim)) ?? 0)) return;
    this.#bounds.set(keyOf(aim), least);
    this.#onChange();
  }

  /** No solution costs less by `blendOf`. */
  boundBlend(costs: number[], least: number): void {
    this.#blend = { costs, least };
    this.#onChange();
  }

  /** Undefined if it is proved optimal, or there is none yet. */
  get gap(): Gap | undefined {
    const { assignment, solution } = this;
    if (!assignment || !solution) return undefined;
    const blend = this.#blend;
    return gapOf(this.#programme.problem, assignment, this.#ideal, (aim, total) => {
      const most = total - (this.#bounds.get(keyOf(aim)) ?? 0);
      const isBlended = blend && (aim.name === "rank-sum" || aim.name === "ranks-and-wishes");
      return isBlended ? Math.min(most, dot(blend.costs, solution) - blend.least) : most;
    });
  }
}
