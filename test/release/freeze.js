// Makes a release's fixture by running a built checkout of it:
// `npx node test/release/freeze.js ../that-checkout release-name`.
import { existsSync, mkdirSync, writeFileSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import { fixture, fixturePath } from "../support/helpers.js";
import { worstCase } from "../support/shapes.js";
import { freezeAnswers } from "./answers.js";
import { heldAmong } from "./freezing/held.js";
import { RULE_MARKETS, ruleMarkets } from "./freezing/markets.js";
import { workInPages } from "./freezing/pages.js";
import { savedPlan, writtenMarkets } from "./freezing/saved.js";
import { storeLinks, withServer } from "./freezing/server.js";
import { frozen, releasesWith } from "./frozen.js";
import { freezeOffers, offersOf } from "./offers.js";
import { productAt } from "./product.js";
import { ask } from "./questions.js";
import { askAboutRules } from "./rule-questions.js";

const [checkout, name] = process.argv.slice(2);
if (!checkout || !name?.startsWith("release-"))
  throw new Error("Give a built checkout, and a name like release-1.2.0.");
const folder = fixturePath(`frozen/${name}`);
if (existsSync(folder)) throw new Error(`${name} is frozen already.`);

// The Worker logs every request.
console.log = () => {};

const root = resolve(checkout);
const product = await productAt(root);
const { example, generate, share } = product.library;

const inPairs = (prefs) => Array.from({ length: Math.ceil(prefs.length / 2) }, (_, i) => prefs.slice(2 * i, 2 * i + 2));
const withTies = ({ proposers, acceptors }) => ({
  proposers: proposers.map((row) => ({ ...row, prefs: inPairs(row.prefs) })),
  acceptors: acceptors.map((row, a) => ({ ...row, prefs: a % 4 ? inPairs(row.prefs) : undefined })),
  seed: "autumn",
});
const crowd = { proposers: 90, acceptors: 12, seats: 7, listLength: 4, agreement: 0.6 };
const cases = String(fixture("markets.jsonl")).split("\n");

const MARKETS = {
  ...Object.fromEntries(
    ["example-1", "example-2", "five-courses", "thesis-topics"].map((name) => [name, example(name)]),
  ),
  ...Object.fromEntries([0, 7, 21].map((line) => [`case ${line}`, JSON.parse(cases[line]).instance])),
  complete: generate({ proposers: 16 }),
  "worst case": worstCase(7),
  seats: generate(crowd),
  "seats and ties": withTies(generate({ ...crowd, seed: 1 })),
  "seats, ties and consent": withTies(generate({ ...crowd, consent: 0.8, seed: 4 })),
  "odd names": {
    title: "Zoë's “market”",
    unranked: "last",
    proposers: [
      { id: "李", prefs: [["=1+1", "a, b"], "closed"] },
      { id: "007", prefs: ["closed", "=1+1"], consent: false },
      { id: "__proto__", prefs: ["=1+1"] },
      { id: "No list", prefs: [] },
    ],
    acceptors: [
      { id: "=1+1", prefs: ["007"] },
      { id: "a, b", capacity: 2 },
      { id: "closed", capacity: 0 },
    ],
  },
};

/** Indented to `depth`, and one line for each value there. */
function text(value, depth) {
  if (depth === 0 || typeof value !== "object" || value === null) return JSON.stringify(value);
  const [open, close] = Array.isArray(value) ? "[]" : "{}";
  const lines = Object.entries(value).map(
    ([key, inner]) => (open === "{" ? `${JSON.stringify(key)}: ` : "") + text(inner, depth - 1),
  );
  return `${open}\n${lines.join(",\n").replace(/^/gm, " ")}\n${close}`;
}

const tokensOf = (markets) =>
  Object.fromEntries(Object.entries(markets).map(([title, market]) => [title, share(market).token]));

/** Leaves out the lines that an earlier release holds, so that a wrong result is corrected in one place. */
function answersFile(file, markets, answers) {
  const earlier = releasesWith(file)
    .map((release) => frozen(release, file))
    .filter((other) => JSON.stringify(other.markets) === JSON.stringify(markets));
  const isNew = (question, field, line) => earlier.every((other) => other.answers[question]?.[field] !== line);
  const questions = Object.entries(answers)
    .map(([question, lines]) => [question, Object.entries(lines).filter((entry) => isNew(question, ...entry))])
    .filter(([, lines]) => lines.length > 0)
    .map(([question, lines]) => [question, Object.fromEntries(lines)]);
  return text({ markets, answers: Object.fromEntries(questions) }, 3);
}

const tokens = tokensOf(MARKETS);
const answers = freezeAnswers(await ask(product, tokens), () => true);
const withRules = ruleMarkets(product.library);
const ruleTokens = tokensOf(withRules);
const ruleAnswers = freezeAnswers(await askAboutRules(product, ruleTokens), heldAmong(withRules));

const { pages, links, database } = await withServer(root, async (origin) => ({
  links: await storeLinks(origin, [
    { market: MARKETS["odd names"] },
    { market: RULE_MARKETS["ranked groups"] },
    { market: { ...RULE_MARKETS.fixed, ties: "improve" } },
    { market: RULE_MARKETS["every rule"], mechanism: "assignment" },
  ]),
  pages: await workInPages(origin),
}));

const files = {
  "offers.json": text(freezeOffers(await offersOf(product)), 1),
  "answers.json": answersFile("answers", tokens, answers),
  "rule-answers.json": answersFile("rule-answers", ruleTokens, ruleAnswers),
  "written.json": text(await writtenMarkets(product), 2),
  "links.json": text({ ...database, links }, 2),
  "browser.json": text(pages.stored, 3),
  ...pages.allocations,
  ...(await savedPlan(product)),
};
for (const [file, contents] of Object.entries(files)) {
  mkdirSync(dirname(join(folder, file)), { recursive: true });
  writeFileSync(join(folder, file), `${contents.trimEnd()}\n`);
}
