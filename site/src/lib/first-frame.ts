/** For build time only: importing this brings in the whole library. */
import { type AnyOperation, asFunction, INSTANCES, OPERATIONS } from "@core/entries/results.ts";
import { type ExampleName, example, generate, type Instance } from "@core/index.ts";
import { type FirstExercise, type Sheet, sheetFor } from "~/figures/exercise/Exercise.tsx";
import { marketFor, type TaskName } from "~/figures/exercise/tasks.ts";
import type { Call } from "./api.ts";
import type { Load, Scene } from "./use-scene.ts";

const callLibrary = (async (name, instance, options) =>
  asFunction(OPERATIONS[name] as AnyOperation, INSTANCES)(instance, options)) as Call;

/** Runs a figure's own loader against the library, so that the page is whole before any script runs. */
export async function firstFrame<Setup, Data>(
  load: Load<Setup, Data>,
  market: ExampleName | Instance,
  setup: Setup,
): Promise<Scene<Setup, Data>> {
  const instance = typeof market === "string" ? example(market) : market;
  return { instance, setup, data: await load(callLibrary, instance, setup) };
}

const MARKETS_PER_EXERCISE = 12;
const MOST_DRAWS = 1000;

/** Finds markets that suit a task, so that the reader never waits while dull ones are drawn. */
export async function firstExercise(task: TaskName): Promise<FirstExercise> {
  const suited = new Map<string, Sheet>();
  for (let draw = 0; suited.size < MARKETS_PER_EXERCISE; draw++) {
    if (draw === MOST_DRAWS) throw new Error(`Too few markets suit the exercise ${task}.`);
    const seed = `${task}-${draw}`;
    const sheet = await sheetFor(callLibrary, task, generate(marketFor(task, seed)));
    if (sheet) suited.set(seed, sheet);
  }
  return { task, seeds: [...suited.keys()], sheet: [...suited.values()][0] };
}
