/** The programme with fractions allowed, kept in HiGHS so that each solve starts from the last one's basis. */
import type { Highs, Model } from "highs";
import type { Budget } from "./budget.ts";
import { modelData, rowData, timeLimitFor } from "./model.ts";
import { type Programme, type Row, sumOf } from "./rows.ts";

export interface Relaxed {
  cost: number;
  values: Float64Array;
  reducedCosts: Float64Array;
}

export const TOLERANCE = 1e-6;
const MOST_ITERATIONS = 2 ** 31 - 1;

export class Relaxation {
  readonly #highs: Highs;
  readonly #model: Model;
  readonly #programme: Programme;
  readonly #budget: Budget;
  /** Few links ever bind, so each is added only once a solution breaks it. */
  #unused: Row[];
  #rows: number;

  constructor(highs: Highs, programme: Programme, costs: number[], budget: Budget) {
    this.#highs = highs;
    this.#model = highs.createModel(modelData(costs, programme, programme.rows));
    this.#model.options.set({ output_flag: false, presolve: "off" });
    this.#programme = programme;
    this.#budget = budget;
    this.#unused = programme.links;
    this.#rows = programme.rows.length;
  }

  /** The links that some solution has needed. */
  get links(): Row[] {
    const unused = new Set(this.#unused);
    return this.#programme.links.filter((link) => !unused.has(link));
  }

  fix(column: number, value: number): void {
    this.#model.changeColBounds(column, value, value);
  }

  price(column: number, cost: number): void {
    this.#model.changeColCost(column, cost);
  }

  /** Undefined if there is no solution, or the budget ran out first. */
  solve(): Relaxed | undefined {
    const model = this.#model;
    const { columns } = this.#programme;
    while (this.#budget.steps > 0) {
      const perIteration = 3000 + this.#rows;
      model.options.set({
        simplex_iteration_limit: Math.min(Math.ceil(this.#budget.steps / perIteration), MOST_ITERATIONS),
        ...timeLimitFor(model, this.#budget),
      });
      const { modelStatus } = model.run();
      const iterations = Math.max(Number(model.info.get("simplex_iteration_count")), 0);
      this.#budget.spend(iterations * perIteration + 10_000 + 50 * (columns.length + this.#rows));
      if (modelStatus !== this.#highs.constants.modelStatus.optimal) break;
      const { colValue: values, colDual: reducedCosts } = model.getSolution();
      const broken = new Set(this.#unused.filter((link) => sumOf(link, values) > TOLERANCE));
      if (broken.size === 0) return { cost: model.getObjectiveValue(), values, reducedCosts };
      this.#unused = this.#unused.filter((link) => !broken.has(link));
      this.#rows += broken.size;
      model.addRows(rowData([...broken], columns.length));
    }
    return undefined;
  }

  dispose(): void {
    this.#model.dispose();
  }
}
