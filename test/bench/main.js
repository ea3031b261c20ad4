// npm run bench -- [section...] [--peer COMMAND] [--node PATH] [--write]
import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { cpus, totalmem } from "node:os";
import { join } from "node:path";
import { parseArgs } from "node:util";
import { ROOT } from "../support/server.js";
import { analysis } from "./analysis.js";
import { heap } from "./heap.js";
import { million } from "./million.js";
import { algorithms, parse, scaling, solver } from "./solver.js";
import { bundle, cpu, latency, load } from "./worker.js";

const SECTIONS = { solver, parse, scaling, algorithms, analysis, million, cpu, latency, load, bundle, heap };
/** The manual shows these figures. */
const FIGURES = join(ROOT, "site/src/data/bench.json");

const options = { peer: { type: "string" }, node: { type: "string" }, write: { type: "boolean" } };
const { values, positionals } = parseArgs({ options, allowPositionals: true });
const unknown = positionals.find((name) => !Object.hasOwn(SECTIONS, name));
if (unknown) throw new Error(`There is no section ${unknown}. There are: ${Object.keys(SECTIONS).join(", ")}.`);

const machine = `${cpus().length} cores of ${cpus()[0].model.trim()}, ${Math.round(totalmem() / 2 ** 30)} GiB, ${process.platform}, Node ${process.versions.node}`;
console.log(machine);
for (const name of positionals.length > 0 ? positionals : Object.keys(SECTIONS)) {
  const rows = await SECTIONS[name](values);
  console.log(`\n${name}${rows.length === 0 ? ": skipped, since FARSIGHT_SHARED does not name the WPI data" : ""}`);
  if (rows.length === 0) continue;
  console.table(rows);
  for (const row of rows.filter((each) => (each.Ratio ?? each["Peak (MB)"]) > each.Target))
    console.log(`Missed: ${Object.values(row)[0]}`);
  if (!values.write) continue;
  const figures = existsSync(FIGURES) ? JSON.parse(readFileSync(FIGURES)) : {};
  writeFileSync(FIGURES, `${JSON.stringify({ ...figures, machine, [name]: rows }, null, 1)}\n`);
}
