/** A file with no commas or tabs is one column of names, or else rows of words: "ida optics soil", "optics 2". */
import { occurrences } from "../../formats/input.ts";
import { Rows, type Table } from "../../formats/table.ts";
import type { Part } from "../part.ts";
import { cellsOf, Names, shareOf } from "./names.ts";

const SAMPLE = 200;

const wordsIn = (line: string) => line.split(/ +/);

function isRowsOfWords({ table, role }: Part, others: Part[]): boolean {
  if (table?.rows.widest !== 1 || table.title !== table.file || role === "roster") return false;
  const lines = table.rows.slice(0, SAMPLE).map(([line]) => line.slice(0, 5000));
  const rows = lines.map(wordsIn);
  const elsewhere = new Names(() => others.flatMap((other) => (other.table ? [...cellsOf(other.table, 0)] : [])));
  const isKnown = (line: string) => elsewhere.has(line) || others.some(({ text }) => text?.includes(line));
  if (shareOf(rows, ({ length }) => length > 1) < 0.5 || lines.some((line) => /[,;]/.test(line))) return false;
  if (
    lines.some((line, at) => rows[at].length > 1 && isKnown(line)) ||
    new Set(rows.map(([first]) => first)).size < 0.8 * rows.length
  )
    return false;
  // Family names recur too, but always in the same place.
  const places = new Map<string, Set<number>>();
  for (const row of rows)
    for (const [at, word] of row.entries()) if (at > 0) places.set(word, (places.get(word) ?? new Set()).add(at));
  const areCounted = rows.slice(1).every((row) => row.length > 1 && /^\d+$/.test(row[row.length - 1]));
  const firsts = new Names(() =>
    others.flatMap((other) => other.table?.rows.slice(0, SAMPLE).map(([cell]) => wordsIn(cell)[0]) ?? []),
  );
  const areChoices = role === "proposers" && shareOf([...places.keys()], (word) => firsts.has(word)) > 0.5;
  return (
    areChoices || (areCounted && role !== "proposers") || shareOf([...places.values()], ({ size }) => size > 1) >= 0.5
  );
}

function splitAtSpaces(table: Table): Table {
  const rows = new Rows();
  for (let row = 0; row < table.rows.length; row++) rows.add(wordsIn(table.rows.cell(row, 0)), table.rows.length);
  return { ...table, rows, format: table.format.replace(/\w+$/, "spaces") };
}

/** `afford` is told how many cells the splitting of a table would add. */
export function withSpacesSplit(parts: Part[], afford: (cells: number, file: string) => void): Part[] {
  return parts.map((part) => {
    const others = parts.filter((other) => other !== part);
    if (!part.table || !isRowsOfWords(part, others)) return part;
    const { rows } = part.table;
    let spaces = 0;
    for (let row = 0; row < rows.length; row++) spaces += occurrences(rows.cell(row, 0), " ");
    afford(spaces, part.file);
    return { ...part, table: splitAtSpaces(part.table) };
  });
}
