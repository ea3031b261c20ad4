import { type Session, type Timetable, timetablesOf } from "@core/entries/results.ts";
import type { Match } from "@core/index.ts";
import { useMemo } from "preact/hooks";
import { type Column, Sorted } from "~/ui/Sorted.tsx";
import { timetableColumns } from "~/ui/timetable-columns.tsx";

interface Props {
  sessions: Session[];
  matching: Match[];
  onExplain(proposer: string): void;
}

export function Timetables({ sessions, matching, onExplain }: Props) {
  const rows = useMemo(() => timetablesOf(matching), [matching]);
  const names: Column<Timetable> = {
    title: "Proposer",
    value: ({ proposer }) => proposer,
    cell: ({ proposer }) => (
      <button type="button" class="plain" title="Explain this result" onClick={() => onExplain(proposer)}>
        {proposer}
      </button>
    ),
  };
  const seats = timetableColumns(sessions, ({ rank }) => (rank === null ? "not listed" : `#${rank}`));
  return (
    <>
      <h3>Who goes where</h3>
      <Sorted label="timetables" rows={rows} columns={[names, ...seats]} keyOf={({ proposer }) => proposer} />
    </>
  );
}
