import { changesWith, describeChange } from "@core/entries/allocation.ts";
import type { Change } from "@core/entries/editing.ts";
import type { Store } from "./use-allocation.ts";

export const changer =
  ({ allocation, update }: Store) =>
  (change: Change) =>
    update({ changes: changesWith(allocation, change) });

/** What has been changed by hand. Each can be taken back by itself. */
export const Changes = ({ allocation: { changes, words }, update }: Store) =>
  changes.length > 0 ? (
    <section aria-label="Changed by hand">
      <h3>Changed by hand</h3>
      <ul class="changes">
        {changes.map((change, at) => (
          <li key={describeChange(change, words)}>
            {describeChange(change, words)}
            <button
              type="button"
              class="drop"
              aria-label={`Take back: ${describeChange(change, words)}`}
              onClick={() => update({ changes: changes.toSpliced(at, 1) })}
            >
              ×
            </button>
          </li>
        ))}
      </ul>
    </section>
  ) : null;

export const Leftovers = ({ allocation: { leftovers, words }, update }: Store) => (
  <label class="option">
    <input
      type="checkbox"
      checked={leftovers === "fill"}
      onChange={() => update({ leftovers: leftovers === "fill" ? "leave" : "fill" })}
    />
    Give anyone left over a free seat, even at a {words.topic} that they did not choose
  </label>
);
