/**
 * The sheets of an OpenDocument spreadsheet. One tag may stand for a million rows or cells, and the workbook
 * library would make them all before any limit could apply, so they are counted here as they are read.
 */
import { checkLimit, type Limits } from "../../base/limits.ts";
import { cleanCell, percentage } from "../cells.ts";
import { Rows, type Table, type TableBudget } from "../table.ts";
import { mergesWithin } from "./merges.ts";
import { attribute, unescaped } from "./xml.ts";

const repeatsOf = (tag: string, name: string) => Math.max(1, Math.floor(Number(attribute(tag, name))) || 1);

/** A cell shows a rounded number or a local date, and keeps the exact one in its tag. */
function textOf(tag: string, shown: string): string {
  const value = attribute(tag, "office:value");
  if (attribute(tag, "calcext:value-type") === "error") return shown || "#ERROR";
  if (value !== undefined && attribute(tag, "office:value-type") === "percentage")
    return percentage(Number(value), shown);
  // The format 000 shows 7 as 007, and that is the name.
  if (value !== undefined) return /^0\d+$/.test(shown) && Number(shown) === Number(value) ? shown : value;
  return (
    attribute(tag, "office:date-value")?.slice(0, 19).replace("T", " ") ??
    attribute(tag, "office:boolean-value") ??
    shown
  );
}

/** Comments and drawings have text too, but it is not the cell's. */
const ASIDE = /^(office:annotation|draw:.*)$/;

const emptySheet = (file: string, title: string): Table => ({
  file: `${file}, sheet ${title}`,
  title,
  format: "A workbook sheet",
  rows: new Rows(),
  rowNumbers: [],
  merges: [],
  hidden: [],
  unsaved: [],
});

export function readOds(xml: string, file: string, budget: TableBudget, limits: Limits): Table[] {
  const tables: Table[] = [];
  let row = { cells: [] as string[], number: 1, repeats: 1, column: 0 };
  let cell: { tag: string; text: string; lines: number; isInLine: boolean } | undefined;
  let isHidden = false;
  let asides = 0;
  let characters = 0;
  let isComplete = false;
  const spend = (count: number) => {
    characters += count;
    checkLimit(limits, "bytes", characters, { file });
  };

  const endCell = (tag: string, shown: string) => {
    // What lies under a merged cell is kept in the file, but not shown.
    const isCovered = tag.startsWith("<table:covered");
    const text = isCovered ? "" : cleanCell(textOf(tag, shown));
    const table = tables.at(-1);
    const repeats = repeatsOf(tag, "table:number-columns-repeated");
    if (text === "" && !isCovered && tag.includes("table:formula=") && !tag.includes("value-type=") && !cell?.lines)
      table?.unsaved?.push({ row: row.number, column: row.column + 1 });
    if (text !== "") {
      const bottom = row.number + repeatsOf(tag, "table:number-rows-spanned") - 1;
      const right = row.column + repeatsOf(tag, "table:number-columns-spanned");
      if (bottom > row.number || right > row.column + 1)
        table?.merges?.push({ top: row.number, left: row.column + 1, bottom, right });
      budget.cells += (row.column + repeats - row.cells.length) * row.repeats;
      checkLimit(limits, "cells", budget.cells, { file });
      spend(text.length * repeats * row.repeats);
      while (row.cells.length < row.column + repeats) row.cells.push(row.cells.length < row.column ? "" : text);
    }
    row.column += repeats;
    cell = undefined;
  };
  const endRow = () => {
    for (let copy = 0; row.cells.length > 0 && copy < row.repeats; copy++) {
      checkLimit(limits, "records", ++budget.records, { file });
      tables.at(-1)?.rows.add(row.cells);
      tables.at(-1)?.rowNumbers.push(row.number + copy);
      if (isHidden) tables.at(-1)?.hidden?.push(row.number + copy);
    }
    row = { cells: [], number: row.number + row.repeats, repeats: 1, column: 0 };
  };

  for (const [tag, slash, name] of xml.matchAll(/<(\/?)([^\s<>/]{1,60})[^<>]*>|[^<]+/g)) {
    const opens = slash === "";
    const closes = slash === "/" || tag.endsWith("/>");
    if (name === undefined) {
      if (cell?.isInLine && asides === 0) cell.text += unescaped(tag);
    } else if (ASIDE.test(name)) asides += Number(opens) - Number(closes);
    else if (asides > 0) continue;
    else if (name === "office:spreadsheet") isComplete = closes;
    else if (name === "table:table" && opens) {
      tables.push(emptySheet(file, attribute(tag, "table:name") ?? ""));
      row = { cells: [], number: 1, repeats: 1, column: 0 };
    } else if (name === "table:table-row") {
      if (opens) row.repeats = repeatsOf(tag, "table:number-rows-repeated");
      if (opens) isHidden = (attribute(tag, "table:visibility") ?? "visible") !== "visible";
      if (closes) endRow();
    } else if (name === "table:table-cell" || name === "table:covered-table-cell") {
      if (opens) cell = { tag, text: "", lines: 0, isInLine: false };
      if (closes && cell) endCell(cell.tag, cell.text);
    } else if (cell && name === "text:p") {
      if (opens && cell.lines++ > 0) cell.text += "\n";
      cell.isInLine = !closes;
    } else if (cell && opens && name === "text:s") {
      spend(repeatsOf(tag, "text:c"));
      cell.text += " ".repeat(repeatsOf(tag, "text:c"));
    } else if (cell && opens) cell.text += name === "text:tab" ? "\t" : name === "text:line-break" ? "\n" : "";
  }
  if (!isComplete) throw new Error("The sheets are cut short.");
  return tables.map((table) => ({ ...table, merges: mergesWithin(table, table.merges ?? [], budget, limits) }));
}
