/**
 * HiGHS as a bundler gets it, through `#highs` in package.json. Its own loader imports Node's modules, which fails in
 * a browser's bundle, and looks for its WebAssembly beside itself, where not every bundler puts it.
 */
import type { Highs } from "highs";
import type { OptimiserSource } from "../solvers/assignment/optimiser.ts";
import load from "./highs-loader.js";

async function includedBinary(): Promise<ArrayBuffer> {
  const letters = atob((await import("./highs-binary.js")).default);
  const gzipped = new Uint8Array(letters.length);
  for (let at = 0; at < letters.length; at++) gzipped[at] = letters.charCodeAt(at);
  return new Response(new Blob([gzipped]).stream().pipeThrough(new DecompressionStream("gzip"))).arrayBuffer();
}

export default async function create(source: OptimiserSource): Promise<Highs> {
  if (source.instantiateWasm || (source.locateFile && !source.wasmBinary)) return load(source);
  const compiled = await WebAssembly.compile((source.wasmBinary as BufferSource) ?? (await includedBinary()));
  // The loader gives `instantiateWasm` no way to fail, and would wait for ever.
  return new Promise((resolve, reject) => {
    load({
      instantiateWasm: (imports, done) => WebAssembly.instantiate(compiled, imports).then(done).catch(reject),
    }).then(resolve, reject);
  });
}
