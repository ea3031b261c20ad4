/** What follows from the table of rules. */
import { expect, test } from "vitest";
import { inWords } from "../../src/base/messages.ts";
import { audit, convert, share, writeText } from "../../src/index.ts";
import { checkInstance } from "../../src/instance/check.ts";
import { tableOf } from "../../src/reports/tables.ts";
import { changeInWords, EDITABLE_KEYS, withChanges } from "../../src/rules/changes.ts";
import { allOf, MARKET_KEYS, RULE_KEYS, RULE_NAMES } from "../../src/rules/rules.ts";
import { Seating } from "../../src/rules/seating.ts";
import { patternOf } from "../../src/tables/vocabulary.ts";
import { errorOf } from "../support/helpers.js";
import { forRuled, rowsOf, ruledMarkets } from "../support/rules-oracle.js";
import { SIDE_RULES } from "../support/side-rules.js";
import { marketWith } from "./samples.js";

const EVERY_RULE = marketWith(RULE_NAMES);
const partsOf = (value) =>
  typeof value === "object" ? Object.values(value).flatMap(partsOf) : value === true ? [] : [value];
const named = (keys) => keys.map((key) => [`${key.key} of the ${key.section}`, key]);

test.each(named(RULE_KEYS))(
  "%s survives a link and plain text, and a wrong value names its place",
  (_, { section, key, usual, value: kind }) => {
    const { instance } = convert(EVERY_RULE);
    const index = instance[section].findIndex((row) => (row[key] ?? usual) !== usual);
    const value = EVERY_RULE[section][index][key];
    for (const input of [share(EVERY_RULE).token, writeText(instance)])
      expect(convert(input).instance[section][index][key]).toEqual(value);
    expect(tableOf("convert", { instance }).rows.flat()).toContain(kind.isNumber ? value : kind.toText(value));

    const wrong = structuredClone(EVERY_RULE);
    wrong[section][index][key] = [[]];
    expect(errorOf(() => convert(wrong)).errors).toContainEqual(
      expect.objectContaining({
        code: "invalid-value",
        path: expect.stringContaining(`$.${section}[${index}].${key}`),
      }),
    );
  },
);

test.each(MARKET_KEYS.map(({ key }) => key))("%s of the market does so too", (key) => {
  for (const input of [share(EVERY_RULE).token, writeText(convert(EVERY_RULE).instance)])
    expect(convert(input).instance[key]).toEqual(EVERY_RULE[key]);
  expect(errorOf(() => convert({ ...EVERY_RULE, [key]: [...EVERY_RULE[key], 7] })).errors).toEqual([
    expect.objectContaining({ code: "invalid-value", path: `$.${key}[1]` }),
  ]);
});

test.each(named(EDITABLE_KEYS))("%s can be changed by hand, and the change is said", (_, { section, key }) => {
  const { id, [key]: value } = EVERY_RULE[section].findLast((row) => row[key] !== undefined);
  const taken = withChanges(EVERY_RULE, [{ section, id, key }]);
  expect(taken[section].find((row) => row.id === id)).not.toHaveProperty(key);
  expect(withChanges(taken, [{ section, id, key, value }])).toEqual(EVERY_RULE);
  const said = inWords(changeInWords({ section, id, key, value }, id));
  expect(said).toMatch(new RegExp(`^${id} `));
  expect(said).not.toBe(inWords(changeInWords({ section, id, key }, id)));
  for (const part of partsOf(value)) expect(said).toContain(String(part));
});

test("a column's header words are in the vocabulary", () => {
  const concepts = Object.values(allOf("columns")).flatMap(({ headed = [] }) => headed.flat());
  expect(concepts.filter((concept) => patternOf(concept) === "(?:)")).toEqual([]);
});

test("a matching that is brought is faulted by the rule that it breaks", () => {
  const matching = { Ana: "A", Bo: "A", Cy: "C", Di: "B" };
  const { errors } = errorOf(() => audit({ ...EVERY_RULE, matching }));
  expect(errors.flatMap(({ rules }) => rules)).toEqual(["capacity", "groups", "fixed", "teams", "quotas", "apart"]);
});

test.each([
  [["groups", "minimum", "fixed"]],
  [["groups", "minimum", "team", "fixed"]],
  [["team", "places", "minimum", "groups"]],
  [["team", "places", "minimum", "groups", "fixed", ...SIDE_RULES]],
])("with %j, a seat has an obstacle exactly if taking it would break a rule", (rules) => {
  const seen = new Set();
  const check = (instance, oracle) => {
    const profile = checkInstance(instance);
    const indexOf = (side, id) => profile[side].directory.find(id);
    for (const allocation of oracle.feasible().slice(-8)) {
      const placed = rowsOf(allocation).filter(({ acceptor }) => acceptor !== null);
      const seating = new Seating(
        profile,
        placed.map((row) => ({
          proposer: indexOf("proposers", row.proposer),
          acceptor: indexOf("acceptors", row.acceptor),
        })),
      );
      for (const [p, a] of oracle.proposers.flatMap((p) => oracle.lists.prefs[p].map((a) => [p, a]))) {
        if (allocation[p].includes(a)) continue;
        const seats = [...allocation[p].filter((b) => !oracle.givenUpFor(allocation, p, a).includes(b)), a];
        const moved = { ...allocation, ...Object.fromEntries(oracle.teamOf(p).map((q) => [q, seats])) };
        const isAllowed =
          oracle.teamOf(p).every((q) => oracle.lists.prefs[q].includes(a)) &&
          oracle.keepsRules(moved) &&
          oracle.belowMinimum(moved).length === 0;
        const obstacle = seating.obstacle(indexOf("proposers", p), indexOf("acceptors", a));
        expect(obstacle === undefined, `${p} to ${a}`).toBe(isAllowed);
        seen.add(obstacle?.rule);
      }
    }
  };
  forRuled(ruledMarkets(rules), check, { numRuns: 150 });
  expect([...seen]).toEqual(expect.arrayContaining([undefined, "capacity", "minimum", "groups"]));
});
