import fc from "fast-check";
import { describe, expect, test } from "vitest";
import {
  audit,
  compare,
  convert,
  example,
  explain,
  lattice,
  lies,
  share,
  solve,
  trace,
  writeText,
} from "../../src/index.ts";
import { codesOf, errorOf, pairsOf } from "../support/helpers.js";
import { tiedMarkets } from "../support/markets.js";
import { everyTiedList, placedIn, WrittenOracle } from "../support/written-oracle.js";

const forAll = (arbitrary, check, parameters) =>
  fc.assert(
    fc.property(arbitrary, (instance) => void check(instance, new WrittenOracle(instance))),
    parameters,
  );
const moved = (matching, moves) => ({
  ...matching,
  ...Object.fromEntries(moves.map(({ proposer, to }) => [proposer, to])),
});
const WASTEFUL = { proposers: { Ana: [["X", "Y"]], Bo: ["X"] }, acceptors: { X: null, Y: null }, seed: "3" };

test("a wasted seat is warned of, and audited", () => {
  expect(solve(WASTEFUL).warnings[1]).toEqual({
    code: "ties-unused",
    count: 1,
    option: "ties",
    message: expect.stringMatching(/1 proposer could get a better rank .*"Bo". Set the option ties to improve/),
  });
  expect(audit(WASTEFUL)).toMatchObject({
    couldGain: ["Bo"],
    placeable: 2,
    improvement: { notation: "∅ | Bo → X | Ana → Y" },
  });
  expect(codesOf(solve(WASTEFUL, { ties: "improve" }))).toEqual(["lottery"]);
});

test("couldGain, its witness and placeable agree with brute force, for any matching", () => {
  fc.assert(
    fc.property(tiedMarkets({ most: 5 }), fc.nat(), (instance, pick) => {
      const oracle = new WrittenOracle(instance);
      const all = oracle.allMatchings();
      for (const matching of [all[pick % all.length], pairsOf(solve(instance))]) {
        const { couldGain, improvement, placeable } = audit({ ...instance, matching });
        const gainers = new Set(oracle.above(matching).flatMap((other) => oracle.gainers(other, matching)));
        expect(couldGain).toEqual(oracle.proposers.filter((p) => gainers.has(p)));
        expect(placeable).toBe(Math.max(...all.map(placedIn)));
        expect(improvement === null).toBe(gainers.size === 0);
        const asWritten = audit({ ...instance, matching, ties: "improve" });
        expect(asWritten.paretoEfficient).toBe(gainers.size === 0);
        expect(asWritten.blockingPairs.map((pair) => [pair.proposer, pair.acceptor]).sort()).toEqual(
          oracle.blockingPairs(matching).sort(),
        );
        if (!improvement) continue;
        const { moves } = improvement;
        expect(oracle.isFeasible(moved(matching, moves)) && oracle.isAbove(moved(matching, moves), matching)).toBe(
          true,
        );
        for (let at = 1; at < moves.length; at++) expect(moves[at].from).toBe(moves[at - 1].to);
        expect(moves[0].from === null).toBe([...gainers].some((p) => matching[p] === null));
      }
    }),
  );
});

describe.each(["gale-shapley", "farsighted"])("%s", (mechanism) => {
  test("the lottery warns exactly when it wastes a gain that the mechanism allows, and improve then helps someone", () => {
    const seen = new Set();
    forAll(tiedMarkets(), (instance, oracle) => {
      const result = solve(instance, { mechanism });
      const warns = codesOf(result).includes("ties-unused");
      seen.add(warns);
      expect(warns).toBe(
        oracle.above(pairsOf(result), mechanism === "farsighted" ? oracle.withheld : oracle.proposers).length > 0,
      );
      if (warns)
        expect(solve(instance, { mechanism, ties: "improve" }).summary.againstLottery.betterOff).toBeGreaterThan(0);
    });
    expect(seen.size).toBe(2);
  });

  describe.each(["improve", "most-placed"])("with ties=%s", (ties) => {
    const options = { mechanism, ties };

    test("the summary counts against both baselines, and compare and audit give the same result", () => {
      forAll(
        tiedMarkets({ most: 9, acceptors: 6 }),
        (instance, oracle) => {
          const result = solve(instance, options);
          const matching = pairsOf(result);
          const drawn = pairsOf(solve(instance, { mechanism }));
          const stable = pairsOf(solve(instance, { mechanism: "gale-shapley", ties }));
          const count = (test) => oracle.proposers.filter(test).length;
          expect(result.summary).toMatchObject({
            ties,
            improved: oracle.gainers(matching, stable).length,
            worsened: 0,
            moved: count((p) => matching[p] !== stable[p]),
            blockingPairs: oracle.blockingPairs(matching).length,
            againstLottery: {
              betterOff: oracle.gainers(matching, drawn).length,
              worseOff: oracle.gainers(drawn, matching).length,
              newlyPlaced: count((p) => matching[p] && !drawn[p]),
              newlyUnplaced: count((p) => !matching[p] && drawn[p]),
            },
          });
          const { summary, tradeoff } = result;
          expect(compare(instance, { ties }).mechanisms[mechanism]).toMatchObject({
            matching: result.matching,
            summary,
            tradeoff,
          });
          expect(audit(instance, options)).toMatchObject({
            matching: result.matching,
            blockingPairCount: summary.blockingPairs,
          });
        },
        { numRuns: 120 },
      );
    });

    test("a trace replays to the result, and each step is what it says", () => {
      forAll(
        tiedMarkets({ most: 9, acceptors: 6 }),
        (instance, oracle) => {
          const { steps, matching } = trace(instance, options);
          expect(matching).toEqual(solve(instance, options).matching);
          const final = pairsOf({ matching });
          let seats = Object.fromEntries(oracle.proposers.map((p) => [p, null]));
          for (const step of steps) {
            if (step.expelled) seats[step.expelled] = null;
            if (step.accepted) seats[step.proposer] = step.acceptor;
            if (step.type === "withdrawal") {
              expect([seats[step.proposer], final[step.proposer]]).toEqual([step.at, step.at]);
              expect(oracle.withheld).not.toContain(step.proposer);
            }
            if (!step.moves) continue;
            const after = moved(seats, step.moves);
            expect(step.moves.every(({ proposer, from }) => seats[proposer] === from) && oracle.isFeasible(after)).toBe(
              true,
            );
            if (step.type === "search") expect(oracle.blockingPairs(after)).toEqual([]);
            else {
              expect(oracle.isAbove(after, seats)).toBe(true);
              expect(step.gainers.toSorted()).toEqual(oracle.gainers(after, seats).sort());
              const last = step.moves.at(-1).to;
              expect(step.text.includes("free seat")).toBe(
                oracle.holders(after, last).length > oracle.holders(seats, last).length,
              );
            }
            seats = after;
          }
          expect(seats).toEqual(final);
        },
        { numRuns: 150 },
      );
    });

    test("each explanation is true of the result given", () => {
      const seen = new Set();
      forAll(
        tiedMarkets({ most: 9, acceptors: 5 }),
        (instance, oracle) => {
          const matching = pairsOf(solve(instance, options));
          for (const proposer of oracle.proposers) {
            const { acceptor: match, reasons } = explain(instance, { ...options, proposer });
            expect(match).toBe(matching[proposer]);
            for (const { acceptor: a, reason } of reasons.filter(({ acceptor }) =>
              oracle.wants(matching, proposer, acceptor),
            )) {
              const worst = Math.max(...oracle.holders(matching, a).map((q) => oracle.priorityRank(a, q)));
              if (oracle.seats[a] > 0)
                expect(reason).toBe(
                  ["outranked", "tied", "waived"][1 + Math.sign(worst - oracle.priorityRank(a, proposer))],
                );
              expect(oracle.holders(matching, a)).toHaveLength(oracle.seats[a]);
              seen.add(reason);
            }
          }
          const acceptor = instance.acceptors[0].id;
          const { seats, sentences } = explain(instance, { ...options, acceptor });
          expect(
            seats.turnedAway.every((p) => oracle.seats[acceptor] === 0 || oracle.wants(matching, p, acceptor)),
          ).toBe(true);
          expect(sentences.join()).not.toContain("lottery");
        },
        { numRuns: 120 },
      );
      expect([seen.has("tied"), seen.has("waived")]).toEqual([true, mechanism === "farsighted"]);
    });

    test("lies finds every better seat that any list, ties and all, can get", () => {
      forAll(
        tiedMarkets({ most: 5, acceptors: 3, seats: [1, 1, 2] }),
        (instance, oracle) => {
          const result = lies(instance, options);
          expect(result.exhaustive).toBe(true);
          const truthful = pairsOf(solve(instance, options));
          for (const p of oracle.proposers.filter((each) => oracle.rank(each, truthful[each]) > 1)) {
            const seatBy = (prefs) =>
              pairsOf(
                solve(
                  { ...instance, proposers: instance.proposers.map((row) => (row.id === p ? { ...row, prefs } : row)) },
                  options,
                ),
              )[p];
            const better = new Set(
              everyTiedList(Object.keys(oracle.seats))
                .map(seatBy)
                .filter((a) => oracle.wants(truthful, p, a)),
            );
            const own = result.lies.filter(({ proposer }) => proposer === p);
            expect(own.map(({ lyingMatch }) => lyingMatch).sort()).toEqual([...better].sort());
            for (const lie of own)
              expect([seatBy(lie.reported), lie.truthfulMatch]).toEqual([lie.lyingMatch, truthful[p] ?? ""]);
          }
        },
        { numRuns: 60 },
      );
    });
  });
});

test("with improvements, even Gale-Shapley can reward a lie", () => {
  const instance = {
    proposers: { p1: [["a3", "a1"], "a2"], p2: ["a3", ["a2", "a1"]], p3: ["a1", ["a2", "a3"]] },
    acceptors: { a1: [["p2", "p1"], "p3"], a2: [["p2", "p1"], "p3"], a3: [["p1", "p3"], "p2"] },
  };
  const options = { mechanism: "gale-shapley", ties: "improve" };
  expect(lies(instance, options).lies).toMatchObject([
    { proposer: "p3", reported: ["a1", "a3"], truthfulRank: 2, lyingRank: 1 },
  ]);
  expect(pairsOf(solve({ ...instance, proposers: { ...instance.proposers, p3: ["a1", "a3"] } }, options)).p3).toBe(
    "a1",
  );
});

test.each([
  [solve, { mechanism: "top-trading-cycles" }, "mechanism", /Use the mechanism farsighted, gale-shapley or/],
  [solve, { mechanism: "egalitarian" }, "mechanism", /strict lists/],
  [trace, { algorithm: "iterated" }, "algorithm", /Leave out the option/],
  [audit, { mechanism: "gale-shapley", optimal: "acceptors" }, "optimal", /ties to lottery/],
  [lies, { mechanism: "top-trading-cycles" }, "mechanism", /strict lists/],
  [lattice, {}, "ties", /strict lists/],
  [solve, { work: 5 }, "work", /applies to ties=most-placed/],
])("what has no meaning under ties=improve is refused with the reason: %#", (operation, options, option, reason) => {
  expect(errorOf(() => operation({ ...example("thesis-topics"), ties: "improve" }, options))).toMatchObject({
    status: 422,
    errors: [{ option, message: expect.stringMatching(reason) }],
  });
});

test("compare leaves out top trading cycles, and says why", () => {
  const result = compare(WASTEFUL, { ties: "improve" });
  expect([Object.keys(result.mechanisms), result.placeable]).toEqual([["gale-shapley", "farsighted"], 2]);
  expect(codesOf(result)).toContain("not-compared");
});

test("the key travels in links and plain text, and the option wins", () => {
  const { instance } = convert(WASTEFUL, { ties: "most-placed" });
  for (const input of [instance, share(instance).token, writeText(instance)]) {
    expect(convert(input).instance).toEqual({ ...instance, ties: "most-placed" });
    expect([solve(input).summary.matched, solve(input, { ties: "lottery" }).summary.matched]).toEqual([2, 1]);
  }
  expect(errorOf(() => solve({ ...WASTEFUL, ties: "best" })).errors[0].path).toBe("$.ties");
});
