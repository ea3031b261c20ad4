import type { Faults, Warning } from "../instance/errors.ts";
import type { Directory } from "../instance/ids.ts";
import type { Limits } from "../instance/limits.ts";
import type { Locate } from "../instance/paths.ts";
import type { ReadOptions } from "./options.ts";
import type { Reading } from "./reading.ts";
import type { Parts } from "./tables/part.ts";
import type { Plan } from "./tables/plan.ts";

export const ROLES = ["proposers", "acceptors", "capacities", "groups", "roster", "matching"] as const;
export type Role = (typeof ROLES)[number];

export interface InputFile {
  data: string | Uint8Array;
  /** Names the file in errors and reports. */
  name?: string;
  /** What the file holds. Without it, the file is a whole market, or its name and headers must tell. */
  role?: Role;
}

/** Told how far a long job has come, from 0 to 1. */
export type Progress = (stage: string, fraction: number) => void;

/** What every reader is given, and where it reports how it read. */
export interface ReadContext {
  options: ReadOptions;
  limits: Limits;
  reading: Reading[];
  warnings: Warning[];
  progress?: Progress;
  /** Set by the reader of tables: what each holds, and the plan that it followed. */
  parts?: Parts;
  plan?: Plan;
}

/** An instance as read, not yet checked. */
export interface Draft {
  value: unknown;
  locate?: Locate;
  /** Faults found so far, for the check to add to: a user should see them all at once. */
  faults?: Faults;
  /** Those that the reader has built, for the check not to build again. */
  directories?: Directory[];
}

export const isZip = (data: string | Uint8Array): data is Uint8Array =>
  typeof data !== "string" && data[0] === 0x50 && data[1] === 0x4b && data[2] === 3 && data[3] === 4;

/** How often a character occurs. `indexOf` makes this far cheaper than a loop over the text. */
export function occurrences(text: string, character: string): number {
  let count = 0;
  for (let at = text.indexOf(character); at >= 0; at = text.indexOf(character, at + 1)) count++;
  return count;
}
