/** For build time only: importing this brings in the whole library. */
import { type ExampleName, example } from "@core/instance/examples.ts";
import type { Instance } from "@core/instance/instance.ts";
import type { AnyOperation } from "@core/operations/operation.ts";
import { OPERATIONS } from "@core/operations/operations.ts";
import type { Call } from "./api.ts";
import type { Load, Scene } from "./use-scene.ts";

const callLibrary = (async (name, instance, options) =>
  (OPERATIONS[name] as AnyOperation).perform(instance, options)) as Call;

/** Runs a figure's own loader against the library, so that the page is whole before any script runs. */
export async function firstFrame<Setup, Data>(
  load: Load<Setup, Data>,
  market: ExampleName | Instance,
  setup: Setup,
): Promise<Scene<Setup, Data>> {
  const instance = typeof market === "string" ? example(market) : market;
  return { instance, setup, data: await load(callLibrary, instance, setup) };
}
