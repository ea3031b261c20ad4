/** A search for an assignment that ends before its proof. */
import fc from "fast-check";
import { beforeAll, expect, onTestFinished, test, vi } from "vitest";
import { API_LIMITS, explain, generate, loadOptimiser, solve } from "../../src/index.ts";
import { branch } from "../../src/solvers/assignment/branch.ts";
import { Budget } from "../../src/solvers/assignment/budget.ts";
import { optimiser, unloadOptimiser } from "../../src/solvers/assignment/optimiser.ts";
import { AimsOracle } from "../support/aims-oracle.js";
import { codesOf, errorOf } from "../support/helpers.js";
import { packing } from "../support/markets.js";
import { allocationOf, RulesOracle, ruledMarkets } from "../support/rules-oracle.js";

beforeAll(() => loadOptimiser());

const ASSIGN = { mechanism: "assignment" };

test("every best so far keeps the rules, is no worse than the last, and is within its gap and its bound", () => {
  const seen = new Set();
  const check = (instance, objective, leftovers, work) => {
    const options = { ...ASSIGN, objective, leftovers, work };
    const aims = new AimsOracle(instance, new RulesOracle(instance), options);
    const [optimum] = aims.best();
    const snapshots = [];
    const onBest = (best) => snapshots.push(best);
    const { matching, summary } = solve(instance, options, { onBest });
    let last;
    for (const adopt of [...snapshots, { matching, search: summary.search }]) {
      const allocation = allocationOf(solve(instance, options, { adopt }));
      expect(aims.feasible.map(aims.score)).toContainEqual(aims.score(allocation));
      expect(aims.difference(allocation, last ?? allocation)?.loss ?? 0).toBeGreaterThanOrEqual(0);
      last = allocation;
      const { optimal, gap, bound, turnsKept } = adopt.search;
      expect(bound).toBeGreaterThanOrEqual(Math.max(...aims.feasible.map(aims.listedSeats)));
      expect(optimal).toBe(gap === undefined);
      const short = aims.difference(optimum, allocation);
      if (turnsKept) expect(short).toBeUndefined();
      if (!short?.isMain) continue;
      const position = ({ aim, at }) => aims.costs(optimum).findIndex((each) => each.aim === aim && each.at === at);
      expect(position(short)).toBeGreaterThanOrEqual(position(gap));
      if (position(short) === position(gap)) expect(short.loss).toBeLessThanOrEqual(gap.most);
      seen.add(gap.aim);
    }
  };
  fc.assert(
    fc.property(
      ruledMarkets(["priority", "groups", "places", "team", "minimum"], { longest: 3 }),
      fc.constantFrom("total", "greedy", "generous"),
      fc.constantFrom("leave", "fill"),
      fc.constantFrom(0, 100_000, 1_000_000, undefined),
      check,
    ),
    { numRuns: Number(process.env.FC_RUNS ?? 200) },
  );
  expect([...seen].sort()).toEqual(["listed", "rank", "rank-sum", "seated"]);
});

test("more work gives a better result, and equal work the same", () => {
  const instance = packing(60);
  const [none, some, again] = [0, 60_000_000, 60_000_000].map((work) => solve(instance, { ...ASSIGN, work }));
  expect(some.summary.matched).toBeGreaterThan(none.summary.matched);
  expect(again).toEqual(some);
});

test("at the time limit the best so far is returned, and the warning says how far off it can be", () => {
  const { summary, warnings } = solve(packing(60), { ...ASSIGN, timeLimit: 0 });
  expect(summary.matched).toBeGreaterThan(0);
  expect(warnings.find(({ code }) => code === "not-optimal")).toMatchObject({
    message: expect.stringContaining(`Another result could place at most ${summary.search.gap.most} more.`),
    option: "timeLimit",
  });
});

test("the time limit also ends a search among ties", () => {
  const base = generate({ proposers: 400, acceptors: 400, listLength: 3, seed: 1 });
  const inPairs = (prefs) => prefs.flatMap((_, at) => (at % 2 ? [] : [prefs.slice(at, at + 2)]));
  const instance = { ...base, acceptors: base.acceptors.map((row) => ({ ...row, prefs: inPairs(row.prefs) })) };
  const result = solve(instance, { ties: "most-placed", work: 10_000_000_000, timeLimit: 0 });
  expect(codesOf(result)).toContain("not-optimal");
});

test.each([
  ["a mechanism without a search", { timeLimit: 1 }, {}],
  ["the API", { ...ASSIGN, timeLimit: 1 }, { limits: API_LIMITS }],
])("%s refuses a time limit", (_, options, settings) => {
  expect(errorOf(() => solve(packing(4), options, settings)).errors).toMatchObject([{ option: "timeLimit" }]);
});

test("where the limit on work runs out, explain answers, and says which costs it does not know", () => {
  const instance = generate({ proposers: 40, acceptors: 40, agreement: 1 });
  const last = solve(instance, ASSIGN).matching.find(({ rank }) => rank === 40).proposer;
  const { reasons } = explain(instance, { ...ASSIGN, proposer: last }, { limits: { ...API_LIMITS, work: 1_000_000 } });
  const isKnown = reasons.map(({ cost }) => cost !== undefined);
  expect([isKnown[0], isKnown.at(-1)]).toEqual([true, false]);
  expect(reasons.at(-1).text).toContain("is not known");
});

test("HiGHS's word that there is no solution proves nothing while one is in hand", () => {
  const { highs } = optimiser();
  const run = () => ({ modelStatus: highs.constants.modelStatus.infeasible });
  const lying = {
    ...highs,
    withModel: (data, use) => highs.withModel(data, (model) => use(Object.assign(model, { run }))),
  };
  const rows = [{ columns: [0, 1], values: [1, 1], lower: 1, upper: 1 }];
  const subproblem = { costs: [1, 2], lower: [0, 0], upper: [1, 1], rows, start: [0, 1] };
  const bounds = [highs, lying].map((solver) => branch(solver, subproblem, new Budget(1e9), { found() {} }));
  expect(bounds).toEqual([1, Number.NEGATIVE_INFINITY]);
});

test("where no WebAssembly may be compiled, and so HiGHS cannot call back, the search still finds the optimum", async () => {
  const expected = solve(packing(12), ASSIGN).summary;
  unloadOptimiser();
  await loadOptimiser();
  const compile = vi.spyOn(WebAssembly, "Module").mockImplementation(
    class {
      constructor() {
        throw new WebAssembly.CompileError("Not here.");
      }
    },
  );
  onTestFinished(() => compile.mockRestore());
  const { matched, meanRank } = expected;
  expect(solve(packing(12), ASSIGN).summary).toMatchObject({ matched, meanRank, search: { optimal: true } });
  expect(compile).toHaveBeenCalled();
});

test("an earlier result is explained as it stands, though today's would be another", () => {
  const instance = "Ana [2 places]: X, Y\nBo: Y\n\nX: *\nY: *";
  const matching = ["X", "Y"].map((acceptor) => ({ proposer: "Ana", acceptor }));
  const adopt = { matching, search: { optimal: true, bound: 2 } };
  expect(explain(instance, { ...ASSIGN, proposer: "Bo" }, { adopt }).sentences).toEqual([
    "Bo was not placed.",
    "Y (1st choice): It was full. By today's aims, a better assignment gives Bo the seat.",
  ]);
});

test("an empty seat is not blamed on the rules where the search stopped early", () => {
  const { sentences } = explain("Ana: X\n\nX: *", { ...ASSIGN, acceptor: "X" }, { adopt: { matching: [] } });
  expect(sentences[1]).toContain("stayed empty because the search stopped early, or");
});

test.each([
  ["breaks a limit", ASSIGN, "Ana: X\nBo: X\n\nX: *", { Ana: "X", Bo: "X" }],
  ["breaks a minimum", ASSIGN, "Ana: X\n\nX [2 seats, minimum 2]: *", { Ana: "X" }],
  ["is not its mechanism's", {}, "Ana: X\nBo: X\n\nX: Ana, Bo", { Bo: "X" }],
])("an earlier result that %s is refused", (_, options, instance, pairs) => {
  const matching = Object.entries(pairs).map(([proposer, acceptor]) => ({ proposer, acceptor }));
  expect(errorOf(() => solve(instance, options, { adopt: { matching } })).code).toBe("invalid-matching");
});
