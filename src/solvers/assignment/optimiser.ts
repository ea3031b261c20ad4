/** HiGHS, which is over a megabyte, and so is loaded only for the markets that need it. */
import type { Highs } from "highs";
import { mostListedSeats } from "./by-optimiser.ts";
import { assignByShortlist } from "./shortlist.ts";

/** WebAssembly's own types, for a user who compiles with a library that has them. */
type Wasm = typeof globalThis extends {
  WebAssembly: { Instance: new (module: never, imports?: infer Imports) => infer Instance };
}
  ? { imports: Imports; instance: Instance }
  : { imports: unknown; instance: unknown };

export type OptimiserSource = {
  locateFile?(file: string): string;
  wasmBinary?: ArrayBuffer | ArrayBufferView;
  instantiateWasm?(imports: Wasm["imports"], done: (instance: Wasm["instance"]) => void): unknown;
};

/** @internal The search comes with HiGHS, so that a bundle which never loads it has neither. */
export interface Optimiser {
  highs: Highs;
  search: typeof assignByShortlist;
  mostListedSeats: typeof mostListedSeats;
}

let loading: Promise<void> | undefined;
let loaded: Optimiser | undefined;

/** @internal HiGHS's types need the DOM's, so they stay out of the package's. */
export const optimiser = (): Optimiser | undefined => loaded;

/**
 * Loads the solver for teams, minimums, wishes and rules that overlap, once. Except in workerd, it finds its WebAssembly by itself.
 *
 * @example
 * await loadOptimiser();
 * solve(market, { mechanism: "assignment" });
 */
export function loadOptimiser(source: OptimiserSource = {}): Promise<void> {
  const load = async () => {
    const { default: create } = (await import("#highs")) as unknown as {
      default(source: OptimiserSource): Promise<Highs>;
    };
    loaded = { highs: await create(source), search: assignByShortlist, mostListedSeats };
  };
  loading ??= load().catch((error) => {
    loading = undefined;
    throw error;
  });
  return loading;
}

/** Lets its memory be collected. The next market that needs it loads it again. */
export function unloadOptimiser(): void {
  loading = undefined;
  loaded = undefined;
}
