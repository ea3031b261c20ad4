import { writeSync } from "node:fs";
import type { Progress } from "../base/progress.ts";
import type { OutputCell } from "../formats/cells.ts";

/** Users' text must not move the cursor, recolour the screen or reverse a line. */
export const printable = (text: string): string =>
  text.replace(
    /[\p{Cc}\u202a-\u202e\u2066-\u2069]/gu,
    (control) => `\\u${control.charCodeAt(0).toString(16).padStart(4, "0")}`,
  );

/** Latin letters, and our own marks, each take one column. */
const NARROW = /^[ -~\u00c0-\u024f–→↑∅…’]*$/;

let measure: ((text: string) => number) | undefined;

const widthOf = (text: string) => (measure && !NARROW.test(text) ? measure(text) : text.length);

const isNarrow = (value: unknown): boolean =>
  typeof value === "string"
    ? NARROW.test(value)
    : typeof value !== "object" || value === null || Object.values(value).every(isNarrow);

/** To call before `columns` is given any of this value's text. The library takes as long to load as a small solve. */
export async function prepareColumnsFor(value: unknown): Promise<void> {
  if (!isNarrow(value)) measure = (await import("string-width")).default;
}

/** Rows in aligned columns, with a rule under the header. */
export function* columns(rows: OutputCell[][]): Generator<string> {
  const text = (cell: OutputCell) => printable(String(cell ?? "–"));
  const widths = rows[0].map((_, column) =>
    rows.reduce((widest, row) => Math.max(widest, widthOf(text(row[column]))), 0),
  );
  const last = widths.length - 1;
  for (const [index, row] of rows.entries()) {
    yield row
      .map((cell, column) => text(cell) + (column < last ? " ".repeat(widths[column] - widthOf(text(cell))) : ""))
      .join("  ");
    if (index === 0)
      yield widths.map((width, column) => "─".repeat(column < last ? width : Math.min(width, 40))).join("  ");
  }
}

/** A shorter job needs no progress line. */
const PATIENCE_MS = 300;

/** One line on standard error that rewrites itself, where that is a terminal. */
export function progressLine(): { progress?: Progress; clear(): void } {
  if (!process.stderr.isTTY) return { clear() {} };
  const due = performance.now() + PATIENCE_MS;
  let shown = "";
  const show = (line: string) => {
    // A line that wrapped could not be written over. And Ctrl-C in the middle of a stream's write would leave it stuck.
    if (line !== shown)
      writeSync(process.stderr.fd, `\r\x1b[K${line.slice(0, (process.stderr.columns || Infinity) - 1)}`);
    shown = line;
  };
  return {
    progress: (stage, fraction) => {
      if (performance.now() > due)
        show(`${printable(stage)}... ${fraction > 0 ? `${Math.floor(fraction * 100)}%` : ""}`);
    },
    clear: () => show(""),
  };
}
