/** A table with its header found and its columns described. */
import { type Place, refusal, type Warning } from "../../instance/errors.ts";
import { foldId } from "../../instance/ids.ts";
import { counted, listed, quote } from "../../instance/words.ts";
import type { Table } from "../input.ts";
import type { ReadOptions } from "../options.ts";
import { BRACKETED, type Column, columnName, describeColumns } from "./columns.ts";
import { kindOf } from "./headers.ts";
import type { Mentioned } from "./mentions.ts";
import { isValue } from "./values.ts";

export interface Sheet {
  table: Table;
  /** The header's index in `table.rows`, or -1 if there is none. */
  headerAt: number;
  /** Indices of the rows of data. */
  body: number[];
  /** Rows above the header, as text. */
  titles: string[];
  columns: Column[];
  /** For the report of how it was read. */
  notes: string[];
  /** Readings that are likely but not certain. */
  doubts: Warning[];
}

export const cellAt = (sheet: Sheet, row: number, column: Column): string => sheet.table.rows[row][column.index] ?? "";

export const placeAt = ({ table }: Sheet, row: number, column?: Column): Place => ({
  file: table.file,
  row: table.rowNumbers[Math.max(row, 0)],
  ...(column && { column: (column.shownAt ?? column.index) + 1 }),
});

const filled = (row: string[] = []) => row.filter((cell) => cell !== "");

/** Headers that no row of data would hold. Places are not among them: a grid's cells say "1st" too. */
export function isPlainlyHeader(row: string[]): boolean {
  const cells = filled(row.slice(0, 60));
  const telling = (cell: string, at: number) =>
    (at === 0 ? ["name", "time", "mail"] : ["seats", "consent", "choices", "value", "time"]).includes(kindOf(cell));
  return (
    cells.length > 1 && (cells.some(telling) || cells[0].includes("\\") || cells.some((cell) => BRACKETED.test(cell)))
  );
}

/** The first row that is not a title. It is the header, unless the table has none. */
function firstProperRow({ rows }: Table): number {
  const top = rows.slice(0, 12);
  const width = (at: number) => filled(top[at]).length;
  const first = Math.max(
    0,
    top.findIndex(
      (row, at) => width(at) > 1 || (row.length > 1 && width(at + 1) > 1 && top[at + 1].length === row.length),
    ),
  );
  // A title can have a comma in it, or a date beside it.
  const header = top.findIndex(
    (row, at) => isPlainlyHeader(row) && !(isPlainlyHeader(top[at + 1] ?? []) && width(at + 1) > width(at)),
  );
  const isTitle = (at: number) => width(at) <= 2 || width(at) < width(header) - 1;
  return header > first && top.slice(0, header).every((_, at) => isTitle(at)) ? header : first;
}

/** Qualtrics heads its export with codes, then the questions, then perhaps a row of JSON. */
const isQualtricsCodes = (row: string[] = [], next: string[] = []) =>
  row[0] === "StartDate" && next[0] === "Start Date";

const FOOTER = /^(grand )?(totals?|sum|average|avg|mean|count)( (rank|score|seats|places|votes)s?)?:?$/i;

export function toSheet(table: Table, hasHeader: boolean, ignore = "", mentioned: Mentioned = () => false): Sheet {
  const { rows } = table;
  const first = isQualtricsCodes(rows[0], rows[1]) ? 1 : firstProperRow(table);
  const header = hasHeader ? rows[first] : [];
  const titles = rows.slice(0, first).map((row) => filled(row).join(" "));
  const notes = titles.length > 0 ? [`Passed over as a title: ${titles.map(quote).join(", ")}.`] : [];
  const body: number[] = [];
  let passed = 0;
  for (let row = hasHeader ? first + 1 : first; row < rows.length; row++) {
    const cells = rows[row];
    const repeatsHeader = cells.length === header.length && cells.every((cell, index) => cell === header[index]);
    if (repeatsHeader || (cells.length === 1 && cells[0].startsWith("# ")) || cells[0].startsWith('{"ImportId"'))
      passed++;
    else body.push(row);
  }
  if (passed > 0) notes.push(`Passed over ${counted(passed, "row")} of comments or repeated headers.`);

  const doubts: Warning[] = [];
  for (let footers = 0; footers < 5 && body.length > 1; footers++) {
    const [name, ...figures] = filled(rows[body[body.length - 1]]);
    if (!FOOTER.test(name) || !figures.every(isValue) || mentioned(name)) break;
    const message = `${table.file}, row ${table.rowNumbers[body.pop() as number]}: ${quote(name)} was passed over as a footer.`;
    doubts.push({ code: "footer-passed-over", message });
  }

  const ignored = new Set([ignore, ...ignore.split(",")].map(foldId).filter(Boolean));
  const isIgnored = (column: Column) =>
    ignored.size > 0 && (ignored.has(foldId(column.header)) || ignored.has(foldId(column.label)));
  const all = describeColumns(
    body.map((row) => rows[row]),
    header,
    mentioned,
  );
  if (all.some(isIgnored)) notes.push(`Ignored as asked: ${all.filter(isIgnored).map(columnName).join(", ")}.`);
  return {
    table,
    headerAt: hasHeader ? first : -1,
    body,
    titles,
    columns: all.filter((column) => !isIgnored(column)),
    notes,
    doubts,
  };
}

export function columnNamed(sheet: Sheet, header: string, option: keyof ReadOptions): Column {
  const found = sheet.columns.find((column) => foldId(column.header) === foldId(header));
  if (found) return found;
  const message = `There is no column ${quote(header)}. The columns are ${listed(sheet.columns.map(columnName), 12)}.`;
  throw refusal("invalid-option", message, { file: sheet.table.file, option });
}

/** At most one column may be of this kind. */
export function soleColumn(
  sheet: Sheet,
  columns: Column[],
  holding: string,
  advice = "Name all but one in the option ignore.",
): Column | undefined {
  if (columns.length < 2) return columns[0];
  const message = `${listed(columns.map(columnName))} each seem to hold ${holding}. ${advice}`;
  throw refusal("ambiguous", message, { ...placeAt(sheet, sheet.headerAt, columns[1]), option: "ignore" });
}
