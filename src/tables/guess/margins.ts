/** Where a table's data lie: below which titles and headers, above which footers, and whether it must be turned. */

import type { Rows, Table } from "../../formats/table.ts";
import { piecesIn } from "../../formats/text/choice-list.ts";
import { meaningOf, placeIn, without } from "../headers.ts";
import type { TablePlan } from "../plan.ts";
import { filled } from "../sheet.ts";
import { stampIn } from "../stamps.ts";
import { isBlankValue, isValue, numberIn } from "../values.ts";
import { saysOnly, wordsOf } from "../vocabulary.ts";
import { BRACKETED, isFigure, isOption } from "./columns.ts";
import { type Names, shareOf } from "./names.ts";

/** The top left corner shows all that is asked here. */
const cornerOf = (rows: Rows, from = 0) =>
  rows.slice(from, from + 20).map((row) => row.slice(0, 60).map((cell) => cell.slice(0, 300)));
const widthOf = (rows: string[][]) => Math.max(0, ...rows.map(({ length }) => length));
const columnOf = (rows: string[][], at: number) => filled(rows.map((row) => row[at] ?? ""));

/** Headers that no row of data would hold. Places are not among them: a grid's cells say "1st" too. */
export function isPlainlyHeader(row: string[] = []): boolean {
  const cells = filled(row);
  const telling = (cell: string, at: number) =>
    (at === 0
      ? ["name", "given", "family", "time", "mail"]
      : ["seats", "consent", "choices", "value", "time"]
    ).includes(meaningOf(cell) ?? "") && !cell.includes("@");
  return (
    cells.length > 1 && (cells.some(telling) || cells[0].includes("\\") || cells.some((cell) => BRACKETED.test(cell)))
  );
}

/** Codes above the real header: both rows have words over columns of numbers, and the lower has a different one for each. */
function isAboveHeader([upper, lower, ...body]: string[][]): boolean {
  if (body.length < 2 || !body[0].some((cell) => /^\d/.test(cell))) return false;
  const numeric = [...lower.keys()].filter((at) => shareOf(columnOf(body, at), isValue) > 0.9);
  const words = numeric.map((at) => lower[at]).filter((cell) => !isValue(cell) && !isBlankValue(cell));
  const isWhole = [...upper.keys()].every((at) => lower[at] || columnOf(body, at).length === 0);
  return (
    isWhole &&
    words.length > 1 &&
    words.length === numeric.length &&
    new Set(words).size === words.length &&
    upper.join() !== lower.join() &&
    numeric.some((at) => upper[at] && !isValue(upper[at])) &&
    lower.some((cell, at) => cell === upper[at] || meaningOf(cell) === "name")
  );
}

/** Every step of the guess asks this again. */
const titleCounts = new WeakMap<Rows, number>();

export function countTitles({ rows }: Table): number {
  let titles = titleCounts.get(rows);
  if (titles === undefined) {
    titles = countNarrowRows(cornerOf(rows).slice(0, 12));
    titles += Number(isAboveHeader(cornerOf(rows, titles)));
    titleCounts.set(rows, titles);
  }
  return titles;
}

function countNarrowRows(top: string[][]): number {
  const width = (at: number) => filled(top[at]).length;
  const first = Math.max(
    0,
    top.findIndex(
      (row, at) => width(at) > 1 || (row.length > 1 && width(at + 1) > 1 && top[at + 1].length === row.length),
    ),
  );
  // A title can have a comma in it, or a date beside it, but it is narrower than the table.
  if (width(first) > 2 && top.every((_, at) => width(at) <= width(first) + 1)) return first;
  // A word that recurs among the data is a name, as "Max" may be.
  const isUnique = (cell: string, at: number) =>
    !top.some(
      (row) => row.join() !== top[at].join() && row.includes(cell) && row.indexOf(cell) !== top[at].indexOf(cell),
    );
  const heads = (at: number) =>
    isPlainlyHeader(top[at]?.map((cell) => (cell === "" || isUnique(cell, at) ? cell : "?")));
  const header = top.findIndex((_, at) => heads(at) && !(width(at + 1) > width(at) && heads(at + 1)));
  const isTitle = (at: number) => width(at) <= 2 || width(at) < width(header) - 1;
  // A row that the header would fit is data: "Student A" below "Ana" heads nothing.
  const isData = (at: number) => width(at) > 1 && top[at].some((cell, column) => cell && cell === top[header][column]);
  return header > first && top.slice(0, header).every((_, at) => isTitle(at) && !isData(at)) ? header : first;
}

/** Names along the top, and below them columns that all draw on one stock of other names. */
function runsDownwards([top, ...body]: string[][], elsewhere: Names): boolean {
  const columns = top.map((_, at) => columnOf(body, at));
  const isLabelled = columns[0].length > 1 && columns[0].every((cell, at) => placeIn(cell) === at + 1);
  const [names, lists] = isLabelled ? [top.slice(1), columns.slice(1)] : [top, columns];
  const cells = lists.flat();
  if (names.length < 2 || names.some((name) => name === "" || cells.includes(name)) || cells.some(isValue))
    return false;
  if (shareOf(names, (name) => meaningOf(name) !== undefined && !elsewhere.has(name)) > 0.3) return false;
  const isShared = (list: string[]) =>
    list.some((cell) => lists.some((other) => other !== list && other.includes(cell)));
  return (
    lists.every((list) => new Set(list).size === list.length) &&
    isShared(lists[0]) &&
    shareOf(lists, isShared) > 0.5 &&
    shareOf(cells, (cell) => elsewhere.size === 0 || elsewhere.has(cell)) > 0.5
  );
}

/** The same where the names are numbers, and only the user can tell. A row of lists or ranks would not repeat one. */
export function mayRunDownwards({ rows }: Table): boolean {
  const [top, ...body] = cornerOf(rows);
  const isDistinct = (cells: string[]) => new Set(cells).size === cells.length;
  const columns = top.map((_, at) => columnOf(body, at));
  return (
    top.length > 2 &&
    body.length > 1 &&
    !top.includes("") &&
    [top, ...columns].every(isDistinct) &&
    body.some((row) => !isDistinct(filled(row))) &&
    columns
      .slice(1)
      .flat()
      .some((cell) => columns[0].includes(cell))
  );
}

/** The cells below the other tables' headers; and those with the names in their headers. */
type Others = Record<"elsewhere" | "mentioned", Names>;

/** "Student ID", but not "Student A". */
const namesItsColumn = (cell: string) =>
  meaningOf(cell) === "name" &&
  without(wordsOf(cell), "proposers", "acceptors", "name", "id", "person", "filler") === "";

/** The cells of a table's top row that may be names: a grid's, or its first participant's. */
export const namesInTop = (row: string[]): string[] =>
  row
    .map((cell) => BRACKETED.exec(cell)?.[2] ?? cell)
    .filter((cell, at) => {
      const meaning = meaningOf(cell);
      return meaning === "name" ? at > 0 && cell.includes(" ") && !namesItsColumn(cell) : !meaning;
    });

/** "Room 1" and "Photo club" may as well be topics. */
const isHeaderWord = (cell: string): boolean =>
  ![undefined, "class", "detail", "privacy", "comment", "minimum"].includes(meaningOf(cell)) && !isOption(cell);

/** Whether the first row is a header: whether it is unlike the rows below. Undefined where nothing tells. */
function isHeader(
  [top, ...rest]: string[][],
  hasLists: boolean,
  { elsewhere, mentioned }: Others,
): boolean | undefined {
  if ((top[0] === "" || namesItsColumn(top[0]) || top[0].includes("\\")) && !elsewhere.has(top[0])) return true;
  const options = top.filter(isOption);
  if (options.length > 1 && options.every((cell, at) => placeIn(cell) === at + 1) && top.length >= widthOf(rest))
    return true;

  const body = rest.filter((row) => row.join() !== top.join());
  /** For each column whose cells mostly pass a test, whether its top cell does too. */
  const tops = (test: (cell: string) => boolean, topTest = test, from = 0) =>
    top.flatMap((cell, at) =>
      at >= from && cell !== "" && shareOf(columnOf(body, at), test) > 0.5 ? [topTest(cell)] : [],
    );
  const isNumber = (cell: string) => Number.isFinite(numberIn(cell));
  // Seats are numbers, and no header of theirs is.
  const numbers = body.length > 0 ? tops(isNumber, isNumber, 1) : top.slice(1).filter(isNumber).map(Boolean);
  if (!hasLists && numbers.length > 0) return numbers.includes(false);

  const counts = new Map<string, number>();
  for (const cell of body.flat()) counts.set(cell, (counts.get(cell) ?? 0) + 1);
  const isText = (cell: string) => !isFigure(cell) && !isBlankValue(cell);
  const isAmong = (names: Names) => (cell: string) =>
    isText(cell) && [cell, ...piecesIn(cell)].some((piece) => names.resembles(piece));
  const isBelow = (cell: string) => isText(cell) && counts.has(cell);
  const recurs = (cell: string) => isText(cell) && (counts.get(cell) ?? 0) + Number(top.includes(cell)) > 1;
  const isDate = (cell: string) => stampIn(cell) !== undefined;
  const sure = [
    ...tops(isAmong(mentioned), (cell) => isText(cell) && elsewhere.has(cell) && !isHeaderWord(cell)),
    ...tops(recurs, isBelow),
    ...tops(isDate),
  ];
  // A ticked box repeats its header in its cells. Words above columns of numbers and dates outvote that.
  const against = [...tops(isFigure), ...tops(isDate)].filter((isAlike) => !isAlike).length;
  if (sure.filter(Boolean).length > against / 2) return false;
  if (isPlainlyHeader(top) || top.some((cell) => isHeaderWord(cell) && !elsewhere.has(cell))) return true;
  // A slip of the pen does not make a header of the first row.
  const isNear = isAmong(elsewhere);
  if (body.length === 0) return top.some(isNear) ? false : undefined;
  const near = tops(isAmong(mentioned), isNear, 1);
  if (shareOf(near, Boolean) >= 0.5) return false;
  const unlike = [
    tops(isAmong(mentioned), (cell) => mentioned.has(cell)),
    tops(recurs, isBelow),
    tops(isFigure),
    tops(isDate),
  ];
  return unlike.flat().includes(false) ? true : undefined;
}

/** A second header row starts with a gap, fills gaps in the first, and holds nothing that the rows below do. */
function continuesHeader([upper, lower, ...body]: string[][]): boolean {
  return (
    body.length > 0 &&
    upper[0] !== "" &&
    lower[0] === "" &&
    lower.some((cell, at) => cell !== "" && !upper[at]) &&
    lower.every((cell, at) => !Number.isFinite(numberIn(cell)) && !columnOf(body, at).includes(cell)) &&
    lower.some((cell, at) => cell !== "" && shareOf(columnOf(body, at), isValue) > 0.5)
  );
}

export function footersOf({ rows }: Table, start: number, elsewhere: Names): string[] {
  const footers: string[] = [];
  for (let row = rows.length - 1; row > start && footers.length < 5; row--) {
    const [name, ...figures] = filled(rows.at(row));
    if (!saysOnly(wordsOf(name), "total") || !figures.every(isValue) || elsewhere.has(name)) break;
    footers.push(name);
  }
  return footers;
}

export interface Margins extends Required<Pick<TablePlan, "turned" | "titleRows" | "headerRows" | "footers">> {
  /** Nothing showed whether the first row is a header. */
  isUnsure: boolean;
}

export function guessMargins(table: Table, told: TablePlan, hasLists: boolean, others: Others): Margins {
  const { elsewhere, mentioned } = others;
  const titleRows = told.titleRows ?? (told.turned ? 0 : countTitles(table));
  const corner = cornerOf(table.rows, titleRows);
  const isOpen = hasLists && titleRows === 0 && told.headerRows === undefined && (told.layout ?? "lists") === "lists";
  const turned = told.turned ?? (isOpen && !told.columns && runsDownwards(corner, mentioned));
  if (turned || corner.length === 0) {
    const headerRows = told.headerRows ?? (placeIn(corner[1]?.[0] ?? "") === 1 ? 1 : 0);
    return { turned, titleRows, headerRows, footers: told.footers ?? [], isUnsure: false };
  }
  const found = told.headerRows === undefined ? isHeader(corner, hasLists, others) : told.headerRows > 0;
  // Numbers under numbers are most often a grid. The layout's own question follows where they may be lists.
  const isNumeric =
    widthOf(corner) > 1 &&
    shareOf(
      corner.flatMap((row) => filled(row.slice(1))),
      isValue,
    ) > 0.5;
  const mayBeGrid = hasLists && told.layout !== "lists" && isNumeric;
  const headerRows = told.headerRows ?? ((found ?? mayBeGrid) ? (continuesHeader(corner) ? 2 : 1) : 0);
  const footers = told.footers ?? footersOf(table, titleRows + headerRows, elsewhere);
  return { turned, titleRows, headerRows, footers, isUnsure: found === undefined };
}
