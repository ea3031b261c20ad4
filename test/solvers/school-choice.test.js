/** The Boston mechanism and school-choice top trading cycles, against their definitions, a round at a time. */
import { hash } from "node:crypto";
import fc from "fast-check";
import { expect, test } from "vitest";
import { audit, solve } from "../../src/index.ts";
import { pairsOf } from "../support/helpers.js";
import { markets, reordered } from "../support/markets.js";
import { everyList, Oracle } from "../support/oracle.js";

const CROWDED = { most: 12, acceptors: 5, seats: [0, 1, 1, 2, 3] };
const holds = (shape, check, numRuns = 150) =>
  fc.assert(
    fc.property(markets(shape), (instance) => void check(instance, new Oracle(instance))),
    { numRuns },
  );
const run = (instance, mechanism) => pairsOf(solve(instance, { mechanism }));

function immediateAcceptance({ seed }, { proposers, written, prefs, priority, seats }) {
  const isLive = (p) => (a) => prefs[p].includes(a) && seats[a] > 0;
  const ticket = (a) => hash("sha256", `${seed}:${a}`);
  const inRounds = (p) =>
    written[p].flatMap((place) =>
      [place].flat().sort((x, y) => isLive(p)(y) - isLive(p)(x) || (ticket(x) < ticket(y) ? -1 : 1)),
    );
  const matching = Object.fromEntries(proposers.map((p) => [p, null]));
  const free = { ...seats };
  for (const [round] of Object.keys(seats).entries()) {
    for (const a of Object.keys(seats)) {
      const taken = priority[a].filter((p) => !matching[p] && inRounds(p)[round] === a).slice(0, free[a]);
      for (const p of taken) matching[p] = a;
      free[a] -= taken.length;
    }
  }
  return matching;
}

function topTradingCycles({ proposers, prefs, priority, seats }) {
  const matching = {};
  const free = { ...seats };
  const remains = (p) => !(p in matching);
  const choiceOf = (p) => prefs[p].find((a) => free[a] > 0);
  while (proposers.some(remains)) {
    for (const p of proposers.filter(remains)) if (!choiceOf(p)) matching[p] = null;
    const next = (p) => priority[choiceOf(p)].find(remains);
    const isOnCycle = (p) => proposers.reduce((path) => [...path, next(path.at(-1))], [next(p)]).includes(p);
    const trades = proposers.filter((p) => remains(p) && isOnCycle(p)).map((p) => [p, choiceOf(p)]);
    for (const [p, a] of trades) {
      matching[p] = a;
      free[a]--;
    }
  }
  return matching;
}

test("boston accepts at once, round by round", () =>
  holds(CROWDED, (instance, oracle) => {
    expect(run(instance, "boston")).toEqual(immediateAcceptance(instance, oracle));
    expect(run(reordered(instance, 1), "boston")).toEqual(run(instance, "boston"));
  }));

test("school-ttc trades along every cycle of whole lists, and leaves no gain", () =>
  holds(CROWDED, (instance, oracle) => {
    expect(run(instance, "school-ttc")).toEqual(topTradingCycles(oracle));
    expect(audit(instance, { mechanism: "school-ttc" }).paretoEfficient).toBe(true);
  }));

test("a false list never pays under school-ttc, and can under boston", () => {
  const gainers = { boston: 0, "school-ttc": 0 };
  const check = (instance, oracle) => {
    for (const mechanism of Object.keys(gainers)) {
      const truthful = run(instance, mechanism);
      const { id, prefs } = instance.proposers.at(-1) ?? { prefs: [] };
      for (const list of everyList(prefs).slice(1)) {
        const lying = run({ ...instance, proposers: instance.proposers.with(-1, { id, prefs: list }) }, mechanism);
        if (oracle.rank(id, lying[id]) < oracle.rank(id, truthful[id])) gainers[mechanism]++;
      }
    }
  };
  holds({ most: 6, acceptors: 3, seats: [1], ties: [0] }, check, 120);
  expect(gainers["school-ttc"]).toBe(0);
  expect(gainers.boston).toBeGreaterThan(0);
});
