import { labelsDuring, type Session, seatsDuring, type Timetable } from "@core/entries/results.ts";
import type { Match } from "@core/index.ts";
import type { Column } from "./Sorted.tsx";

/** A column for each session. `noteOn` says which choice a seat is. */
export const timetableColumns = (sessions: Session[], noteOn: (seat: Match) => string): Column<Timetable>[] =>
  sessions.map((session) => ({
    title: session.name,
    value: (row) => labelsDuring(session, row),
    cell(row) {
      const seats = seatsDuring(session, row);
      if (seats.length === 0) return session.isTimed ? <span class="bad">Nothing</span> : "–";
      return seats.map((seat) => (
        <div key={seat.label}>
          {seat.label} <span class="note unbroken">{noteOn(seat)}</span>
        </div>
      ));
    },
  }));
