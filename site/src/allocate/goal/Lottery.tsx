import { plural } from "@core/entries/words.ts";
import type { StepProps } from "../step.ts";

/** How the goals that keep priorities settle equal claims. */
export function Lottery({ store: { allocation, update }, instance, goals }: StepProps) {
  const { person, topic } = allocation.words;
  const isByLottery = goals.ties === "lottery";
  const isEach = instance.lottery === "each";
  return (
    <>
      <label class="option">
        <input
          type="checkbox"
          checked={isByLottery}
          onChange={() => update({ ties: isByLottery ? "improve" : "lottery" })}
        />
        Settle equal priorities by lottery alone, even where another order would help some {plural(person)}
      </label>
      <label class="option">
        <input type="checkbox" checked={isEach} onChange={() => update({ lottery: isEach ? "single" : "each" })} />
        For priorities, draw a separate lottery at each {topic}
      </label>
    </>
  );
}
