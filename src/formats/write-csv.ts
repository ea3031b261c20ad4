import Papa from "papaparse";
import { guarded, type OutputCell } from "./cells.ts";

const CELLS_A_CHUNK = 1000;

/** CSV for Excel, which needs the byte-order mark to keep accents. Names that look like formulas stay text. */
export function* csvChunks(rows: Iterable<OutputCell[]>): Generator<string> {
  // A semicolon or tab is quoted too, or a spreadsheet that splits there could find a formula after it.
  const quotes = (cell: unknown) => typeof cell === "string" && /[;\t]/.test(cell);
  let [mark, cells] = ["\ufeff", 0];
  const batch: OutputCell[][] = [];
  function flushed(): string {
    const text = `${mark}${Papa.unparse(batch.splice(0), { quotes })}\r\n`;
    [mark, cells] = ["", 0];
    return text;
  }
  for (const row of rows) {
    batch.push(row.map((cell) => (typeof cell === "string" ? guarded(cell) : cell)));
    cells += 1 + row.length;
    if (cells >= CELLS_A_CHUNK) yield flushed();
  }
  if (batch.length > 0) yield flushed();
}

export const writeCsv = (rows: OutputCell[][]): string => [...csvChunks(rows)].join("");
