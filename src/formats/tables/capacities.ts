import { describePlace, type Faults, type Place, refusal } from "../../instance/errors.ts";
import { Directory, UNKNOWN } from "../../instance/ids.ts";
import { checkLimit } from "../../instance/limits.ts";
import { counted, listed, quote } from "../../instance/words.ts";
import type { ReadContext, Table } from "../input.ts";
import type { SideDraft } from "../side-draft.ts";
import { columnName } from "./columns.ts";
import { doubtSeats } from "./doubts.ts";
import { idColumn } from "./id-column.ts";
import type { Mentioned } from "./mentions.ts";
import { cellAt, columnNamed, placeAt, soleColumn, toSheet } from "./sheet.ts";

import { idIn, numberIn, seatsIn } from "./values.ts";

export interface Capacities extends SideDraft {
  caption: string;
  file: string;
}

/** Acceptors and their seats. The header may be missing. */
export function readCapacities(table: Table, mentioned: Mentioned, faults: Faults, context: ReadContext): Capacities {
  const { options, limits } = context;
  let sheet = toSheet(table, true, options.ignore, mentioned);
  if (Number.isFinite(numberIn(sheet.columns.at(-1)?.header ?? "")) && sheet.columns[0].kind !== "name")
    sheet = toSheet(table, false, "", mentioned);
  checkLimit(limits, "participants", sheet.body.length);
  const headed = sheet.columns.filter((column) => column.kind === "seats");
  const seats = soleColumn(
    sheet,
    headed.length > 0
      ? headed
      : sheet.columns.slice(1).filter((column) => column.numeric && !/^min/i.test(column.header)),
    "seats",
  );
  if (!seats) {
    throw refusal(
      "invalid-instance",
      'No column of seats was found. A capacities table has a row for each acceptor: its name, and a number under "Seats".',
      placeAt(sheet, sheet.headerAt),
    );
  }
  const others = sheet.columns.filter((column) => column !== seats);
  const id =
    options.acceptorsId && others.length > 1
      ? columnNamed(sheet, options.acceptorsId, "acceptorsId")
      : idColumn(sheet, others, "acceptors", mentioned);
  context.warnings.push(...sheet.doubts, ...doubtSeats(sheet, seats, id));
  const participants = sheet.body.map((row) => ({
    id: idIn(cellAt(sheet, row, id)),
    capacity: seatsIn(cellAt(sheet, row, seats), faults, placeAt(sheet, row, seats)),
  }));

  const passed = others.filter((column) => column !== id).map(columnName);
  const total = participants.reduce((sum, { capacity }) => sum + capacity, 0);
  context.reading.push({
    file: table.file,
    holds: "capacities",
    layout: "roster",
    summary: `${table.format}: ${counted(participants.length, "acceptor")} with ${counted(total, "seat")}.`,
    notes: [
      `Names are in ${columnName(id)}, seats in ${columnName(seats)}.`,
      ...sheet.notes,
      ...(passed.length > 0 ? [`Columns passed over: ${listed(passed, 50)}.`] : []),
    ],
  });
  return {
    participants,
    caption: id.header,
    file: table.file,
    locate: ({ index }) => placeAt(sheet, sheet.body[index], id),
  };
}

/** Gives each acceptor its seats. The two tables must name the same acceptors: a gap is as likely a misspelling. */
export function addCapacities(acceptors: SideDraft, capacities: Capacities, faults: Faults): void {
  const directory = new Directory(capacities.participants.map(({ id }) => id));
  const placeIn = (side: SideDraft, index: number): Place => side.locate({ side: "acceptors", index });
  const used = new Set<number>();
  const suggested = new Set<string | undefined>();
  acceptors.participants.forEach((acceptor, index) => {
    const found = directory.find(acceptor.id);
    if (found === UNKNOWN) {
      faults.add(() => {
        const miss = directory.miss(acceptor.id, "row of seats for the acceptor");
        suggested.add(miss.suggestion);
        return { ...miss, ...placeIn(acceptors, index) };
      });
      return;
    }
    const { capacity } = capacities.participants[found];
    if (acceptor.capacity !== undefined && acceptor.capacity !== capacity) {
      const message = `${quote(acceptor.id)} has ${counted(acceptor.capacity, "seat")} here, but ${capacity} at ${describePlace(placeIn(capacities, found))}.`;
      faults.add(() => ({ code: "invalid-value", message, ...placeIn(acceptors, index) }));
    }
    acceptor.capacity = capacity;
    used.add(found);
  });
  capacities.participants.forEach(({ id }, index) => {
    if (used.has(index) || suggested.has(id)) return;
    const [code, message] =
      directory.find(id) === index
        ? [
            "unknown-id",
            `${quote(id)} has seats, but no preferences in the acceptors' table. Add it there, or remove it here.`,
          ]
        : ["repeated-id", `${quote(id)} appears twice.`];
    faults.add(() => ({ code, message, ...placeIn(capacities, index) }));
  });
}
