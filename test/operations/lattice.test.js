import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { example, lattice, solve } from "../../src/index.ts";
import { codesOf, pairsOf } from "../support/helpers.js";
import { markets, withConsent } from "../support/markets.js";
import { Oracle } from "../support/oracle.js";

const keys = (matchings) => matchings.map((matching) => JSON.stringify(matching)).sort();

function trueCovers(oracle, members) {
  const covers = (x, y) =>
    oracle.isAbove(x, y) && !members.some((between) => oracle.isAbove(x, between) && oracle.isAbove(between, y));
  return members.flatMap((x, upper) => members.flatMap((y, lower) => (covers(x, y) ? [[upper, lower]] : [])));
}

/** Independent pairs of couples, each with two stable matchings. */
function doubling(pairs) {
  const side = (own, other, flip) =>
    Array.from({ length: 2 * pairs }, (_, i) => ({
      id: `${own}${i}`,
      prefs: [`${other}${i ^ flip}`, `${other}${i ^ flip ^ 1}`],
    }));
  return { proposers: side("p", "a", 0), acceptors: side("a", "p", 1) };
}

describe.each([
  ["one seat each", markets({ most: 5, seats: [1] })],
  ["with seats", markets({ most: 6, acceptors: 4, seats: [1, 2, 2] })],
])("against brute force, %s", (_, small) => {
  test.each(["stable", "wako"])("the %s set, its covers, totals and marks", (set) => {
    let largest = 0;
    fc.assert(
      fc.property(small, (instance) => {
        const oracle = new Oracle(instance);
        const result = lattice(instance, { set });
        const members = result.matchings.map(pairsOf);
        expect(keys(members)).toEqual(keys(set === "wako" ? oracle.wakoSet() : oracle.stableMatchings()));
        expect(keys(result.covers)).toEqual(keys(trueCovers(oracle, members)));
        expect(result.matchings.map(({ stable }) => stable)).toEqual(
          members.map((member) => oracle.blockingPairs(member).length === 0),
        );
        expect(result.matchings.map(({ rankTotals }) => rankTotals.total)).toEqual(members.map(oracle.totalRank));
        expect(result.truncated).toBe(false);
        largest = Math.max(largest, members.length);
      }),
    );
    expect(largest).toBeGreaterThan(4);
  });

  test("the egalitarian matching has the least total rank", () => {
    fc.assert(
      fc.property(small, (instance) => {
        const oracle = new Oracle(instance);
        const least = Math.min(...oracle.stableMatchings().map(oracle.totalRank));
        expect(oracle.totalRank(pairsOf(solve(instance, { mechanism: "egalitarian" })))).toBe(least);
      }),
    );
  });
});

test("in larger markets, the sets agree with each other and with the solvers", () => {
  fc.assert(
    fc.property(markets({ most: 16, consent: false }), (instance) => {
      const oracle = new Oracle(instance);
      const [stable, wako] = ["stable", "wako"].map((set) => lattice(instance, { set, limit: 1500 }));
      fc.pre(!wako.truncated);
      expect(keys(wako.matchings.filter((member) => member.stable).map(pairsOf))).toEqual(
        keys(stable.matchings.map(pairsOf)),
      );
      expect(wako.matchings[0].matching).toEqual(solve(instance).matching);
      expect(stable.matchings.at(-1).labels).toContain("acceptor-optimal");
      const totals = stable.matchings.map(({ rankTotals }) => rankTotals.total);
      expect(solve(instance, { mechanism: "egalitarian" }).summary.rankTotals.total).toBe(Math.min(...totals));

      const members = wako.matchings.map(pairsOf);
      const pairs = new Set(members.flatMap((member) => Object.entries(member).map(String)));
      for (const member of members.slice(0, 60))
        expect(oracle.blockingPairs(member).filter((pair) => pairs.has(String(pair)))).toEqual([]);

      const traded = pairsOf(solve(instance, { mechanism: "top-trading-cycles" }));
      expect(wako.topTradingCycles === null).toBe(keys(members).includes(JSON.stringify(traded)));
      if (!wako.topTradingCycles) return;
      for (const { dominatedBy } of [wako, lattice(instance, { set: "wako", limit: 1 })].map(
        (result) => result.topTradingCycles,
      )) {
        expect(oracle.blockingPairs(traded)).toContainEqual([dominatedBy.proposer, dominatedBy.acceptor]);
        expect(pairsOf(dominatedBy)[dominatedBy.proposer]).toBe(dominatedBy.acceptor);
        expect(members).toContainEqual(pairsOf(dominatedBy));
      }
    }),
  );
});

test("a limit keeps both extremes, and only true covers", () => {
  const whole = lattice(doubling(3));
  for (let limit = 1; limit <= 8; limit++) {
    const { matchings, covers, truncated } = lattice(doubling(3), { limit });
    const indices = matchings.map((member) =>
      whole.matchings.findIndex((other) => keys([other.matching])[0] === keys([member.matching])[0]),
    );
    expect([indices.length, indices[0], indices.at(-1), truncated]).toEqual([Math.max(limit, 2), 0, 7, limit < 8]);
    expect(keys(covers.map((cover) => cover.map((at) => indices[at])))).toEqual(
      keys(whole.covers.filter((cover) => cover.every((at) => indices.includes(at)))),
    );
  }
});

test("2^1000 stable matchings are cut short, and the egalitarian one is still exact", () => {
  expect(lattice(doubling(1000), { limit: 20 })).toMatchObject({ truncated: true, rotations: 1000 });
  expect(solve(doubling(1000), { mechanism: "egalitarian" }).summary.rankTotals.total).toBe(6000);
});

test("Wako's set warns where consent was withheld", () => {
  const result = lattice(
    withConsent(example("example-1"), () => false),
    { set: "wako" },
  );
  expect(codesOf(result)).toContain("consent-ignored");
  expect(result.matchings[0].matching).toEqual(solve(example("example-1")).matching);
});
