import { readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { example, solve } from "../../src/index.ts";
import { fixture, pairsOf, SHARED, wpiCases, wpiFiles } from "../support/helpers.js";

const parseLines = (bytes) =>
  String(bytes)
    .trim()
    .split("\n")
    .map((line) => JSON.parse(line));

function expectAnswers(input, answers) {
  for (const [mechanism, answer] of Object.entries(answers))
    expect(pairsOf(solve(input, { mechanism }))).toEqual(answer);
  expect(pairsOf(solve(input, { algorithm: "iterated" }))).toEqual(answers.farsighted);
}

test.each(JSON.parse(fixture("paper.json")))("the paper's $name", ({ name, instance, answers }) => {
  expectAnswers(instance, answers);
  expect(example(name)).toMatchObject(instance);
});

test("a selection of generated markets", () => {
  const cases = parseLines(fixture("markets.jsonl"));
  expect(cases).toHaveLength(40);
  for (const { instance, answers } of cases) expectAnswers(instance, answers);
});

describe.skipIf(!SHARED)("outside data", () => {
  test("all generated markets", () => {
    const cases = parseLines(readFileSync(join(SHARED, "cases/markets.jsonl")));
    expect(cases).toHaveLength(300);
    for (const { instance, answers } of cases) expectAnswers(instance, answers);
  });

  test.each(["2017-2018", "2019-2020"])("WPI %s, from its raw files", (year) => {
    const { answers, ...figures } = wpiCases()[year];
    expectAnswers(wpiFiles(year), answers);
    expect(solve(wpiFiles(year)).summary).toMatchObject({ ...figures, worsened: 0 });
  });
});
