/** Messages in the caller's words. */
import { readdirSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { advice, countOf, inWords, say } from "../../src/base/messages.ts";
import { audit, convert, explain, inspect, solve } from "../../src/index.ts";
import { errorOf, files, fixture, fixturePath } from "../support/helpers.js";

const vocabulary = { proposer: "child", acceptor: "activity", group: "leader", options: "none" };

test("nouns take their number, article, capital and apostrophe from the caller's word", () => {
  const phrase = say`{An acceptor} has ${countOf(1200, "proposer")}; {a proposer'} list, the {proposers'} and the {acceptors'}.`;
  expect(inWords(phrase)).toBe(
    "An acceptor has 1,200 proposers; a proposer's list, the proposers' and the acceptors'.",
  );
  expect(inWords(structuredClone(phrase), vocabulary)).toBe(
    "An activity has 1,200 children; a child's list, the children's and the activities'.",
  );
});

test("an option is a name, a flag, or no advice at all", () => {
  const phrase = say`Two ways.${advice` Set {option proposersRows}.`}`;
  expect(["names", "flags", "none"].map((options) => inWords(phrase, { options }))).toEqual([
    "Two ways. Set the option proposersRows.",
    "Two ways. Set the option --proposers-rows.",
    "Two ways.",
  ]);
});

test("what users wrote stays as they wrote it, and comes back as a field", () => {
  const written = `{proposer} of the option ties, an acceptor ${"x".repeat(80)}`;
  const error = errorOf(() => solve({ proposers: { Ana: [written] }, acceptors: { Art: null } }, {}, { vocabulary }));
  expect(error.errors[0]).toMatchObject({ code: "unknown-id", written, kind: "acceptor" });
  expect(error.message).toContain('There is no activity "{proposer} of the option ties, an acceptor');
});

test("advice about a matching that is brought is in the caller's words too", () => {
  const market = { proposers: { Ana: [] }, acceptors: { Art: null }, matching: { Ana: "Art" } };
  const messageIn = (options) => errorOf(() => audit(market, {}, { vocabulary: { options } })).errors[0].message;
  expect(messageIn("flags")).toBe('"Ana" does not list "Art". To allow that, set the option --leftovers to fill.');
  expect(messageIn("none")).toBe('"Ana" does not list "Art".');
});

test("a warning carries its count and its option", () => {
  const market = {
    proposers: { Ana: [["A", "B"]], Bo: ["A"] },
    acceptors: { A: ["Ana", "Bo"], B: ["Ana"] },
    seed: "1",
  };
  expect(solve(market).warnings).toContainEqual(
    expect.objectContaining({ code: "ties-unused", count: 1, option: "ties" }),
  );
});

test.each(["farsighted", "assignment"])(
  "under %s a reason carries its rule, and is in the caller's words",
  (mechanism) => {
    const market = {
      proposers: [
        { id: "Ana", prefs: ["A"], fixed: "A" },
        { id: "Bo", prefs: ["B"] },
      ],
      acceptors: ["A", "B"].map((id) => ({ id, group: "Elm" })),
      groups: [{ id: "Elm", capacity: 1 }],
    };
    const [reason] = explain(market, { mechanism, proposer: "Bo" }, { vocabulary }).reasons;
    expect(reason).toMatchObject({ reason: "group-full", rule: "groups", group: "Elm" });
    expect(reason.text).toContain("its leader, Elm");
  },
);

describe("inspect", () => {
  const choices = "Name,1st choice,2nd choice\nAna,Art,Soil\nBo,Art,Siol";
  const seats = "Topic,Seats\nArt,1\nSoil,1";

  test("gives the tables and the plan beside the faults that solve throws", () => {
    const input = files({ proposers: choices, capacities: seats });
    const { tables, plan, faults, instance, mechanisms } = inspect(input);
    expect(faults).toEqual(errorOf(() => solve(input)).errors);
    expect(faults[0]).toMatchObject({ written: "Siol", suggestion: "Soil", row: 3, column: 3 });
    expect(tables[0].columns.map(({ role, cells }) => [role, cells[1]])).toEqual([
      ["name", "Bo"],
      ["choice", "Art"],
      ["choice", "Siol"],
    ]);
    expect([instance, mechanisms]).toEqual([undefined, []]);

    const mended = { plan: { ...plan, spellings: { Siol: "Soil" } } };
    expect(inspect(input, mended)).toMatchObject({ faults: [], instance: convert(input, mended).instance });
  });

  test("gives the instance beside rules that conflict", () => {
    const market = { proposers: ["Ana", "Bo"].map((id) => ({ id, prefs: [], fixed: "A" })), acceptors: [{ id: "A" }] };
    expect(inspect(market)).toMatchObject({
      instance: market,
      error: "invalid-instance",
      faultCount: 1,
      mechanisms: [],
    });
  });

  test("says nothing in our own words about any sample file, given other words", () => {
    const names = readdirSync(fixturePath(""), { recursive: true }).filter((name) =>
      /\.(csv|tsv|xlsx|ods)$/.test(name),
    );
    const said = names.flatMap((name) =>
      [{}, { seats: 1 }].flatMap((options) => {
        const found = inspect([{ name: "file", data: fixture(name) }], options, { vocabulary });
        return [
          ...[...found.faults, ...found.warnings, ...found.marketWarnings].map(({ message }) => message),
          ...found.faults.flatMap(({ choices = [] }) => choices.map(({ meaning }) => meaning)),
          ...found.reading.flatMap(({ summary, notes }) => [summary, ...notes]),
        ];
      }),
    );
    expect(said.length).toBeGreaterThan(50);
    const ours = (text) => /proposer|acceptor|the option/i.test(text.replace(/"[^"]*"/g, ""));
    expect([...new Set(said.filter(ours))]).toEqual([]);
  });
});
