/** What each column of a table is, going by its header and its cells. */

import { quote } from "../../instance/words.ts";
import { widthOf } from "../input.ts";
import { type HeaderKind, kindOf, placeIn } from "./headers.ts";
import type { Mentioned } from "./mentions.ts";
import { idIn, isBlankValue, isValue } from "./values.ts";

export interface Column {
  index: number;
  /** For a column made from others: where the user sees it. */
  shownAt?: number;
  header: string;
  /** What the header names, without its question. */
  label: string;
  /** Set for one column of a form's grid question. */
  question?: string;
  kind: HeaderKind;
  /** Whether most of its cells are numbers or places. */
  numeric: boolean;
  empty: boolean;
}

export const columnName = ({ header, index }: Column): string => (header ? quote(header) : `column ${index + 1}`);

/** Google Forms writes `Question [Row]`. */
export const BRACKETED = /^([^[]+)\[(.+)\]$/s;
/** Qualtrics writes `Question - Row`, Moodle `Question->Row`, and people `Rank of project 3`. */
const JOINED = /^(.{1,300}?)(?: - |->)(.+)$/s;
const NUMBERED = /^(\D{1,100})(\d+)$/;

/** Rows looked at to tell whether a column is numeric. */
const SAMPLE = 500;

function sampleColumns(rows: string[][], width: number) {
  const [cells, numbers, used] = [new Int32Array(width), new Int32Array(width), new Uint8Array(width)];
  // Thousands of columns are lists, and a few cells of each are enough.
  const sample = width > 2000 ? 3 : SAMPLE;
  for (const row of rows) {
    for (let index = 0; index < row.length; index++) {
      if (cells[index] >= sample || row[index] === "") continue;
      used[index] = 1;
      if (isBlankValue(row[index])) continue;
      cells[index]++;
      if (isValue(row[index])) numbers[index]++;
    }
  }
  return { cells, numbers, used };
}

/** Takes a header apart, unless the whole of it is a name. */
function meaningOf(
  header: string,
  isNumeric: boolean,
  mentioned: Mentioned,
): Pick<Column, "label" | "question" | "kind"> {
  const kind = header === "" ? "other" : kindOf(header);
  const whole = { label: idIn(header), kind };
  const numbered = (text: string) => {
    const parts = isNumeric && placeIn(text) === undefined ? NUMBERED.exec(text) : null;
    return parts && !mentioned(text) && mentioned(parts[2]) ? parts : null;
  };
  const joined = JOINED.exec(header);
  const isJoined =
    joined !== null &&
    (mentioned(joined[2].trim()) || placeIn(joined[2]) !== undefined || (isNumeric && kindOf(joined[1]) === "choices"));
  const parts = BRACKETED.exec(header) ?? (isJoined ? joined : numbered(header));
  if (!parts || mentioned(header)) return whole;

  const [question, row] = [parts[1].trim(), parts[2].trim()];
  const label = idIn(numbered(row)?.[2] ?? row);
  if (placeIn(label) !== undefined) return { label, question, kind: "choice" };
  const asked = kindOf(question);
  return asked === "consent" || (asked === "comment" && !isNumeric)
    ? { ...whole, kind: asked }
    : { label, question, kind: "other" };
}

export function describeColumns(rows: string[][], header: string[], mentioned: Mentioned): Column[] {
  const width = Math.max(widthOf(rows), header.length);
  const { cells, numbers, used } = sampleColumns(rows, width);
  const columns: Column[] = [];
  for (let index = 0; index < width; index++) {
    const text = header[index] ?? "";
    if (text === "" && !used[index]) continue;
    const [numeric, empty] = [numbers[index] * 2 > cells[index], cells[index] === 0];
    columns.push({ index, header: text, ...meaningOf(text, numeric || empty, mentioned), numeric, empty });
  }
  return columns;
}
