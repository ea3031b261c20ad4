/** What a column can be. The plan's schema, the guess, the reader, questions and the manual all come from this table. */

import type { ParticipantDraft } from "../formats/side-draft.ts";
import type { SideName } from "../instance/instance.ts";
import { answerIn, countIn } from "./values.ts";
import type { Concept } from "./vocabulary.ts";

/** These two stand in a row only until the groups and the teams are gathered. */
export type RowDraft = ParticipantDraft & { groupSeats?: number; teammate?: string };

/** One cell for each participant of a side. */
export interface Field<Value = unknown> {
  of: SideName;
  /** Undefined for a cell that does not fit. */
  parse(cell: string): Value | undefined;
  /** What a cell must be, for the error. */
  rule: string;
  set(participant: RowDraft, value: Value): void;
  /**
   * Marks a rule. A column that nothing else claims gets the role if its cells fit, and its header has a word of each
   * of these lists.
   */
  words?: Concept[][];
}

export interface RoleEntry {
  /** Completes "This column holds …". */
  holds: string;
  /** Whether a table may have several such columns. */
  several?: boolean;
  field?: Field;
}

type Own<Value> = Omit<Field<Value>, "parse" | "rule">;
const count = (own: Own<number>): Field => ({
  ...own,
  parse: countIn,
  rule: "a whole number from 0, without separators",
});
const answer = (own: Own<boolean>): Field => ({ ...own, parse: answerIn, rule: "yes or no" });
const text = (own: Own<string>): Field => ({ ...own, parse: (cell) => cell, rule: "a name" });
const rule = <Value>(of: SideName, key: keyof RowDraft, ...words: Concept[][]): Own<Value> => ({
  of,
  words,
  set: (to, value) => Object.assign(to, { [key]: value }),
});

const ROLES = {
  name: { holds: "the name, or a part of it", several: true },
  choice: { holds: "one choice, or a tie", several: true },
  choices: { holds: "a whole list, best first", several: true },
  value: { holds: "ranks, scores or words of a scale", several: true },
  partner: { holds: "the second name of a pair" },
  time: { holds: "the time of an answer" },
  identity: { holds: "something that tells namesakes apart", several: true },
  priority: { holds: "the priority at every acceptor" },
  seats: {
    holds: "the seats",
    field: count({ of: "acceptors", set: (to, capacity) => Object.assign(to, { capacity }) }),
  },
  active: {
    holds: "whether the acceptor is open",
    field: answer({ of: "acceptors", set: (to, isOpen) => isOpen || Object.assign(to, { capacity: 0 }) }),
  },
  consent: {
    holds: "consent",
    field: answer({ of: "proposers", set: (to, consent) => Object.assign(to, { consent }) }),
  },
  objection: {
    holds: "whether consent is withheld",
    field: answer({ of: "proposers", set: (to, objects) => Object.assign(to, { consent: !objects }) }),
  },
  minimum: { holds: "the minimum", field: count(rule("acceptors", "minimum", ["minimum"])) },
  groupSeats: {
    holds: "the group's seats",
    field: count(rule("acceptors", "groupSeats", ["group"], ["seats", "limit"])),
  },
  group: { holds: "the supervisor or group", field: text(rule("acceptors", "group", ["group"])) },
  fixed: { holds: "a fixed placement", field: text(rule("proposers", "fixed", ["fixed"])) },
  teammate: { holds: "the name of a team-mate", field: text(rule("proposers", "teammate", ["teammate"])) },
  team: { holds: "the team", field: text(rule("proposers", "team", ["team"])) },
  places: { holds: "the number of places wanted", field: count(rule("proposers", "places", ["places"])) },
  other: { holds: "something else", several: true },
} satisfies Record<string, RoleEntry>;

export type ColumnRole = keyof typeof ROLES;
export const COLUMN_ROLES: Record<ColumnRole, RoleEntry> = ROLES;
export const ROLE_NAMES = Object.keys(ROLES) as [ColumnRole, ...ColumnRole[]];

/** In the table's order, which is the order in which they are set. */
export const FIELDS = ROLE_NAMES.flatMap((role) => {
  const { field, holds } = COLUMN_ROLES[role];
  return field ? [{ role, holds, ...field }] : [];
});
