/** A lottery for each acceptor. */
import { createHash } from "node:crypto";
import fc from "fast-check";
import { beforeAll, expect, test } from "vitest";
import * as core from "../../src/core.ts";
import {
  API_LIMITS,
  audit,
  chances,
  convert,
  generate,
  lies,
  loadOptimiser,
  share,
  solve,
  writeText,
} from "../../src/index.ts";
import { codesOf, errorOf, pairsOf } from "../support/helpers.js";
import { reordered, tiedMarkets } from "../support/markets.js";
import { ruledMarkets } from "../support/rules-oracle.js";
import { withStableQuotas } from "../support/side-rules.js";

beforeAll(() => loadOptimiser());

const EACH = { lottery: "each" };
const TIED = { most: 10, acceptors: 5, ties: [0.3, 0.7, 1] };
const ticket = (text) => createHash("sha256").update(text).digest("hex");
const forAll = (arbitrary, check) => fc.assert(fc.property(arbitrary, (instance) => void check(instance)));

/** The same market with the acceptors' ties broken as the manual says that anyone can. */
function drawnByHand(instance) {
  const { proposers, acceptors, groups = [], seed, unranked } = instance;
  const everyone = proposers.map(({ id }) => id);
  const strict = (prefs, lottery) => {
    const listed = prefs?.flat() ?? [];
    const rest = prefs && unranked !== "last" ? [] : everyone.filter((id) => !listed.includes(id));
    const byTicket = (x, y) => (ticket(`${seed}:${lottery}:${x}`) < ticket(`${seed}:${lottery}:${y}`) ? -1 : 1);
    return [...(prefs ?? []), rest].flatMap((tie) => [tie].flat().sort(byTicket));
  };
  return {
    ...instance,
    acceptors: acceptors.map((row) => (row.group ? row : { ...row, prefs: strict(row.prefs, row.id) })),
    groups: groups.map((row) => ({ ...row, prefs: strict(row.prefs, row.id) })),
  };
}

const unlimited = (instance) => ({ ...instance, groups: instance.groups?.map(({ capacity, ...row }) => row) });

test.each([
  ["plain markets", tiedMarkets(TIED), ["gale-shapley", "farsighted", "top-trading-cycles"]],
  ["groups", ruledMarkets(["groups"], TIED), ["gale-shapley", "farsighted"]],
  ["groups without a limit", ruledMarkets(["groups"], TIED).map(unlimited), ["gale-shapley"]],
  ["quotas", ruledMarkets([], TIED).map(withStableQuotas), ["gale-shapley", "farsighted"]],
])("in %s, ties go by the SHA-256 of seed:acceptor:id, whatever the order of rows", (_, arbitrary, mechanisms) => {
  let differing = 0;
  forAll(arbitrary, (instance) => {
    for (const mechanism of mechanisms) {
      const pairs = pairsOf(solve(instance, { mechanism, ...EACH }));
      expect(pairs).toEqual(pairsOf(solve(drawnByHand(instance), { mechanism })));
      expect(pairsOf(solve(reordered(instance, 1), { mechanism, ...EACH }))).toEqual(pairs);
      if (String(Object.values(pairs)) !== String(Object.values(pairsOf(solve(instance, { mechanism }))))) differing++;
    }
  });
  expect(differing).toBeGreaterThan(0);
});

test("single is the default, and an option overrides the instance", () => {
  forAll(tiedMarkets(), (instance) =>
    expect(solve({ ...instance, ...EACH }, { lottery: "single" })).toEqual(solve(instance)),
  );
});

test("ties=improve leaves nobody worse off than each acceptor's lottery does, in any order of rows", () => {
  forAll(tiedMarkets(TIED), (instance) => {
    const options = { ...EACH, mechanism: "gale-shapley", ties: "improve" };
    const improved = solve(instance, options);
    const { matching } = solve(drawnByHand(instance), { mechanism: "gale-shapley" });
    for (const [p, { rank }] of matching.entries())
      expect(improved.matching[p].rank ?? 99).toBeLessThanOrEqual(rank ?? 99);
    expect(pairsOf(solve(reordered(instance, 2), options))).toEqual(pairsOf(improved));
  });
});

test("an assignment's turns go by the single tickets all the same", () => {
  forAll(ruledMarkets(["priority", "groups", "places"], { ties: [0.5, 1], longest: 2 }), (instance) => {
    const options = { mechanism: "assignment", leftovers: "fill" };
    expect(solve(instance, { ...options, ...EACH }).matching).toEqual(solve(instance, options).matching);
  });
});

const listless = (seed, size = { proposers: 12, acceptors: 4, seats: 3 }) => {
  const { proposers, acceptors } = generate({ ...size, seed: String(seed) });
  return { proposers, acceptors: acceptors.map(({ prefs, ...row }) => row), seed: String(seed), ...EACH };
};

test("where no acceptor has a list, the warnings of gains and of trades stay true", () => {
  const seen = new Set();
  for (let seed = 0; seed < 150; seed++) {
    const instance = listless(seed, seed % 2 ? undefined : { proposers: 3, acceptors: 2, seats: 1 });
    const stable = { mechanism: "gale-shapley" };
    const couldImprove = solve(instance, { ...stable, ties: "improve" }).summary.againstLottery.betterOff > 0;
    expect(codesOf(solve(instance, stable)).includes("ties-unused")).toBe(couldImprove);
    const idle = solve(instance).warnings.find(({ code }) => code === "nothing-to-trade");
    if (idle) {
      expect(idle.message).toMatch(/^The acceptors' priorities and lotteries all agree with one order/);
      expect(audit(instance, stable).paretoEfficient).toBe(true);
    }
    seen.add(`${couldImprove} ${Boolean(idle)}`);
  }
  expect(seen).toEqual(new Set(["true false", "false true", "false false"]));
});

test("separate lotteries cost first choices under Gale-Shapley, and the farsighted matching wins some back", () => {
  const instance = listless(0, { proposers: 120, acceptors: 12, seats: 10 });
  const firsts = (options) => chances(instance, { runs: 20, ...options }).summary.ranks[0].count.mean;
  const separate = firsts({ mechanism: "gale-shapley" });
  expect(separate).toBeLessThan(firsts({ mechanism: "gale-shapley", lottery: "single" }));
  expect(separate).toBeLessThan(firsts({}));
});

test("a lie that is found works under the same lotteries", () => {
  const found = Array.from({ length: 20 }, (_, seed) => listless(seed)).flatMap((instance) =>
    lies(instance, { limit: 2 }).lies.map((lie) => ({ instance, ...lie })),
  );
  expect(found.length).toBeGreaterThan(0);
  for (const { instance, proposer, reported, lyingMatch } of found) {
    const proposers = instance.proposers.map((row) => (row.id === proposer ? { ...row, prefs: reported } : row));
    expect(pairsOf(solve({ ...instance, proposers }))[proposer]).toBe(lyingMatch);
  }
});

test("the setting travels in JSON, plain text and links, and the result names it", () => {
  const instance = listless(1);
  const result = solve(instance);
  expect(result.summary.lottery).toEqual({ seed: "1", each: true });
  expect(result.warnings[0].message).toBe('Ties were broken by lottery, with seed "1" and a draw for each acceptor.');
  for (const form of [JSON.stringify(instance), writeText(instance), share(instance).token]) {
    expect(convert(form).instance.lottery).toBe("each");
    expect(solve(form).matching).toEqual(result.matching);
  }
  expect(core.solve({ ...instance, lottery: undefined }, EACH)).toEqual(result);
  expect(errorOf(() => solve({ ...instance, lottery: "many" })).errors[0].message).toContain('"single" or "each"');
});

test("tickets for long names count against the limit on work", () => {
  const market = (id) => ({ proposers: { [id]: ["X"], Bo: ["X"] }, acceptors: { X: null }, ...EACH });
  const settings = { limits: { ...API_LIMITS, work: 400 } };
  expect(solve(market("Ana"), {}, settings).summary.matched).toBe(1);
  expect(errorOf(() => solve(market("李".repeat(200)), {}, settings)).errors[0].option).toBe("lottery");
});
