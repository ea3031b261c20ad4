import * as xlsx from "@e965/xlsx";
import { FarsightError, refusal } from "../../base/errors.ts";
import { checkLimit, type Limits } from "../../base/limits.ts";
import { cleanCell, isFragile, type OutputCell, type OutputTable } from "../cells.ts";
import type { ReadContext } from "../input.ts";
import { Rows, type Table, type TableBudget } from "../table.ts";
import { repacked, withinLimits } from "./archive.ts";
import { readOds } from "./ods.ts";

/** The number format that marks a cell as text. */
const AS_TEXT = "@";

function textOf({ t: type, v: value, w: shown }: xlsx.CellObject): string {
  if (value instanceof Date && !Number.isNaN(value.getTime()))
    return value.toISOString().slice(0, 19).replace("T", " ");
  // The format 000 shows 7 as 007, and that is the name. Other formats would round a score.
  if (type === "n") return shown && /^0\d+$/.test(shown) && Number(shown) === value ? shown : String(value ?? "");
  if (type === "z") return "";
  return type === "e" ? (shown ?? "#ERROR") : String(value ?? "");
}

function tableOf(sheet: xlsx.WorkSheet, title: string, file: string, budget: TableBudget, limits: Limits): Table {
  const byRow = new Map<number, string[]>();
  const literals = new Set<string>();
  for (const address in sheet) {
    if (address.startsWith("!")) continue;
    const { r, c } = xlsx.utils.decode_cell(address);
    const cell: xlsx.CellObject = sheet[address];
    if (cell.f && (cell.v === undefined || cell.t === "z")) {
      throw refusal("unreadable", "This formula has no saved value. Open the workbook and save it again.", {
        file,
        row: r + 1,
        column: c + 1,
      });
    }
    const text = textOf(cell);
    if (text === "") continue;
    const row = byRow.get(r) ?? [];
    budget.cells += Math.max(0, c - row.length);
    checkLimit(limits, "cells", budget.cells, { file });
    const isLiteral = cell.z === AS_TEXT && isFragile(text);
    if (isLiteral) literals.add(text);
    row[c] = isLiteral ? text : cleanCell(text);
    byRow.set(r, row);
  }
  const rows = new Rows();
  const numbers = [...byRow.keys()].sort((x, y) => x - y);
  const kept = numbers.filter((r) => rows.add(Array.from(byRow.get(r) ?? [], (cell) => cell ?? "")));
  return { file, title, format: "A workbook sheet", rows, rowNumbers: kept.map((r) => r + 1), literals };
}

function readXlsx(parts: Record<string, Uint8Array>, file: string, budget: TableBudget, limits: Limits): Table[] {
  const { archive, sheets } = repacked(parts);
  const book = xlsx.read(archive, { cellDates: true, UTC: true, cellHTML: false, cellNF: true, sheetStubs: true });
  const opened = book.SheetNames.filter((name) => book.Sheets[name]);
  // The library passes over a sheet that it cannot parse.
  if (opened.length !== sheets) throw new Error("A sheet is damaged.");
  return opened.map((name) => tableOf(book.Sheets[name], name, `${file}, sheet ${name}`, budget, limits));
}

/** Every sheet that holds something. */
export function readWorkbook(bytes: Uint8Array, file: string, budget: TableBudget, { limits }: ReadContext): Table[] {
  try {
    const parts = withinLimits(bytes, file, budget, limits);
    const content = parts["content.xml"];
    const tables = content
      ? readOds(new TextDecoder().decode(content), file, budget, limits)
      : readXlsx(parts, file, budget, limits);
    if (tables.some(({ rows }) => rows.length > 0)) return tables.filter(({ rows }) => rows.length > 0);
  } catch (error) {
    if (error instanceof FarsightError) throw error;
  }
  throw refusal("unreadable", "This is not an .xlsx or .ods workbook, or it is damaged or empty.", { file });
}

/** Excel's own limits. */
const MOST_ROWS = 1_048_576;
const MOST_COLUMNS = 16_384;
const MOST_CHARACTERS = 32_767;

/** In a workbook `_x0041_` spells "A". The library writes control characters so, but leaves such a name as it is. */
const ESCAPE = /_(?=x[\da-f]{4})/gi;

const needsCare = (cell: OutputCell) => typeof cell === "string" && (isFragile(cell) || cell.search(ESCAPE) >= 0);
const carefully = (cell: OutputCell) =>
  needsCare(cell) ? { t: "s", v: String(cell).replace(ESCAPE, "_x005F_"), z: AS_TEXT } : cell;

/** Names are written as text cells, which a spreadsheet never takes for formulas or numbers. */
export function writeWorkbook(tables: OutputTable[]): Uint8Array<ArrayBuffer> {
  const book = xlsx.utils.book_new();
  for (const { title, rows } of tables) {
    const overflows = (row: OutputCell[]) =>
      row.length > MOST_COLUMNS || row.some((cell) => String(cell).length > MOST_CHARACTERS);
    if (rows.length > MOST_ROWS || rows.some(overflows))
      throw refusal("too-large", "This is more than a workbook's sheet or cell can hold. Use CSV.");
    const sheet = xlsx.utils.aoa_to_sheet(
      rows.map((row) => (row.some(needsCare) ? row.map(carefully) : row)),
      { dense: true },
    );
    const width = (column: number) => Math.max(...rows.slice(0, 200).map((row) => String(row[column] ?? "").length));
    sheet["!cols"] = rows[0].map((_, column) => ({ wch: Math.min(60, width(column) + 2) }));
    xlsx.utils.book_append_sheet(book, sheet, title);
  }
  return new Uint8Array(xlsx.write(book, { type: "array", bookType: "xlsx", bookSST: true, compression: true }));
}
