/** A table with its header found and its columns described. */
import type { Place } from "../../instance/errors.ts";
import { foldId } from "../../instance/ids.ts";
import { counted, quote } from "../../instance/words.ts";
import type { Table } from "../input.ts";
import { bracketed, type HeaderKind, kindOf, placeIn } from "./headers.ts";
import { idIn, isBlankValue, isValue } from "./values.ts";

export interface Column {
  index: number;
  header: string;
  /** What the header names: the part in square brackets, if there is one. */
  label: string;
  kind: HeaderKind;
  /** Whether most of its cells are numbers or places. */
  numeric: boolean;
  empty: boolean;
}

export interface Sheet {
  table: Table;
  /** The header's index in `table.rows`, or -1 if there is none. */
  headerAt: number;
  /** Indices of the rows of data. */
  body: number[];
  /** Rows above the header, as text. */
  titles: string[];
  columns: Column[];
  notes: string[];
}

export const cellAt = (sheet: Sheet, row: number, column: Column): string => sheet.table.rows[row][column.index] ?? "";

export const placeAt = ({ table }: Sheet, row: number, column?: Pick<Column, "index">): Place => ({
  file: table.file,
  row: table.rowNumbers[Math.max(row, 0)],
  ...(column && { column: column.index + 1 }),
});

export const columnName = ({ header, index }: Column): string => (header ? quote(header) : `column ${index + 1}`);

const filled = (row: string[] = []) => row.filter((cell) => cell !== "");

/** Headers that no row of data would hold. Places are not among them: a grid's cells say "1st" too. */
export function isPlainlyHeader(row: string[]): boolean {
  const cells = filled(row.slice(0, 60));
  const telling = (cell: string, at: number) =>
    (at === 0 ? ["name", "time", "mail"] : ["seats", "consent", "choices", "value", "time"]).includes(kindOf(cell));
  return (
    cells.length > 1 &&
    (cells.some(telling) || cells[0].includes("\\") || cells.some((cell) => bracketed(cell) && !cell.startsWith("[")))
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

/** Rows looked at to tell whether a column is numeric. */
const SAMPLE = 500;

function describeColumns({ rows }: Table, header: string[], body: number[]): Column[] {
  const width = body.reduce((widest, row) => Math.max(widest, rows[row].length), header.length);
  const [cells, numbers] = [new Int32Array(width), new Int32Array(width)];
  const used = new Uint8Array(width);
  // Tens of thousands of columns are lists, and a few cells of each are enough.
  const sample = width > 2000 ? 3 : SAMPLE;
  for (const row of body) {
    rows[row].forEach((cell, index) => {
      if (cell === "") return;
      used[index] = 1;
      if (cells[index] >= sample || isBlankValue(cell)) return;
      cells[index]++;
      if (isValue(cell)) numbers[index]++;
    });
  }
  const columns: Column[] = [];
  for (let index = 0; index < width; index++) {
    const text = header[index] ?? "";
    if (text === "" && !used[index]) continue;
    const label = idIn(bracketed(text) ?? text);
    const kind = text === "" ? "other" : kindOf(bracketed(text) && placeIn(label) !== undefined ? label : text);
    columns.push({
      index,
      header: text,
      label,
      kind,
      numeric: numbers[index] * 2 > cells[index],
      empty: cells[index] === 0,
    });
  }
  return columns;
}

export function toSheet(table: Table, hasHeader: boolean, ignore = ""): Sheet {
  const first = firstProperRow(table);
  const header = hasHeader ? table.rows[first] : [];
  const titles = table.rows.slice(0, first).map((row) => filled(row).join(" "));
  const notes = titles.length > 0 ? [`Passed over as a title: ${titles.map(quote).join(", ")}.`] : [];
  const body: number[] = [];
  let passed = 0;
  for (let row = hasHeader ? first + 1 : first; row < table.rows.length; row++) {
    const cells = table.rows[row];
    const repeatsHeader = cells.length === header.length && cells.every((cell, index) => cell === header[index]);
    if (repeatsHeader || cells[0].startsWith("# ")) passed++;
    else body.push(row);
  }
  if (passed > 0) notes.push(`Passed over ${counted(passed, "row")} of comments or repeated headers.`);

  const ignored = new Set([ignore, ...ignore.split(",")].map(foldId).filter(Boolean));
  const isIgnored = (column: Column) =>
    ignored.size > 0 && (ignored.has(foldId(column.header)) || ignored.has(foldId(column.label)));
  const all = describeColumns(table, header, body);
  if (all.some(isIgnored)) notes.push(`Ignored as asked: ${all.filter(isIgnored).map(columnName).join(", ")}.`);
  return {
    table,
    headerAt: hasHeader ? first : -1,
    body,
    titles,
    columns: all.filter((column) => !isIgnored(column)),
    notes,
  };
}

/** Every name that some tables mention below their first row, gathered only if anyone asks. */
export function mentionsIn(tables: Table[]): (name: string) => boolean {
  let names: Set<string> | undefined;
  return (name) => {
    if (!names) {
      names = new Set();
      for (const { rows } of tables) {
        for (const [at, row] of rows.entries()) {
          for (const cell of row) {
            if (at === 0 && kindOf(cell) !== "other") continue;
            // Fractions are scores, and there may be a million different ones.
            if (!/^\d+[.,]\d*[1-9]/.test(cell)) names.add(idIn(cell).toLowerCase());
          }
        }
      }
    }
    return name !== "" && names.has(name.toLowerCase());
  };
}
