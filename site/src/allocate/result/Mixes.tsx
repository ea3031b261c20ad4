import { type Mix, mixIn } from "@core/entries/allocation.ts";
import type { TraitColumn } from "@core/entries/editing.ts";
import { capital, figure, plural } from "@core/entries/words.ts";
import { useMemo, useState } from "preact/hooks";
import { type Column, Sorted } from "~/ui/Sorted.tsx";
import type { ResultProps } from "../step.ts";

/** Each value takes a column. */
export const MOST_MIXED_VALUES = 40;

const countColumn = (title: string, countIn: (mix: Mix) => number): Column<Mix> => ({
  title,
  value: countIn,
  cell: (mix) => (countIn(mix) > 0 ? figure(countIn(mix)) : <span class="note">–</span>),
});

/** How many at each place have each value of one trait. */
export function Mixes({ store, result, traits }: ResultProps & { traits: TraitColumn[] }) {
  const { topic } = store.allocation.words;
  const [chosen, setChosen] = useState<string>();
  const trait = traits.find(({ name }) => name === chosen) ?? traits[0];
  const rows = useMemo(() => mixIn(result, trait), [result, trait]);
  const columns: Column<Mix>[] = [
    { title: capital(topic), value: ({ id }) => id, cell: ({ id }) => id },
    countColumn("Placed", ({ placed }) => placed),
    ...trait.values.map((value, at) => countColumn(value, ({ counts }) => counts[at])),
    ...(rows.some(({ without }) => without > 0) ? [countColumn("Not given", ({ without }) => without)] : []),
  ];
  return (
    <>
      <div class="row">
        <label>
          Mix by
          <select value={trait.name} onChange={(event) => setChosen(event.currentTarget.value)}>
            {traits.map(({ name }) => (
              <option key={name} value={name}>
                {name}
              </option>
            ))}
          </select>
        </label>
        {trait.of.some(({ length }) => length > 1) && (
          <span class="note">Someone with two values counts under both.</span>
        )}
      </div>
      <Sorted key={trait.name} label={plural(topic)} rows={rows} columns={columns} keyOf={({ id }) => id} />
    </>
  );
}
