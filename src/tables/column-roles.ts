/** What a column can be. The plan's schema, the guess, the reader, questions and the manual all come from this table. */

import type { Phrase } from "../base/messages.ts";
import { say } from "../base/messages.ts";
import type { ParticipantDraft } from "../formats/side-draft.ts";
import type { SideName } from "../instance/instance.ts";
import type { RuleColumn } from "../rules/rule.ts";
import { allOf } from "../rules/rules.ts";
import { answerIn, countIn } from "./values.ts";
import type { Concept } from "./vocabulary.ts";

/** These two stand in a row only until the groups and the teams are gathered. */
export type RowDraft = ParticipantDraft & { groupSeats?: number; teammate?: string };

/** One cell for each participant of a side. */
export interface Field<Value = unknown> {
  of: SideName;
  kind: RuleColumn["kind"];
  /** Undefined for a cell that does not fit. */
  parse(cell: string): Value | undefined;
  /** What a cell must be, for the error. */
  rule: string;
  set(participant: RowDraft, value: Value): void;
  /** Marks a rule that waits to be asked for. See `RuleColumn.headed`. */
  words?: Concept[][];
  unless?: Concept[];
}

export interface RoleEntry {
  /** Completes "This column holds …". */
  holds: Phrase;
  /** For a menu. */
  title: Phrase;
  /** Whether a table may have several such columns. */
  several?: boolean;
  field?: Field;
}

const TEXT = { parse: (cell: string) => cell, rule: "a name" };

const CELLS: Record<RuleColumn["kind"], Pick<Field, "parse" | "rule">> = {
  count: { parse: countIn, rule: "a whole number from 0, without separators" },
  switch: { parse: answerIn, rule: "yes or no" },
  name: TEXT,
  people: TEXT,
  linked: TEXT,
};

function roleOf(name: string, { of, kind, holds, title, sets, several, headed, unless }: RuleColumn): RoleEntry {
  const set = (to: RowDraft, value: unknown) => Object.assign(to, sets?.(value) ?? { [name]: value });
  const concepts = { words: headed, unless } as Pick<Field, "words" | "unless">;
  return { holds, title, several, field: { ...CELLS[kind], of, kind, set, ...concepts } };
}

const RULE_COLUMNS = allOf("columns");
const RULE_ROLES = Object.fromEntries(
  Object.entries(RULE_COLUMNS).map(([name, column]) => [name, roleOf(name, column)]),
);

const ROLES = {
  name: { holds: "the name, or a part of it", title: "Name", several: true },
  choice: { holds: "one choice, or a tie", title: "A choice", several: true },
  choices: { holds: "a whole list, best first", title: "All choices, best first", several: true },
  ticked: { holds: "several choices that are equally good", title: "Ticked choices, in no order", several: true },
  value: { holds: "ranks, scores or words of a scale", title: "A rank or score", several: true },
  partner: { holds: "the second name of a pair", title: say`The {acceptor} that this row ranks` },
  time: { holds: "the time of an answer", title: "Time of the answer" },
  identity: { holds: "something that tells namesakes apart", title: "About the person", several: true },
  priority: { holds: "a criterion of priority", title: "Priority, such as a grade", several: true },
  ...(RULE_ROLES as Record<keyof typeof RULE_COLUMNS, RoleEntry>),
  other: { holds: "something else", title: "Something else", several: true },
} satisfies Record<string, RoleEntry>;

export type ColumnRole = keyof typeof ROLES;
export const COLUMN_ROLES: Record<ColumnRole, RoleEntry> = ROLES;
export const ROLE_NAMES = Object.keys(ROLES) as [ColumnRole, ...ColumnRole[]];

/** In the table's order, which is the order in which they are set. */
export const FIELDS = ROLE_NAMES.flatMap((role) => {
  const { field, holds } = COLUMN_ROLES[role];
  return field ? [{ role, holds, ...field }] : [];
});

/** Whether its cells wait until both sides are known. */
export const isReadLater = ({ kind }: Field): boolean => kind === "people" || kind === "linked";

/** The roles whose cells name choices, and those that say anything about preferences. */
export const LIST_ROLES = ["choice", "choices", "ticked"] as const;
export const PREFERENCE_ROLES = [...LIST_ROLES, "value", "partner"] as const;
