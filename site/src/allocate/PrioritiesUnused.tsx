import { GOALS, hasPriorities } from "@core/entries/allocation.ts";
import type { StepProps } from "./step.ts";

/** One new rule can change the goal, and grades would then stop counting unnoticed. */
export function PrioritiesUnused({ instance, goal, goals }: StepProps) {
  if (GOALS[goal].options.mechanism !== "assignment" || !hasPriorities(instance)) return null;
  return (
    <p class="question">
      <strong>Your priorities, such as grades, do not count under this goal.</strong>{" "}
      {goals.rules && `No goal that uses them can keep your ${goals.rules}. Take those out to use priorities.`}
    </p>
  );
}
