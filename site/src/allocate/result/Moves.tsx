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

const seatsIn = (seats: Match[], keepsAny: boolean) =>
  seats.map((seat) => `${seat.acceptor} (${choiceIn(seat)})`).join(" and ") || (keepsAny ? "nothing" : "not placed");

interface Props {
  moves: Reassignment[];
  person: string;
  nameOf(id: string): string;
}

export function Moves({ moves, person, nameOf }: Props) {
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
      <Paged label="moves" items={sorted} size={PAGE} textOf={({ id }) => nameOf(id)}>
        {(shown) => (
          <ul class="moves">
            {shown.map(({ id, from, to, keepsAny, way, arrow }) => (
              <li
                key={id}
                class={way < 0 ? "bad" : undefined}
              >{`${arrow} ${nameOf(id)}: ${seatsIn(from, keepsAny)} → ${seatsIn(to, keepsAny)}`}</li>
            ))}
          </ul>
        )}
      </Paged>
    </>
  );
}
