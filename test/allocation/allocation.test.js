/** What Allocate says about a result, against brute force. Its pages are tested in the browser. */
import fc from "fast-check";
import { beforeAll, expect, test } from "vitest";
import { problemOf } from "../../src/allocation/allocation.ts";
import { freeSeatsIn, interestIn, movesBetween } from "../../src/allocation/figures.ts";
import { offerFor } from "../../src/allocation/offer.ts";
import { readFiles } from "../../src/allocation/read.ts";
import { DEFAULT_WORDS, vocabularyOf, wordsFrom } from "../../src/allocation/words.ts";
import { loadOptimiser, solve } from "../../src/index.ts";
import { inspectionInWords } from "../../src/operations/inspect.ts";
import { codesOf, files, pairsOf } from "../support/helpers.js";
import { forRuled, ruledMarkets } from "../support/rules-oracle.js";

beforeAll(() => loadOptimiser());

function reach(market, goal) {
  const { instance, options } = problemOf(
    { leftovers: "leave", words: DEFAULT_WORDS },
    market,
    goal,
    offerFor(market, true, DEFAULT_WORDS),
  );
  return solve(instance, options);
}
const goalsOf = (instance) => offerFor(instance, true, DEFAULT_WORDS).names;
const tierOf = (prefs, id) => prefs.findIndex((tier) => [tier].flat().includes(id)) + 1 || Number.POSITIVE_INFINITY;

test.each([
  [["groups", "fixed"]],
  [["groups", "ownLists"]],
  [["minimum", "team", "places"]],
  [["only", "quotas"]],
  [["quotas", "groups", "apart"]],
])("with %j, no goal on offer is refused or misses a minimum", (rules) =>
  forRuled(
    ruledMarkets(rules),
    (instance, oracle) => {
      fc.pre(oracle.feasible().length > 0);
      for (const goal of goalsOf(instance)) expect(codesOf(reach(instance, goal))).not.toContain("below-minimum");
    },
    { numRuns: 40 },
  ),
);

test("the goals keep their promises against each other, and demand and moves are counted rightly", () =>
  forRuled(
    ruledMarkets([], { ties: [0.3] }),
    (instance) => {
      const all = ["overall", "kindest", "firsts", "priorities", "swaps"].map((goal) => reach(instance, goal));
      const [overall, kindest, firsts, priorities, swaps] = all;
      const ranks = ({ matching }) => matching.flatMap(({ rank }) => rank ?? []);
      const sum = (result) => ranks(result).reduce((x, y) => x + y, 0);
      const ones = (result) => ranks(result).filter((rank) => rank === 1).length;
      const most = Math.max(...all.map(({ summary }) => summary.matched));
      for (const { summary } of [overall, kindest, firsts]) expect(summary.matched).toBe(most);
      for (const other of all.filter(({ summary }) => summary.matched === most)) {
        expect(sum(overall)).toBeLessThanOrEqual(sum(other));
        expect(Math.max(...ranks(kindest))).toBeLessThanOrEqual(Math.max(...ranks(other)));
        expect(ones(firsts)).toBeGreaterThanOrEqual(ones(other));
      }

      const [before, after] = [priorities, swaps].map(pairsOf);
      const moved = instance.proposers.filter(({ id }) => before[id] !== after[id]);
      const moves = movesBetween(priorities, swaps);
      expect(moves.map(({ id, way }) => [id, way])).toEqual(
        moved.map(({ id, prefs }) => [id, Math.sign(tierOf(prefs, before[id]) - tierOf(prefs, after[id]))]),
      );
      expect(moves.filter(({ way }) => way < 0)).toEqual([]);
      for (const { id: topic, missed, placed } of interestIn(instance, priorities)) {
        const envious = instance.proposers.filter(({ id, prefs }) => tierOf(prefs, topic) < tierOf(prefs, before[id]));
        expect(missed).toBe(envious.length);
        const { prefs: order = [] } = instance.acceptors.find(({ id }) => id === topic);
        for (const { id } of envious)
          expect(placed.filter((other) => tierOf(order, id) < tierOf(order, other))).toEqual([]);
      }
    },
    { numRuns: 100 },
  ));

test("free seats are those that the rules leave", () => {
  const instance = {
    proposers: [
      { id: "Ana", prefs: ["A"] },
      { id: "Bo", prefs: ["C"] },
    ],
    acceptors: [
      { id: "A", capacity: 2, group: "Elm" },
      { id: "B", capacity: 2, group: "Elm" },
      { id: "C", capacity: 5, group: "Oak" },
      { id: "D", capacity: 4, minimum: 3 },
    ],
    groups: [
      { id: "Elm", capacity: 1 },
      { id: "Oak", capacity: 3 },
    ],
  };
  expect(freeSeatsIn(instance, reach(instance, "overall"))).toEqual([
    "C (2, within the 2 that Oak has left)",
    "D (4, if at least 3 join)",
  ]);
});

test("the organiser's words come from their headers and the names of their files", () => {
  expect(wordsFrom({ person: ["PupilName"], topic: ["1st choice", "activities.csv"] })).toEqual({
    person: "pupil",
    topic: "activity",
  });
});

const underOneLimit = (capacity, proposers, [a, b]) => ({
  proposers: Object.entries(proposers).map(([id, prefs]) => ({ id, prefs })),
  acceptors: [
    { id: "A", ...a },
    { id: "B", ...b },
  ],
  groups: [{ id: "Elm", capacity }],
  seed: "1",
});

test("a limit hides the goals with priorities only if it can bind", () => {
  const topics = [
    { group: "Elm", prefs: ["Ana", "Bo"] },
    { group: "Elm", prefs: ["Bo", "Ana"] },
  ];
  const offerUnder = (limit) =>
    offerFor(underOneLimit(limit, { Ana: ["A", "B"], Bo: ["A", "B"] }, topics), false, DEFAULT_WORDS);
  expect(offerUnder(5).names).toEqual(["priorities", "swaps", "overall"]);
  expect(offerUnder(1)).toMatchObject({
    names: ["overall", "kindest", "firsts"],
    rules: 'topics with lists that disagree under one supervisor, as under "Elm"',
  });
});

test("under a limit that cannot bind, the recommended goal still puts ties to use", () => {
  const prefs = ["Ana", "Bo"];
  const market = underOneLimit(5, { Ana: [["A", "B"]], Bo: ["A"] }, [{ group: "Elm", prefs }, { prefs }]);
  expect(solve(market, { mechanism: "gale-shapley" }).summary.matched).toBe(1);
  expect(pairsOf(reach(market, offerFor(market, false, DEFAULT_WORDS).names[0]))).toEqual({ Ana: "B", Bo: "A" });
});

test("a reopened result is explained under the ties that it was found with", () => {
  const market = underOneLimit(5, { Ana: [["A", "B"]], Bo: ["A"] }, [{ group: "Elm", prefs: ["Ana", "Bo"] }, {}]);
  const saved = solve(market, { mechanism: "gale-shapley" });
  const { instance, options } = problemOf(
    { leftovers: "leave", words: DEFAULT_WORDS, saved },
    market,
    "priorities",
    offerFor(market, false, DEFAULT_WORDS),
  );
  expect(solve(instance, options).matching).toEqual(saved.matching);
});

test("a column of supervisors is described in the organiser's words", async () => {
  const read = await readFiles(
    files({ proposers: "Student,1st choice\nAna,A", capacities: "Topic,Seats,Supervisor\nA,1,Elm" }),
    {},
  );
  const { reading } = inspectionInWords(read, vocabularyOf(read.words));
  expect(reading.flatMap(({ notes }) => notes)).toContain(`"Supervisor" holds each topic's supervisor.`);
});
