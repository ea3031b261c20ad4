import { FarsightError } from "../base/errors.ts";
import { loadOptimiser, type OptimiserSource, optimiser, unloadOptimiser } from "../solvers/assignment/optimiser.ts";

/**
 * Runs a prepared operation, and if it turns out to need the optimiser, loads that and runs it again. The optimiser's memory
 * only grows, so it is let go afterwards.
 */
export async function withOptimiser<Result>(
  operation: () => Result,
  source?: () => Promise<OptimiserSource>,
): Promise<Result> {
  try {
    return operation();
  } catch (error) {
    if (!(error instanceof FarsightError && error.code === "optimiser-needed")) throw error;
  }
  // Another request may have used it, and let it go, while this one waited.
  while (!optimiser()) await loadOptimiser(await source?.());
  try {
    return operation();
  } finally {
    unloadOptimiser();
  }
}
