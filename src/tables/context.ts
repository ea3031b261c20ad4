import type { Phrase } from "../base/messages.ts";
import { say } from "../base/messages.ts";
import type { ReadContext } from "../formats/input.ts";
import type { ReadOptions } from "./options.ts";
import type { Parts } from "./part.ts";
import type { Plan } from "./plan.ts";

/** The column by which every acceptor ranks its applicants. */
export interface PriorityColumn {
  name: string;
  first: "highest" | "lowest";
}

export const describePriority = ({ name, first }: PriorityColumn): Phrase =>
  say`Every {acceptor} ranks its applicants by ${name}, ${first} first; equal numbers are a tie.`;

export interface TablesContext extends ReadContext {
  options: ReadOptions;
  /** Set by the reader of tables: what each holds, and the plan that it followed. */
  parts?: Parts;
  plan?: Plan;
  priority?: PriorityColumn;
}
