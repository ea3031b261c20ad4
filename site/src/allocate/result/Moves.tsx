import { many, type Reassignment } from "@core/entries/allocation.ts";
import { type Session, seatsDuring } from "@core/entries/results.ts";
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

const seatsIn = (seats: (Match & { label?: string })[], none: string) =>
  seats.map((seat) => `${seat.label ?? seat.acceptor} (${choiceIn(seat)})`).join(" and ") || none;

/** With sessions, a line for each that has changed. */
function Move({ id, from, to, keepsAny, sessions }: Reassignment & { sessions: Session[] }) {
  const none = keepsAny ? "nothing" : "not placed";
  if (sessions.length === 0) return <>{` ${seatsIn(from, none)} → ${seatsIn(to, none)}`}</>;
  return (
    <>
      {sessions.map((session) => {
        const [lost, gained] = [from, to].map((seats) => seatsDuring(session, { proposer: id, seats }));
        if (lost.length + gained.length === 0) return null;
        return (
          <div
            key={session.name}
            class="session"
          >{`${session.name}: ${seatsIn(lost, "nothing")} → ${seatsIn(gained, "nothing")}`}</div>
        );
      })}
    </>
  );
}

interface Props {
  moves: Reassignment[];
  sessions: Session[];
  person: string;
  nameOf(id: string): string;
}

export function Moves({ moves, sessions, person, nameOf }: Props) {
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
            {shown.map(({ arrow, ...move }) => (
              <li key={move.id} class={move.way < 0 ? "bad" : undefined}>
                {`${arrow} ${nameOf(move.id)}:`}
                <Move {...move} sessions={sessions} />
              </li>
            ))}
          </ul>
        )}
      </Paged>
    </>
  );
}
