/** Each answer about the files is an edit to the options by which they are read. */

import type { ColumnRole } from "@core/tables/column-roles.ts";
import type { ReadOptions } from "@core/tables/options.ts";
import type { Plan, TablePlan, TableRole } from "@core/tables/plan.ts";
import { capital, plural, type Words } from "../model/words.ts";
import type { TableView } from "../worker/read.ts";

export const roleTitles = ({ person, topic }: Words): Record<ColumnRole, string> => ({
  name: "Name",
  choice: "A choice",
  choices: "All choices, best first",
  value: "A rank or score",
  partner: `The ${topic} that this row ranks`,
  time: "Time of the answer",
  identity: "About the person",
  priority: "Priority, such as a grade",
  consent: "Agrees to swaps",
  objection: "Objects to swaps",
  fixed: `Promised ${topic}`,
  team: "Name of a team",
  teammate: "Name of a partner",
  places: "Places wanted",
  seats: "Seats",
  active: "Open or closed",
  minimum: "Minimum",
  group: "Supervisor",
  groupSeats: `Supervisor’s limit on ${plural(person)}`,
  other: "Something else",
});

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
