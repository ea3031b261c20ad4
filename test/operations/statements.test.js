/** Small markets on which a release did or said something wrong. */
import { beforeAll, expect, test } from "vitest";
import { render } from "../../src/cli/output.ts";
import { audit, compare, explain, loadOptimiser, lotteryTicket, solve } from "../../src/index.ts";
import { codesOf, errorOf, fixture, pairsOf } from "../support/helpers.js";
import { randomFrom } from "../support/markets.js";

beforeAll(() => loadOptimiser());

const MARKETS = JSON.parse(fixture("statements.json"));
const SEEDS = Array.from({ length: 30 }, (_, seed) => String(seed));
const ASSIGN = { mechanism: "assignment" };
const FILL = { ...ASSIGN, leftovers: "fill" };
const firstOf = (seed, ids) => ids.reduce((x, y) => (lotteryTicket(seed, x) < lotteryTicket(seed, y) ? x : y));
const reasonOf = (name, options) => explain(MARKETS[name], { ...options, proposer: "Ana" }).reasons[0].text;

test.each([
  ["lottery-never-chooses", { Ana: "Y", Bo: "W", Cy: "Y" }, ["W", "X", "Y"]],
  ["lottery-never-opens-minimum", { Ana: "X", Bo: "X", Cy: "Y", Di: "Y" }, ["X", null]],
])("%s: the lowest ticket gets a first choice, and every optimum is drawn", (name, firsts, seats) => {
  const drawn = SEEDS.map((seed) => {
    const pairs = pairsOf(solve(MARKETS[name], { ...ASSIGN, seed }));
    const first = firstOf(seed, Object.keys(firsts));
    expect(pairs[first]).toBe(firsts[first]);
    return pairs.Ana;
  });
  expect(new Set(drawn)).toEqual(new Set(seats));
});

test("a priority chooses among equal optima, and no lottery is declared", () => {
  for (const seed of SEEDS) {
    const result = solve(MARKETS["lottery-undeclared"], { ...ASSIGN, seed });
    expect([pairsOf(result), result.summary.lottery]).toEqual([{ Cy: null, Ed: "Y" }, null]);
  }
});

test("everyone has one seat before anyone has two", () => {
  const { summary } = solve(MARKETS["places-leaves-someone-out"], ASSIGN);
  expect(summary).toMatchObject({ matched: 3, placements: 3, rankTotals: { proposers: 5 } });
});

test("rooms that are liked equally are filled equally", () => {
  expect(solve(MARKETS["uneven-loads"], ASSIGN).acceptors.map(({ filled }) => filled)).toEqual([4, 4]);
});

test("filling passes over nobody who listed the seat, and strands nobody", () => {
  for (const seed of SEEDS.slice(0, 10)) {
    expect(pairsOf(solve(MARKETS["fill-passes-over-lister"], { ...FILL, seed })).Ana).toBe("X");
    expect(pairsOf(solve(MARKETS["fill-strands"], { ...FILL, seed }))).toEqual({ Fi: "X", Gus: "X" });
  }
});

test("under a stable mechanism, filling opens the acceptor that seats the most", () => {
  const instance = {
    proposers: ["Ana", "Bo", "Cy"].map((id) => ({ id, prefs: [] })),
    acceptors: [{ id: "W" }, { id: "X", capacity: 3, minimum: 3 }],
  };
  expect(pairsOf(solve(instance, { leftovers: "fill" }))).toEqual({ Ana: "X", Bo: "X", Cy: "X" });
});

test("nobody blocks with their own seat", () => {
  expect(audit(MARKETS["blocks-with-own-seat"], FILL)).toMatchObject({ stable: true, blockingPairs: [] });
  expect(solve(MARKETS["blocks-with-own-seat"], FILL).summary.worsened).toBe(0);
});

test("a cost names what it counts", () => {
  expect(reasonOf("fewer-placed-with-places", ASSIGN)).toContain("left 1 fewer with 2 seats or more.");
  expect(reasonOf("fewer-placed-with-fill", FILL)).toContain("meant 1 more at a seat that they did not list.");
});

test("a conflict names only the minimums that cannot be reached", () => {
  const faultIn = (instance) => errorOf(() => solve(instance, ASSIGN)).errors[0];
  const instance = MARKETS["conflict-names-innocent"];
  expect(faultIn(instance)).toMatchObject({
    message: expect.stringContaining('together: "Y" runs only with at least 2. "Ana" is fixed to Y. Relax'),
    path: "$.acceptors[1].minimum",
  });
  const torn = { ...instance, proposers: instance.proposers.with(1, { id: "Di", prefs: ["X", "Y"] }) };
  expect(faultIn(torn).message).toMatch(/together: "X" runs only with .* "Y" runs only with /);
});

test("compare says that its most keeps minimums, where a column does not", async () => {
  const text = [...(await render("compare", compare(MARKETS["placeable-below-placed"]), "table"))].join("");
  expect(text).toContain("from the lists, keeping minimums, is 0.");
});

test("audit does not call inefficient what it cannot judge", () => {
  const result = audit({ ...MARKETS["places-leaves-someone-out"], matching: { Ana: "X", Bo: "Y", Cy: "Z" } });
  expect([result.paretoEfficient, codesOf(result)]).toEqual([null, expect.arrayContaining(["efficiency-unknown"])]);
});

test("where too many acceptors could open to try every way, none stays closed that could, and the rules are not blamed", () => {
  const random = randomFrom(1);
  const people = Array.from({ length: 1000 }, (_, p) => `p${p}`);
  const someone = () => people[Math.floor(random() * people.length)];
  const acceptors = Array.from({ length: 500 }, (_, a) => ({
    id: `a${a}`,
    capacity: 4,
    minimum: 3,
    prefs: [...new Set(Array.from({ length: 6 }, someone))],
  }));
  const result = solve({ proposers: people.map((id) => ({ id, prefs: [] })), acceptors }, { leftovers: "fill" });
  const pairs = pairsOf(result);
  const couldOpen = ({ prefs }, a) => result.acceptors[a].filled === 0 && prefs.filter((p) => !pairs[p]).length >= 3;
  expect(acceptors.filter(couldOpen)).toEqual([]);
  expect(codesOf(result)).not.toContain("below-minimum");
  expect(result.warnings.find(({ code }) => code === "still-unplaced").message).toContain("the search found no way");
});
