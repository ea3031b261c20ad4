import { execFile } from "node:child_process";
import { rmSync, writeFileSync } from "node:fs";
import { availableParallelism } from "node:os";
import { join } from "node:path";
import { promisify } from "node:util";
import { scratchFolder } from "../support/server.js";
import { HEAVY_REQUESTS } from "./heavy-requests.js";

function encoded(body) {
  if (body.constructor !== Object) return new Response(body);
  const form = new FormData();
  for (const [role, text] of Object.entries(body)) form.append(role, new File([text], `${role}.csv`));
  return new Response(form);
}

async function peakOf({ market, path, body, status: expected }, file) {
  const request = encoded(body());
  writeFileSync(file, await request.bytes());
  const type = request.headers.get("Content-Type") ?? "text/plain";
  const args = ["--expose-gc", join(import.meta.dirname, "heap-probe.js"), path, file, type];
  const { status, peak, samples, ending } = JSON.parse((await promisify(execFile)(process.execPath, args)).stdout);
  if (expected ? status !== expected : status >= 300)
    throw new Error(`${market}: ${path} answered ${status} ${ending}`);
  // This section takes minutes.
  console.error(`${Math.round(peak / 1e6)} MB: ${path}, ${market}`);
  return { Input: market, Request: path, Samples: samples, "Peak (MB)": Math.round(peak / 1e6) };
}

/** Nothing is timed here, so every core takes requests. */
export async function heap({ only = "" }) {
  const folder = scratchFolder();
  const rows = [];
  const waiting = HEAVY_REQUESTS.filter(({ market, path }) => new RegExp(only).test(`${path}, ${market}`)).entries();
  const work = async (_, core) => {
    for (const [at, request] of waiting) rows[at] = await peakOf(request, join(folder, `body-${core}`));
  };
  await Promise.all(Array.from({ length: availableParallelism() }, work));
  rmSync(folder, { recursive: true });
  return rows;
}
