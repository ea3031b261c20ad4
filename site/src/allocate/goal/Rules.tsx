import { changesOf, hasPriorities, namerOf, spareColumnsOf, vocabularyOf } from "@core/entries/allocation.ts";
import { traitColumnsOf, withChanges } from "@core/entries/editing.ts";
import { capital, plural } from "@core/entries/words.ts";
import { useMemo } from "preact/hooks";
import { RulesEditor } from "~/ui/rules/RulesEditor.tsx";
import { changer, Leftovers } from "../Changes.tsx";
import { Conflict } from "../Conflict.tsx";
import type { StepProps } from "../step.ts";
import type { RuleFault } from "../worker/worker.ts";
import { Lottery } from "./Lottery.tsx";

export function Rules({ faults, ...props }: StepProps & { faults?: RuleFault[] }) {
  const { store, market, instance } = props;
  const { allocation } = store;
  const { words } = allocation;
  const takesUnranked = instance.unranked === "last";
  // Without the columns that serve as traits, which are the files' to change.
  const edited = useMemo(() => withChanges(market.instance, changesOf(allocation)), [instance]);
  const traits = useMemo(() => traitColumnsOf(edited, spareColumnsOf(market.instance, market.otherColumns)), [edited]);
  return (
    <section id="rules" class="rules" aria-label="Rules" tabIndex={-1}>
      <RulesEditor
        instance={edited}
        traits={traits}
        vocabulary={vocabularyOf(words)}
        nameOf={namerOf(market)}
        onChange={changer(store)}
        trouble={faults && <Conflict {...props} faults={faults} />}
      >
        <Leftovers {...props} />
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
        {hasPriorities(instance) && !props.goals.rules && <Lottery {...props} />}
      </RulesEditor>
    </section>
  );
}
