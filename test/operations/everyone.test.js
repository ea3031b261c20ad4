/** `explain` for everyone at once, as sent out in letters. */
import fc from "fast-check";
import { expect, test } from "vitest";
import { render } from "../../src/cli/output.ts";
import { API_LIMITS, example, explain, generate, loadOptimiser, solve } from "../../src/index.ts";
import { errorOf } from "../support/helpers.js";
import { forRuled, ruledMarkets } from "../support/rules-oracle.js";

const facts = ({ proposer, acceptor, rank, reasons }) => [
  proposer,
  acceptor,
  rank,
  reasons.map((each) => [each.acceptor, each.reason]),
];

test.each([
  [{ mechanism: "farsighted" }, ["fixed"]],
  [{ mechanism: "farsighted", ties: "improve", leftovers: "fill" }, ["fixed"]],
  [{ mechanism: "gale-shapley" }, ["groups", "fixed"]],
  [{ mechanism: "top-trading-cycles" }, []],
  [{ mechanism: "assignment" }, ["groups", "fixed", "places"]],
])("%j: each gets the facts of a single explanation, and no other's name", (options, rules) =>
  forRuled(
    ruledMarkets(rules),
    (instance, oracle) => {
      fc.pre(oracle.feasible().length > 0);
      const { everyone } = explain(instance, { ...options, everyone: true });
      const ids = instance.proposers.map(({ id }) => id);
      expect(everyone.map(facts)).toEqual(ids.map((proposer) => facts(explain(instance, { ...options, proposer }))));
      for (const { proposer, sentences, reasons } of everyone) {
        const words = new Set(JSON.stringify([sentences, reasons]).split(/\W+/));
        expect(ids.filter((id) => words.has(id))).toEqual([proposer]);
        expect(sentences.join(" ")).not.toMatch(/\b(he|his|him)\b/i);
      }
    },
    { numRuns: 60 },
  ),
);

test("it takes one solve", () => {
  const instance = generate({ proposers: 60, acceptors: 10, seats: 5 });
  const stagesOf = (operation, options) => {
    const stages = [];
    operation(instance, { ties: "most-placed", ...options }, { progress: (stage) => stages.push(stage) });
    return stages;
  };
  expect(stagesOf(explain, { everyone: true })).toEqual(stagesOf(solve));
});

test("it excludes naming someone, and keeps to the limit on records", () => {
  expect(errorOf(() => explain(example("example-1"), { everyone: true, proposer: "1" })).code).toBe("invalid-option");
  const limits = { ...API_LIMITS, records: 20 };
  expect(errorOf(() => explain(example("example-1"), { everyone: true }, { limits })).message).toContain(
    "explanations",
  );
});

test("it names the minimum that kept someone from a seat", async () => {
  await loadOptimiser();
  const instance = {
    proposers: [
      { id: "Ana", prefs: ["Maps", "Bees"] },
      { id: "Bo", prefs: ["Bees"] },
    ],
    acceptors: [{ id: "Maps" }, { id: "Bees", capacity: 2, minimum: 2 }],
  };
  expect(explain(instance, { mechanism: "assignment", everyone: true }).everyone[0].sentences[1]).toBe(
    "Maps (1st choice): It had room, but Ana was needed at Bees, which runs only with at least 2.",
  );
});

test("at a terminal, each has a paragraph", async () => {
  const result = explain("Ana: Soil\nBo: Tides\n\nSoil: *\nTides: *", { everyone: true });
  expect([...(await render("explain", result, "table"))].join("")).toBe(
    "Ana was placed at Soil (1st choice).\n\nBo was placed at Tides (1st choice).\n",
  );
});
