import fc from "fast-check";
import { expect, test } from "vitest";
import { example, generate, lies, solve } from "../../src/index.ts";
import { pairsOf } from "../support/helpers.js";
import { markets } from "../support/markets.js";
import { everyList, Oracle } from "../support/oracle.js";

function matchIfReporting(instance, liar, prefs, mechanism) {
  const proposers = instance.proposers.map((row) => (row.id === liar ? { ...row, prefs } : row));
  return pairsOf(solve({ ...instance, proposers }, { mechanism }))[liar];
}

test("finds b2's lie in the corrected Example 2, and not as printed", () => {
  expect(lies(example("example-2"))).toMatchObject({
    exhaustive: true,
    lies: [{ proposer: "b2", reported: ["g1", "g4", "g3"], truthfulMatch: "g3", lyingMatch: "g1" }],
  });
  expect(
    lies(example("example-2-as-printed"), { proposer: "b2" }).lies.map(({ reported }) => reported),
  ).not.toContainEqual(["g1", "g4", "g3"]);
  expect(lies(example("small-lie"), { proposer: "b0" }).lies[0].reported).toEqual(["g1", "g2", "g0"]);
});

test.each(["farsighted", "top-trading-cycles"])(
  "%s: reaches every better match that any reordered or shortened list reaches",
  (mechanism) => {
    let found = 0;
    fc.assert(
      fc.property(markets({ most: 5, acceptors: 4, seats: [1, 1, 1, 1, 2] }), (instance) => {
        const oracle = new Oracle(instance);
        const truthful = pairsOf(solve(instance, { mechanism }));
        const result = lies(instance, { mechanism });
        const reachable = oracle.proposers.flatMap((p) =>
          everyList(oracle.written[p].flat())
            .map((prefs) => matchIfReporting(instance, p, prefs, mechanism))
            .filter((a) => oracle.rank(p, a) < oracle.rank(p, truthful[p]))
            .map((a) => `${p} ${a}`),
        );
        expect(result.exhaustive).toBe(true);
        expect(new Set(result.lies.map((lie) => `${lie.proposer} ${lie.lyingMatch}`))).toEqual(new Set(reachable));
        for (const lie of result.lies)
          expect(matchIfReporting(instance, lie.proposer, lie.reported, mechanism)).toBe(lie.lyingMatch);
        found += result.lieCount;
      }),
    );
    expect(found).toBeGreaterThan(5);
  },
);

test("there is none under Gale-Shapley", () => {
  let tried = 0;
  fc.assert(
    fc.property(markets({ most: 8, acceptors: 6 }), (instance) => {
      const result = lies(instance, { mechanism: "gale-shapley" });
      expect(result).toMatchObject({ exhaustive: true, lies: [] });
      tried += result.tried;
    }),
  );
  expect(tried).toBeGreaterThan(1000);
});

test("six acceptors are searched in full, even with 150 proposers", () => {
  expect(lies(generate({ proposers: 150, acceptors: 6, seats: 25, agreement: 0.8 })).exhaustive).toBe(true);
});

test("a bounded search says so, confirms what it finds, and never denies that a lie exists", () => {
  const instance = generate({ proposers: 12, agreement: 0.4 });
  const result = lies(instance);
  expect(result.exhaustive).toBe(false);
  expect(result.lies.length).toBeGreaterThan(0);
  for (const lie of result.lies) expect(matchIfReporting(instance, lie.proposer, lie.reported)).toBe(lie.lyingMatch);
  expect(lies(instance, { limit: 1 })).toMatchObject({ truncated: true, lieCount: result.lieCount });
  expect(lies(example("example-2"), { work: 1 })).toMatchObject({
    exhaustive: false,
    lies: [],
    verdict: expect.stringContaining("one may exist"),
  });
});
