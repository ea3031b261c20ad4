import Papa from "papaparse";
import { guarded, type OutputCell } from "./cells.ts";

const CELLS_A_CHUNK = 1000;

/** CSV for Excel, which needs the byte-order mark to keep accents. Names that look like formulas stay text. */
export function* csvChunks(rows: OutputCell[][]): Generator<string> {
  const safe = (row: OutputCell[]) => row.map((cell) => (typeof cell === "string" ? guarded(cell) : cell));
  // A semicolon or tab is quoted too, or a spreadsheet that splits there could find a formula after it.
  const quotes = (cell: unknown) => typeof cell === "string" && /[;\t]/.test(cell);
  const batch = Math.ceil(CELLS_A_CHUNK / (1 + (rows[0]?.length ?? 0)));
  for (let from = 0; from < rows.length; from += batch) {
    yield `${from === 0 ? "\ufeff" : ""}${Papa.unparse(rows.slice(from, from + batch).map(safe), { quotes })}\r\n`;
  }
}

export const writeCsv = (rows: OutputCell[][]): string => [...csvChunks(rows)].join("");
