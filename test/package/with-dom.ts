// Only compiled. With the DOM library, the optimiser's options have WebAssembly's own types.
import type { OptimiserSource } from "farsighted-matching";

export const sourceOf = (compiled: WebAssembly.Module): OptimiserSource => ({
  instantiateWasm: (imports, done) => done(new WebAssembly.Instance(compiled, imports)),
});

// @ts-expect-error: this is no instance.
export const mistaken: OptimiserSource = { instantiateWasm: (_, done) => done("highs.wasm") };
