/**
 * The quick way through CSV, from bytes to codes, for the kind that programs write: one kind of line end, and quotes only
 * around whole cells. Nothing is reported from here. At any fault or doubt the result is undefined, and `readCsv` takes the text.
 */
import { Codes } from "../../instance/coded-lists.ts";
import { cleanCsvCell } from "../cells.ts";
import type { ReadContext } from "../input.ts";
import { type Kind, NameTable } from "../name-table.ts";
import { Rows, type Table, type TableBudget } from "../table.ts";
import { csvTable, plainDelimiterOf, SPARE_COLUMNS } from "./read.ts";

const QUOTE = 0x22;
const RETURN = 0x0d;
const NEWLINE = 0x0a;
const END_OF_FILE = 0x1a;
/** After this many rows that each start with something new, the first column is taken for ids. */
const ALL_DIFFERENT = 10_000;
const QUOTED: Kind = { stop: QUOTE, otherStop: QUOTE, opener: -1, isOnce: false };

/** What `readCsv` counts against the limit on cells, before it knows which are inside quotes. */
interface Marks {
  separators: number;
  quotes: number;
}

/** Reads the cell whose opening quote is at `open`, and returns where it ends: past the file's end, if it is never closed. */
function readQuoted(bytes: Uint8Array, open: number, delimiter: number, names: NameTable, marks: Marks): number {
  let close = open + 1;
  let doubled = 0;
  for (; close < bytes.length; close++) {
    const byte = bytes[close];
    if (byte === QUOTE) {
      if (close + 1 === bytes.length || bytes[close + 1] !== QUOTE) break;
      close++;
      doubled++;
    } else if (byte === delimiter || byte === RETURN || (byte === NEWLINE && bytes[close - 1] !== RETURN))
      marks.separators++;
  }
  marks.quotes += 2 + 2 * doubled;
  if (doubled > 0) names.codes.push(names.add(QUOTED, open + 1, close));
  else names.readRun(open + 1, open + 1, QUOTED);
  return close + 1;
}

/** Row → the end of its cells. */
function splitRows(bytes: Uint8Array, plain: Kind, names: NameTable, marks: Marks, file: string, context: ReadContext) {
  const { stop: delimiter, otherStop: lineEnd } = plain;
  const { length } = bytes;
  const ends = new Codes();
  // A million ids down the side would crowd the few names that recur out of the processor's cache.
  const id = { ...plain, isOnce: true };
  let newAtStart = 0;
  for (let at = 0; at < length; ) {
    const start = at;
    const cellsBefore = names.codes.length;
    const namesBefore = names.size;
    for (; ; at++) {
      if (at < length && bytes[at] === QUOTE) at = readQuoted(bytes, at, delimiter, names, marks);
      else if (at > start) at = names.readRun(at - 1, at, plain);
      else at = names.readRun(at, at, newAtStart > ALL_DIFFERENT ? id : plain);
      if (names.isFull) return undefined;
      if (at >= length || bytes[at] !== delimiter) break;
    }
    if (at > length || (at < length && bytes[at] !== lineEnd)) return undefined;
    if (at < length && lineEnd === RETURN && bytes[++at] !== NEWLINE) return undefined;
    newAtStart = names.codes.array[cellsBefore] >= namesBefore ? newAtStart + 1 : 0;
    const width = names.codes.length - cellsBefore;
    marks.separators += at++ < length ? width : width - 1;
    if (marks.separators > context.limits.cells || width - SPARE_COLUMNS > context.limits.participants)
      return undefined;
    ends.push(names.codes.length);
    if (ends.length % 16_384 === 0 || width > 1000) context.progress?.(`Reading ${file}`, at / length);
  }
  return ends;
}

/** Code → its cell's text. Undefined unless every cell is plain. */
function textsOf(names: NameTable, literals: Set<string>): string[] | undefined {
  const texts = names.names();
  for (let code = 0; texts && code < texts.length; code++) {
    const raw = texts[code];
    const isMarked = /["\r\n]/.test(raw);
    if (isMarked && !names.isOfKind(code, QUOTED)) return undefined;
    texts[code] = cleanCsvCell(isMarked ? raw.replaceAll('""', '"').replace(/\r\n?/g, "\n") : raw, literals);
  }
  return texts;
}

/** `opening` is the text of the first bytes, as much as the dialect is told from. */
export function readPlainCsv(
  bytes: Uint8Array,
  opening: string,
  { file, encoding }: { file: string; encoding: string },
  budget: TableBudget,
  context: ReadContext,
): Table | undefined {
  const { limits } = context;
  const delimiter = plainDelimiterOf(opening);
  if (delimiter === undefined || bytes.at(-1) === END_OF_FILE) return undefined;
  const lineEnd = bytes[bytes.indexOf(NEWLINE) - 1] === RETURN ? RETURN : NEWLINE;
  const plain = { stop: delimiter.charCodeAt(0), otherStop: lineEnd, opener: QUOTE, isOnce: false };
  const room = { slots: 2 * limits.participants, names: limits.cells, mentions: limits.cells };
  const names = new NameTable(bytes, new Codes(Math.min(bytes.length >> 2, limits.cells)), room);
  const marks = { separators: 0, quotes: 0 };
  const ends = splitRows(bytes, plain, names, marks, file, context);
  const cells = budget.cells + Math.max(marks.separators, marks.quotes / 2);
  const literals = new Set<string>();
  const texts = ends && cells <= limits.cells ? textsOf(names, literals) : undefined;
  if (!ends || !texts) return undefined;

  const table = csvTable(file, encoding, delimiter, new Rows(texts, names.codes), literals);
  table.rowNumbers.length = Math.min(ends.length, limits.records);
  for (let row = 0; row < ends.length; row++) {
    if (!table.rows.take(row > 0 ? ends.array[row - 1] : 0, ends.array[row])) continue;
    if (budget.records + table.rows.length > limits.records) return undefined;
    table.rowNumbers[table.rows.length - 1] = row + 1;
  }
  table.rowNumbers.length = table.rows.length;
  if (table.rows.length === 0) return undefined;
  Object.assign(budget, { cells, records: budget.records + table.rows.length });
  return table;
}
