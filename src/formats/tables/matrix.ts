/** Grids and tables of pairs are one thing: a number for a pair of names, from two axes. */
import type { Faults } from "../../instance/errors.ts";
import { foldId } from "../../instance/ids.ts";
import type { Column } from "./columns.ts";
import type { Layout } from "./layout.ts";
import { cellAt, placeAt } from "./sheet.ts";

import { idIn } from "./values.ts";

/** A name, and the cell where it first stands. */
export interface Label {
  id: string;
  row: number;
  column: Column;
}

export interface Matrix {
  /** Down the side of a grid and along its top; or the first and the second name of the pairs. */
  axes: [Label[], Label[]];
  /** What the headers call each axis. */
  captions: [string, string];
  forEachCell(visit: (first: number, second: number, row: number, column: Column) => void): void;
}

export function gridMatrix({ sheet, id, data }: Layout, rows: number[]): Matrix {
  const [down = "", along = ""] = id.header.split(/[\\/]/);
  return {
    axes: [
      rows.map((row) => ({ id: idIn(cellAt(sheet, row, id)), row, column: id })),
      data.map((column) => ({ id: column.label, row: sheet.headerAt, column })),
    ],
    captions: [down, along],
    forEachCell: (visit) => {
      rows.forEach((row, first) => {
        const width = sheet.table.rows[row].length;
        for (let second = 0; second < data.length && data[second].index < width; second++)
          visit(first, second, row, data[second]);
      });
    },
  };
}

/** `isDistinct` says whether two spellings that differ only in case or spacing are two participants. */
export function pairsMatrix(
  { sheet, id, data }: Layout,
  isDistinct: (one: string, other: string) => boolean,
  faults: Faults,
): Matrix {
  const axisOf = (column: Column) => {
    const labels: Label[] = [];
    const [exact, folded] = [new Map<string, number>(), new Map<string, number>()];
    const indices = sheet.body.map((row) => {
      const name = idIn(cellAt(sheet, row, column));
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
  const [first, second] = [axisOf(id), axisOf(data[0])];
  return {
    axes: [first.labels, second.labels],
    captions: [id.header, data[0].header],
    forEachCell: (visit) => {
      for (const [at, row] of sheet.body.entries()) visit(first.indices[at], second.indices[at], row, data[1]);
    },
  };
}
