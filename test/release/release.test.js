// Users' programs rely on what is frozen here. Never regenerate a release's fixture from later code.
import { beforeAll, describe, expect, test } from "vitest";
import { fixture, fixturePath } from "../support/helpers.js";
import { ROOT } from "../support/server.js";
import { changedAnswers } from "./answers.js";
import { frozen, releasesWith } from "./frozen.js";
import { lostOffers, offersOf } from "./offers.js";
import { productAt } from "./product.js";
import { ask } from "./questions.js";
import { askAboutRules } from "./rule-questions.js";

const product = await productAt(ROOT);
const offers = await offersOf(product);

/** Release 8684a3b filled seats after it had chosen the optimum. Here that gave two people a 2nd choice for nothing. */
const CORRECTED = /^solve mechanism=assignment&leftovers=fill: \S+ in minimum$/;

/** It refused ties beside groups, and groups whose lists only agree where they overlap. Those are now answered. */
const GROUPED = "(ranked groups|unranked groups|a crowd in groups|a group over separate lists)";
const LIFTED = [
  new RegExp(`ties=improve\\S*: \\.refused\\S* in (${GROUPED}(, |$))+$`),
  /: (\.refused\S*|\.warnings has not-compared) in a group over separate lists$/,
];
/** So an assignment there is compared with a Gale-Shapley that keeps the group, as its `baseline` says. */
const REBASED = /: \S*\.summary\.baseline in a group over separate lists$/;
const isUnforeseen = (change) => ![CORRECTED, ...LIFTED, REBASED].some((pattern) => pattern.test(change));

describe.each(releasesWith("offers"))("%s", (release) => {
  test("all that it offered is still offered", () => {
    expect(lostOffers(frozen(release, "offers"), offers)).toEqual([]);
  });

  test("all that it answered is answered the same", async () => {
    const { markets, answers } = frozen(release, "answers");
    expect(changedAnswers(answers, await ask(product, markets))).toEqual([]);
  });
});

test.each(releasesWith("rule-answers"))("%s: ties and rules are answered the same", async (release) => {
  const { markets, answers } = frozen(release, "rule-answers");
  const changes = changedAnswers(answers, await askAboutRules(product, markets));
  expect(changes.filter(isUnforeseen)).toEqual([]);
});

test("the answer that was corrected places as many, and as many from their lists, with better ranks", async () => {
  await product.library.loadOptimiser();
  const { minimum } = frozen("release-8684a3b", "rule-answers").markets;
  const { summary } = product.library.solve(minimum, { mechanism: "assignment", leftovers: "fill" });
  expect(summary).toMatchObject({ matched: 4, unlisted: 1, ranks: [{ rank: 1, count: 3 }] });
});

test.each(releasesWith("written"))("%s: its tokens, JSON and plain text open whole", (release) => {
  for (const [name, { instance, ...forms }] of Object.entries(frozen(release, "written")))
    for (const [form, kept] of Object.entries(forms))
      expect(product.library.convert(kept).instance, `${name}, as ${form}`).toEqual(instance);
});

describe.each(releasesWith("plan/plan"))("%s: its saved plan gives the same instance", (release) => {
  const roles = ["proposers", "capacities"];
  const folder = `frozen/${release}/plan`;
  const instance = frozen(release, "plan/instance");

  test("in the library", () => {
    const files = roles.map((role) => ({ role, name: `${role}.csv`, data: fixture(`${folder}/${role}.csv`) }));
    expect(product.library.convert(files, { plan: frozen(release, "plan/plan") }).instance).toEqual(instance);
  });

  test("on the command line", async () => {
    const files = roles.flatMap((role) => [`--${role}`, fixturePath(`${folder}/${role}.csv`)]);
    const plan = fixturePath(`${folder}/plan.json`);
    const printed = await product.run("convert", ...files, "--plan", plan, "--format", "json");
    expect(JSON.parse(printed).instance).toEqual(instance);
  });
});

describe("the comparison itself", () => {
  test.each([
    ["library", "writeCsv: function", "writeCsv: undefined"],
    ["farsight example", "--format <>", "--format"],
    ["farsight audit", "--mechanism=egalitarian", "--mechanism=fair"],
    ["GET /api/v1/solve", "?mechanism default: farsighted", "?mechanism default: gale-shapley"],
    ["POST /api/v1/trace", "?limit ≤ 50000", "?limit ≤ 9000"],
    ["POST /api/v1/trace", "?limit ≥ 0", "?limit ≥ 1"],
    ["POST /api/v1/links", "needs: ", "needs: key"],
  ])("%s without %s fails", (subject, fact, replacement) => {
    const changed = { ...offers, [subject]: offers[subject].with(offers[subject].indexOf(fact), replacement) };
    expect(lostOffers(frozen("release-0.1.0", "offers"), changed)).toEqual([`${subject}: ${fact}`]);
  });

  test("the light entry without an export fails", () => {
    const changed = { ...offers, "light entry": offers["light entry"].filter((fact) => fact !== "audit: function") };
    expect(lostOffers(frozen("release-8684a3b", "offers"), changed)).toEqual(["light entry: audit: function"]);
  });

  const { markets, answers } = frozen("release-0.1.0", "answers");
  /** The changes found if `solve` were to edit its result for one market. */
  function changesWith(edit) {
    const solved = Object.entries(markets).map(([name, token]) => [name, product.library.solve(token)]);
    const now = Object.fromEntries(solved);
    edit(now["thesis-topics"]);
    return changedAnswers({ solve: answers.solve }, { solve: now });
  }

  test.each([
    [".matching[].acceptor", ({ matching }) => Object.assign(matching[0], { acceptor: "Elsewhere" })],
    [".summary.meanRank", ({ summary }) => Object.assign(summary, { meanRank: String(summary.meanRank) })],
    [".tradeoff", (result) => Object.assign(result, { tradeoff: undefined })],
    [".warnings has lottery", (result) => Object.assign(result, { warnings: [] })],
    [".acceptors.length", ({ acceptors }) => acceptors.push({})],
  ])("a change to %s fails", (field, edit) => {
    expect(changesWith(edit)).toEqual([`solve: ${field} in thesis-topics`]);
  });

  test("new fields, new warnings and new words pass", () => {
    const changes = changesWith((result) => {
      result.matching[0].note = "new";
      result.tradeoff = "Other words.";
      result.warnings = [{ code: "new" }, ...result.warnings.map(({ code }) => ({ code, message: "Other words." }))];
    });
    expect(changes).toEqual([]);
  });
});

describe("the comparison, for an assignment", () => {
  const { markets, answers } = frozen("release-8684a3b", "rule-answers");
  const question = "solve mechanism=assignment";
  let solved;
  beforeAll(async () => {
    solved = (await askAboutRules(product, markets))[question];
  });
  function changesWith(market, edit) {
    const now = structuredClone(solved);
    edit(now[market]);
    return changedAnswers({ [question]: answers[question] }, { [question]: now }).filter(isUnforeseen);
  }
  const reseat = ({ matching }) => Object.assign(matching[0], { acceptor: "Elsewhere" });

  test("another seat fails only where there is one optimum", () => {
    expect(changesWith("team", reseat)).toEqual([`${question}: .matching[].acceptor in team`]);
    expect(changesWith("a crowd with ties", reseat)).toEqual([]);
  });

  test.each([
    [".summary.matched", ({ summary }) => summary.matched--],
    [".summary.rankTotals.proposers", ({ summary }) => summary.rankTotals.proposers++],
  ])("among equal optima, a change to %s fails", (field, edit) => {
    expect(changesWith("a crowd with ties", edit)).toEqual([`${question}: ${field} in a crowd with ties`]);
  });
});
