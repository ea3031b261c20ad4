/** Each answer about the files is an edit to the options by which they are read. */

import {
  type Criterion,
  criteriaInText,
  type ReadOptions,
  type TableRole,
  type Words,
} from "@core/entries/allocation.ts";
import { capital, plural } from "@core/entries/words.ts";
import type { Plan, TablePlan, TableView } from "@core/index.ts";

export const tableTitles = ({ person, topic }: Words): Record<TableRole, string> => ({
  proposers: `${capital(plural(person))}’ choices`,
  acceptors: `${capital(plural(topic))}’ priorities`,
  capacities: `${capital(plural(topic))} and seats`,
  groups: "Supervisors and their limits",
  roster: `List of all ${plural(person)}`,
});

/** Acceptors whose table holds no preferences have only seats. */
export const titleOf = ({ holds, plan }: TableView, words: Words): string =>
  tableTitles(words)[holds === "acceptors" && plan.layout === "roster" ? "capacities" : holds];

export const withPlan = (reading: ReadOptions, edit: (plan: Plan) => Plan): ReadOptions => ({
  ...reading,
  plan: { ...reading.plan, ...edit(reading.plan ?? {}) },
});

export const withTable = (reading: ReadOptions, holds: TableRole, edit: (table: TablePlan) => TablePlan): ReadOptions =>
  withPlan(reading, (plan) => ({ [holds]: { ...plan[holds], ...edit(plan[holds] ?? {}) } }));

/** The option then says it all, so what the menus above the columns said is taken back. */
export function withCriteria(
  { priority: _, priorityOrder: __, ...reading }: ReadOptions,
  criteria: Criterion[],
): ReadOptions {
  const without = (options: ReadOptions, holds: TableRole) =>
    options.plan?.[holds]
      ? withTable(options, holds, ({ columns }) => ({
          columns: columns?.filter(({ role }) => role !== "priority"),
          priorityOrder: undefined,
        }))
      : options;
  const cleared = (["proposers", "roster"] as const).reduce(without, reading);
  return criteria.length > 0 ? { ...cleared, priority: criteriaInText(criteria) } : cleared;
}
