import { spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, rmSync } from "node:fs";
import { createServer } from "node:net";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";

export const ROOT = join(import.meta.dirname, "../..");

export const scratchFolder = () => mkdtempSync(join(tmpdir(), "farsight-"));

async function freePort() {
  const probe = createServer().listen(0, "127.0.0.1");
  await once(probe, "listening");
  const { port } = probe.address();
  await new Promise((resolve) => probe.close(resolve));
  return port;
}

/** What `npm start` serves, on a free loopback port. Its link store is its own unless `state` names one. */
export async function startServer({ state } = {}) {
  const port = await freePort();
  const folder = state ?? scratchFolder();
  const env = { ...process.env, PORT: String(port), FARSIGHT_STATE: folder };
  const child = spawn(process.execPath, ["scripts/serve.mjs"], {
    cwd: ROOT,
    env,
    stdio: ["ignore", "ignore", "inherit"],
  });
  const exited = once(child, "exit");
  const origin = `http://localhost:${port}`;
  const stop = async () => {
    child.kill();
    await exited;
    if (!state) rmSync(folder, { recursive: true, force: true });
  };
  for (let tries = 0; tries < 300 && child.exitCode === null; tries++) {
    const response = await fetch(`${origin}/api/v1/examples`).catch(() => undefined);
    if (response?.ok) return { origin, stop };
    await sleep(200);
  }
  await stop();
  throw new Error("The server did not start.");
}
