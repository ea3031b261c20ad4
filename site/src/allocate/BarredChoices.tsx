import type { Barred } from "@core/entries/allocation.ts";
import { ordinal } from "@core/entries/words.ts";
import { type Column, Sorted } from "~/ui/Sorted.tsx";
import { personColumn } from "./Person.tsx";
import type { StepProps } from "./step.ts";

const CHOICES: Column<Barred> = {
  title: "Choices that do not count",
  value: ({ choices }) => choices.map(({ acceptor }) => acceptor).join("\n"),
  cell: ({ choices, open }) => (
    <>
      {choices.map(({ acceptor, rank, why }) => (
        <div key={acceptor}>
          {ordinal(rank)}: {why}
        </div>
      ))}
      {open === 0 && <div class="bad">No choice is left.</div>}
    </>
  ),
};

/** Everyone who chose what is not open to them, so that they can be asked again. */
export const BarredChoices = (props: StepProps & { barred: Barred[] }) => (
  <Sorted
    label="barred choices"
    rows={props.barred}
    columns={[personColumn(props), CHOICES]}
    keyOf={({ proposer }) => proposer}
  />
);
