/** A topic that is offered in several sessions is an acceptor for each, such as "Drama (Morning)". */
import { refusal } from "../../base/errors.ts";
import { Directory, foldId } from "../../base/ids.ts";
import { checkLimit } from "../../base/limits.ts";
import type { Phrase } from "../../base/messages.ts";
import { quote } from "../../base/words.ts";
import { isPeriod, MOST_SESSIONS, sessionsIn } from "../session-names.ts";
import { cellAt, columnName, filled, placeAt } from "../sheet.ts";
import { countIn, isBlankValue } from "../values.ts";
import type { Planned, Reader } from "./planned.ts";
import type { Run, Topic } from "./runs.ts";

/** Only a name that has several runs needs their sessions in their ids. */
function named(names: string[], runs: Omit<Run, "id">[][]): Topic[] {
  const seen = new Map<string, { first: string; count: number }>();
  for (const [at, name] of names.entries()) {
    const { first = name, count = 0 } = seen.get(foldId(name)) ?? {};
    seen.set(foldId(name), { first, count: count + runs[at].length });
  }
  return names.map((name, at) => {
    const { first = name, count = 0 } = seen.get(foldId(name)) ?? {};
    const withId = (run: Omit<Run, "id">): Run =>
      count > 1 && run.sessions && name !== ""
        ? { id: `${first} (${run.sessions.join(", ")})`, course: first, ...run }
        : { id: name, ...run };
    return { name, runs: runs[at].map(withId) };
  });
}

/** An empty cell means that the topic is not offered then. */
function runsBySeats(table: Planned, rows: number[], { faults }: Reader): Omit<Run, "id">[][] {
  const { sheet } = table;
  const columns = table.applied("sessionSeats");
  return rows.map((row) => {
    const complain = (message: Phrase, column: number) =>
      faults.add(() => ({ code: "invalid-value", message, ...placeAt(sheet, row, column) }));
    const offered = columns.filter(({ column }) => !isBlankValue(cellAt(sheet, row, column)));
    if (offered.length === 0) complain("This row has seats in no session. Write 0 if it is closed.", columns[0].column);
    return offered.map(({ column, of = sheet.headers[column] ?? `Column ${column + 1}` }) => {
      const cell = cellAt(sheet, row, column);
      const capacity = countIn(cell);
      if (capacity === undefined)
        complain(
          `${columnName(sheet, column)} holds the seats in one session: a whole number, or nothing. ${quote(cell)} is not that.`,
          column,
        );
      return { sessions: [of], capacity };
    });
  });
}

function runsByRows(table: Planned, rows: number[], { faults, isNobody, spelt }: Reader): Omit<Run, "id">[][] {
  const { sheet } = table;
  const columns = table.applied("sessions").map(({ column }) => column);
  const partsAt = (row: number) => columns.map((column) => spelt(cellAt(sheet, row, column)));
  const cells = rows.map((row) => filled(partsAt(row).filter((cell) => !isNobody(cell))).join(" "));
  const { all, of } = sessionsIn(cells);
  if (all.length > MOST_SESSIONS) {
    const message = `A table has at most ${MOST_SESSIONS} sessions, but ${columnName(sheet, columns[0])} names ${all.length}.`;
    throw refusal("too-large", message, placeAt(sheet, sheet.headerAt, columns[0]));
  }
  // A slip would make one more session, and give everyone one more place.
  const periods = new Directory(all.filter(isPeriod));
  for (const name of all.filter((each) => !isPeriod(each) && !/\d| /.test(each))) {
    const suggestion = periods.nearest(name);
    const row = rows[cells.findIndex((cell) => of.get(cell)?.includes(name))];
    const message = `Is ${quote(name)} a session of its own? Did you mean ${quote(suggestion ?? "")}?`;
    if (suggestion)
      faults.add(() => ({ code: "invalid-value", message, suggestion, ...placeAt(sheet, row, columns.at(-1)) }));
  }
  return cells.map((cell) => [of.has(cell) ? { sessions: of.get(cell) } : {}]);
}

/** Undefined for a table that speaks of neither sessions nor courses. */
export function topicsIn(table: Planned, rows: number[], names: string[], reader: Reader): Topic[] | undefined {
  if (table.applied("sessions", "sessionSeats", "course").length === 0) return undefined;
  const runs = (table.applied("sessionSeats").length > 0 ? runsBySeats : runsByRows)(table, rows, reader);
  checkLimit(reader.limits, "participants", runs.flat().length);
  for (const { column } of table.applied("course"))
    for (const [at, row] of rows.entries()) {
      const course = cellAt(table.sheet, row, column);
      for (const run of course === "" || reader.isNobody(course) ? [] : runs[at]) run.course = course;
    }
  return named(names, runs);
}

/** Where only the choices speak of sessions, every topic runs in each. */
export function inEverySession(names: string[], sessions: string[], { limits }: Reader): Topic[] {
  checkLimit(limits, "participants", names.length * sessions.length);
  const runs = sessions.map((session) => ({ sessions: [session] }));
  return named(
    names,
    names.map(() => runs),
  );
}
