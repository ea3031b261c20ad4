/** With choices alone, the acceptors are the names chosen. */
import { foldId } from "../../base/ids.ts";
import { checkLimit } from "../../base/limits.ts";
import { piecesIn } from "../../formats/text/choice-list.ts";
import { cellAt, nameIn } from "../sheet.ts";
import { isNoChoice } from "./lists.ts";
import type { Label } from "./matrix.ts";
import type { Planned, Reader } from "./planned.ts";

/** In order of first mention. Names that differ only in case or spacing are one. */
export function namesChosen(table: Planned, rows: number[], { spelt, limits }: Reader): Label[] {
  const { sheet } = table;
  const columns = table.columns("choice", "choices");
  const runs = new Set(table.columns("choices"));
  const labels = new Map<string, Label>();
  const seen = new Set<string>();
  const see = (name: string, row: number, column: number) => {
    if (seen.has(name) || isNoChoice(name)) return;
    checkLimit(limits, "participants", seen.add(name).size);
    const id = spelt(nameIn(sheet, name));
    if (!labels.has(foldId(id))) labels.set(foldId(id), { id, row, column });
  };
  for (const row of rows) {
    for (const column of columns) {
      const cell = cellAt(sheet, row, column);
      if (runs.has(column)) for (const piece of piecesIn(cell)) see(piece, row, column);
      else if (cell !== "") see(cell, row, column);
    }
  }
  // "Optics, Soil" is a tie where each is a choice by itself.
  const isTie = (pieces: string[]) => pieces.length > 1 && pieces.every((piece) => labels.has(foldId(piece)));
  return [...labels.values()].filter(({ id }) => !isTie(piecesIn(id)));
}
