import { expect, test } from "vitest";
import { API_LIMITS, compare, example, examples, generate, solve } from "../../src/index.ts";
import { codesOf, errorOf } from "../support/helpers.js";
import { withConsent } from "../support/markets.js";
import { everyList } from "../support/oracle.js";

test("the summary of Example 1", () => {
  expect(solve(example("example-1"))).toMatchObject({
    mechanism: "farsighted",
    summary: {
      matched: 7,
      moved: 3,
      improved: 3,
      worsened: 0,
      lottery: null,
      rankTotals: { proposers: 14, acceptors: 12, total: 26 },
    },
    tradeoff: expect.stringMatching(/stable.*strategy-proof/),
    warnings: [],
  });
});

test("a move within a tie is no improvement", () => {
  const instance = example("useless-proposal");
  instance.proposers[0].prefs = [["Art", "Bio"]];
  const seed = ["0", "1", "2", "3"].find((seed) => solve(instance, { seed }).summary.moved > 0);
  expect(solve(instance, { seed }).summary).toMatchObject({ moved: 2, improved: 1 });
});

test("compare gives what solve gives", () => {
  for (const { name } of examples()) {
    for (const [mechanism, outcome] of Object.entries(compare(example(name)).mechanisms)) {
      const { matching, summary } = solve(example(name), { mechanism });
      expect(outcome).toMatchObject({
        matching,
        summary,
        gainers: { length: summary.improved },
        blockingPairs: { length: summary.blockingPairs },
      });
    }
  }
});

test("top trading cycles warns that it ignores consent", () => {
  expect(
    codesOf(
      solve(
        withConsent(example("example-1"), () => false),
        { mechanism: "top-trading-cycles" },
      ),
    ),
  ).toEqual(["consent-ignored"]);
});

test.each([
  [{ mechansim: "gale-shapley" }, { code: "unknown-option", suggestion: "mechanism" }],
  [{ mechanism: "best" }, { option: "mechanism" }],
  [{ optimal: "acceptors" }, { option: "optimal" }],
  [{ mechanism: "gale-shapley", algorithm: "iterated" }, { option: "algorithm" }],
  [{ priority: "Grade" }, { option: "priority" }],
])("the options %o are refused, not ignored", (options, fault) => {
  expect(errorOf(() => solve(example("example-1"), options))).toMatchObject({ status: 422, errors: [fault] });
});

test("the iterated algorithm is refused before it starts, past the work limit", () => {
  const instance = generate({ proposers: 20_000, listLength: 1 });
  expect(errorOf(() => solve(instance, { algorithm: "iterated" }, { limits: API_LIMITS }))).toMatchObject({
    status: 413,
    detail: expect.stringContaining("linear"),
  });
});

test("with two proposers nobody ever gains, so the useless-proposal example is the smallest", () => {
  const lists = everyList(["X", "Y", "Z"]);
  const priorities = [
    ["a", "b"],
    ["b", "a"],
  ];
  for (const a of lists) {
    for (const b of lists) {
      for (const [X, Y] of priorities.flatMap((x) => priorities.map((y) => [x, y]))) {
        expect(solve({ proposers: { a, b }, acceptors: { X, Y, Z: X } }).summary.moved).toBe(0);
      }
    }
  }
  expect(solve(example("useless-proposal")).summary.improved).toBe(2);
});
