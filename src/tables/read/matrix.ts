/** Grids and tables of pairs are one thing: a value for a pair of names, from two axes. */
import { foldId } from "../../base/ids.ts";
import { nameAt, placeAt } from "../sheet.ts";
import type { Planned, Reader } from "./planned.ts";

/** A name, and the cell where it first stands. */
export interface Label {
  id: string;
  row: number;
  column?: number;
}

export interface Matrix {
  /** The table's own side, and the other. */
  owners: Label[];
  partners: Label[];
  forEachCell(visit: (owner: number, partner: number, row: number, column: number) => void): void;
}

/** `down` is the name column's axis, and `along` the other. */
function oriented({ plan, side }: Planned, down: Label[], along: Label[], forEachCell: Matrix["forEachCell"]): Matrix {
  if (plan.rows === side) return { owners: down, partners: along, forEachCell };
  return {
    owners: along,
    partners: down,
    forEachCell: (visit) => forEachCell((first, second, row, column) => visit(second, first, row, column)),
  };
}

export function gridMatrix(table: Planned, rows: number[], { spelt }: Reader): Matrix {
  const { sheet, plan } = table;
  const parts = table.columns("name");
  const down = rows.map((row) => ({ id: spelt(nameAt(sheet, row, parts)), row, column: parts[0] }));
  const along = (plan.columns ?? [])
    .filter(({ role }) => role === "value")
    .map(({ column = 1, of = "" }) => ({ id: spelt(of), row: sheet.headerAt, column: column - 1 }));
  return oriented(table, down, along, (visit) => {
    rows.forEach((row, first) => {
      const width = sheet.table.rows.width(row);
      for (let second = 0; second < along.length && along[second].column < width; second++)
        visit(first, second, row, along[second].column);
    });
  });
}

/** `isDistinct` says whether two spellings that differ only in case or spacing are two participants. */
export function pairsMatrix(
  table: Planned,
  isDistinct: (one: string, other: string) => boolean,
  { faults, spelt }: Reader,
): Matrix {
  const { sheet } = table;
  const axisOf = (parts: number[]) => {
    const [column] = parts;
    const labels: Label[] = [];
    const exact = new Map<string, number>();
    const folded = new Map<string, number>();
    const indices = sheet.body.map((row) => {
      const name = spelt(nameAt(sheet, row, parts));
      const known = exact.get(name);
      if (known !== undefined) return known;
      if (name === "")
        faults.add(() => ({
          code: "invalid-value",
          message: "A pair needs both its names.",
          ...placeAt(sheet, row, column),
        }));
      const alike = folded.get(foldId(name));
      const index =
        alike !== undefined && !isDistinct(name, labels[alike].id) ? alike : labels.push({ id: name, row, column }) - 1;
      exact.set(name, index);
      folded.set(foldId(name), index);
      return index;
    });
    return { labels, indices };
  };
  const first = axisOf(table.columns("name"));
  const second = axisOf(table.columns("partner"));
  const [value] = [...table.columns("value"), ...table.columns("partner")];
  return oriented(table, first.labels, second.labels, (visit) => {
    for (const [at, row] of sheet.body.entries()) visit(first.indices[at], second.indices[at], row, value);
  });
}
