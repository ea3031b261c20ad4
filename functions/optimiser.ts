/** HiGHS in a Worker, which may not compile WebAssembly, and has little memory. */

import { refusal } from "../src/base/errors.ts";
import { API_LIMITS, API_OPTIMISER_BYTES } from "../src/base/limits.ts";
import type { OptimiserSource } from "../src/index.ts";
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

async function source(): Promise<OptimiserSource> {
  const { default: compiled } = await import("../node_modules/highs/build/highs.wasm");
  return { instantiateWasm: (imports, done) => done(capped(new WebAssembly.Instance(compiled, imports))) };
}

/** A search that ran out of memory is refused, since its answer would not be the library's. */
export const performInWorker = <Result>(operation: () => Result): Promise<Result> =>
  withOptimiser(() => {
    isExhausted = false;
    try {
      const result = operation();
      if (!isExhausted) return result;
    } catch (error) {
      if (!isExhausted) throw error;
    }
    throw refusal("too-large", `These teams and minimums need more memory than the API has. ${API_LIMITS.advice}`);
  }, source);
