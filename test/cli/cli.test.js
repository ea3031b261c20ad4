import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { text } from "node:stream/consumers";
import { afterAll, expect, test } from "vitest";
import * as library from "../../src/index.ts";
import { fixture, fixturePath, pairsOf, SHARED, wpiCases, wpiPaths } from "../support/helpers.js";
import { packing } from "../support/markets.js";

const MAIN = join(import.meta.dirname, "../../dist/bin/farsight.cjs");
const folder = mkdtempSync(join(tmpdir(), "farsight-cli-"));
afterAll(() => rmSync(folder, { recursive: true }));

const farsight = (args, input) =>
  spawnSync(process.execPath, [MAIN, ...args], { input, encoding: "utf8", cwd: folder });
const flags = (options) => Object.entries(options).flatMap(([name, value]) => [`--${name}`, String(value)]);
const example1 = JSON.stringify(library.example("example-1"));
const lists = flags({
  proposers: fixturePath("inputs/lists/proposers.csv"),
  acceptors: fixturePath("inputs/lists/acceptors.csv"),
});

test.each([
  ["solve", { mechanism: "gale-shapley", optimal: "acceptors" }, "b2        g7        4"],
  ["compare", {}, "g3 (1) ↑"],
  ["trace", { algorithm: "iterated" }, "b5 is hopeless"],
  ["audit", { mechanism: "top-trading-cycles" }, "yes         b6 → g3 | b4 → g2 | b7 → g6"],
  ["explain", { proposer: "b5" }, "b5 was placed at g4"],
  ["lies", { limit: 5 }, "truth"],
  ["lattice", { set: "wako" }, "Top trading cycles lies outside"],
  ["waitlists", { mechanism: "gale-shapley" }, "Each proposer can check their own result"],
  ["chances", { runs: 3 }, "gale-shapley share"],
  ["convert", {}, "b3: g5, g3"],
])("%s prints the library's JSON, a table for people, and CSV", (name, options, words) => {
  const run = (format) => farsight([name, "-", ...flags(options), ...format], example1).stdout;
  expect(JSON.parse(run(["--format", "json"]))).toEqual(library[name](example1, options));
  expect(run([])).toContain(words);
  expect(run(["--format", "csv"])).toMatch(/^\ufeff\w.*\r\n/);
});

test("results go to standard output, reports and warnings to standard error", () => {
  const form = lists.map((flag) => flag.replace("lists", "form-export"));
  const { status, stdout, stderr } = farsight(["solve", ...form, "--format", "json"]);
  expect([status, pairsOf(JSON.parse(stdout))]).toEqual([0, JSON.parse(fixture("inputs/expected.json")).farsighted]);
  expect(stderr).toMatch(/^read proposers\.csv: .*warning: .* 1 repeated submission/s);
});

test("a result written to a file can be audited", () => {
  for (const output of ["out.xlsx", "out.csv", "out.json"]) {
    expect(farsight(["solve", ...lists, "--output", output]).stdout).toBe("");
    expect(farsight(["audit", ...lists, "--matching", output]).stdout).toContain(
      "Better off than in Gale-Shapley: Björn and Chloé.",
    );
  }
  expect(readFileSync(join(folder, "out.csv"), "utf8")).toContain('"Díaz, Eva",Optics,1');
});

test("the answer to a question can be pasted, and the whole plan saved and used again", () => {
  const tables = flags({ proposers: fixturePath("trouble/words-in-grid/in.csv"), seats: 2 });
  const [, scale, never] = /^ {4}--scale "(.*?)" --unacceptable (\w+)$/m.exec(farsight(["convert", ...tables]).stderr);
  const mend = '{"spellings":{"Soil":"Earth"}}';
  const { stdout } = farsight([
    "convert",
    ...tables,
    "--scale",
    scale,
    "--unacceptable",
    never,
    "--plan",
    mend,
    "--save-plan",
    "plan.json",
  ]);
  expect(stdout).toContain("Ana: Optics, Earth\nBo: (Earth, Tides)");
  expect(farsight(["convert", tables[1], "--plan", "plan.json"]).stdout).toBe(stdout);
});

test("a link's URL or token stands in for a file", () => {
  const url = farsight(["share", "-", "--origin", "https://farsight.example"], example1).stdout.trim();
  expect(url).toMatch(/^https:\/\/farsight\.example\/playground\/#instance=fs1_/);
  for (const link of [url, url.split("=")[1]])
    expect(farsight(["solve", link]).stdout).toBe(farsight(["solve", "-"], example1).stdout);
  expect(farsight(["solve", url.slice(0, -9)]).stderr).toContain("incomplete");
});

test("generate and the examples print instances", () => {
  expect(JSON.parse(farsight(["generate", "--proposers", "9", "--list-length", "2"]).stdout)).toEqual(
    library.generate({ proposers: 9, listLength: 2 }),
  );
  expect(farsight(["examples", "example-1"]).stdout.trim()).toBe(example1);
  expect(farsight(["examples"]).stdout).toContain("small-lie");
});

test.each([
  [["solve", "nowhere.json"], "", "nowhere.json: There is no such file."],
  [
    ["solve", "-"],
    '{"proposers":{"a":["Optcs"]},"acceptors":{"Optics":[]}}',
    '$.proposers.a[0]: There is no acceptor "Optcs". Did you mean "Optics"?',
  ],
  [["solve", "-", "--mechanism", "best"], example1, "option --mechanism: Choose one of"],
  [["solve", "-", "--plan", "nowhere.json"], example1, "option --plan: This is neither JSON nor a file"],
  [["solve", "-", "--seed", "1", "--seed", "2"], example1, "only once"],
  [["solve", "-", "--output", "no/such/folder.csv"], example1, "could not be written"],
  [
    ["solve", "--proposers", "-", "--capacities", fixturePath("inputs/pairs/capacities.csv")],
    "Name,Optics,Soil\nAna,5,1",
    "Set the option --proposers-values",
  ],
])("%j fails cleanly", (args, input, words) => {
  const { status, stdout, stderr } = farsight(args, input);
  expect([status, stdout]).toEqual([1, ""]);
  expect(stderr).toContain(words);
  expect(stderr).not.toMatch(/^\s+at /m);
});

test("a name cannot drive the terminal, and wide letters line up", () => {
  const { stdout } = farsight(
    ["solve", "-"],
    JSON.stringify({ proposers: { "\x1b[2J": [], 李李: [] }, acceptors: {} }),
  );
  expect(stdout.split("\n").slice(2, 4)).toEqual(["\\u001b[2J  –         –", "李李       –         –"]);
});

test.skipIf(!SHARED)("WPI 2019-2020, from its raw files", () => {
  const result = JSON.parse(farsight(["solve", ...flags(wpiPaths("2019-2020")), "--format", "json"]).stdout);
  expect(pairsOf(result)).toEqual(wpiCases()["2019-2020"].answers.farsighted);
  expect(result.summary).toMatchObject({ proposers: 1126, unmatched: 118, moved: 98, improved: 42, worsened: 0 });
});

test("the workbook library and the optimiser are loaded only when they are needed", () => {
  const hook = join(folder, "loads.cjs");
  const report = `resolve(name, context, next) { if (/^(@e965|#highs$)/.test(name)) console.error("loads " + name); return next(name, context); }`;
  writeFileSync(hook, `require("node:module").registerHooks({ ${report} });`);
  const loadsOf = (args, input) =>
    spawnSync(process.execPath, ["--require", hook, MAIN, "solve", ...args], {
      input,
      encoding: "utf8",
      cwd: folder,
    }).stderr.match(/(?<=^loads ).*/gm);
  expect(loadsOf(lists)).toBeNull();
  expect(loadsOf([...lists, "--output", "lazy.xlsx"])).toEqual(["@e965/xlsx"]);
  expect(loadsOf(["-", "--mechanism", "assignment"], "Ana: Soil\n\nSoil [3 seats, minimum 2]: *")).toEqual(["#highs"]);
});

test("columns line up around wide letters", () => {
  const { stdout } = farsight(["solve", "-"], "李李李李李: Soil\nBo: Soil\n\nSoil [2 seats]: *");
  expect(stdout.split("\n").slice(2, 4)).toEqual(["李李李李李  Soil      1", "Bo          Soil      1"]);
});

test("Ctrl-C during a search prints the best so far", async () => {
  writeFileSync(join(folder, "packing.json"), JSON.stringify(packing(400)));
  // Progress is shown only on a terminal.
  const terminal = "data:text/javascript,process.stderr.isTTY=true";
  const args = ["solve", "packing.json", ...flags({ mechanism: "assignment", format: "json", work: 2e10 })];
  const child = spawn(process.execPath, ["--import", terminal, MAIN, ...args], { cwd: folder });
  let shown = "";
  child.stderr.on("data", (chunk) => {
    shown += chunk;
    if (shown.includes("Best so far") && !child.killed) child.kill("SIGINT");
  });
  const [printed, [status]] = await Promise.all([text(child.stdout), once(child, "close")]);
  const { summary } = JSON.parse(printed);
  expect([status, summary.search.optimal]).toEqual([0, false]);
  const [, placed] = /Best so far: ([\d,]+) placed.*?Another could/.exec(shown);
  expect(summary.matched).toBeGreaterThanOrEqual(Number(placed.replace(",", "")));
  expect(shown).toContain("warning: The search stopped early.");
});
