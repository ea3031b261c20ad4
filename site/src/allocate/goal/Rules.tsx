import { hasPriorities, vocabularyOf } from "@core/entries/allocation.ts";
import { capital, plural } from "@core/entries/words.ts";
import { RulesEditor } from "~/ui/RulesEditor.tsx";
import { Changes, changer, Leftovers } from "../Changes.tsx";
import type { StepProps } from "../step.ts";

export function Rules({ store, instance }: StepProps) {
  const { words } = store.allocation;
  const takesUnranked = instance.unranked === "last";
  return (
    <section class="rules" aria-label="Rules">
      <RulesEditor instance={instance} vocabulary={vocabularyOf(words)} onChange={changer(store)} />
      <Leftovers {...store} />
      {hasPriorities(instance) && (
        <label class="option">
          <input
            type="checkbox"
            checked={takesUnranked}
            onChange={() => store.update({ unranked: takesUnranked ? "reject" : "last" })}
          />
          {capital(plural(words.topic))} also take {plural(words.person)} whom they did not rank, after the others
        </label>
      )}
      <Changes {...store} />
    </section>
  );
}
