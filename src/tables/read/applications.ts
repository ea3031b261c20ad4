/** Each proposer's choices as applications, and the cell in which a criterion speaks of each. */
import { refusal } from "../../base/errors.ts";
import { type Directory, UNKNOWN } from "../../base/ids.ts";
import { say } from "../../base/messages.ts";
import { quote } from "../../base/words.ts";
import { chosenBy, directoryOf, type Sides } from "../../formats/side-draft.ts";
import { piecesIn } from "../../formats/text/choice-list.ts";
import { isWholeColumn, restOf } from "../criteria.ts";
import { ordinalIn } from "../headers.ts";
import { cellAt, columnName, placeAt } from "../sheet.ts";
import { says, wordsOf } from "../vocabulary.ts";
import type { Reader } from "./planned.ts";
import type { TableSide } from "./table-side.ts";

/** A table that speaks of the proposers. `indexIn` finds a proposer among its participants. */
export interface PeopleTable {
  source: TableSide;
  indexIn(proposer: number): number;
}

export interface Applications {
  /** Proposer → where their applications begin. They are in the order of their list. */
  start: Int32Array;
  /** Application → its acceptor, or UNKNOWN for a name that the instance's check will report. */
  acceptor: Int32Array;
}

export function applicationsIn({ proposers, acceptors }: Sides): Applications {
  const directory = directoryOf(acceptors);
  const start = new Int32Array(proposers.participants.length + 1);
  const acceptor: number[] = [];
  for (const [p, proposer] of proposers.participants.entries()) {
    for (const name of chosenBy(proposer)) acceptor.push(directory.find(name));
    start[p + 1] = acceptor.length;
  }
  return { start, acceptor: Int32Array.from(acceptor) };
}

export function acceptorNamed(name: string, acceptors: Directory, reader: Reader): number {
  const a = acceptors.find(reader.spelt(name));
  return a === UNKNOWN ? acceptors.find(reader.aliased("acceptors", name) ?? "") : a;
}

/** What one of a criterion's several columns is about. */
type Subject = { acceptor: number } | { choice: number };

function subjectOf({ table: { sheet } }: TableSide, column: number, by: string, acceptors: Directory): Subject {
  const rest = restOf(sheet.headers[column], by) ?? "";
  const words = wordsOf(rest);
  const [choice] = words.split(" ").flatMap((word) => ordinalIn(word) ?? (/^\d{1,3}$/.test(word) ? Number(word) : []));
  const [named] = acceptors.ids.filter((id) => restOf(rest, id) !== undefined).sort((x, y) => y.length - x.length);
  const isChoice = choice !== undefined && (named === undefined || says(words, "choice"));
  if (isChoice) return { choice };
  if (named !== undefined && !/^\d+$/.test(rest)) return { acceptor: acceptors.indexOf(named) };
  const message = say`${columnName(sheet, column)} has the words of the priority ${quote(by)}, but does not plainly say which choice or {acceptor} it is about. Head it like ${quote(`${by}, 1st choice`)} or ${quote(`${by} at ${acceptors.ids[0]}`)}, or without those words.`;
  throw refusal("invalid-option", message, { ...placeAt(sheet, sheet.headerAt, column), option: "priority" });
}

/** A row and a column; the column is undefined where the table has none for that application. */
export type CellOf = (proposer: number, application: number) => { row: number; column?: number } | undefined;

interface Scene {
  applications: Applications;
  acceptors: Directory;
  /** The proposers' own table, if they have one. */
  form?: PeopleTable;
  reader: Reader;
}

/** Whether an application is the proposer's choice of this number. A choice that was left empty still counts. */
function choiceTest({ applications, acceptors, form, reader }: Scene) {
  const { start, acceptor } = applications;
  const choices = form?.source.table.columns("choice") ?? [];
  if (!form || choices.length === 0)
    return (p: number, entry: number, choice: number) => entry - start[p] === choice - 1;
  const rows = form.source.rowsFor(choices[0]);
  return (p: number, entry: number, choice: number) => {
    const cell = cellAt(form.source.table.sheet, rows[form.indexIn(p)], choices[choice - 1] ?? -1);
    const isIt = (name: string) => acceptorNamed(name, acceptors, reader) === acceptor[entry];
    return isIt(cell) || (acceptorNamed(cell, acceptors, reader) === UNKNOWN && piecesIn(cell).some(isIt));
  };
}

/** In a table of pairs, `byApplication` takes each row to speak of its own pair alone. */
export function cellsFor(
  { source, indexIn }: PeopleTable,
  columns: number[],
  { by, byApplication }: { by: string; byApplication: boolean },
  scene: Scene,
): CellOf {
  const { applications, acceptors } = scene;
  const pairRows = byApplication ? source.rowsByPair(acceptors) : undefined;
  const rows = pairRows ? [] : source.rowsFor(columns[0]);
  const isWhole = isWholeColumn(
    { by },
    columns.map((column) => source.table.sheet.headers[column] ?? ""),
  );
  const subjects = isWhole ? [] : columns.map((column) => subjectOf(source, column, by, acceptors));
  const isChoice = choiceTest(scene);
  return (p, entry) => {
    const index = indexIn(p);
    if (index === UNKNOWN) return undefined;
    const a = applications.acceptor[entry];
    const isAbout = (subject: Subject) =>
      "choice" in subject ? isChoice(p, entry, subject.choice) : subject.acceptor === a;
    const row = pairRows ? pairRows[index].get(a) : rows[index];
    return row === undefined ? undefined : { row, column: isWhole ? columns[0] : columns[subjects.findIndex(isAbout)] };
  };
}
