import { pastLimit } from "../base/limits.ts";
import type { Job } from "./job.ts";

/** Counts steps, and refuses past the limit. */
export function workMeter({ limits }: Job, subject: string): (steps: number) => void {
  let spent = 0;
  return (steps) => {
    spent += steps;
    if (spent > limits.work) throw pastLimit(limits, "work", subject);
  };
}
