/** The columns of a table of choice lists. */
import { type Column, columnName } from "./columns.ts";
import { placeIn, wordsOf } from "./headers.ts";
import type { Mentioned } from "./mentions.ts";
import { cellAt, type Sheet, soleColumn } from "./sheet.ts";

const NUMBER_THEM =
  'If they are choices, head them "1st choice", "2nd choice" and so on; otherwise name all but one in the option ignore.';

/** "Topic 1", "Topic 2". Beside "Supervisor 1", "Supervisor 2", they are the series that holds known names. */
function soleSeries(sheet: Sheet, free: Column[], mentioned: Mentioned): Column[] {
  const series = new Map<string, Column[]>();
  for (const column of free) {
    const stem = column.kind === "other" ? /^(\D*)\d+$/.exec(wordsOf(column.label))?.[1] : undefined;
    if (stem !== undefined && !series.has(stem)) series.set(stem, []);
    if (stem !== undefined) series.get(stem)?.push(column);
  }
  const textual = [...series.values()].filter(
    (columns) => !columns.some(({ numeric }) => numeric) && !columns.every(({ empty }) => empty),
  );
  const known =
    series.size > 1
      ? textual.filter(([column]) => sheet.body.slice(0, 20).some((row) => mentioned(cellAt(sheet, row, column))))
      : textual;
  return known.length === 1 ? known[0] : [];
}

/** Columns that each hold one place, in the order of their headers. */
export function numberedColumns(sheet: Sheet, free: Column[], mentioned: Mentioned): Column[] {
  const headed = free.filter(({ kind }) => kind === "choice");
  const numbered = (headed.length > 0 ? headed : soleSeries(sheet, free, mentioned))
    .map((column) => ({ column, place: placeIn(column.label) ?? Number(/\d+$/.exec(wordsOf(column.label))) }))
    .sort((x, y) => x.place - y.place);

  const twice = numbered.findIndex(({ place }, at) => place === numbered[at + 1]?.place);
  if (twice >= 0)
    soleColumn(
      sheet,
      [numbered[twice].column, numbered[twice + 1].column],
      `choice ${numbered[twice].place}`,
      NUMBER_THEM,
    );
  const afterGap = numbered.find(({ place }, at) => place > (numbered[at - 1]?.place ?? 0) + 1);
  if (afterGap) {
    const message = `${sheet.table.file} has ${columnName(afterGap.column)}, but no column was found for the choice before it.`;
    sheet.doubts.push({ code: "choice-column-missing", message });
  }
  return numbered.map(({ column }) => column);
}

/** The one column whose cells each hold a whole list. */
export function runColumn(sheet: Sheet, free: Column[]): Column | undefined {
  const holdsRun = ({ question, kind, numeric, empty }: Column) =>
    !question && (kind === "choices" || (kind === "value" && !numeric && !empty));
  return soleColumn(sheet, free.slice(1).filter(holdsRun), "the choices", NUMBER_THEM);
}

/** A row may run on past its headers. Such cells are further choices, not waste. */
export function withOverflow(sheet: Sheet, columns: Column[]): Column[] {
  const last = columns[columns.length - 1];
  const after = last ? sheet.columns.filter((column) => column.index > last.index) : [];
  const end = after.findIndex((column) => column.header !== "");
  return [...new Set([...columns, ...(end < 0 ? after : after.slice(0, end))])];
}
