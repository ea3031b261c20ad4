import fc from "fast-check";
import { beforeAll, describe, expect, test } from "vitest";
import { API_LIMITS, audit, convert, FarsightError, generate, loadOptimiser, solve } from "../../src/index.ts";
import { optimiser } from "../../src/solvers/assignment/optimiser.ts";
import { AimsOracle } from "../support/aims-oracle.js";
import { codesOf, errorOf, SHARED, sharedCases, wpiFiles } from "../support/helpers.js";
import { packing, reordered } from "../support/markets.js";
import { allocationOf, forRuled, RulesOracle, ruledMarkets } from "../support/rules-oracle.js";
import { SIDE_RULES } from "../support/side-rules.js";

const assign = (instance, options, settings) => solve(instance, { mechanism: "assignment", ...options }, settings);
const OBJECTIVES = ["total", "greedy", "generous"];
const runs = (usual) => ({ numRuns: Number(process.env.FC_RUNS ?? usual) });
const sorted = (allocation) => Object.values(allocation).map((seats) => seats.toSorted());

/** The least sum of the acceptors' ranks in a perfect matching, as a linear programme. */
function leastSumByHighs({ proposers, acceptors }) {
  const terms = acceptors.flatMap(({ prefs }, a) => prefs.map((id, at) => `${at + 1} x${a}_${id}`));
  const rows = [
    ...acceptors.map((_, a) => proposers.map(({ id }) => `x${a}_${id}`)),
    ...proposers.map(({ id }) => acceptors.map((_, a) => `x${a}_${id}`)),
  ];
  const text = `Minimize\n${terms.join(" + ")}\nSubject To\n${rows.map((row) => `${row.join(" + ")} = 1`).join("\n")}\nEnd`;
  return Math.round(optimiser().highs.solve(text, { output_flag: false }).ObjectiveValue);
}

const PAIR = {
  proposers: ["Ana", "Bo"].map((id) => ({ id, prefs: ["X"], team: "T" })),
  acceptors: [{ id: "X", capacity: 2 }],
};

test("teams need the optimiser, and say so", () => {
  expect(errorOf(() => assign(PAIR))).toMatchObject({
    code: "optimiser-needed",
    detail: expect.stringContaining("loadOptimiser"),
  });
});

describe("with the optimiser loaded", () => {
  beforeAll(() => loadOptimiser());

  describe.each([
    ["a flow", ["priority", "groups", "ownLists", "fixed", "places"]],
    ["teams and minimums", ["priority", "groups", "fixed", "places", "team", "minimum"]],
    ["a flow with side rules", ["priority", "groups", "fixed", "sessions", "mustRun", "only", "apart"]],
    ["quotas", ["priority", "fixed", "places", "course", "only", "quotas", "apart"]],
    ["every rule", ["priority", "groups", "fixed", "places", "team", "minimum", ...SIDE_RULES]],
  ])("%s", (_, rules) => {
    test.each([
      ["leave", {}],
      ["fill", { longest: 2 }],
    ])("with leftovers=%s it is the best by every aim and turn, or nothing keeps the rules", (leftovers, shape) => {
      const outcomes = new Set();
      const check = (instance, objective) => {
        const options = { objective, leftovers };
        const aims = new AimsOracle(instance, new RulesOracle(instance), options);
        outcomes.add(aims.feasible.length > 0);
        if (aims.feasible.length === 0) {
          const [fault] = errorOf(() => assign(instance, options)).errors;
          return void expect(fault).toMatchObject({ code: "conflicting-rules", path: expect.any(String) });
        }
        const result = assign(instance, options);
        expect(aims.best().map(sorted)).toContainEqual(sorted(allocationOf(result)));
        const bound = Math.max(...aims.feasible.map(aims.listedSeats));
        expect(result.summary.search).toEqual({ optimal: true, bound, turnsKept: true });
      };
      fc.assert(fc.property(ruledMarkets(rules, shape), fc.constantFrom(...OBJECTIVES), check), runs(250));
      expect(outcomes.size).toBe(2);
    });

    test("the order of rows decides nothing", () => {
      forRuled(
        ruledMarkets(
          rules.filter((rule) => rule !== "fixed" && rule !== "mustRun"),
          { most: 14, acceptors: 6 },
        ),
        (instance) => {
          const other = { ...reordered(instance, 1), groups: instance.groups?.toReversed() };
          const options = { leftovers: "fill" };
          expect(allocationOf(assign(other, options))).toEqual(allocationOf(assign(instance, options)));
        },
        { numRuns: 50 },
      );
    });
  });

  test("of those, a flow without groups has the most even loads", () => {
    let choices = 0;
    forRuled(
      ruledMarkets(["priority", "fixed", "places"], { seats: [2, 3, 5], ties: [0.7], longest: 2 }),
      (instance, oracle) => {
        const options = { leftovers: instance.seed % 2 ? "fill" : "leave" };
        const aims = new AimsOracle(instance, oracle, options);
        const levels = aims.best().map(aims.unevenness);
        if (new Set(levels).size > 1) choices++;
        if (levels.length > 0)
          expect(aims.unevenness(allocationOf(assign(instance, options)))).toBeCloseTo(Math.min(...levels), 12);
      },
      runs(200),
    );
    expect(choices).toBeGreaterThan(20);
  });

  test("acceptors' ranks too large to minimise at once give the least sum all the same", () => {
    for (const seed of [1, 2, 3]) {
      const instance = generate({ proposers: 60, acceptors: 60, seed });
      const ids = instance.acceptors.map(({ id }) => id);
      const indifferent = { ...instance, proposers: instance.proposers.map(({ id }) => ({ id, prefs: [ids] })) };
      expect(assign(indifferent).summary.rankTotals.acceptors).toBe(leastSumByHighs(instance));
    }
  });

  test("greedy and generous stay exact on lists too long for weights", () => {
    // Two ways round a ring: one gives 119 first choices and a 120th, and the other 120 second choices.
    const seats = Array.from({ length: 120 }, (_, a) => `a${a}`);
    const closed = Array.from({ length: 118 }, (_, a) => `closed${a}`);
    const instance = {
      proposers: seats.map((_, p) => ({
        id: `p${p}`,
        prefs: p === 0 ? [closed[0], "a1", ...closed.slice(1), "a0"] : [seats[p], seats[(p + 1) % 120]],
      })),
      acceptors: [...seats.map((id) => ({ id })), ...closed.map((id) => ({ id, capacity: 0 }))],
    };
    expect(assign(instance, { objective: "greedy" }).summary.ranks).toEqual([
      { rank: 1, count: 119 },
      { rank: 120, count: 1 },
    ]);
    expect(assign(instance, { objective: "generous" }).summary.ranks).toEqual([{ rank: 2, count: 120 }]);
  });

  test("stopped early, it keeps every rule and says that it is not optimal", () => {
    const instance = packing(80);
    const early = assign(instance, { work: 0 });
    expect(early.summary.search.optimal).toBe(false);
    expect(early.summary.search.bound).toBeGreaterThanOrEqual(early.summary.placements);
    expect(early.summary.placements).toBeGreaterThan(instance.proposers.length / 2);
    expect(codesOf(early)).toContain("not-optimal");
    expect(codesOf(audit({ ...instance, matching: early.matching }))).not.toContain("below-minimum");
  });

  test("past what a Worker can hold, it points to the command line", () => {
    const instance = generate({ proposers: API_LIMITS.optimiserPairs + 1, acceptors: 100, seats: 100, listLength: 1 });
    instance.acceptors[0].minimum = 2;
    const error = errorOf(() => assign(instance, {}, { limits: API_LIMITS }));
    expect(error).toBeInstanceOf(FarsightError);
    expect(error).toMatchObject({ status: 413, detail: expect.stringContaining("command line") });
  });

  describe.skipIf(!SHARED)("outside data", () => {
    test("the proved optima", () => {
      for (const { instance, placed, rankSum } of sharedCases("assignment")) {
        expect(assign(instance).summary).toMatchObject({
          placements: placed,
          rankTotals: { proposers: rankSum },
          search: { optimal: true },
        });
      }
    });

    test("the small markets with rules", () => {
      const cases = sharedCases("rules").filter(({ options }) => !options.keep);
      expect(cases.length).toBeGreaterThan(60);
      for (const { instance, options, optimum } of cases) {
        if (!optimum) {
          expect(errorOf(() => assign(instance, options)).errors[0].code).toBe("conflicting-rules");
          continue;
        }
        const aims = new AimsOracle(instance, new RulesOracle(instance), options);
        const allocation = allocationOf(assign(instance, options));
        expect(aims.feasible.map(sorted)).toContainEqual(sorted(allocation));
        expect(aims.difference(allocation, optimum) ?? {}).not.toHaveProperty("isMain");
      }
    });

    test.each([
      ["2017-2018", 928, 885],
      ["2019-2020", 1126, 1041],
    ])("WPI %s", (year, matched, topTier) => {
      const { summary } = assign(convert(wpiFiles(year)).instance);
      expect([summary.matched, summary.ranks[0].count]).toEqual([matched, topTier]);
    });
  });
});
