// Sends one heavy request through the Worker's code, and prints its peak live memory.
// A second thread interrupts it again and again, collects garbage, and reads the heap and all buffers.
import { once } from "node:events";
import { createReadStream, statSync } from "node:fs";
import { Session } from "node:inspector/promises";
import { Readable } from "node:stream";
import { setTimeout as sleep } from "node:timers/promises";
import { isMainThread, parentPort, Worker } from "node:worker_threads";

if (isMainThread) {
  const [path, file, contentType] = process.argv.slice(2);
  const { default: app } = await import("../../functions/worker.ts");
  const allow = { limit: async () => ({ success: true }) };
  const LINKS = { prepare: () => ({ bind() {} }), batch: async () => [{ meta: { changes: 1 } }] };
  const env = { REQUESTS: allow, STORES: allow, LINKS };
  let peak = 0;
  let samples = 0;
  globalThis.sample = () => {
    // The second collection waits for the first one's buffers to be freed.
    globalThis.gc();
    globalThis.gc();
    const { heapUsed, external } = process.memoryUsage();
    peak = Math.max(peak, heapUsed + external);
    samples++;
  };
  const sampler = new Worker(import.meta.filename, { execArgv: [] });
  await once(sampler, "message");
  const print = console.log;
  console.log = () => {};
  const request = new Request(`http://localhost/api/v1/${path}`, {
    method: "POST",
    // In pieces, as from a network. A whole one would be held twice more than the Worker holds it.
    body: Readable.toWeb(createReadStream(file)),
    duplex: "half",
    headers: { "Content-Type": contentType, "Content-Length": statSync(file).size },
  });
  const response = await app.fetch(request, env);
  let last;
  for await (const chunk of response.body) last = chunk;
  globalThis.sample();
  print(JSON.stringify({ status: response.status, peak, samples, ending: Buffer.from(last).toString().slice(-400) }));
  sampler.postMessage("stop");
} else {
  const session = new Session();
  session.connectToMainThread();
  let running = true;
  const started = performance.now();
  parentPort.once("message", () => {
    running = false;
  });
  parentPort.postMessage("ready");
  while (running) {
    await session.post("Runtime.evaluate", { expression: "sample()" });
    // A long search allocates little, and is looked at less often as it goes on.
    await sleep(Math.max(15, (performance.now() - started) / 100));
  }
  session.disconnect();
}
