/** The block of a sheet that holds a table, written as in a spreadsheet: "B2:F40", "B2:F", or the rows "2:40". */
import { refusal } from "../base/errors.ts";
import { type Block, Rows, type Table } from "../formats/table.ts";

export const BLOCK = /^([A-Za-z]{1,3})?(\d{1,9}):([A-Za-z]{1,3})?(\d{1,9})?$/;

const columnNumber = (letters: string) =>
  [...letters.toUpperCase()].reduce((number, letter) => 26 * number + letter.charCodeAt(0) - 64, 0);

/** "A" for 1, and "AA" for 27. */
export const columnLetters = (number: number): string =>
  number < 1 ? "" : columnLetters(Math.floor((number - 1) / 26)) + String.fromCharCode(65 + ((number - 1) % 26));

export function blockIn(text: string): Block {
  const [, left = "A", top, right, bottom] = BLOCK.exec(text) ?? [];
  const open = Number.POSITIVE_INFINITY;
  return {
    top: Number(top),
    left: columnNumber(left),
    bottom: bottom ? Number(bottom) : open,
    right: right ? columnNumber(right) : open,
  };
}

/** Columns keep their positions, so that a plan and a fault speak of them as the spreadsheet does. */
export function cropped(table: Table, cells: string): Table {
  const { top, left, bottom, right } = blockIn(cells);
  const holds = (row: number, column: number) => row >= top && row <= bottom && column >= left && column <= right;
  const rows = new Rows();
  const rowNumbers: number[] = [];
  const outside: number[] = [];
  table.rowNumbers.forEach((number, row) => {
    const kept = table.rows.at(row).map((cell, at) => (holds(number, at + 1) ? cell : ""));
    (rows.add(kept, table.rows.texts.length) ? rowNumbers : outside).push(number);
  });
  if (rows.length === 0)
    throw refusal("invalid-option", `There is nothing in the cells ${cells}.`, { file: table.file, option: "plan" });
  const merges = table.merges?.filter((merge) => holds(merge.top, merge.left));
  return {
    ...table,
    rows,
    rowNumbers,
    outside,
    uncropped: table,
    merges: merges?.map((merge) => ({ ...merge, right: Math.min(merge.right, right) })),
    unsaved: table.unsaved?.filter(({ row, column }) => holds(row, column)),
  };
}
