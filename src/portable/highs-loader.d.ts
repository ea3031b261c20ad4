/** HiGHS's loader, without an import of Node's modules. `scripts/portable.mjs` makes it. */
import type { Highs } from "highs";
import type { OptimiserSource } from "../solvers/assignment/optimiser.ts";

export default function load(source: OptimiserSource): Promise<Highs>;
