import { execFileSync } from "node:child_process";
import { readFileSync, rmSync } from "node:fs";
import { join } from "node:path";
import { API_LIMITS, API_OUTPUT_BYTES } from "../../dist/base/limits.js";
import { jsonBytes } from "../../dist/formats/json/bytes.js";
import { jsonChunks } from "../../dist/formats/json/chunks.js";
import { convert, example, generate, solve } from "../../dist/index.js";
import { SHARED, wpiFiles } from "../support/helpers.js";
import { runLoad } from "../support/load.js";
import { ROOT, scratchFolder, startServer } from "../support/server.js";
import { entriesIn, median, rounded, timeEach } from "./measure.js";

async function withServer(use) {
  const { origin, stop } = await startServer();
  try {
    return await use(origin);
  } finally {
    await stop();
  }
}

function wpiRequests() {
  const form = new FormData();
  for (const { role, data } of wpiFiles("2019-2020")) form.append(role, new File([data], `${role}.csv`));
  const json = JSON.stringify(convert(wpiFiles("2019-2020")).instance);
  const paths = [
    "solve",
    "solve?mechanism=egalitarian",
    "compare",
    "audit",
    "audit?mechanism=top-trading-cycles",
    "explain?proposer=30",
    "trace",
    "lattice?set=wako",
  ];
  return [["solve", "WPI, three CSV files", form], ...paths.map((path) => [path, "WPI, JSON", json])];
}

export const latency = () =>
  withServer(async (origin) => {
    const rows = [];
    for (const [path, name, body] of [
      ["solve", "Example 1", JSON.stringify(example("example-1"))],
      ...(SHARED ? wpiRequests() : []),
    ]) {
      const times = [];
      for (let round = 0; round < 21; round++) {
        const start = performance.now();
        const response = await fetch(`${origin}/api/v1/${path}`, { method: "POST", body });
        await response.arrayBuffer();
        if (!response.ok) throw new Error(`${path} answered ${response.status}.`);
        times.push(performance.now() - start);
      }
      rows.push({
        Request: path,
        Market: name,
        "First (ms)": rounded(times[0]),
        "Median (ms)": rounded(median(times)),
      });
    }
    return rows;
  });

export const load = () =>
  withServer(async (origin) => {
    const start = performance.now();
    const { requests, refused, serverErrors, wrong } = await runLoad(origin, 10_000, 50);
    return [
      {
        Requests: requests,
        "At a time": 50,
        "Malformed, refused": refused,
        "5xx": serverErrors.length,
        Wrong: wrong.length,
        "Time (s)": rounded((performance.now() - start) / 1000),
      },
    ];
  });

export function bundle() {
  const folder = scratchFolder();
  const wrangler = (...args) =>
    String(execFileSync(process.execPath, ["scripts/tool.mjs", "wrangler", ...args], { cwd: ROOT }));
  const [, raw, gzipped] = /([\d.]+) KiB \/ gzip: ([\d.]+) KiB/.exec(
    wrangler("deploy", "--dry-run", "--outdir", folder),
  );
  const startups = [1, 2, 3].map(() => {
    wrangler("check", "startup", "--outfile", join(folder, "profile"));
    const { nodes, samples, timeDeltas } = JSON.parse(readFileSync(join(folder, "profile")));
    const idle = nodes.find(({ callFrame }) => callFrame.functionName === "(idle)")?.id;
    return timeDeltas.reduce((sum, delta, at) => sum + (samples[at] === idle ? 0 : delta), 0) / 1000;
  });
  rmSync(folder, { recursive: true });
  return [
    { "Size (KiB)": Math.round(raw), "Gzipped (KiB)": Math.round(gzipped), "Start-up (ms)": rounded(median(startups)) },
  ];
}

/** From bytes to the response's text, as the Worker does it. Its own clock stands still, so this runs in Node. */
export function cpu() {
  const sizes = [
    ...[100, 200, 300, 400].map((proposers) => ({ proposers })),
    ...[1000, 2000, 3000, 5000].map((proposers) => ({ proposers, seats: 10, listLength: 5 })),
  ];
  return sizes.map((size) => {
    const instance = generate({ ...size, agreement: 0.5 });
    const bytes = Buffer.from(JSON.stringify(instance));
    const answer = () => {
      const result = solve(bytes, {}, { limits: API_LIMITS });
      jsonBytes(result, API_OUTPUT_BYTES);
      for (const chunk of jsonChunks(result)) new TextEncoder().encode(chunk);
    };
    const [time] = timeEach([answer], 41);
    const name = `${instance.proposers.length} × ${instance.acceptors.length}, ${size.listLength ? `${size.listLength} choices` : "complete"}`;
    return { Market: name, Entries: entriesIn(instance), "solve (ms)": rounded(time) };
  });
}
