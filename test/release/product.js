import { execFile } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { promisify } from "node:util";

/** A built checkout, by the ways in that its users have. */
export async function productAt(root) {
  const load = (path) => import(pathToFileURL(join(root, path)).href);
  const { default: worker } = await load("functions/worker.ts");
  const limiter = { limit: async () => ({ success: true }) };
  const manifest = JSON.parse(readFileSync(join(root, "package.json")));
  const run = async (...args) =>
    (await promisify(execFile)(process.execPath, [join(root, manifest.bin.farsight), ...args])).stdout;
  return {
    manifest,
    library: await load("src/index.ts"),
    core: await load("src/core.ts"),
    spec: JSON.parse(JSON.stringify((await load("functions/openapi/document.ts")).openApiDocument())),
    post: (path, body) =>
      worker.fetch(new Request(`http://localhost/api/v1/${path}`, { method: "POST", body }), { REQUESTS: limiter }),
    run,
    help: (...command) => run(...command, "--help"),
  };
}
