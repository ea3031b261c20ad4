/** Reserved seats and caps under Gale-Shapley and the farsighted matching, and ties beside quotas or groups. */
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { audit, explain, solve, trace } from "../../src/index.ts";
import { checkInstance } from "../../src/instance/check.ts";
import { buildMarket } from "../../src/market/build.ts";
import { farsightedInGroups } from "../../src/solvers/groups/farsighted.ts";
import { farsightedByKinds } from "../../src/solvers/quotas/farsighted.ts";
import { bestStable } from "../../src/solvers/stable.ts";
import { codesOf, errorOf, pairsOf, SHARED, sharedCases } from "../support/helpers.js";
import { reordered, withConsent } from "../support/markets.js";
import { allocationOf, forRuled, ruledMarkets } from "../support/rules-oracle.js";
import { quotasAt, reservedFilledAt, withStableQuotas } from "../support/side-rules.js";

const STABLE = { mechanism: "gale-shapley" };
const runs = (usual) => ({ numRuns: Number(process.env.FC_RUNS ?? usual) });
const solved = (instance, options) => allocationOf(solve(instance, options));
const withheldIn = ({ proposers }) => proposers.filter(({ consent }) => consent === false).map(({ id }) => id);

function replayed(steps, proposers) {
  const seats = Object.fromEntries(proposers.map((p) => [p, null]));
  for (const { type, proposer, acceptor, accepted, expelled, moves = [] } of steps) {
    if (type === "proposal" && accepted)
      Object.assign(seats, expelled && { [expelled]: null }, { [proposer]: acceptor });
    for (const move of moves) seats[move.proposer] = move.to;
  }
  return seats;
}

const SMALL = { most: 6, acceptors: 3, seats: [1, 2, 2, 3] };
const LARGE = { most: 24, acceptors: 8, seats: [1, 2, 3, 4] };
const withQuotas = (shape, rules = []) => ruledMarkets(rules, shape).map(withStableQuotas);

test.skipIf(!SHARED)("the markets with quotas have their answers", () => {
  for (const { instance, galeShapley, farsighted } of sharedCases("quotas")) {
    expect(pairsOf(solve(instance, STABLE))).toEqual(galeShapley);
    expect(pairsOf(solve(instance))).toEqual(farsighted);
  }
});

test("Gale-Shapley is the proposers' best stable matching", () => {
  const check = (instance, oracle) => {
    const stable = oracle.feasible().filter((each) => oracle.blockingPairs(each).length === 0);
    if (stable.length === 0) return expect(errorOf(() => solve(instance)).errors[0].code).toBe("conflicting-rules");
    const allocation = solved(instance, STABLE);
    expect(stable).toContainEqual(allocation);
    expect(stable.every((other) => oracle.isAtLeast(allocation, other))).toBe(true);
  };
  forRuled(withQuotas(SMALL, ["fixed"]), check, runs(120));
});

test("the farsighted matching hurts nobody, keeps the reserves, spares those without consent, and ignores one's own", () => {
  let gains = 0;
  const check = (instance, oracle) => {
    const allocation = solved(instance);
    const stable = solved(instance, STABLE);
    expect(
      oracle.keepsRules(allocation) && oracle.isAtLeast(allocation, stable) && oracle.keepsReserves(allocation, stable),
    ).toBe(true);
    if (!oracle.isAtLeast(stable, allocation)) gains++;
    expect(oracle.blockingPairs(allocation, withheldIn(instance))).toEqual([]);
    // The walk goes by the order of rows.
    expect(solved(reordered(instance, 1))).toEqual(allocation);
    for (const p of oracle.proposers.slice(0, 3)) {
      const flipped = withConsent(instance, ({ id, consent = true }) => (id === p ? !consent : consent));
      expect(solved(flipped)[p]).toEqual(allocation[p]);
    }
    const blocking = audit(instance).holdBack.flatMap(({ proposer, acceptors }) => acceptors.map((a) => [proposer, a]));
    expect(blocking).toEqual(oracle.blockingPairs(allocation));
    const { steps, matching } = trace(instance);
    expect(replayed(steps, oracle.proposers)).toEqual(pairsOf({ matching }));
  };
  forRuled(withQuotas(LARGE), check, runs(150));
  expect(gains).toBeGreaterThan(15);
});

test("no matching that keeps those conditions is better for someone and worse for nobody", () => {
  const check = (instance, oracle) => {
    const allocation = solved(instance);
    const better = oracle
      .feasible()
      .filter((other) => oracle.isAtLeast(other, allocation) && !oracle.isAtLeast(allocation, other))
      .filter((other) => oracle.keepsReserves(other, allocation));
    expect(better.filter((other) => oracle.blockingPairs(other, withheldIn(instance)).length === 0)).toEqual([]);
    expect(audit(instance).paretoEfficient).toBe(better.length === 0);
  };
  forRuled(withQuotas({ ...SMALL, acceptors: 4, seats: [1, 2] }), check, runs(120));
});

test("without quotas, the walk over kinds gives the farsighted matching, with groups too", () => {
  const check = (instance) => {
    const { market } = buildMarket(checkInstance(instance));
    const stable = bestStable(market);
    const walked = farsightedByKinds(market, stable, { order: stable.keys(), asWritten: false }, () => {});
    if (market.groups) expect(walked).toEqual(farsightedInGroups(market, market.groups, stable, () => {}));
    const idle = { ...instance, groups: undefined, acceptors: instance.acceptors.map(({ group, ...row }) => row) };
    const proposers = idle.proposers.map((row) => ({ ...row, traits: { year: "7" } }));
    expect(solved({ ...idle, proposers, quotas: [{ trait: "year", reserved: 1 }] })).toEqual(solved(idle));
  };
  forRuled(ruledMarkets(["groups"], LARGE), check, runs(100));
});

test.each([
  ["caps that cross", "each year, at most 1; each form, at most 1"],
  ["a cap that meets a reserve", "year = 7, at most 1; form = A, 1 reserved"],
])("%s are refused, and the assignment is named", (_, quotas) => {
  const people = ["7; form = A", "7; form = B", "8; form = A"].map(
    (traits, p) => `p${p} [traits (year = ${traits})]: X`,
  );
  const [fault] = errorOf(() => solve(`${people.join("\n")}\n\nX [2 seats, quotas (${quotas})]: *`)).errors;
  expect(fault).toMatchObject({
    rules: ["overlappingQuotas"],
    mechanisms: ["assignment"],
    message: expect.stringContaining('"X"'),
  });
});

test("leftovers keep the caps, though those cross among the people who did not apply", () => {
  const people = ["7; form = A", "7; form = B", "8; form = A"].map((traits, p) => `p${p} [traits (year = ${traits})]:`);
  const text = `${people.join("\n")}\n\nX [3 seats, quotas (each year, at most 1; each form, at most 1)]: *`;
  for (const seed of [1, 2, 3, 4, 5, 6])
    expect(audit(text, { seed, leftovers: "fill" }).matching.some(({ unlisted }) => unlisted)).toBe(true);
});

describe("explain", () => {
  test("says which seat someone took, and where they stood", () => {
    const text = `Ana: X\nBo: X\nCy [traits (income = low)]: X\nDi [traits (income = low)]: X\n
X [2 seats, quotas (income = low, 1 reserved)]: Ana, Bo, Cy, Di`;
    expect(explain(text, { everyone: true }).everyone.map(({ sentences }) => sentences.at(-1))).toEqual([
      "Ana took an open seat.",
      "X (1st choice): Bo was 2nd for the 1 open seat.",
      "Cy took a seat reserved for income low.",
      "X (1st choice): Di was 3rd for the 1 open seat and 2nd for the 1 seat reserved for income low.",
    ]);
  });

  test.each(["gale-shapley", "farsighted"])("under %s, every seat and every place in a queue is true", (mechanism) => {
    const seen = new Set();
    const check = (instance, oracle) => {
      fc.pre(oracle.proposers.every((p) => !oracle.fixedOf(p)) || oracle.feasible().length > 0);
      const allocation = solved(instance, { mechanism });
      const { everyone } = explain(instance, { mechanism, everyone: true });
      const reserveOf = Object.fromEntries(
        everyone.map(({ proposer, sentences }) => [
          proposer,
          /took a seat reserved for (.*?)\./.exec(sentences.join())?.[1],
        ]),
      );
      const quotasOf = (a, people) =>
        quotasAt(
          instance,
          oracle.acceptor[a],
          people.map((q) => oracle.proposer[q]),
        );
      const has = (a, whom) => (q) => quotasOf(a, [q]).some((quota) => quota.whom === whom && quota.members.length > 0);
      for (const a of oracle.acceptors) {
        const takers = oracle.holders(allocation, a).filter((p) => reserveOf[p]);
        expect(takers.length).toBe(reservedFilledAt(instance, oracle.acceptor[a], oracle.rowsAt(allocation, a)));
        for (const p of takers) expect(has(a, reserveOf[p])(p)).toBe(true);
        for (const { whom, reserved } of quotasOf(a, takers))
          expect(takers.filter((p) => reserveOf[p] === whom).length).toBeLessThanOrEqual(reserved);
      }
      for (const { proposer: p, reasons } of everyone) {
        for (const { acceptor: a, reason, text } of reasons.filter(
          (each) => !["no-seats", "not-listed"].includes(each.reason),
        )) {
          expect(reason === "waived").toBe(oracle.blocks(allocation, p, a));
          const order = oracle.lists.priority[a];
          const wants = (q) =>
            oracle.lists.prefs[q].includes(a) && oracle.lists.position(q, a) < oracle.position(allocation, q);
          const isAhead = (q) =>
            oracle.fixedOf(q) === a || ((wants(q) || allocation[q][0] === a) && order.indexOf(q) < order.indexOf(p));
          const ahead = oracle.proposers.filter(isAhead);
          const reserveHere = (q) => (allocation[q][0] === a ? reserveOf[q] : undefined);
          if (text.includes("all of whom stood ahead"))
            expect(ahead).toEqual(expect.arrayContaining(oracle.holders(allocation, a)));
          if (text.includes("All its seats"))
            expect(oracle.holders(allocation, a).filter((q) => reserveOf[q]).length).toBe(oracle.lists.seats[a]);
          const expectPlace = (kind, place, seats, inQueue) => {
            seen.add(kind);
            expect(Number(place), text).toBe(ahead.filter(inQueue).length + 1);
            expect(Number(place), text).toBeGreaterThan(Number(seats));
          };
          for (const [, place, seats] of text.matchAll(/(\d+)\w\w for the (\d+) open/g)) {
            expect(oracle.holders(allocation, a).filter((q) => !reserveOf[q]).length).toBe(Number(seats));
            expectPlace("open", place, seats, (q) => !reserveHere(q));
          }
          for (const [, place, seats, whom] of text.matchAll(/(\d+)\w\w for the (\d+) seats? reserved for (\w+ \w+)/g))
            expectPlace("reserved", place, seats, (q) => has(a, whom)(q) && (reserveHere(q) ?? whom) === whom);
          for (const [, most, whom, place] of text.matchAll(/at most (\d+) from (\w+ \w+), and \w+ was (\d+)/g))
            expectPlace("cap", place, most, has(a, whom));
        }
      }
    };
    forRuled(withQuotas(LARGE), check, runs(60));
    forRuled(withQuotas(SMALL, ["fixed"]), check, runs(60));
    expect(seen.size).toBe(3);
  });
});

const TIED = { ties: [0.3, 0.6] };

describe.each([
  ["groups", (shape) => ruledMarkets(["groups"], { ...shape, ...TIED })],
  ["quotas", (shape) => withQuotas({ ...shape, ...TIED })],
])("ties=improve with %s", (_, marketsOf) => {
  const IMPROVE = { ties: "improve" };
  const rankOf = (oracle, allocation, p) => oracle.lists.rank(p, allocation[p][0] ?? null);
  const isNoWorse = (oracle, x, y) => oracle.proposers.every((p) => rankOf(oracle, x, p) <= rankOf(oracle, y, p));
  const blockers = (oracle, allocation, among) =>
    among.filter((p) => oracle.lists.prefs[p].some((a) => oracle.blocksStrictly(allocation, p, a)));

  test("hurts nobody, keeps Gale-Shapley weakly stable, and spares those without consent", () => {
    let gains = 0;
    const check = (instance, oracle) => {
      const drawn = solve(instance, STABLE);
      const stable = solved(instance, { ...STABLE, ...IMPROVE });
      const farsighted = solved(instance, IMPROVE);
      for (const [better, earlier] of [
        [stable, allocationOf(drawn)],
        [farsighted, stable],
      ])
        expect(
          oracle.keepsRules(better) && oracle.keepsReserves(better, earlier) && isNoWorse(oracle, better, earlier),
        ).toBe(true);
      expect(blockers(oracle, stable, oracle.proposers)).toEqual([]);
      expect(blockers(oracle, farsighted, withheldIn(instance))).toEqual([]);
      expect(audit(instance, IMPROVE).accomplices).toEqual(blockers(oracle, farsighted, oracle.proposers));
      if (!isNoWorse(oracle, allocationOf(drawn), stable)) {
        gains++;
        expect(codesOf(drawn)).toContain("ties-unused");
      }
      expect(solved({ ...reordered(instance, 1), groups: instance.groups?.toReversed() }, IMPROVE)).toEqual(farsighted);
      expect(
        audit(
          withConsent(instance, () => true),
          IMPROVE,
        ).couldGain,
      ).toEqual([]);
      expect(replayed(trace(instance, IMPROVE).steps, oracle.proposers)).toEqual(pairsOf(solve(instance, IMPROVE)));
    };
    forRuled(marketsOf(LARGE), check, runs(120));
    expect(gains).toBeGreaterThan(20);
  });

  test("audit knows who could gain, and shows how", () => {
    const check = (instance, oracle) => {
      const { couldGain, improvement, matching } = audit(instance, STABLE);
      const allocation = allocationOf({ matching });
      const better = oracle
        .feasible()
        .filter((other) => isNoWorse(oracle, other, allocation) && oracle.keepsReserves(other, allocation));
      expect(couldGain).toEqual(
        oracle.proposers.filter((p) =>
          better.some((other) => rankOf(oracle, other, p) < rankOf(oracle, allocation, p)),
        ),
      );
      const moved = Object.fromEntries(improvement?.moves.map(({ proposer, to }) => [proposer, [to]]) ?? []);
      expect(better).toContainEqual({ ...allocation, ...moved });
    };
    forRuled(marketsOf({ ...SMALL, acceptors: 4, seats: [1, 2] }), check, runs(120));
  });
});

test("a group whose acceptors' lists agree where they overlap is stable by one list that has them both", () => {
  const market = (soil) =>
    `Ana: Optics\nBo: Optics, Soil\nCy: Soil\n\nOptics [2 seats, group Elm]: Ana, Bo\nSoil [2 seats, group Elm]: ${soil}\n[groups]\nElm [2 seats]`;
  for (const seed of [1, 2, 3, 4])
    expect(pairsOf(solve(market("Bo, Cy"), { seed }))).toEqual({ Ana: "Optics", Bo: "Optics", Cy: null });
  for (const soil of ["Bo, Ana, Cy", "(Ana, Bo), Cy"])
    expect(errorOf(() => solve(market(soil))).errors[0].rules).toEqual(["listsInGroups"]);

  let merged = 0;
  const check = (instance, oracle) => {
    const cutDown = (prefs, a) =>
      prefs
        .map((place) => [place].flat().filter((p) => oracle.lists.prefs[p].includes(a)))
        .filter(({ length }) => length > 0);
    const acceptors = instance.acceptors.map((row) => {
      const prefs = oracle.group[row.group]?.prefs;
      return prefs ? { ...row, prefs: cutDown(prefs, row.id) } : row;
    });
    const own = {
      ...instance,
      unranked: "reject",
      acceptors,
      groups: instance.groups?.map(({ prefs, ...group }) => group),
    };
    const result = audit(own, { ...STABLE, ties: "improve" });
    expect(result.stable && oracle.keepsRules(allocationOf(result))).toBe(true);
    merged++;
  };
  forRuled(
    ruledMarkets(["groups"], LARGE).map((instance) => ({ ...instance, unranked: "reject" })),
    check,
    runs(60),
  );
  expect(merged).toBeGreaterThan(50);
});
