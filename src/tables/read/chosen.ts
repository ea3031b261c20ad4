/** With choices alone, the acceptors are the names chosen. */
import { foldId } from "../../base/ids.ts";
import { checkLimit } from "../../base/limits.ts";
import { piecesIn } from "../../formats/text/choice-list.ts";
import { LIST_ROLES } from "../column-roles.ts";
import { cellAt, nameIn } from "../sheet.ts";
import type { Label } from "./matrix.ts";
import type { Planned, Reader } from "./planned.ts";

/** Among capitalised names, "craft and design" after "Art" is the rest of one. It never follows anything else. */
function splitter(cells: string[]): (cell: string) => string[] {
  const lists = cells.filter((cell) => cell.includes(", ") && !cell.includes(";")).map(piecesIn);
  const before = new Map<string, string | undefined>();
  for (const list of lists)
    for (const [at, piece] of list.entries())
      before.set(piece, before.has(piece) && before.get(piece) !== list[at - 1] ? undefined : list[at - 1]);
  const counts = new Map<string, number>();
  for (const piece of cells.flatMap(piecesIn)) counts.set(piece, (counts.get(piece) ?? 0) + 1);
  const isTail = (piece: string, head: string) =>
    /^\p{Ll}+( |$)/u.test(piece) &&
    /^\p{Lu}/u.test(head) &&
    before.get(piece) === head &&
    (counts.get(piece) ?? 0) > 1 &&
    counts.get(piece) === counts.get(head);
  // Where lists have commas or semicolons, a name that stands in one is whole, whatever other marks it has.
  const wholes = new Set(cells.filter((cell) => /[,;]/.test(cell)).flatMap(piecesIn));
  const hasTails = [...before].some(([piece, head]) => head && isTail(piece, head));
  return (cell) => {
    if (wholes.has(cell)) return [cell];
    if (!hasTails) return piecesIn(cell);
    const names: string[] = [];
    const pieces = piecesIn(cell);
    for (const [at, piece] of pieces.entries())
      names.push(at > 0 && isTail(piece, pieces[at - 1]) ? `${names.pop()}, ${piece}` : piece);
    return names;
  };
}

const SAMPLE = 500;

/** In order of first mention. Names that differ only in case or spacing are one. */
export function namesChosen(table: Planned, rows: number[], { spelt, isNobody, limits }: Reader): Label[] {
  const { sheet } = table;
  const columns = table.columns(...LIST_ROLES);
  const runs = new Set(table.columns("choices", "ticked"));
  const sample = [...runs]
    .slice(0, 10)
    .flatMap((column) => rows.slice(0, SAMPLE).map((row) => cellAt(sheet, row, column)));
  const split = splitter(sample.filter(({ length }) => length < 1000));
  const labels = new Map<string, Label>();
  const seen = new Set<string>();
  const see = (name: string, row: number, column: number) => {
    if (seen.has(name) || isNobody(name)) return;
    checkLimit(limits, "participants", seen.add(name).size);
    const id = spelt(nameIn(sheet, name));
    if (!labels.has(foldId(id))) labels.set(foldId(id), { id, row, column });
  };
  for (const row of rows) {
    for (const column of columns) {
      const cell = cellAt(sheet, row, column);
      if (cell === "") continue;
      if (!runs.has(column)) see(cell, row, column);
      else if (!isNobody(cell)) for (const piece of split(cell)) see(piece, row, column);
    }
  }
  // "Optics, Soil" is a tie where each is a choice by itself.
  const isTie = (pieces: string[]) => pieces.length > 1 && pieces.every((piece) => labels.has(foldId(piece)));
  return [...labels.values()].filter(({ id }) => !isTie(piecesIn(id)));
}
