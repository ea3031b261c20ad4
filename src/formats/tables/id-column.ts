/** Which column names the participants. */

import { refusal } from "../../instance/errors.ts";
import { otherSide, type SideName } from "../../instance/instance.ts";
import { widthOf } from "../input.ts";
import type { Column } from "./columns.ts";
import { sideNamedBy, wordsOf } from "./headers.ts";
import type { Mentioned } from "./mentions.ts";
import { cellAt, placeAt, type Sheet } from "./sheet.ts";
import { idIn } from "./values.ts";

/** Where first and last names stand apart, adds a column of both, as another candidate. */
export function addFullNames(sheet: Sheet): void {
  const headed = (pattern: RegExp) =>
    sheet.columns.find((column) => !column.empty && pattern.test(wordsOf(column.header)));
  const [given, family] = [headed(/^((first|given) ?name|forename)$/), headed(/^((last|family) ?name|surname)$/)];
  if (!given || !family) return;
  const { rows } = sheet.table;
  const index = widthOf(rows);
  for (const row of sheet.body) {
    const name = `${cellAt(sheet, row, given)} ${cellAt(sheet, row, family)}`.trim();
    rows[row] = [...rows[row], ...Array<string>(index - rows[row].length).fill(""), name];
  }
  sheet.columns.push({ ...given, index, shownAt: given.index, header: `${given.header} + ${family.header}` });
}

/** Of "Student ID", "Name" and "Email", the one that the other files use; failing that, the likeliest header. */
export function idColumn(sheet: Sheet, free: Column[], side: SideName, mentioned: Mentioned): Column {
  const filled = free.filter((column) => !column.empty || column === free[0]);
  const first = filled.find(({ kind }) => kind !== "time" && kind !== "mail");
  const candidates = filled.filter(
    (column) => column.kind === "name" || column.kind === "mail" || (column === first && !column.question),
  );
  if (candidates.length === 0)
    throw refusal("invalid-instance", "No column of names was found.", placeAt(sheet, sheet.headerAt));
  if (candidates.length === 1) return candidates[0];

  const sample = sheet.body.slice(0, 200);
  const isForm = sheet.columns.some(({ kind }) => kind === "time");
  const merit = (column: Column) => {
    const words = wordsOf(column.header);
    // A form numbers its responses, and a data frame its rows. Neither number is a name.
    if ((column.numeric && words === "") || (isForm && /^(response( id| number)?|id)$/.test(words))) return -1;
    const named = sideNamedBy(column.header);
    // The other files mention the cells of "Previous project" too, but not as people.
    const isUsed =
      named !== otherSide(side) &&
      sample.filter((row) => mentioned(idIn(cellAt(sheet, row, column)))).length * 2 > sample.length;
    const isWholeName = column.shownAt !== undefined || /^((your|full) )*name$/.test(words);
    const isOwn = named === side && /^\w+( (id|name|number|no|title|code))?$/.test(words);
    return (
      (isUsed ? (column.numeric ? 4 : 6) : 0) +
      (isOwn ? 2 : 0) +
      (isWholeName ? 1 : 0) +
      (column.kind === "name" ? 1 : 0)
    );
  };
  return candidates.reduce((best, column) => (merit(column) > merit(best) ? column : best));
}
