import { namerOf } from "@core/entries/allocation.ts";
import type { Timetable } from "@core/entries/results.ts";
import { listed } from "@core/entries/words.ts";
import { useMemo } from "preact/hooks";
import type { Column } from "~/ui/Sorted.tsx";
import { Person } from "../Person.tsx";
import type { ResultProps } from "../step.ts";
import { People, seatColumns } from "./People.tsx";

/** Those who share nothing with anyone whom they named, and where those others are. */
export function Wishes(props: ResultProps & { everyone: Timetable[] }) {
  const { market, problem, result, everyone } = props;
  const { rows, friendsOf } = useMemo(() => {
    const byId = new Map(everyone.map((row) => [row.proposer, row]));
    const rowsOf = (ids: string[] = []) => ids.flatMap((id) => byId.get(id) ?? []);
    const named = new Map(problem.instance.proposers.map((row) => [row.id, row.with]));
    return { rows: rowsOf(result.summary.wishes?.unmet), friendsOf: (id: string) => rowsOf(named.get(id)) };
  }, [everyone]);
  const friends: Column<Timetable> = {
    title: "Would like to be with",
    value: ({ proposer }) =>
      friendsOf(proposer)
        .map((friend) => namerOf(market)(friend.proposer))
        .join("\n"),
    cell: ({ proposer }) =>
      friendsOf(proposer).map(({ proposer: id, seats }) => (
        <div key={id}>
          <Person market={market} id={id} />
          <div class="note">
            {seats.length > 0 ? `at ${listed(seats.flatMap(({ acceptor }) => acceptor ?? []))}` : "not placed"}
          </div>
        </div>
      )),
  };
  if (rows.length === 0) return <p>Every wish to be with someone is met.</p>;
  return <People {...props} rows={rows} columns={[...seatColumns(props), friends]} />;
}
