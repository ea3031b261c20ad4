import { changesOf, changesWith, keptAs, namerOf, vocabularyOf } from "@core/entries/allocation.ts";
import { type Change, describeChange } from "@core/entries/editing.ts";
import type { StepProps } from "./step.ts";
import type { Store } from "./use-allocation.ts";

export const changer =
  ({ allocation, update }: Store) =>
  (...changes: Change[]) =>
    update(changesWith(allocation, changes, allocation.market?.instance));

/** What has been changed by hand. Each can be taken back by itself. */
export function Changes({ store: { allocation, update }, market }: StepProps) {
  const changes = changesOf(allocation);
  if (changes.length === 0) return null;
  const sentences = changes.map((change) => describeChange(change, vocabularyOf(allocation.words), namerOf(market)));
  return (
    <section aria-label="Changed by hand">
      <h3>Changed by hand</h3>
      <ul class="sentences">
        {sentences.map((sentence, at) => (
          <li key={sentence}>
            <span>{sentence}</span>
            <button
              type="button"
              class="drop"
              aria-label={`Take back: ${sentence}`}
              onClick={() => update(keptAs(changes.toSpliced(at, 1)))}
            >
              ×
            </button>
          </li>
        ))}
      </ul>
    </section>
  );
}

export function Leftovers({ store: { allocation, update }, instance }: StepProps) {
  const { leftovers, words } = allocation;
  const hasSessions = instance.acceptors.some(({ sessions }) => sessions?.length);
  return (
    <label class="option">
      <input
        type="checkbox"
        checked={leftovers === "fill"}
        onChange={() => update({ leftovers: leftovers === "fill" ? "leave" : "fill" })}
      />
      Give anyone left over a free seat{hasSessions && " in every session"}, even at a {words.topic} that they did not
      choose
    </label>
  );
}
