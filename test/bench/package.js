import { execFileSync } from "node:child_process";
import { rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { example } from "../../dist/index.js";
import { bundleOf } from "../support/bundle.js";
import { ROOT, scratchFolder } from "../support/server.js";
import { rounded, timeEach } from "./measure.js";

export function start({ node }) {
  const cwd = scratchFolder();
  writeFileSync(join(cwd, "market.json"), JSON.stringify(example("example-1")));
  // Some settings, such as extra certificates, slow every start of Node and so flatter the ratio.
  const env = Object.fromEntries(Object.entries(process.env).filter(([name]) => !name.startsWith("NODE_")));
  const rows = [node, process.execPath].filter(Boolean).map((path) => {
    const run = (...args) => execFileSync(path, args, { cwd, env });
    const [bare, ours] = timeEach(
      [() => run("-e", "0"), () => run(join(ROOT, "dist/bin/farsight.cjs"), "solve", "market.json")],
      61,
    );
    return {
      Node: String(run("--version")).trim(),
      "node -e 0 (ms)": rounded(bare),
      "farsight solve (ms)": rounded(ours),
      Ratio: rounded(ours / bare),
    };
  });
  rmSync(cwd, { recursive: true });
  return rows;
}

export async function browser() {
  const rows = [];
  for (const [names, entry] of [
    ["solve", "farsighted-matching/core"],
    ["solve, compare, trace, audit, explain, lies, lattice", "farsighted-matching/core"],
    ["solve", "farsighted-matching"],
  ])
    rows.push({ Imports: names, From: entry, "Gzipped (KB)": Math.round((await bundleOf(names, entry)).bytes / 1000) });
  return rows;
}
