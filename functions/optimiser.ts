/** HiGHS in a Worker, which may not compile WebAssembly, and has little memory. */

import { refusal } from "../src/base/errors.ts";
import { API_LIMITS, API_OPTIMISER_BYTES } from "../src/base/limits.ts";
import type { OptimiserSource, Snapshot } from "../src/index.ts";
import { withOptimiser } from "../src/operations/with-optimiser.ts";

const PAGE_BYTES = 65_536;

let isExhausted = false;

/** HiGHS has no limit on memory of its own. Past the Worker's, Cloudflare would end every request in the isolate. */
function capped(instance: WebAssembly.Instance): WebAssembly.Instance {
  const memory = Object.values(instance.exports).find(
    (value) => value instanceof WebAssembly.Memory,
  ) as WebAssembly.Memory;
  const grow = memory.grow.bind(memory);
  memory.grow = (pages) => {
    isExhausted ||= memory.buffer.byteLength + pages * PAGE_BYTES > API_OPTIMISER_BYTES;
    if (isExhausted) throw new RangeError("Out of memory.");
    return grow(pages);
  };
  return instance;
}

/**
 * To call us back, HiGHS needs our function as one of WebAssembly's, and would compile a module that makes it so. This is that
 * module, deployed with the Worker as `callback.wasm`:
 *
 *     (module (import "highs" "callback" (func $f (param i32 i32 i32 i32 i32))) (export "callback" (func $f)))
 */
function withCallbacks(instance: WebAssembly.Instance, adapter: WebAssembly.Module): WebAssembly.Instance {
  const table = Object.values(instance.exports).find(
    (value) => value instanceof WebAssembly.Table,
  ) as WebAssembly.Table;
  const set = table.set.bind(table);
  table.set = (index, callback) =>
    set(index, callback && new WebAssembly.Instance(adapter, { highs: { callback } }).exports.callback);
  return instance;
}

async function source(): Promise<OptimiserSource> {
  const { default: compiled } = await import("../node_modules/highs/build/highs.wasm");
  const { default: adapter } = await import("./callback.wasm");
  return {
    instantiateWasm: (imports, done) =>
      done(withCallbacks(capped(new WebAssembly.Instance(compiled, imports)), adapter)),
  };
}

/**
 * Answers an operation, loading the optimiser if it is needed. A search that runs out of memory ends there, with the best that it
 * told `onBest` of, which is then not called optimal so that nothing solves again.
 */
export function withinMemory() {
  let best: Snapshot | undefined;
  function attempt<Result>(operation: (adopt?: Snapshot) => Result): Result {
    isExhausted = false;
    try {
      const result = operation();
      if (!isExhausted) return result;
    } catch (error) {
      if (!isExhausted) throw error;
    }
    if (best?.search) return operation({ ...best, search: { ...best.search, optimal: false } });
    throw refusal("too-large", `These rules need more memory than the API has. ${API_LIMITS.advice}`);
  }
  return {
    onBest(snapshot: Snapshot) {
      if (!isExhausted) best = snapshot;
    },
    answer: <Result>(operation: (adopt?: Snapshot) => Result) => withOptimiser(() => attempt(operation), source),
  };
}
