/** The options that say one thing about a table are edits to its plan. */
import { foldId } from "../../base/ids.ts";
import { quote } from "../../base/words.ts";
import type { ColumnRole } from "../column-roles.ts";
import type { ReadOptions } from "../options.ts";
import { editedTable, type TablePlan, type TableRole } from "../plan.ts";
import type { Column } from "./columns.ts";
import type { TableGuess } from "./table-guess.ts";

/** All that the user has said of one table, but for the options that name columns. */
export function toldOf(role: TableRole, options: ReadOptions): TablePlan {
  const planned = options.plan?.[role];
  if (role !== "proposers" && role !== "acceptors") return planned ?? {};
  const layout = options[`${role}Layout`];
  const values = options[`${role}Values`];
  const rows = options[`${role}Rows`];
  return editedTable(planned, { layout, values, rows });
}

const headed = ({ columns }: TableGuess, header: string) =>
  columns.find((column) => foldId(column.header) === foldId(header));

/** The option takes the role from whichever columns the plan gave it. */
function give(guess: TableGuess, columns: Column[], role: ColumnRole): void {
  for (const column of guess.withRole(role)) Object.assign(column, { role: undefined, place: undefined });
  for (const [at, column] of columns.entries())
    Object.assign(column, { role, place: columns.length > 1 ? at + 1 : undefined, isTold: true });
}

/** `others` are the market's other tables: an option that two could take needs to fit only one. */
export function applyColumnOptions(
  guess: TableGuess,
  others: Partial<Record<TableRole, unknown>>,
  earlier: TableGuess[],
): void {
  const { holds, side, around } = guess;
  const { ignore = "", priority, priorityOrder } = around.options;
  const ignored = new Set([ignore, ...ignore.split(",")].map(foldId).filter(Boolean));
  for (const column of ignored.size > 0 ? guess.columns : []) {
    if (ignored.has(foldId(column.header)) || ignored.has(foldId(column.label)))
      Object.assign(column, { role: "other", isTold: true });
  }

  const id = holds !== "groups" && around.options[`${side}Id`];
  if (id) {
    const parts = (headed(guess, id) ? [id] : id.split(" + ")).map((header) => headed(guess, header));
    const isOptional = holds !== side && (others[side] !== undefined || guess.columns.length <= 2);
    if (parts.every((part) => part !== undefined)) give(guess, parts, "name");
    else if (!isOptional) throw guess.noColumn(quote(id), `${side}Id`);
  }

  if (side !== "proposers") return;
  if (priority && !earlier.some((other) => other.has("priority"))) {
    const column = headed(guess, priority);
    if (column) give(guess, [column], "priority");
    else if (holds === "roster" || !others.roster) throw guess.noColumn(quote(priority), "priority");
  }
  if (priorityOrder && guess.has("priority")) guess.plan.priorityOrder = priorityOrder;
}
