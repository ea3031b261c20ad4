import fc from "fast-check";
import { beforeAll, expect, test } from "vitest";
import {
  audit,
  compare,
  convert,
  example,
  explain,
  lattice,
  lies,
  loadOptimiser,
  share,
  solve,
  trace,
} from "../../src/index.ts";
import { AimsOracle, sum } from "../support/aims-oracle.js";
import { codesOf, errorOf, pairsOf } from "../support/helpers.js";
import { allocationOf, forRuled, RulesOracle, rowsOf, ruledMarkets } from "../support/rules-oracle.js";

beforeAll(() => loadOptimiser());

const ALL = ["groups", "fixed", "places", "team", "minimum"];
const market = (proposers, acceptors, rest) => ({ proposers, acceptors, ...rest });
const X = { id: "X", capacity: 2 };
const ana = { id: "Ana", prefs: ["X", "Y"] };
const bo = { id: "Bo", prefs: ["X"] };
const SHARED_LIMIT = market(
  [ana, bo],
  [
    { ...X, group: "Elm" },
    { id: "Y", group: "Elm" },
  ],
  { groups: [{ id: "Elm", capacity: 1 }] },
);

test.each([
  [
    market(
      [
        { ...ana, fixed: "Y" },
        { ...bo, fixed: "y" },
      ],
      [X, { id: "Y" }],
    ),
    "$.proposers[1].fixed",
    /"Y" has 1 seat, but 2 are fixed there: "Ana" and "Bo"/,
  ],
  [
    {
      ...SHARED_LIMIT,
      proposers: [
        { ...ana, fixed: "Y" },
        { ...bo, fixed: "X" },
      ],
    },
    "$.proposers[1].fixed",
    /"Elm" has 1 seat/,
  ],
  [market([{ ...bo, fixed: "Xx" }], [X]), "$.proposers[0].fixed", /no acceptor "Xx"/],
  [
    market([bo], [{ ...X, group: "Elms" }], { groups: [{ id: "Elm" }] }),
    "$.acceptors[0].group",
    /no group "Elms". Did you mean "Elm"/,
  ],
  [
    market([bo], [{ ...X, group: "Elm", prefs: [] }], { groups: [{ id: "Elm", prefs: [] }] }),
    "$.acceptors[0].group",
    /cannot have its own/,
  ],
  [market([bo], [X], { groups: [{ id: "Elm", prefs: ["Bob"] }] }), "$.groups[0].prefs[0]", /no proposer "Bob"/],
  [market([bo], [X], { groups: [{ id: "Elm" }, { id: "Elm" }] }), "$.groups[1].id", /group "Elm" appears twice/],
  [
    market(
      [
        { ...ana, team: "T", fixed: "Y" },
        { ...bo, team: "T" },
      ],
      [X, { id: "Y", capacity: 2 }],
    ),
    "$.proposers[1].team",
    /team "T" cannot follow: "Bo"/,
  ],
  [
    market(
      [
        { ...bo, team: "T", places: 2 },
        { id: "Cy", prefs: [], team: "t" },
      ],
      [X],
    ),
    "$.proposers[1].places",
    /same number of places/,
  ],
  [
    market([{ ...bo, fixed: "X" }], [{ ...X, minimum: 2 }]),
    "$.acceptors[0].minimum",
    /"X" runs only with at least 2\. "Bo" is fixed to X\./,
  ],
  [market([{ ...bo, places: 0 }], [X]), "$.proposers[0].places", /from 1/],
])("a rule that cannot be met is an error with its place: %#", (instance, path, message) => {
  expect(errorOf(() => solve(instance, { mechanism: "assignment" }))).toMatchObject({
    status: 422,
    errors: [{ path, message: expect.stringMatching(message) }],
  });
});

test("a minimum above the capacity, and a team with no common choice, are warned of by name", () => {
  const instance = market(
    [
      { id: "Ana", prefs: ["Y"], team: "T" },
      { ...bo, team: "T" },
    ],
    [{ ...X, minimum: 3 }, { id: "Y" }],
  );
  expect(solve(instance, { mechanism: "assignment" }).warnings).toMatchObject([
    { code: "minimum-above-capacity", message: expect.stringContaining('"X" needs 3 and may take 2') },
    { code: "team-cannot-be-placed", message: expect.stringContaining('"T" ("Ana" and "Bo") has no common choice') },
    { code: "lottery" },
  ]);
});

test.each([
  [
    solve,
    {},
    market(
      [
        { ...ana, team: "T" },
        { ...bo, team: "T" },
      ],
      [X, { id: "Y" }],
    ),
    /honour teams.*mechanism assignment,/,
  ],
  [solve, { mechanism: "gale-shapley" }, market([{ ...bo, places: 2 }], [X]), /several places.*mechanism assignment,/],
  [solve, { mechanism: "egalitarian" }, SHARED_LIMIT, /farsighted, gale-shapley or assignment/],
  [solve, { algorithm: "iterated" }, SHARED_LIMIT, /Leave out the option algorithm/],
  [
    solve,
    { ties: "most-placed" },
    SHARED_LIMIT,
    /together with groups.*mechanism assignment, or set the option ties to lottery/,
  ],
  [
    solve,
    {},
    {
      ...SHARED_LIMIT,
      acceptors: [
        { ...X, group: "Elm", prefs: ["Ana", "Bo"] },
        { id: "Y", group: "Elm", prefs: ["Bo", "Ana"] },
      ],
    },
    /lists that disagree under one group, as under "Elm"/,
  ],
  [lattice, {}, SHARED_LIMIT, /groups/],
  [lies, { mechanism: "top-trading-cycles" }, SHARED_LIMIT, /groups/],
  [compare, { mechanisms: "egalitarian" }, SHARED_LIMIT, /groups/],
  [trace, { mechanism: "assignment" }, SHARED_LIMIT, /no steps/],
  [solve, { objective: "greedy" }, SHARED_LIMIT, /assignment only/],
  [compare, { objective: "greedy" }, SHARED_LIMIT, /assignment only/],
])("what cannot be honoured is refused, and never ignored: %#", (operation, options, instance, reason) => {
  expect(errorOf(() => operation(instance, options))).toMatchObject({
    status: 422,
    detail: expect.stringMatching(reason),
  });
});

test("a stable mechanism keeps its matching under a minimum, and names who falls short", () => {
  const result = solve(market([bo], [{ ...X, minimum: 2 }]));
  expect(pairsOf(result)).toEqual({ Bo: "X" });
  expect(result.warnings).toEqual([
    { code: "below-minimum", count: 1, message: expect.stringContaining('"X" has 1 of 2') },
  ]);
});

test("every mechanism, and the lattice, keep a fixed placement that the lists do not have", () => {
  const instance = example("example-1");
  instance.proposers[0].fixed = "g3";
  const row = { proposer: "b1", acceptor: "g3", rank: null, unlisted: true, fixed: true };
  const mechanisms = ["farsighted", "gale-shapley", "top-trading-cycles", "egalitarian", "assignment"];
  const results = compare(instance, { mechanisms }).mechanisms;
  expect(Object.keys(results)).toEqual(mechanisms);
  for (const { matching } of [
    ...Object.values(results),
    ...lattice(instance).matchings,
    trace(instance, { algorithm: "iterated" }),
  ])
    expect(matching.filter(({ acceptor }) => acceptor === "g3")).toEqual([row]);
  expect(explain(instance, { proposer: "b4" }).reasons[0].text).toBe(
    "g3 (1st choice): Fixed placements took all its seats.",
  );
  expect(explain(instance, { proposer: "b1" }).sentences).toEqual([
    "b1 was placed at g3 (not a listed choice, a fixed placement).",
  ]);
});

test("compare turns to the assignment where only it honours the rules", () => {
  const result = compare(market([{ ...ana, places: 2 }, bo], [X, { id: "Y" }]));
  expect([Object.keys(result.mechanisms), result.placeable]).toEqual([["assignment"], 3]);
  expect(result.mechanisms.assignment.summary).toMatchObject({
    matched: 2,
    placements: 3,
    baseline: "Gale-Shapley, ignoring several places each",
  });
});

test("one order of priority is pointed out, and only that", () => {
  const proposers = { Ana: ["X", "Y"], Bo: ["X", "Y"] };
  const warns = (acceptors, options) => codesOf(solve({ proposers, acceptors }, options)).includes("nothing-to-trade");
  expect([warns({ X: null, Y: null }), warns({ X: ["Ana", "Bo"], Y: ["Ana", "Bo"] })]).toEqual([true, true]);
  expect([
    warns({ X: ["Ana", "Bo"], Y: ["Bo", "Ana"] }),
    warns({ X: null, Y: null }, { mechanism: "assignment" }),
  ]).toEqual([false, false]);
});

test("every rule travels in a link", () => {
  forRuled(
    ruledMarkets(["groups", "places", "team", "minimum"]),
    (loose) => {
      const { instance } = convert(loose);
      expect(instance).toMatchObject({
        proposers: loose.proposers,
        acceptors: loose.acceptors,
        ...(loose.groups && { groups: loose.groups }),
      });
      expect(convert(share(instance).token).instance).toEqual(instance);
    },
    { numRuns: 100 },
  );
});

test("audit accepts a brought matching exactly when it keeps the rules, and judges it as the definitions do", () => {
  const codes = new Set();
  fc.assert(
    fc.property(fc.oneof(ruledMarkets(ALL), ruledMarkets(["groups", "fixed"])), fc.nat(), (instance, pick) => {
      const oracle = new RulesOracle(instance);
      const all = oracle.candidates();
      const lawful = all.filter(oracle.keepsRules);
      if (lawful.length === 0) return;
      for (const allocation of [all[pick % all.length], lawful[pick % lawful.length]]) {
        const check = () => audit({ ...instance, matching: rowsOf(allocation) });
        if (!oracle.keepsRules(allocation)) {
          for (const { code } of errorOf(check).errors) codes.add(code);
          continue;
        }
        const result = check();
        expect(codesOf(result).includes("below-minimum")).toBe(oracle.belowMinimum(allocation).length > 0);
        if (result.placeable !== null)
          expect(result.placeable).toBe(Math.max(...lawful.map((each) => Object.values(each).flat().length)));
        if (instance.proposers.some(({ places }) => places) || result.couldGain === null) continue;
        const rank = (each, p) => (oracle.fixedOf(p) ? 0 : oracle.lists.rank(p, each[p][0] ?? null));
        const better = lawful.filter((other) => oracle.proposers.every((p) => rank(other, p) <= rank(allocation, p)));
        expect(result.couldGain).toEqual(
          oracle.proposers.filter((p) => better.some((other) => rank(other, p) < rank(allocation, p))),
        );
        expect(result.blockingPairCount).toBe(oracle.blockingPairs(allocation).length);
        const moves = (result.improvement?.moves ?? []).map(({ proposer, to }) => [proposer, [to]]);
        expect(better).toContainEqual({ ...allocation, ...Object.fromEntries(moves) });
      }
    }),
  );
  expect([...codes].sort()).toEqual(["fixed-elsewhere", "over-group-capacity", "team-split"]);
});

test("audit refuses too many places, one acceptor twice, and an unlisted seat without leftovers", () => {
  const instance = market([{ ...ana, places: 2 }, bo], [X, { id: "Y" }, { id: "Z" }]);
  const codeOf = (allocation) =>
    errorOf(() => audit({ ...instance, matching: rowsOf(allocation) })).errors.map(({ code }) => code);
  expect(codeOf({ Ana: ["X", "X"] })).toEqual(["repeated-pair"]);
  expect(codeOf({ Ana: ["X", "Y", "Z"] })).toEqual(["unacceptable-pair", "too-many-places"]);
  expect(audit({ ...instance, matching: { Bo: "Z" } }, { leftovers: "fill" }).matching[1]).toEqual({
    proposer: "Bo",
    acceptor: "Z",
    rank: null,
    unlisted: true,
  });
});

test("under an assignment, each reason is true, and its cost is that of brute force", () => {
  const seen = new Set();
  fc.assert(
    fc.property(ruledMarkets(ALL), fc.constantFrom("total", "greedy", "generous"), (instance, objective) => {
      const oracle = new RulesOracle(instance);
      const options = { mechanism: "assignment", objective };
      const aims = new AimsOracle(instance, oracle, options);
      if (aims.feasible.length === 0) return;
      const allocation = allocationOf(solve(instance, options));
      const totals = (each) => {
        const ranks = oracle.proposers.flatMap((p) => each[p].map((a) => oracle.lists.rank(p, a)));
        return [ranks.length, sum(ranks)];
      };
      for (const proposer of oracle.proposers) {
        for (const { acceptor: a, reason, cost, text } of explain(instance, { ...options, proposer }).reasons) {
          const room = oracle.room(allocation, a);
          const team = oracle.teamOf(proposer);
          const groupRoom = oracle.groupRoomFor(allocation, proposer, a);
          const facts = {
            "no-seats": oracle.proposers.filter((p) => oracle.fixedOf(p) === a).length === oracle.lists.seats[a],
            "not-listed": !oracle.lists.priority[a].includes(proposer),
            full: room === 0,
            "group-full": room > 0 && groupRoom === 0,
            "did-not-run": room === oracle.lists.seats[a] && oracle.acceptor[a].minimum > team.length,
            team: team.some((q) => !oracle.lists.prefs[q].includes(a)) || Math.min(room, groupRoom) < team.length,
            "needed-elsewhere": Math.min(room, groupRoom) >= team.length,
          };
          expect(facts[reason], text).toBe(true);
          seen.add(reason);
          const [other] = aims.best(aims.feasible.filter((each) => each[proposer].includes(a)));
          expect(cost && [cost.placements, cost.rankSum]).toEqual(
            other && totals(other).map((total, at) => total - totals(allocation)[at]),
          );
        }
      }
      for (const a of oracle.acceptors) {
        const why = explain(instance, { ...options, acceptor: a }).sentences.join(" ");
        if (why.includes("seats of its group")) expect(oracle.groupRoom(allocation, a)).toBe(0);
        if (why.includes("runs only with")) expect(oracle.holders(allocation, a)).toEqual([]);
      }
    }),
    { numRuns: 100 },
  );
  expect([...seen]).toEqual(expect.arrayContaining(["full", "group-full", "did-not-run", "team", "not-listed"]));
});

test("under a stable mechanism, a full group is the reason exactly when it is", () => {
  const seen = new Set();
  forRuled(
    ruledMarkets(["groups"], { most: 9, acceptors: 7 }),
    (instance, oracle) => {
      const allocation = allocationOf(solve(instance));
      for (const proposer of oracle.proposers) {
        for (const { acceptor: a, reason } of explain(instance, { proposer }).reasons.filter(
          ({ reason }) => !reason.startsWith("no"),
        )) {
          const blocks = oracle.blocks(allocation, proposer, a);
          expect([reason === "waived", reason === "group-full"]).toEqual([
            blocks,
            !blocks && oracle.room(allocation, a) > 0,
          ]);
          seen.add(reason);
        }
      }
    },
    { numRuns: 150 },
  );
  expect([...seen]).toEqual(expect.arrayContaining(["waived", "group-full", "outranked"]));
});
