// Files that a release's command line writes for its users to keep.
import { readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { scratchFolder } from "../../support/server.js";
import { RULE_MARKETS } from "./markets.js";

const WRITTEN = {
  "every rule": RULE_MARKETS["every rule"],
  "groups and a setting for ties": { ...RULE_MARKETS["groups that do not bind"], ties: "most-placed" },
};

/** Each market's instance, and the three forms in which it is kept. */
export async function writtenMarkets({ library, run }) {
  const written = {};
  for (const [name, market] of Object.entries(WRITTEN)) {
    const { token } = library.share(market);
    written[name] = {
      instance: library.convert(market).instance,
      token,
      json: await run("convert", token, "--format", "json"),
      text: library.writeText(market),
    };
  }
  return written;
}

/** The headers say nothing, so that no guess can stand in for the plan. */
const TABLES = {
  "proposers.csv": `A,B,C,D,E,F,G,H,I
Ana,Optcs,Soil,red,,,,1.3,yes
Bo,Soil,Optics,red,,,,2.0,no
Cy,Tides,Soil,,Di,,,1.7,yes
Di,Soil,Tides,,Cy,,,3.0,yes
Ed,Optics,,,,Maps,,2.3,yes
Fay,Maps,Soil,,,,2,1.0,yes`,
  "capacities.csv": `J,K,L,M,N,O
Optics,3,2,Dr Elm,4,yes
Soil,2,,Dr Elm,4,yes
Tides,2,,Dr Oak,3,yes
Maps,2,,Dr Oak,3,yes
Fungi,2,,,,no`,
};

const columns = (roles) => Object.entries(roles).map(([header, role]) => ({ header, role }));
const ANSWERS = {
  proposers: {
    priorityOrder: "lowest",
    columns: [
      { header: "B", role: "choice", place: 1 },
      { header: "C", role: "choice", place: 2 },
      ...columns({ A: "name", D: "team", E: "teammate", F: "fixed", G: "places", H: "priority", I: "consent" }),
    ],
  },
  capacities: { columns: columns({ J: "name", K: "seats", L: "minimum", M: "group", N: "groupSeats", O: "active" }) },
  spellings: { Optcs: "Optics" },
};

/** The files of the fixture's folder `plan`: two tables, the plan that `--save-plan` wrote, and what it gave. */
export async function savedPlan({ run }) {
  const folder = scratchFolder();
  const path = (name) => join(folder, name);
  for (const [name, table] of Object.entries(TABLES)) writeFileSync(path(name), table);
  const converted = await run(
    "convert",
    ...["--proposers", path("proposers.csv")],
    ...["--capacities", path("capacities.csv")],
    ...["--plan", JSON.stringify(ANSWERS)],
    ...["--save-plan", path("plan.json")],
    ...["--format", "json"],
  );
  const plan = readFileSync(path("plan.json"), "utf8");
  rmSync(folder, { recursive: true });
  const files = { ...TABLES, "plan.json": plan, "instance.json": JSON.stringify(JSON.parse(converted).instance) };
  return Object.fromEntries(Object.entries(files).map(([name, contents]) => [`plan/${name}`, contents]));
}
