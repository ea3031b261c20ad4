import { spawnSync } from "node:child_process";
import { readFileSync, rmSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { generate } from "../../dist/index.js";
import { ROOT, scratchFolder } from "../support/server.js";
import { rounded, timeOnce } from "./measure.js";

const STUDENTS = 1_000_000;
const REPORT_PEAK = "data:text/javascript,process.on('exit',()=>console.log(process.resourceUsage().maxRSS))";

function writeTables(folder) {
  const { proposers, acceptors } = generate({
    proposers: STUDENTS,
    acceptors: 7800,
    seats: 129,
    listLength: 12,
    agreement: 0.7,
  });
  const places = (count) => Array.from({ length: count }, (_, place) => `Choice ${place + 1}`);
  const write = (name, header, rows) => writeFileSync(join(folder, name), `${header}\n${rows.join("\n")}\n`);
  write(
    "students.csv",
    ["Student", ...places(12)],
    proposers.map(({ id, prefs }) => `${id},${prefs}`),
  );
  write(
    "seats.csv",
    "School,Seats",
    acceptors.map(({ id, capacity }) => `${id},${capacity}`),
  );
  const longest = Math.max(...acceptors.map(({ prefs }) => prefs.length));
  write(
    "schools.csv",
    ["School", "Seats", ...places(longest)],
    acceptors.map(({ id, capacity, prefs }) => `${id},${capacity},${prefs}`),
  );
}

export function million({ node = process.execPath }) {
  const folder = scratchFolder();
  writeTables(folder);
  const rows = [
    ["By lottery", "--capacities", "seats.csv"],
    ["By their own lists", "--acceptors", "schools.csv"],
  ].map(([name, flag, file]) => {
    const args = [
      "--import",
      REPORT_PEAK,
      join(ROOT, "dist/bin/farsight.cjs"),
      "solve",
      "--proposers",
      "students.csv",
      flag,
      file,
      "--output",
      "out.csv",
    ];
    let run;
    const time = timeOnce(() => {
      run = spawnSync(node, args, { cwd: folder, encoding: "utf8" });
    });
    if (run.status !== 0 || readFileSync(join(folder, "out.csv"), "utf8").split("\n").length !== STUDENTS + 2)
      throw new Error(run.stderr);
    const size = ["students.csv", file].reduce((sum, input) => sum + statSync(join(folder, input)).size, 0);
    const version = String(spawnSync(node, ["--version"]).stdout).trim();
    return {
      "Schools choose": name,
      Node: version,
      "CSV (MB)": rounded(size / 1e6),
      "Time (s)": rounded(time / 1000),
      "Peak (MB)": Math.round((Number(run.stdout) * 1024) / 1e6),
    };
  });
  rmSync(folder, { recursive: true });
  return rows;
}
