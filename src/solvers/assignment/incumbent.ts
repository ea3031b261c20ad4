/** The best assignment so far, and what is known of how much better one could be. */
import { NOBODY } from "../../market/market.ts";
import { type Aim, firstDifference, mainAims, totalOf } from "./aims.ts";
import type { Budget } from "./budget.ts";
import { assignByFlow } from "./by-flow.ts";
import { dot } from "./model.ts";
import { type Assignment, assignmentOf, loadsIn, placementsIn } from "./problem.ts";
import { type Programme, solutionOf } from "./programme.ts";

/** The first aim that is not proved to be met, and the most by which an assignment could do better there. */
export interface Gap extends Pick<Aim, "name" | "at"> {
  most: number;
}

const keyOf = ({ name, at }: Pick<Aim, "name" | "at">) => `${name} ${at}`;

export class Incumbent {
  assignment?: Assignment;
  solution?: number[];
  readonly #programme: Programme;
  readonly #budget: Budget;
  readonly #onChange: () => void;
  /** The optimum without teams and minimums, than which nothing is better. */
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
    const assignment = this.#polished(candidate) ?? candidate;
    const solution = solutionOf(this.#programme, assignment);
    this.#budget.spend(200 * this.#programme.columns.length);
    if (!solution) return;
    if (this.assignment && (firstDifference(this.#programme.problem, this.assignment, assignment)?.loss ?? 0) >= 0)
      return;
    this.assignment = assignment;
    this.solution = solution;
    this.#onChange();
  }

  /** The best that has the teams where they are, and the same acceptors running. */
  #polished(candidate: Assignment): Assignment | undefined {
    const { problem, columns, lower } = this.#programme;
    const { market, welcome } = problem;
    const forced = columns[lower.indexOf(1)];
    const stays = new Set([...(market.teams?.flat() ?? []), ...(forced?.kind === "seat" ? forced.party : [])]);
    // For a minimum's sake, a flow would give someone a seat that they did not list beside one that they did.
    const isFree = (p: number) => !stays.has(p) && !(welcome && market.minimum && (market.places?.[p] ?? 1) > 1);
    const kept = assignmentOf(
      market,
      placementsIn(market, candidate).filter(({ proposer }) => !isFree(proposer)),
    );
    const loads = loadsIn(market, candidate);
    for (const a of market.fixed ?? []) if (a !== NOBODY) loads[a]++;
    const least = loads.map((load, a) => (load > 0 ? (market.minimum?.[a] ?? 0) : 0));
    const most = market.capacity.map((seats, a) => (loads[a] === 0 && market.minimum?.[a] ? 0 : seats));
    return assignByFlow(problem, this.#budget.spend, { kept, isFree, least, most });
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
    const { problem } = this.#programme;
    let isIdeal = true;
    for (const aim of mainAims(problem, () => assignment.entries)) {
      const total = totalOf(problem, aim, assignment);
      const ideal = totalOf(problem, aim, this.#ideal);
      let most = total - Math.max(this.#bounds.get(keyOf(aim)) ?? 0, isIdeal ? ideal : 0);
      if (aim.name === "rank-sum" && this.#blend)
        most = Math.min(most, dot(this.#blend.costs, solution) - this.#blend.least);
      if (most > 0) return { name: aim.name, at: aim.at, most };
      isIdeal &&= total === ideal;
    }
    return undefined;
  }
}
