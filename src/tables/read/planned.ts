/** A table and its whole plan, checked against each other. */

import { type Faults, refusal } from "../../base/errors.ts";
import type { Phrase } from "../../base/messages.ts";
import { advice, say } from "../../base/messages.ts";
import { listed } from "../../base/words.ts";
import type { Table } from "../../formats/table.ts";
import type { SideName } from "../../instance/instance.ts";
import { COLUMN_ROLES, type ColumnRole, LIST_ROLES, ROLE_NAMES } from "../column-roles.ts";
import type { TablesContext } from "../context.ts";
import { mayHoldLists, type Plan, roleInWords, SIDE_OF, type TablePlan, type TableRole } from "../plan.ts";
import { columnName, placeAt, type Sheet, toSheet } from "../sheet.ts";
import type { Runs } from "./runs.ts";

/** What the tables of one market share while they are read. */
export interface Reader extends TablesContext {
  plan: Plan;
  faults: Faults;
  /** A choice as the plan's `spellings` mend it. */
  spelt(name: string): string;
  /** Whether an answer says that no choice was made. */
  isNobody(cell: string): boolean;
  /** The id of the row that a name of this side stands for, where it is no id itself. */
  aliased(side: SideName, name: string, loosely?: boolean): string | undefined;
  /** Set before the proposers' lists are read, where a name may stand for several acceptors. */
  runs?: Runs;
}

export interface Planned {
  holds: TableRole;
  side: SideName;
  plan: TablePlan;
  sheet: Sheet;
  /** The indices of the columns that have these roles, by their places and then from left to right. */
  columns(...roles: ColumnRole[]): number[];
  /** The same without rules that are only noted, and with what each is about. */
  applied(...roles: ColumnRole[]): { column: number; of?: string }[];
}

/** The roles that each layout needs. Those of another layout have no place in it. */
const NEEDS: Record<NonNullable<TablePlan["layout"]>, ColumnRole[][]> = {
  lists: [[...LIST_ROLES]],
  grid: [["value"]],
  pairs: [["partner"], ["value"]],
  roster: [],
};

/** The proposers' grid may have the acceptors down its side, with their seats and rules beside them. */
export const describesAcceptors = ({ layout, rows }: TablePlan): boolean => layout === "grid" && rows === "acceptors";

/** Each is read by itself, over all rows. */
export const MOST_RULE_COLUMNS = 200;

interface Company {
  /** The proposers' choices come with no file of acceptors. */
  isAlone?: boolean;
  /** A criterion of priority may use a column of the acceptors too. */
  hasCriteria?: boolean;
}

function check({ holds, side, plan, sheet, columns }: Planned, { isAlone, hasCriteria }: Company): void {
  const { layout = "roster" } = plan;
  const refuse = (message: Phrase, column?: number) =>
    refusal("invalid-option", message, { ...placeAt(sheet, sheet.headerAt, column), option: "plan" });
  const names = (indices: number[]) =>
    listed(
      indices.slice(0, 5).map((column) => columnName(sheet, column)),
      5,
      indices.length,
    );
  if (layout !== "roster" && !mayHoldLists(holds))
    throw refuse(say`The ${roleInWords(holds)} hold no preferences, so their layout is "roster".`);
  if (columns("name").length === 0 && !plan.numbered) throw refuse('No column has the role "name".');
  const isUnvalued = layout === "pairs" && (plan.values === "order" || plan.values === "equal");
  if (layout === "grid" && (plan.values === "order" || plan.values === "equal"))
    throw refuse(`The values "${plan.values}" are for pairs. A grid has ranks, scores or words.`);
  for (const roles of isUnvalued ? [["partner" as const]] : NEEDS[layout])
    if (columns(...roles).length === 0)
      throw refuse(`The layout "${layout}" needs a column with the role "${roles[0]}".`);

  const isOwn = (role: ColumnRole) => NEEDS[layout].flat().includes(role);
  for (const role of ROLE_NAMES) {
    const { several, field } = COLUMN_ROLES[role];
    const found = columns(role);
    if (found.length === 0) continue;
    if (found.length > 1 && (!several || (role === "value" && layout === "pairs")))
      throw refuse(`${names(found)} each have the role "${role}", which only one column may have.`, found[1]);
    if (field && found.length > MOST_RULE_COLUMNS)
      throw refuse(`At most ${MOST_RULE_COLUMNS} columns may have the role "${role}".`, found[MOST_RULE_COLUMNS]);
    if (!isOwn(role) && Object.values(NEEDS).flat(2).includes(role))
      throw refuse(`The layout "${layout}" has no use for the role "${role}" of ${names(found)}.`, found[0]);

    if (holds === "groups" && field?.words)
      throw refuse(say`The {groups} have no use for the role "${role}" of ${names(found)}.`, found[0]);

    if (["sessions", "sessionSeats", "course"].includes(role) && (layout === "grid" || layout === "pairs"))
      throw refuse(
        `The layout "${layout}" has no use for the role "${role}". Move ${names(found)} to a table of capacities.`,
        found[0],
      );
    if (role === "sessionSeats" && columns("seats", "sessions").length > 0)
      throw refuse(
        `With seats for each session in ${names(found)}, no column can have the role "seats" or "sessions".`,
        found[0],
      );

    // In a grid that lies the other way, a row is not one of the table's own side.
    const of = role === "priority" && !(hasCriteria && side === "acceptors") ? "proposers" : field?.of;
    if (
      of &&
      !(isAlone && describesAcceptors(plan) && of === "acceptors" && field?.kind !== "linked") &&
      (of !== side || (layout === "grid" && plan.rows !== side))
    ) {
      const home =
        of === "acceptors" ? say`the {acceptors'} rows or a capacities table` : say`the {proposers'} rows or a roster`;
      const message = say`${names(found)} belongs with ${home}, not here among the ${roleInWords(holds)}. Are two files swapped?${advice` If not, name it in {option ignore}.`}`;
      throw refusal("invalid-instance", message, placeAt(sheet, sheet.headerAt, found[0]));
    }
  }
}

export function planned(table: Table, holds: TableRole, plan: TablePlan, company: Company = {}): Planned {
  const inOrder = (plan.columns ?? []).toSorted(
    ({ place: x = Number.MAX_SAFE_INTEGER }, { place: y = Number.MAX_SAFE_INTEGER }) => x - y,
  );
  const result: Planned = {
    holds,
    side: SIDE_OF[holds],
    plan,
    sheet: toSheet(table, plan),
    columns: (...roles) => inOrder.filter(({ role }) => roles.includes(role)).map(({ column = 1 }) => column - 1),
    applied: (...roles) =>
      inOrder
        .filter(({ role, applied }) => roles.includes(role) && applied !== false)
        .map(({ column = 1, of }) => ({ column: column - 1, of })),
  };
  check(result, company);
  return result;
}
