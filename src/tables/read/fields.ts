/** Columns that hold one thing about each participant, such as seats or consent. */

import { foldId } from "../../base/ids.ts";
import { advice, countOf, type Phrase, say } from "../../base/messages.ts";
import { Tally, type Warning } from "../../base/warnings.ts";
import { quote } from "../../base/words.ts";
import type { ParticipantDraft } from "../../formats/side-draft.ts";
import { FIELDS, isReadLater } from "../column-roles.ts";
import { cellAt, columnName, placeAt, type Sheet } from "../sheet.ts";
import type { Matrix } from "./matrix.ts";
import type { Planned, Reader } from "./planned.ts";

/** The row that speaks for each participant in a column. In pairs an owner has many rows, and they must agree. */
export function rowsFor(
  column: number,
  table: Planned,
  rows: number[],
  matrix: Matrix | undefined,
  { faults }: Reader,
) {
  const { sheet, plan } = table;
  if (!matrix || plan.layout !== "pairs") return rows;
  const speaking = matrix.owners.map(({ row }) => row);
  matrix.forEachCell((owner, _, row) => {
    const was = cellAt(sheet, speaking[owner], column);
    const is = cellAt(sheet, row, column);
    if (was === "") speaking[owner] = row;
    else if (is !== "" && is.toLowerCase() !== was.toLowerCase()) {
      const message = `${quote(matrix.owners[owner].id)} has both ${quote(was)} and ${quote(is)} here.`;
      faults.add(() => ({ code: "invalid-value", message, ...placeAt(sheet, row, column) }));
    }
  });
  return speaking;
}

const TO_APPLY = advice` Set {option rules} to "apply", or name the column in the plan.`;

const notApplied = (sheet: Sheet, column: number, holds: Phrase, remedy: Phrase = TO_APPLY): Warning<Phrase> => ({
  code: "rule-not-applied",
  message: say`${sheet.table.file}: ${columnName(sheet, column)} holds ${holds}, but was not applied, so the result may break that rule.${remedy}`,
});

export function readFields(
  table: Planned,
  participants: ParticipantDraft[],
  rowsOf: (column: number) => number[],
  { plan, faults, warnings, spelt, isNobody }: Reader,
): void {
  const { sheet } = table;
  for (const field of FIELDS) {
    const { role, holds, parse, rule, set, words } = field;
    const [column] = table.columns(role);
    if (isReadLater(field)) {
      const waiting = table.columns(role).filter((each) => !table.applied(role).some(({ column }) => column === each));
      for (const each of waiting.slice(0, 20)) warnings.push(notApplied(sheet, each, holds));
    }
    if (column === undefined || isReadLater(field)) continue;
    const name = columnName(sheet, column);
    // A minimum changes no stable matching, and the result says where it is missed.
    const isUnreadable = (row: number) => {
      const cell = cellAt(sheet, row, column);
      return cell !== "" && !isNobody(cell) && parse(cell) === undefined;
    };
    const slip = role === "minimum" ? sheet.body.find(isUnreadable) : undefined;
    if (table.applied(role).length === 0 && (role !== "minimum" || slip !== undefined)) {
      const remedy =
        slip === undefined
          ? undefined
          : ` In row ${sheet.table.rowNumbers[slip]}, ${quote(cellAt(sheet, slip, column))} is not ${rule}.`;
      warnings.push(notApplied(sheet, column, holds, remedy));
      continue;
    }
    const silent = new Tally();
    rowsOf(column).forEach((row, index) => {
      const written = cellAt(sheet, row, column);
      // "n/a" is no team-mate, but nor is it a number of seats.
      const cell = words && isNobody(written) ? "" : written;
      const value = cell === "" ? undefined : parse(spelt(cell));
      if (value !== undefined) set(participants[index], value);
      else if (cell === "" && (role !== "seats" || plan.seats !== undefined || table.holds === "groups"))
        silent.add(() => quote(participants[index].id));
      else {
        const message = say`${name} holds ${holds}: ${rule}. ${cell === "" ? say`This cell is empty; fill it${advice`, or set {option seats}`}` : `${quote(cell)} is not that`}.`;
        faults.add(() => ({ code: "invalid-value", message, ...placeAt(sheet, row, column) }));
      }
    });
    const teams = role === "team" ? participants.flatMap(({ team }) => (team ? [foldId(team)] : [])) : [];
    if (teams.length > 0 && new Set(teams).size === teams.length) {
      const message = `${sheet.table.file}: no two have the same team in ${name}, so nobody is kept together. Give partners one name for their team, or head a column of their names "Partner".`;
      warnings.push({ code: "teams-of-one", message });
    }
    if (role === "consent")
      warnings.push(
        ...silent.warn(
          "consent-assumed",
          (count) => say`${countOf(count, "proposer")} left ${name} empty, which counts as consent`,
        ),
      );
  }
}
