/** Sessions: in a column of the acceptors' table or in the headers of its seats, and in the headers of the choices. */
import { foldId } from "../../base/ids.ts";
import { advice, type Phrase, say } from "../../base/messages.ts";
import { listed, quote } from "../../base/words.ts";
import { LIST_ROLES } from "../column-roles.ts";
import { isPeriod, MOST_SESSIONS, sessionKey, sessionNamedBy, sessionsIn } from "../session-names.ts";
import { cellAt, filled, nameAt } from "../sheet.ts";
import { itemsIn } from "../values.ts";
import { reworded, says, saysOnly, wordsOf } from "../vocabulary.ts";
import { type Column, headerSays, isAllDifferent, isHeadedAs } from "./columns.ts";
import { shareOf } from "./names.ts";
import type { Answer, TableGuess } from "./table-guess.ts";

const MOST_ROWS = 5000;
const MOST_COLUMNS = 1000;

const cellsIn = ({ sheet }: TableGuess, columns: Column[]) =>
  sheet.body.slice(0, MOST_ROWS).map((row) => filled(columns.map(({ index }) => cellAt(sheet, row, index))).join(" "));

/** The column that would give the sessions. Where days have the same ones, their column comes before it. */
export function sessionColumnsOf(guess: TableGuess): Column[] {
  if (guess.side !== "acceptors" || guess.holds === "groups" || guess.has("sessions"))
    return guess.withRole("sessions");
  const holdsPeriods = ({ cells, kind }: Column) => kind === "text" && shareOf(cells.slice(0, 20), isPeriod) > 0.5;
  const found = guess.free
    .slice(0, 40)
    .filter((column) => new Set(column.cells).size > 1 && (isHeadedAs(column, "sessions") || holdsPeriods(column)));
  const main = found.find((column) => headerSays(column, "session")) ?? found.findLast(holdsPeriods) ?? found[0];
  const count = (columns: Column[]) => new Set(cellsIn(guess, columns)).size;
  const day = found.find(
    (column) =>
      column !== main &&
      (column.kind === "date" || column.cells.every((cell) => says(wordsOf(cell), "weekday"))) &&
      count([column, main]) > count([main]),
  );
  return [day, main].filter((column) => column !== undefined);
}

/** "Morning" of "Seats (Morning)". */
function sessionOfSeats({ header }: Pick<Column, "header">): string {
  const isSpare = (word: string) => reworded(wordsOf(word), "", "seats", "limit", "proposers") === "";
  const rest = header.split(/[\s()[\]:_]+/).filter((word) => !isSpare(word));
  return rest.join(" ") || header;
}

export const headsSessionSeats = (column: Column): boolean =>
  column.kind === "number" && isPeriod(sessionOfSeats(column));

/** A column of seats for each session, where no other column holds the seats. */
export function claimSessionSeats(guess: TableGuess): void {
  const { options, elsewhere } = guess.around;
  const found = guess.free.slice(0, MOST_SESSIONS).filter(headsSessionSeats);
  const isSettled =
    guess.has("seats", "sessions") ||
    (options.seats ?? options.plan?.seats) !== undefined ||
    guess.free.some((column) => column.meaning === "seats" && !found.includes(column) && !guess.headsQuota(column));
  // In a grid, the other side may be the days.
  const isGrid = guess.holds === "acceptors" && found.every(({ header }) => elsewhere.has(header));
  if (!isSettled && !isGrid && found.length > 1) guess.claim(found, "sessionSeats");
  for (const column of guess.withRole("sessionSeats")) column.of ??= sessionOfSeats(column);
}

/** Those that the acceptors' table has, or would have. */
export function sessionsOffered(guess: TableGuess): string[] {
  const seats = guess.withRole("sessionSeats").flatMap(({ of }) => of ?? []);
  const { all } = sessionsIn(seats.length > 0 ? seats : cellsIn(guess, sessionColumnsOf(guess)));
  return all.length > MOST_SESSIONS ? [] : all;
}

/** How a form may write a topic together with a session. */
export function runNamesOf(guess: TableGuess): string[] {
  const { sheet, nameParts } = guess;
  const seats = guess.withRole("sessionSeats").flatMap(({ of }) => of ?? []);
  const columns = sessionColumnsOf(guess);
  if (seats.length + columns.length === 0) return [];
  return cellsIn(guess, columns).flatMap((cell, at) => {
    const name = nameAt(sheet, sheet.body[at], nameParts);
    const sessions = filled([cell, ...seats.slice(0, 10)]);
    return sessions.flatMap((session) => [`${name} (${session})`, `${name} - ${session}`, `${session} - ${name}`]);
  });
}

/** The words of a set's headers that no other set has: "Morning". */
function titleOf(set: Column[], sets: Column[][]): string {
  const wordsIn = ({ header }: Column) => header.split(/[\s()[\]:_?]+/).filter((word) => /[\p{L}\d]/u.test(word));
  const common = (columns: Column[]) =>
    wordsIn(columns[0]).filter((word) => columns.every((other) => wordsIn(other).includes(word)));
  const shared = common(sets.flat()).filter((word) => !saysOnly(wordsOf(word), "session"));
  return common(set)
    .filter((word) => !shared.includes(word))
    .join(" ");
}

/** The row above the headers may have a session over each set. In a grid, the rest of a header may be "Morning yoga". */
function sessionOf(
  { sheet }: TableGuess,
  { index, header, question = "" }: Column,
  role: Column["role"],
  offered: string[],
) {
  const above = sheet.titles.length > 0 ? sheet.table.rows.at(sheet.titles.length - 1) : [];
  const heading = filled(above).length > 1 ? filled(above.slice(0, index + 1)).at(-1) : undefined;
  return sessionNamedBy(role === "value" ? question : header, offered) ?? sessionNamedBy(heading ?? "", offered);
}

/** Several sets of choices are all read if each is for a session of its own. Otherwise the user picks. */
export function setsToRead(
  guess: TableGuess,
  sets: Column[][],
  role: "choice" | "choices" | "value",
  asked: Phrase,
): Column[] {
  const columns = sets.flat();
  if (sets.length < 2 || guess.side !== "proposers" || columns.length > MOST_COLUMNS) return guess.oneOf(sets, asked);
  const offered = guess.around.sessions?.() ?? [];
  const named = columns.map((column) => sessionOf(guess, column, role, offered));
  const slots = named.map((session, at) => `${session} ${role === "value" ? columns[at].label : columns[at].place}`);
  if (!named.includes(undefined) && isAllDifferent({ cells: slots })) return columns;
  if (role === "value") return guess.oneOf(sets, asked);

  const titles = sets.map((set) => titleOf(set, sets));
  const giving = (sessions: string[]) => ({
    columns: sets.flatMap((set, at) =>
      set.map((column) => ({ ...guess.giving([column], role)[0], place: column.place, of: sessions[at] })),
    ),
  });
  const more: Answer[] = [];
  if (offered.length === sets.length)
    more.push([giving(offered), `all: from left to right, they are for ${listed(offered.map(quote), 8)}`]);
  else if (offered.length === 0 && titles.every(isPeriod) && isAllDifferent({ cells: titles }))
    more.push([
      giving(titles),
      say`all: ${listed(titles.map(quote), 8)} are sessions, and every {acceptor} runs in each with all its seats`,
    ]);
  return guess.oneOf(sets, asked, more);
}

function claimSessionColumns(guess: TableGuess, areChosen: boolean): void {
  const columns = guess.has("sessionSeats") ? [] : sessionColumnsOf(guess);
  if (columns.length === 0) return;
  const { sheet, nameParts } = guess;
  const names = sheet.body.slice(0, MOST_ROWS).map((row) => foldId(nameAt(sheet, row, nameParts)));
  const cells = cellsIn(guess, columns);
  const main = columns[columns.length - 1];
  // With names that repeat, or choices for each session, there is no market without them.
  const isNeeded =
    areChosen ||
    (!isAllDifferent({ cells: names }) &&
      new Set(names.map((name, at) => name + cells[at])).size > new Set(names).size);
  // "Sessions" may count meetings, "2026/27" is a year, and a slot that each has to itself is only a label.
  const isHeaded =
    headerSays(main, "session") &&
    !(main.kind === "number" && /s\b/.test(main.header)) &&
    !/^20\d\d([/-]\d+)?$/.test(main.cells[0]) &&
    !isAllDifferent({ cells });
  if (!isNeeded && !isHeaded && !main.isTold) return;
  if (!isNeeded && !main.isTold && !/^ses/.test(wordsOf(main.header))) {
    guess.doubt(
      "column-passed-over",
      say`${guess.show(main)} may hold sessions, but was passed over. If everyone takes {an acceptor} in each, head it "Session".`,
    );
    return;
  }
  for (const [at, column] of columns.entries()) {
    guess.claimRule(column, "sessions", isNeeded);
    if (columns.length > 1) column.place ??= at + 1;
  }
  if (!isNeeded && !main.isTold && main.applied)
    guess.doubt(
      "sessions-assumed",
      say`${guess.show(main)} was read as sessions, so each {proposer} gets {an acceptor} in every one.${advice` For one in all, name the column in {option ignore}.`}`,
    );
}

/** A course that all rows share, or that each has to itself, is only a label. */
function claimCourse(guess: TableGuess): void {
  const groupsRows = (column: Column) => new Set(column.cells).size > 1 && !isAllDifferent(column);
  const [column] = [
    ...guess.withRole("course"),
    ...guess.free.filter((each) => isHeadedAs(each, "course") && groupsRows(each)),
  ];
  if (column) guess.claimRule(column, "course");
}

/** A column in which people name sessions may say when they can come, which nothing here reads. */
function doubtOwnSessions(form: TableGuess, offered: string[]): void {
  const keys = new Set(offered.map(sessionKey));
  const holdsSessions = (column: Column) =>
    (column.kind === "text" || isHeadedAs(column, "sessions")) &&
    shareOf(column.cells.slice(0, 20), (cell) => itemsIn(cell).some((item) => keys.has(sessionKey(item)))) > 0.5;
  for (const column of form.free.slice(0, 40).filter(holdsSessions))
    form.doubt(
      "column-passed-over",
      `${form.show(column)} names sessions, but was passed over, so everyone is placed in all of them.`,
    );
}

/** After the layouts. `topics` are the acceptors' tables. */
export function claimSessions(topics: TableGuess[], form: TableGuess | undefined): void {
  const choices = form?.withRole(...LIST_ROLES, "value").slice(0, MOST_COLUMNS) ?? [];
  for (const guess of topics.filter(({ plan }) => plan.layout === "roster" || plan.layout === "lists")) {
    const offered = sessionsOffered(guess);
    const named = choices.map((column) => column.of ?? (form && sessionOf(form, column, column.role, offered)));
    claimSessionColumns(guess, new Set(named.filter(Boolean)).size > 1);
    claimCourse(guess);
    if (guess.withRole("sessions", "sessionSeats").every(({ applied }) => applied === false)) continue;
    if (form) doubtOwnSessions(form, offered);
    for (const [at, column] of choices.entries()) {
      if (column.role !== "value") column.of = named[at];
      // A saved plan has the run's name already.
      else if (named[at] && !column.label.endsWith(`(${named[at]})`)) column.label += ` (${named[at]})`;
    }
  }
}
