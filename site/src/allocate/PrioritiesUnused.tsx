import { GOALS, hasPriorities } from "@core/entries/allocation.ts";
import type { StepProps } from "./step.ts";

/** One new rule can change the goal, and grades would then stop counting unnoticed. */
export function PrioritiesUnused({ instance, goal, goals }: StepProps) {
  if (GOALS[goal].options.mechanism !== "assignment" || !hasPriorities(instance)) return null;
  return (
    <p class="question">
      <strong>Under this goal, priorities such as grades do not keep anyone’s seat.</strong> They can only choose among
      equally good results.{" "}
      {goals.rules && `No goal that keeps them can also honour ${goals.rules}. Take those out to put priorities first.`}
    </p>
  );
}
