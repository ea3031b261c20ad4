import fc from "fast-check";
import { beforeAll, describe, expect, test } from "vitest";
import {
  API_LIMITS,
  chances,
  example,
  FarsightError,
  generate,
  LOCAL_LIMITS,
  loadOptimiser,
  solve,
} from "../../src/index.ts";
import { chancesSentences, percent } from "../../src/reports/sentences.ts";
import { sheetsOf, spreadsIn } from "../../src/reports/tables.ts";
import { codesOf, errorOf } from "../support/helpers.js";
import { markets, reordered, tiedMarkets } from "../support/markets.js";
import { ruledMarkets } from "../support/rules-oracle.js";

beforeAll(() => loadOptimiser());

const RUNS = 6;
const seedsOf = (seed, runs) => Array.from({ length: runs }, (_, at) => `${seed}-${at + 1}`);
const solves = (instance, options, runs = RUNS) =>
  seedsOf(instance.seed ?? "0", runs).map((seed) => solve(instance, { ...options, seed }));
const district = generate({ proposers: 60, acceptors: 6, seats: 9, listLength: 4, tiers: 2, agreement: 0.3 });

/** "proposer → acceptor at rank" → the share of these results that have that row. */
function sharesIn(results) {
  const counts = {};
  for (const { proposer, acceptor, rank } of results.flatMap(({ matching }) => matching)) {
    const key = `${proposer} → ${acceptor} at ${rank}`;
    counts[key] = (counts[key] ?? 0) + 1;
  }
  return Object.fromEntries(Object.entries(counts).map(([key, count]) => [key, count / results.length]));
}

const sharesOf = ({ proposers }, field) =>
  Object.fromEntries(
    proposers.flatMap(({ proposer, outcomes }) =>
      outcomes
        .filter((one) => one[field] > 0)
        .map((one) => [`${proposer} → ${one.acceptor} at ${one.rank}`, one[field]]),
    ),
  );

function expectSpread(spread, results, read) {
  const values = results.map(({ summary }) => read(summary)).filter((value) => value !== null && value !== undefined);
  if (values.length === 0) return expect(spread ?? null).toBeNull();
  expect(spread.mean).toBeCloseTo(values.reduce((sum, value) => sum + value) / values.length, 9);
  expect([spread.least, spread.most]).toEqual([Math.min(...values), Math.max(...values)]);
  const inRun = (seed) => read(results[Number(seed.split("-").at(-1)) - 1].summary);
  expect([inRun(spread.leastSeed), inRun(spread.mostSeed)]).toEqual([spread.least, spread.most]);
}

function expectSpreads(spreads, results, names) {
  for (const name of names) expectSpread(spreads[name], results, (summary) => summary[name]);
  const ranks = new Set(results.flatMap(({ summary }) => summary.ranks.map(({ rank }) => rank)));
  expect(spreads.ranks.map(({ rank }) => rank)).toEqual([...ranks].sort((x, y) => x - y));
  for (const { rank, count } of spreads.ranks)
    expectSpread(count, results, ({ ranks: got }) => got.find((each) => each.rank === rank)?.count ?? 0);
}

const PLACEMENTS = ["matched", "unmatched", "meanRank"];
const OTHERS = ["placements", "unlisted", "moved", "improved", "worsened", "blockingPairs", "reservedFilled"];

describe("chances is solve, repeated", () => {
  test.each([
    ["farsighted", markets(), {}, 60],
    ["ties=improve", tiedMarkets(), { ties: "improve" }, 30],
    ["ties=most-placed", tiedMarkets(), { ties: "most-placed", work: 500 }, 20],
    ["top trading cycles", tiedMarkets(), { mechanism: "top-trading-cycles" }, 20],
    ["acceptors propose", tiedMarkets(), { mechanism: "gale-shapley", optimal: "acceptors" }, 20],
    ["strongly stable", tiedMarkets(), { mechanism: "strongly-stable" }, 20],
    ["groups and leftovers", ruledMarkets(["groups", "fixed"], { longest: 2 }), { leftovers: "fill" }, 40],
    ["a flow", ruledMarkets(["places", "fixed"], { longest: 2 }), { mechanism: "assignment", leftovers: "fill" }, 40],
    ["the optimiser", ruledMarkets(["team", "minimum", "quotas", "wishes"]), { mechanism: "assignment" }, 12],
  ])("%s", (_, arbitrary, options, numRuns) => {
    const agrees = (instance) => {
      let results;
      try {
        results = solves(instance, options);
      } catch (error) {
        if (!(error instanceof FarsightError)) throw error;
        return void expect(errorOf(() => chances(instance, { ...options, runs: RUNS })).code).toBe(error.code);
      }
      const result = chances(instance, { ...options, runs: RUNS });
      expect(sharesOf(result, "share")).toEqual(sharesIn(results));
      expectSpreads(result.summary, results, [...PLACEMENTS, ...OTHERS]);
      expectSpread(result.summary.wishesMet, results, ({ wishes }) => wishes?.met);
      expect(result.runs).toBe(results[0].summary.lottery ? RUNS : 1);
      expect([result.tradeoff, result.baseline.title]).toEqual([results[0].tradeoff, results[0].summary.baseline]);
    };
    fc.assert(fc.property(arbitrary, agrees), { numRuns });
  });

  test.each([
    [{}, "lottery"],
    [{}, "improve"],
    [{ mechanism: "assignment" }, "lottery"],
  ])("%o with ties=%s is set beside Gale-Shapley in the same lotteries", (options, ties) => {
    const agrees = (instance) => {
      const result = chances(instance, { ...options, ties, runs: RUNS });
      const own = solves(instance, { ...options, ties });
      const stable = solves(instance, { mechanism: "gale-shapley", ties });
      expect(sharesOf(result, "baselineShare")).toEqual(sharesIn(stable));
      expectSpreads(result.baseline, stable, PLACEMENTS);
      for (const [p, { improved, worsened }] of result.proposers.entries()) {
        const changes = own.map(({ matching }, run) => (matching[p].rank ?? 99) - (stable[run].matching[p].rank ?? 99));
        expect(improved).toBe(changes.filter((change) => change < 0).length / RUNS);
        expect(worsened).toBe(changes.filter((change) => change > 0).length / RUNS);
      }
    };
    fc.assert(fc.property(markets({ ties: [0.3] }), agrees), { numRuns: 30 });
  });
});

test("the order of rows changes no share and no figure", () => {
  const [one, other] = [district, reordered(district, 1)].map((instance) => chances(instance, { runs: 10 }));
  expect(sharesOf(other, "share")).toEqual(sharesOf(one, "share"));
  expect(other.summary).toEqual(one.summary);
});

test("equals have equal chances, within three standard errors", () => {
  const { proposers } = chances(
    { proposers: { a: ["X"], b: ["X"], c: ["X"] }, acceptors: { X: null } },
    { runs: 2500 },
  );
  for (const { outcomes } of proposers) {
    expect(outcomes.map(({ acceptor }) => acceptor)).toEqual(["X", null]);
    expect(Math.abs(outcomes[0].share - 1 / 3)).toBeLessThan(0.03);
  }
});

test("the percentiles leave one lottery in 20 on either side", () => {
  const { meanRank } = chances(district, { runs: 40 }).summary;
  const sorted = solves(district, {}, 40)
    .map(({ summary }) => summary.meanRank)
    .sort((x, y) => x - y);
  expect(meanRank).toMatchObject({ low: sorted[2], median: (sorted[19] + sorted[20]) / 2, high: sorted[37] });
  expect(meanRank.low).toBeLessThan(meanRank.high);
});

test("a market without ties is solved once", () => {
  const result = chances(example("example-1"));
  expect(result).toMatchObject({ runs: 1, truncated: false, warnings: [{ code: "no-lottery" }] });
});

test("a warning of some lotteries names one, and a warning of all stands as it is", () => {
  const market = { ...district, proposers: district.proposers.map((p) => ({ ...p, consent: p.id !== "p1" })) };
  const ignored = { mechanism: "top-trading-cycles" };
  expect(chances(market, { ...ignored, runs: 3 }).warnings).toEqual(solve(market, ignored).warnings.slice(1));

  const options = { mechanism: "gale-shapley" };
  const warned = solves(district, options, 20).filter((result) => codesOf(result).includes("ties-unused"));
  expect(warned.length).toBeLessThan(20);
  const [{ summary, warnings }] = warned;
  expect(chances(district, { ...options, runs: 20 }).warnings.map(({ message }) => message)).toEqual([
    `${warned.length} of the 20 lotteries had a warning of this kind. With seed "${summary.lottery.seed}": ${warnings[1].message}`,
  ]);
});

test.each([{}, { ties: "improve" }, { mechanism: "assignment" }])(
  "at the limit on work, %o gives the first lotteries and says so",
  (options) => {
    const cut = chances(district, { ...options, runs: 1000 }, { limits: { ...API_LIMITS, work: 1_000_000 } });
    expect(cut.truncated).toBe(true);
    expect(cut.warnings.at(-1).message).toContain(`allows ${cut.runs} lotteries of this market, and not 1,000.`);
    const whole = chances(district, { ...options, runs: cut.runs });
    expect([cut.proposers, cut.summary, whole.truncated]).toEqual([whole.proposers, whole.summary, false]);
  },
);

test("what could not be repeated with solve is refused", () => {
  expect(errorOf(() => chances(district, { mechanism: "assignment", timeLimit: 1 })).code).toBe("invalid-option");
  expect(errorOf(() => chances(district, { seed: "x".repeat(LOCAL_LIMITS.idLength) })).code).toBe("too-large");
  expect(errorOf(() => chances(district, { work: 5 })).errors[0].option).toBe("work");
  expect(errorOf(() => chances(district, { runs: 0 })).errors[0].option).toBe("runs");
});

test("progress counts the lotteries, and no single run is offered as the best so far", () => {
  const told = [];
  const settings = { progress: (...step) => told.push(step), onBest: () => told.push(["best"]) };
  const market = { ...district, acceptors: district.acceptors.map((row) => ({ ...row, minimum: 5 })) };
  chances(market, { mechanism: "assignment", runs: 2 }, settings);
  expect(told.slice(-3)).toEqual([
    ["Solving", 0],
    ["Lottery 1 of 2", 0],
    ["Lottery 2 of 2", 0.5],
  ]);
});

describe("in words and tables", () => {
  test("the sentences count the gainers and the losers", () => {
    const results = solves(district, {}, 25);
    const stable = solves(district, { mechanism: "gale-shapley" }, 25);
    const counts = results.map(({ summary }) => summary.improved);
    const ever = district.proposers.filter((_, p) =>
      results.some(({ matching }, run) => matching[p].rank !== stable[run].matching[p].rank),
    );
    expect(chancesSentences(chances(district, { runs: 25 }))).toEqual([
      `A better rank than in Gale-Shapley: ${counts.reduce((x, y) => x + y) / 25} on average, from ${Math.min(...counts)} to ${Math.max(...counts)}; ${ever.length} of 60 at least once.`,
      "Nobody got a worse one.",
      'These are 25 lotteries, with the seeds "0-1" to "0-25". A share\'s standard error is at most 10 percentage points.',
    ]);
    const assigned = chancesSentences(chances(district, { mechanism: "assignment", runs: 5 }));
    expect(assigned.map((sentence) => sentence.slice(0, 9))).toEqual(["A better ", "A worse r", "These are"]);
  });

  test("a percentage is 0 or 100 only if it is so", () => {
    expect([0, 0.001, 0.5, 0.999, 1].map(percent)).toEqual(["0%", "<1%", "50%", ">99%", "100%"]);
  });

  test("a rank that only Gale-Shapley gives keeps its row, and the rows count everyone", () => {
    const result = chances(example("useless-proposal"));
    const rows = spreadsIn(result).filter(({ label }) => /choice|unmatched/.test(label));
    expect(rows.some(({ most, baselineMean }) => most === 0 && baselineMean > 0)).toBe(true);
    for (const field of ["mean", "baselineMean"]) expect(rows.reduce((sum, row) => sum + row[field], 0)).toBe(3);
    expect(sheetsOf("chances", result).map(({ title }) => title)).toEqual(["Chances", "Figures"]);
  });
});
