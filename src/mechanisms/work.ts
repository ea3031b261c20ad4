import { refusal } from "../base/errors.ts";
import { type Limits, pastLimit } from "../base/limits.ts";
import { say } from "../base/messages.ts";
import type { Job } from "./job.ts";

/** Counts steps, and refuses past the limit. */
export function workMeter({ limits }: Job, subject: string): (steps: number) => void {
  let spent = 0;
  return (steps) => {
    spent += steps;
    if (spent > limits.work) throw pastLimit(limits, "work", subject);
  };
}

export function deadlineIn(seconds: number | undefined, { isClockStill }: Limits): number | undefined {
  if (seconds === undefined) return undefined;
  if (!isClockStill) return performance.now() + 1000 * seconds;
  const message = say`The clock stands still here during a request, so no time limit can be kept. Use {option work}.`;
  throw refusal("invalid-option", message, { option: "timeLimit" });
}

export const isPast = ({ deadline }: Job): boolean => deadline !== undefined && performance.now() >= deadline;
