import Papa from "papaparse";
import { guarded, type OutputCell } from "../cells.ts";

const CELLS_A_CHUNK = 5000;
/** Text that needs neither quotes nor a guard. */
const PLAIN = /^\w+$/;

/** CSV for Excel, which needs the byte-order mark to keep accents. Names that look like formulas stay text. */
export function* csvChunks(rows: Iterable<OutputCell[]>): Generator<string> {
  // A semicolon or tab is quoted too, or a spreadsheet that splits there could find a formula after it.
  const quotes = (cell: unknown) => typeof cell === "string" && /[;\t]/.test(cell);
  let mark = "\ufeff";
  let cells = 0;
  let isPlain = true;
  const batch: OutputCell[][] = [];
  function flushed(): string {
    const text = `${mark}${isPlain ? batch.join("\r\n") : Papa.unparse(batch, { quotes })}\r\n`;
    mark = "";
    cells = 0;
    isPlain = true;
    batch.length = 0;
    return text;
  }
  for (const row of rows) {
    const needsCare = row.some((cell) => typeof cell === "string" && !PLAIN.test(cell));
    batch.push(needsCare ? row.map((cell) => (typeof cell === "string" ? guarded(cell) : cell)) : row);
    isPlain &&= !needsCare;
    cells += 1 + row.length;
    if (cells >= CELLS_A_CHUNK) yield flushed();
  }
  if (batch.length > 0) yield flushed();
}

export const writeCsv = (rows: OutputCell[][]): string => [...csvChunks(rows)].join("");
