/** Rules in columns, from files to a result on the command line. */
import { spawnSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, expect, test } from "vitest";

const cwd = mkdtempSync(join(tmpdir(), "farsight-"));
afterAll(() => rmSync(cwd, { recursive: true }));
const TABLES = {
  "form.csv": "Name,Band,AM 1st choice,PM 1st choice\nAna,x,Drama,Drama\nBo,y,Chess,Chess",
  "topics.csv": "Topic,Session,Seats,Takes\nDrama,AM,3,\nChess,AM,3,y\nDrama,PM,3,\nChess,PM,3,y\nArt,PM,3,",
  "plain.csv": "Topic,Seats\nDrama,2\nChess,2",
};
for (const [name, text] of Object.entries(TABLES)) writeFileSync(join(cwd, name), text);
const FARSIGHT = `"${process.execPath}" "${join(import.meta.dirname, "../../dist/bin/farsight.cjs")}"`;
const run = (args) => spawnSync(`${FARSIGHT} ${args}`, { shell: true, cwd, encoding: "utf8" });

test("a flag links two columns, and the result keeps that rule and the sessions", () => {
  const flags = "--column capacities:Takes=only:Band --mechanism assignment --leftovers fill --format json";
  const { matching } = JSON.parse(run(`solve form.csv topics.csv ${flags}`).stdout);
  const ofAna = matching.filter(({ proposer }) => proposer === "Ana").map(({ acceptor }) => acceptor);
  expect(ofAna.sort()).toEqual(["Art", "Drama (AM)"]);
});

test("--traits keeps a column", () => {
  expect(run("convert form.csv topics.csv --traits Band").stdout).toContain("Ana [traits (Band = x)]");
});

test("the answer that makes sessions of the sets of choices is plain flags", () => {
  const { status, stderr } = run("convert form.csv plain.csv");
  expect([status, stderr.includes("{")]).toEqual([1, false]);
  const [, flags] = /are sessions.*\n {4}(--column .*)$/m.exec(stderr);
  expect(run(`convert form.csv plain.csv ${flags}`).stdout).toContain('Ana: ("Drama (AM)", "Drama (PM)")');
});
