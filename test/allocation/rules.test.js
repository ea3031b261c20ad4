/** Rules made by hand: from a sentence with its gaps filled, to the market, the record and the saved file. */
import { beforeAll, describe, expect, test } from "vitest";
import { freshAllocation, instanceOf, namerOf, problemOf } from "../../src/allocation/allocation.ts";
import { changesOf, changesWith, describeChange } from "../../src/allocation/changes.ts";
import { offerFor } from "../../src/allocation/offer.ts";
import { readFiles } from "../../src/allocation/read.ts";
import { recordOf } from "../../src/allocation/record.ts";
import { withRulesRenamed } from "../../src/allocation/renaming.ts";
import { isComplete, NOTHING_FILLED, RULE_KINDS } from "../../src/allocation/rule-menus.ts";
import { readAllocation, writeAllocation } from "../../src/allocation/saved-file.ts";
import { traitColumnsOf } from "../../src/allocation/traits.ts";
import { vocabularyOf } from "../../src/allocation/words.ts";
import { loadOptimiser, solve } from "../../src/index.ts";
import { removalOf, rulesUnder, withChanges } from "../../src/rules/changes.ts";
import { errorOf, files, fixture } from "../support/helpers.js";

beforeAll(() => loadOptimiser());

const words = { person: "pupil", topic: "workshop" };
const MARKET = {
  instance: {
    proposers: ["Ana", "Bo", "Cy", "Di"].map((id) => ({ id, prefs: ["Drama", "Chess"] })),
    acceptors: ["Drama", "Chess"].map((id) => ({ id, capacity: 4 })),
  },
  otherColumns: [
    { header: "Form", cells: ["7A", "7a", "9B", "9B"] },
    { header: "Mail", cells: ["a@x", "b@x", "c@x", "d@x"] },
  ],
  askedConsent: false,
};
const start = (market = MARKET) => ({ ...freshAllocation(), words, market, goal: "overall" });
const changed = (allocation, changes) => ({
  ...allocation,
  ...changesWith(allocation, changes, allocation.market.instance),
});

function withRule(allocation, key, gaps, at = 0) {
  const menu = RULE_KINDS.find((kind) => kind.key === key).menus[at];
  const filled = { ...NOTHING_FILLED, ...gaps };
  expect([isComplete(menu, NOTHING_FILLED), isComplete(menu, filled)]).toEqual([false, true]);
  return changed(allocation, menu.changes(filled, withChanges(allocation.market.instance, changesOf(allocation))));
}

function solved(allocation) {
  const instance = instanceOf(allocation, allocation.market);
  const problem = problemOf(allocation, instance, "overall", offerFor(instance, false, words));
  return { problem, result: solve(problem.instance, problem.options) };
}
const sentencesOf = (allocation) => changesOf(allocation).map((change) => describeChange(change, vocabularyOf(words)));

const EACH_FORM = { count: 1, whom: { trait: "Form" } };

/** The key, which of its menus, what is filled in, and what that says. */
const SENTENCES = [
  ["apart", 0, { proposers: ["Cy", "Ana"] }, "Ana and Cy are kept apart."],
  ["quotas", 0, EACH_FORM, "Every workshop takes at most 1 from each Form."],
  [
    "quotas",
    1,
    { count: 2, whom: { trait: "Form", value: "9B" }, acceptors: ["Chess"] },
    "Chess reserves 2 seats for Form 9B.",
  ],
  ["only", 0, { acceptors: ["Drama"], trait: "Form", values: ["9B"] }, "Drama is for form 9B."],
  ["mustRun", 0, { acceptors: ["Chess"] }, "Chess must run."],
  ["with", 0, { proposers: ["Ana"], friends: ["Bo", "Di"] }, "Ana would like to be with Bo or Di."],
  ["sessions", 0, { acceptors: ["Chess"], name: "am, pm" }, "Chess is in the sessions am and pm."],
  ["course", 0, { acceptors: ["Chess"], name: "Games" }, "Chess is a run of Games."],
  ["traits", 0, { proposers: ["Bo"], name: "Needs", text: "ramp" }, "Bo has Needs ramp."],
];

test("every menu has a sentence here", () => {
  const all = RULE_KINDS.flatMap(({ key, menus }) => menus.map((_, at) => [key, at]));
  expect(SENTENCES.map((row) => row.slice(0, 2))).toEqual(all);
});

test.each(SENTENCES)("%s, menu %i: it is said, recorded, saved and taken away", (key, at, gaps, sentence) => {
  const allocation = withRule(start(), key, gaps, at);
  expect(sentencesOf(allocation)).toEqual([sentence]);
  const { problem, result } = solved(allocation);
  expect(recordOf(allocation, "overall", problem, result)).toContainEqual(["Changed by hand", sentence]);

  const file = new TextEncoder().encode(writeAllocation(allocation, problem, result));
  const reopened = readAllocation(file, "allocation.json");
  expect(instanceOf(reopened, reopened.market)).toEqual(instanceOf(allocation, MARKET));
  expect(solve(file, problem.options).matching).toEqual(result.matching);

  const rules = rulesUnder(problem.instance, key);
  expect(rules).toEqual(changesOf(allocation));
  expect(changesOf(changed(allocation, rules.map(removalOf)))).toEqual([]);
});

test("a new number takes the place of the old, and a reserve joins a cap on the same people", () => {
  for (const acceptors of [[], ["Drama"]]) {
    const capped = withRule(start(), "quotas", { ...EACH_FORM, acceptors });
    const raised = withRule(capped, "quotas", { ...EACH_FORM, acceptors, count: 3 });
    const instance = instanceOf(withRule(raised, "quotas", { ...EACH_FORM, acceptors }, 1), MARKET);
    expect(instance.quotas ?? instance.acceptors[0].quotas).toEqual([{ trait: "Form", most: 3, reserved: 1 }]);
  }
});

test("a rule of the files is taken away by itself, and stays away when a later file brings more", () => {
  const withApart = (...apart) => ({ ...MARKET, instance: { ...MARKET.instance, apart } });
  const filed = withApart(["Ana", "Bo"]);
  const [rule] = rulesUnder(filed.instance, "apart");
  const allocation = changed(start(filed), [removalOf(rule)]);
  expect(sentencesOf(allocation)).toEqual(["No longer a rule: Ana and Bo are kept apart."]);
  expect(instanceOf(allocation, filed)).not.toHaveProperty("apart");
  expect(instanceOf(allocation, withApart(["Ana", "Bo"], ["Cy", "Di"])).apart).toEqual([["Cy", "Di"]]);
  expect(changesOf(changed(allocation, [rule]))).toEqual([]);
});

describe("a column as a trait", () => {
  test("it is one only while a rule names it, and then binds in any spelling", () => {
    expect(instanceOf(start(), MARKET).proposers).toEqual(MARKET.instance.proposers);
    const allocation = withRule(start(), "quotas", EACH_FORM);
    const { problem, result } = solved(allocation);
    expect(problem.instance.proposers.map(({ traits }) => traits)).toEqual(
      ["7A", "7A", "9B", "9B"].map((Form) => ({ Form })),
    );
    expect(result.acceptors.map(({ filled }) => filled)).toEqual([2, 2]);
    expect(Object.fromEntries(recordOf(allocation, "overall", problem, result)).Rules).toBe(
      '1 quota and the column "Form" as a trait.',
    );
  });

  test("a trait given by hand keeps the column's, or corrects it", () => {
    const needy = withRule(start(), "traits", { proposers: ["Ana"], name: "Needs", text: "ramp" });
    const moved = withRule(needy, "traits", { proposers: ["Bo"], name: "form", text: "9B" });
    const [ana, bo] = instanceOf(withRule(moved, "quotas", EACH_FORM), MARKET).proposers;
    expect([ana.traits, bo.traits]).toEqual([{ Needs: "ramp", Form: "7A" }, { Form: "9B" }]);
  });

  test("a rule whose column has gone stops the result, and is not passed over", () => {
    const allocation = { ...withRule(start(), "quotas", EACH_FORM), market: { ...MARKET, otherColumns: [] } };
    expect(errorOf(() => solved(allocation)).errors[0].code).toBe("unknown-trait");
  });

  const valuesOf = (...columns) =>
    traitColumnsOf(
      MARKET.instance,
      columns.map((cells) => ({ header: "X", cells })),
    )[0].of;

  test("a cell is a list only where its pieces also stand alone", () => {
    expect(valuesOf(["ramp", "ramp; lift", "", "lift, ramp"])).toEqual([
      ["ramp"],
      ["ramp", "lift"],
      [],
      ["lift", "ramp"],
    ]);
    expect(valuesOf(["Elm, J", "Oak, K", "Ash", ""])).toEqual([["Elm, J"], ["Oak, K"], ["Ash"], []]);
  });

  test("the roll corrects the form, and the form fills the roll's blanks", () => {
    expect(valuesOf(["7A", "7X", "", "9B"], ["7A", "7B", "8C", ""]).flat()).toEqual(["7A", "7B", "8C", "9B"]);
  });
});

test("people who go by a number are called by name, in their rules too", async () => {
  const tables = {
    proposers: "Student ID,Name,1st choice\n101,Ana Vela,A\n102,Bo Elm,A\n103,Bo Elm,A",
    capacities: "Topic,Seats\nA,3",
  };
  const { market } = await readFiles(files(tables), {});
  const nameOf = namerOf(market);
  const apart = { section: "market", key: "apart", item: ["101", "103"] };
  const wish = { section: "proposers", id: "101", key: "with", value: ["102"] };
  expect([apart, wish].map((change) => describeChange(change, vocabularyOf(words), nameOf))).toEqual([
    "Ana Vela (101) and Bo Elm (103) are kept apart.",
    "Ana Vela (101) would like to be with Bo Elm (102).",
  ]);
  expect(describeChange(wish, vocabularyOf(words))).toBe("Pupil 101 would like to be with 102.");
  expect(nameOf("constructor")).toBe("constructor");
});

test("a saved file from before rules of the market opens, and a damaged rule does not", () => {
  const file = JSON.parse(fixture("frozen/allocation-1.json"));
  const open = (work) =>
    readAllocation(new TextEncoder().encode(JSON.stringify({ ...file, work: { ...file.work, ...work } })), "a.json");
  expect(changesOf(open({}))).toEqual(file.work.changes);
  expect(() => open({ marketChanges: [{ section: "market", key: "apart", item: ["Ana"] }] })).toThrow(/damaged/);
});

describe("the names in rules", () => {
  const instance = {
    proposers: [
      { id: "Ana", prefs: [], with: ["Bo", "Cy"], fixed: "Bo" },
      { id: "Bo", prefs: [] },
      { id: "Cy", prefs: [], with: ["Bo"] },
    ],
    acceptors: [{ id: "Bo" }],
    apart: [
      ["Ana", "Bo"],
      ["Ana", "Bo", "Cy"],
    ],
    quotas: [{ trait: "Bo", most: 1 }],
  };
  const namesIn = ({ proposers, apart, quotas }) => ({
    with: proposers.map((row) => row.with),
    fixed: proposers[0].fixed,
    apart,
    quotas,
  });

  test("follow someone who is renamed, and not their namesake on the other side", () => {
    expect(namesIn(withRulesRenamed(instance, "proposers", "Bo", "Ed"))).toEqual({
      ...namesIn(instance),
      with: [["Ed", "Cy"], undefined, ["Ed"]],
      apart: [
        ["Ana", "Ed"],
        ["Ana", "Ed", "Cy"],
      ],
    });
    expect(namesIn(withRulesRenamed(instance, "acceptors", "Bo", "Ed"))).toEqual({ ...namesIn(instance), fixed: "Ed" });
  });

  test("lose someone who is removed, and a rule goes if too few are left", () => {
    expect(namesIn(withRulesRenamed(instance, "proposers", "Bo"))).toEqual({
      ...namesIn(instance),
      with: [["Cy"], undefined, undefined],
      apart: [["Ana", "Cy"]],
    });
  });
});
