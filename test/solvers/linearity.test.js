import { describe, expect, test } from "vitest";
import { generate, solve, trace } from "../../src/index.ts";
import { acceptorOptimal } from "../../src/solvers/acceptor-optimal.ts";
import { farsightedIterated } from "../../src/solvers/farsighted-iterated.ts";
import { farsightedLinear } from "../../src/solvers/farsighted-linear.ts";
import { findRotations } from "../../src/solvers/rotations.ts";
import { topTradingCycles } from "../../src/solvers/top-trading-cycles.ts";
import { marketOf, worstCase } from "../support/shapes.js";
import { countSteps } from "../support/steps.js";

/** Each makes a market, and at scale 10 one with ten times the entries. */
const SHAPES = {
  dense: (scale) => generate({ proposers: Math.round(60 * Math.sqrt(scale)), agreement: 0.7 }),
  "short lists": (scale) => generate({ proposers: 1000 * scale, listLength: 5, agreement: 0.7 }),
  "many seats": (scale) => generate({ proposers: 500 * scale, acceptors: 10, seats: 50 * scale, agreement: 0.3 }),
  "worst case": (scale) => worstCase(Math.round(60 * Math.sqrt(scale))),
};

const growth = (solver, shape) => countSteps(solver, marketOf(shape(10))) / countSteps(solver, marketOf(shape(1)));

describe.each(Object.entries(SHAPES))("ten times the entries, %s", (_, shape) => {
  test.each([
    ["Algorithm 2", farsightedLinear],
    ["top trading cycles", topTradingCycles],
    ["Gale-Shapley for acceptors", acceptorOptimal],
    ["the rotations of Wako's set", (market) => findRotations(market, farsightedLinear(market), "wako")],
  ])("%s takes at most twelve times the steps", (_, solver) => expect(growth(solver, shape)).toBeLessThanOrEqual(12));
});

test("the count can tell: Algorithm 1 grows faster", () => {
  expect(
    growth(farsightedIterated, (scale) => generate({ proposers: Math.round(25 * Math.sqrt(scale)), agreement: 0.7 })),
  ).toBeGreaterThan(15);
});

test("the worst case has about n² proposals and many cycles", () => {
  const count = (type) => trace(worstCase(40)).steps.filter((step) => step.type === type).length;
  expect(count("proposal")).toBeGreaterThan(0.95 * 40 * 40);
  expect(count("cycle")).toBeGreaterThan(35);
});

test("short lists allocate no table of proposers by acceptors", () => {
  // Such a table would have ten billion cells.
  expect(solve(generate({ proposers: 100_000, listLength: 2 })).summary.proposers).toBe(100_000);
});
