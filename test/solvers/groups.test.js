import { expect, test } from "vitest";
import { audit, solve, trace } from "../../src/index.ts";
import { pairsOf, SHARED, sharedCases } from "../support/helpers.js";
import { markets, reordered, withConsent } from "../support/markets.js";
import { allocationOf, forRuled, ruledMarkets } from "../support/rules-oracle.js";

const grouped = (options) => ruledMarkets(["groups"], { most: 6, acceptors: 5, seats: [1, 1, 2], ...options });
const solved = (instance, mechanism) => allocationOf(solve(instance, { mechanism }));

test("with groups and fixed placements, Gale-Shapley is the proposers' best stable matching", () => {
  forRuled(ruledMarkets(["groups", "fixed"]), (instance, oracle) => {
    const stable = oracle.feasible().filter((each) => oracle.blockingPairs(each).length === 0);
    if (stable.length === 0) return expect(() => solve(instance)).toThrow("fixed there");
    const allocation = solved(instance, "gale-shapley");
    expect(stable).toContainEqual(allocation);
    expect(stable.every((other) => oracle.isAtLeast(allocation, other))).toBe(true);
    const farsighted = solved(instance);
    expect(oracle.keepsRules(farsighted) && oracle.isAtLeast(farsighted, allocation)).toBe(true);
  });
});

test("with full consent the farsighted matching is Pareto efficient", () => {
  forRuled(
    grouped({ consent: false }),
    (instance, oracle) => {
      const allocation = solved(instance);
      const better = oracle
        .candidates()
        .filter((other) => oracle.isAtLeast(other, allocation) && !oracle.isAtLeast(allocation, other));
      expect(better.filter(oracle.keepsRules)).toEqual([]);
    },
    { numRuns: 150 },
  );
});

test("it is worse for nobody, spares those without consent, and ignores one's own consent and the order of rows", () => {
  let gains = 0;
  forRuled(grouped({ most: 14, acceptors: 12 }), (instance, oracle) => {
    const allocation = solved(instance);
    const stable = solved(instance, "gale-shapley");
    expect(oracle.keepsRules(allocation) && oracle.isAtLeast(allocation, stable)).toBe(true);
    if (!oracle.isAtLeast(stable, allocation)) gains++;
    expect(
      oracle.blockingPairs(
        allocation,
        oracle.proposers.filter((p) => oracle.proposer[p].consent === false),
      ),
    ).toEqual([]);
    expect(solved(reordered(instance, 1))).toEqual(allocation);
    for (const p of oracle.proposers.slice(0, 4))
      expect(solved(withConsent(instance, ({ id, consent = true }) => (id === p ? !consent : consent)))[p]).toEqual(
        allocation[p],
      );
    const blocking = audit(instance).holdBack.flatMap(({ proposer, acceptors }) => acceptors.map((a) => [proposer, a]));
    expect(blocking).toEqual(oracle.blockingPairs(allocation));
  });
  expect(gains).toBeGreaterThan(20);
});

test("a group's limit in the place of its one acceptor's own changes nothing, with any consent", () => {
  forRuled(markets(), (instance) => {
    const moved = {
      ...instance,
      acceptors: instance.acceptors.map((row) => ({ ...row, capacity: 50, group: row.id })),
      groups: instance.acceptors.map(({ id, capacity = 1 }) => ({ id, capacity })),
    };
    for (const mechanism of ["gale-shapley", "farsighted"])
      expect(solved(moved, mechanism)).toEqual(solved(instance, mechanism));
  });
});

test("a trace with groups and leftovers replays to the result", () => {
  forRuled(grouped({ most: 10 }), (instance) => {
    const { steps, matching } = trace(instance, { leftovers: "fill" });
    const seats = Object.fromEntries(instance.proposers.map(({ id }) => [id, null]));
    for (const step of steps) {
      if (step.expelled && seats[step.expelled] !== step.acceptor) expect(step.text).toContain("its group");
      if (step.expelled) seats[step.expelled] = null;
      if (step.accepted) seats[step.proposer] = step.acceptor;
      for (const { proposer, to } of step.moves ?? []) seats[proposer] = to;
    }
    expect(seats).toEqual(pairsOf({ matching }));
  });
});

test.skipIf(!SHARED)("outside data: the answers of algmatch", () => {
  for (const { instance, galeShapley } of sharedCases("groups"))
    expect(pairsOf(solve(instance, { mechanism: "gale-shapley" }))).toEqual(galeShapley);
});
