/** What a table says of each proposer besides a name and choices, such as mail and class, to carry into a result. */
import { Directory, foldId, UNKNOWN } from "../base/ids.ts";
import type { TablesContext } from "./context.ts";
import { headsWholeName, meaningOf } from "./headers.ts";
import type { Parts } from "./part.ts";
import type { ColumnPlan } from "./plan.ts";
import { planned } from "./read/planned.ts";
import { cellAt, filled, nameAt } from "./sheet.ts";

export interface OtherColumn {
  header: string;
  /** One for each proposer. */
  cells: string[];
}

/** For tables that have been read. A column is left out if it has two values for one proposer, as in a table of pairs. */
export function otherColumns(
  parts: Parts,
  { plan = {}, reading }: TablesContext,
  proposerIds: string[],
): OtherColumn[] {
  const directory = new Directory(proposerIds);
  const spellings = new Map(Object.entries(plan.spellings ?? {}));
  const found = (["proposers", "roster"] as const).flatMap((role) => {
    const table = parts[role]?.table;
    const tablePlan = plan[role];
    if (!table || !tablePlan || tablePlan.rows === "acceptors") return [];
    const { sheet, columns } = planned(table, role, tablePlan);
    const replaced = new Set(reading.find(({ holds }) => holds === role)?.rows?.replaced.map(({ row }) => row));
    const rows = sheet.body.filter((row) => !replaced.has(sheet.table.rowNumbers[row]));
    const nameParts = columns("name");
    const owners = rows
      .map((row) => nameAt(sheet, row, nameParts))
      .map((name) => directory.find(spellings.get(name) ?? name));
    return columns("other", "identity", "priority", "team", "teammate", "trait", "with")
      .sort((x, y) => x - y)
      .flatMap((column) => {
        const cells = proposerIds.map(() => "");
        for (const [at, p] of owners.entries()) {
          const cell = cellAt(sheet, rows[at], column);
          if (p === UNKNOWN || cell === "") continue;
          if (cells[p] !== "" && cells[p] !== cell) return [];
          cells[p] = cell;
        }
        return cells.some(Boolean) ? [{ header: sheet.headers[column] || `Column ${column + 1}`, cells }] : [];
      });
  });
  // A roster repeats some of the form's columns, and fills them for those who never answered.
  const merged: OtherColumn[] = [];
  for (const { header, cells } of found) {
    const agrees = (other: OtherColumn) =>
      other.cells.every((cell, p) => !cell || !cells[p] || foldId(cell) === foldId(cells[p]));
    const twin = merged.find((other) => foldId(other.header) === foldId(header) && agrees(other));
    if (twin) twin.cells = twin.cells.map((cell, p) => cell || cells[p]);
    else merged.push({ header, cells });
  }
  return merged;
}

/** The columns that hold a whole name: one, or its two halves. */
function wholeNameIn<Column extends { header?: string }>(columns: Column[]): Column[] {
  const whole = columns.find(({ header = "" }) => headsWholeName(header));
  const halves = ["given", "family"].flatMap(
    (half) => columns.find(({ header = "" }) => meaningOf(header) === half) ?? [],
  );
  return halves.length === 2 ? halves : whole ? [whole] : [];
}

/** Past this, nobody reads a result name by name. */
const MOST_NAMES = 20_000;

/** Id → the name to show, where proposers go by a number or an address and a table has their names too. */
export function namesToShow(parts: Parts, context: TablesContext, ids: string[]): Record<string, string> | undefined {
  const { proposers, roster } = context.plan ?? {};
  const isSpare = ({ role }: ColumnPlan) => role === "other" || role === "identity";
  const spare = [proposers, roster].flatMap((table) => table?.columns?.filter(isSpare) ?? []);
  if (ids.length > MOST_NAMES || wholeNameIn(spare).length === 0) return undefined;
  const columns = otherColumns(parts, context, ids);
  const ways = [wholeNameIn(columns), columns.filter(({ header }) => headsWholeName(header)).slice(0, 1)];
  const names = ids.flatMap((id, p) => {
    const name = ways.map((way) => filled(way.map(({ cells }) => cells[p])).join(" ")).find(Boolean);
    return name && foldId(name) !== foldId(id) ? [[id, name]] : [];
  });
  return names.length > 0 ? Object.fromEntries(names) : undefined;
}
