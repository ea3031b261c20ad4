import { many, type Reassignment } from "@core/entries/allocation.ts";
import { figure, listed } from "@core/entries/words.ts";
import type { Match } from "@core/index.ts";
import { useMemo } from "preact/hooks";
import { Paged } from "~/ui/Paged.tsx";
import { choiceIn } from "./People.tsx";

const PAGE = 12;
const WAYS = [
  { way: 1, arrow: "↑", to: "something better" },
  { way: -1, arrow: "↓", to: "something worse" },
  { way: 0, arrow: "↔", to: "an equal choice" },
];

const seatsIn = (rows: Match[]) =>
  rows.map((row) => (row.acceptor === null ? "not placed" : `${row.acceptor} (${choiceIn(row)})`)).join(" and ");

export function Moves({ moves, person }: { moves: Reassignment[]; person: string }) {
  const sorted = useMemo(
    () =>
      WAYS.flatMap(({ way, arrow }) => moves.filter((move) => move.way === way).map((move) => ({ ...move, arrow }))),
    [moves],
  );
  if (moves.length === 0) return <p>Nobody moved.</p>;
  const counts = WAYS.flatMap(({ way, to }) => {
    const { length } = moves.filter((move) => move.way === way);
    return length > 0 ? [`${figure(length)} to ${to}`] : [];
  });
  return (
    <>
      <p>
        <strong>{many(moves.length, person)} moved</strong>: {listed(counts)}.
      </p>
      <Paged label="moves" items={sorted} size={PAGE} textOf={({ id }) => id}>
        {(shown) => (
          <ul class="moves">
            {shown.map(({ id, from, to, way, arrow }) => (
              <li
                key={id}
                class={way < 0 ? "bad" : undefined}
              >{`${arrow} ${id}: ${seatsIn(from)} → ${seatsIn(to)}`}</li>
            ))}
          </ul>
        )}
      </Paged>
    </>
  );
}
