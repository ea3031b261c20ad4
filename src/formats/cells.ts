import { cleanId } from "../instance/ids.ts";

/** A spreadsheet takes these for formulas. Earlier apostrophes count too, so that guarding can be undone. */
const FORMULA = /^'*[=+\-@]/;

export const guardFormula = (text: string): string => (FORMULA.test(text) ? `'${text}` : text);

/** A cell's text: trimmed, and `1.0` as `1`. */
export function cleanCell(raw: string): string {
  const text = cleanId(raw);
  return text.endsWith("0") && text.includes(".") ? text.replace(/^(\d+)\.00?$/, "$1") : text;
}

/** In CSV, text may also be wrapped to keep a spreadsheet from computing it. */
export function cleanCsvCell(raw: string): string {
  const text = cleanCell(raw);
  if (text[0] === "'" && FORMULA.test(text)) return text.slice(1);
  return text[0] === "=" && /^="[^"]*"$/.test(text) ? cleanId(text.slice(2, -1)) : text;
}

/** Cleans a row and drops its empty tail. The copy sheds the spare room of a grown array. */
export function cleanRow(cells: string[], clean: (raw: string) => string): string[] {
  let width = 0;
  for (let column = 0; column < cells.length; column++) {
    cells[column] = clean(cells[column] ?? "");
    if (cells[column] !== "") width = column + 1;
  }
  return cells.slice(0, width);
}

export type OutputCell = string | number | null;

/** A table to write. The first row is its header. */
export interface OutputTable {
  title: string;
  rows: OutputCell[][];
}
