/** One run of HiGHS's branch and cut, within a budget. */
import type { Highs, HighsCallbackMap, Model, ModelData, OptionValue } from "highs";
import type { Budget } from "./budget.ts";
import { type Bounds, dot, modelData, timeLimitFor } from "./model.ts";
import { holds, type Row } from "./rows.ts";

export interface Subproblem extends Bounds {
  costs: number[];
  rows: Row[];
  /** A solution that is known. */
  start?: number[];
  /** Whether a good solution soon counts for more than a proof. */
  isHurried?: boolean;
}

export interface Listener {
  /** A solution that was checked against the rows. */
  found(solution: number[]): void;
  /** No solution costs less. */
  bounded?(cost: number): void;
}

/** HiGHS's heuristics run searches of their own, which a tight packing needs, but which cannot be stopped half way. */
const NO_HEURISTICS = {
  mip_heuristic_run_rins: false,
  mip_heuristic_run_rens: false,
  mip_heuristic_run_root_reduced_cost: false,
  mip_heuristic_run_feasibility_jump: false,
};
const HURRIED = { mip_allow_restart: false, mip_pscost_minreliable: 0 };
/** With its default pool of cuts, HiGHS takes three times the memory, and is no faster. */
const LEAN = { mip_pool_soft_limit: 500 };
/** Costs are whole, so a gap below 1 is none. */
const EXACT = { output_flag: false, mip_rel_gap: 0, mip_abs_gap: 0.9 };
const ROUNDING = 0.01;
/** With its heuristics, HiGHS does this much more than its count of iterations tells. */
const UNDERCOUNT = 1.5;
/** Without callbacks only nodes can be limited, and a node is taken to be this much. */
const ITERATIONS_A_NODE = 200;
const MOST_NODES = 2 ** 31 - 1;

/** What HiGHS's work is charged as, in steps. Between two calls to us it does a round of cuts at the root, and later a node. */
const pricesFor = (columns: number, rows: number, nonzeros: number) => ({
  setUp: 200_000 + 2000 * nonzeros,
  iteration: 3000 + 2 * (columns + rows),
  round: 20_000 + 100 * nonzeros,
  node: 10_000 + 10 * nonzeros,
  heuristic: 15_000 * nonzeros,
});

/** The same without the columns that are fixed, which HiGHS would otherwise read and be charged for. */
function reduced({ costs, lower, upper, rows }: Subproblem) {
  const free = [...costs.keys()].filter((column) => lower[column] < upper[column]);
  const position = new Map(free.map((column, at) => [column, at]));
  const smaller = rows.map((row) => {
    const rest: Row = { ...row, columns: [], values: [] };
    for (const [at, column] of row.columns.entries()) {
      if (position.has(column)) {
        rest.columns.push(position.get(column) as number);
        rest.values.push(row.values[at]);
      } else {
        rest.lower -= row.values[at] * lower[column];
        rest.upper -= row.values[at] * lower[column];
      }
    }
    return rest;
  });
  const pick = (values: number[]) => free.map((column) => values[column]);
  return {
    pick,
    rows: smaller.filter(({ columns }) => columns.length > 0),
    isBroken: smaller.some((row) => row.columns.length === 0 && !holds(row, [])),
    offset: dot(costs, lower) - dot(pick(costs), pick(lower)),
    whole(values: ArrayLike<number>): number[] {
      const solution = [...lower];
      for (const [at, column] of free.entries()) solution[column] = Math.abs(Math.round(values[at]));
      return solution;
    },
  };
}

/** Callbacks need a little WebAssembly to be compiled, which a host such as workerd may forbid. */
function canCallBack({ raw }: Model): boolean {
  try {
    raw.setCallback(() => undefined);
    raw.setCallback(undefined);
    return true;
  } catch {
    return false;
  }
}

interface Run {
  data: ModelData;
  options: Record<string, OptionValue>;
  start?: number[];
  offer(values: Float64Array): void;
  bounded(cost: number): void;
}

/** Returns HiGHS's own bound, which is yet to be believed. */
function runWithin(highs: Highs, budget: Budget, { data, options, start, offer, bounded }: Run): number {
  const { callbackType, modelStatus, variableType, solutionStatus } = highs.constants;
  const price = pricesFor(data.numCols, data.numRows, data.matrix.values.length);
  if (budget.steps < price.setUp) return -Infinity;
  budget.spend(price.setUp);
  // The heuristics run only where the budget has room for several, and the last starts while there is room for it.
  const reserve = budget.steps >= 4 * price.heuristic ? price.heuristic : 0;
  let iterations = 0;
  const chargeUpTo = (total: number) => {
    budget.spend(price.iteration * (reserve > 0 ? UNDERCOUNT : 1) * Math.max(total - iterations, 0));
    iterations = Math.max(total, iterations);
  };
  const callbacks: HighsCallbackMap = {
    [callbackType.mipImprovingSolution]: (event) => void offer(event.data.mip_solution as Float64Array),
    [callbackType.mipInterrupt]: (event) => {
      budget.spend(event.data.mip_node_count ? price.node : price.round);
      chargeUpTo(Number(event.data.mip_total_lp_iterations));
      bounded(event.data.mip_dual_bound ?? -Infinity);
      if (budget.steps <= reserve) event.interrupt();
    },
  };

  return highs.withModel({ ...data, integrality: Array(data.numCols).fill(variableType.integer) }, (model) => {
    model.options.set({
      ...EXACT,
      ...LEAN,
      ...(reserve === 0 && NO_HEURISTICS),
      ...options,
      ...timeLimitFor(model, budget),
    });
    if (start) model.setSolution({ colValue: start });
    const isWatched = canCallBack(model);
    const nodes = Math.ceil(budget.steps / (ITERATIONS_A_NODE * price.iteration));
    if (!isWatched) model.options.set("mip_max_nodes", Math.min(Math.max(nodes, 1), MOST_NODES));
    const { modelStatus: status } = model.run(isWatched ? callbacks : undefined);
    chargeUpTo(Number(model.info.get("simplex_iteration_count")));
    if (model.info.get("primal_solution_status") === solutionStatus.feasible) offer(model.getSolution().colValue);
    if (status === modelStatus.infeasible) return Infinity;
    const { optimal, interrupted, timeLimit, solutionLimit } = modelStatus;
    // Once it has pruned everything, its dual bound is sometimes left behind.
    if (status === optimal) return model.getObjectiveValue();
    const isSound = [interrupted, timeLimit, solutionLimit].some((each) => each === status);
    return isSound ? Number(model.info.get("mip_dual_bound")) : -Infinity;
  });
}

/** Returns a cost that no solution is below: Infinity if there is none, and -Infinity if nothing is known. */
export function branch(highs: Highs, subproblem: Subproblem, budget: Budget, listener: Listener): number {
  const { costs, lower, upper, isHurried } = subproblem;
  if (budget.steps === 0) return -Infinity;
  const { pick, rows, isBroken, offset, whole } = reduced(subproblem);
  budget.spend(20 * costs.length);
  if (isBroken) return Infinity;
  const keepsRows = (solution: number[]) => subproblem.rows.every((row) => holds(row, solution));
  const start = subproblem.start && keepsRows(subproblem.start) ? subproblem.start : undefined;
  let least = start ? dot(costs, start) : Infinity;
  const offer = (values: ArrayLike<number>) => {
    const solution = whole(values);
    if (dot(costs, solution) >= least || !keepsRows(solution)) return;
    least = dot(costs, solution);
    listener.found(solution);
  };
  const data = modelData(pick(costs), { lower: pick(lower), upper: pick(upper) }, rows);
  if (data.numCols === 0) {
    offer([]);
    return least;
  }

  const boundFrom = (dual: number) => Math.ceil(dual + offset - ROUNDING);
  const bounded = (dual: number) => {
    if (boundFrom(dual) < least) listener.bounded?.(boundFrom(dual));
  };
  const run = (presolve: string) => {
    const options = { ...(isHurried && HURRIED), presolve };
    return boundFrom(runWithin(highs, budget, { data, options, start: start && pick(start), offer, bounded }));
  };
  // HiGHS's presolve is sometimes wrong. Its "infeasible" is checked without it, and no bound is believed that a solution refutes.
  const bound = run("choose");
  if (bound <= least && bound < Infinity) return bound;
  const second = run("off");
  return second <= least ? second : -Infinity;
}
