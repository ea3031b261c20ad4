import type { ReadContext } from "../formats/input.ts";
import type { ReadOptions } from "./options.ts";
import type { Parts } from "./part.ts";
import type { Plan } from "./plan.ts";

export interface TablesContext extends ReadContext {
  options: ReadOptions;
  /** Set by the reader of tables: what each holds, and the plan that it followed. */
  parts?: Parts;
  plan?: Plan;
}
