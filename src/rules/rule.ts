/** What a rule's file states. The schema, the columns, the text notes, the editors and the manual follow from it. */

import type { Faults } from "../base/errors.ts";
import type { Limits } from "../base/limits.ts";
import type { Phrase } from "../base/messages.ts";
import type { Instance, Participant, Section, SideName } from "../instance/instance.ts";
import type { WrittenLists, WrittenSides } from "../instance/lists.ts";
import type { Locate } from "../instance/paths.ts";
import type { Occupancy } from "./occupancy.ts";
import type { ValueKind } from "./values.ts";

export type KeyName = Exclude<keyof Participant, "id" | "prefs">;

/** One key in the rows of an instance. */
export interface RuleKey {
  key: KeyName;
  section: Section;
  value: ValueKind;
  /** The value that goes without saying, if there is one. */
  usual?: number | boolean;
  /** For a name: the section whose row it must name. Without this, a name stands for itself. */
  names?: Section;
  label: Phrase;
  /** What an editor shows in place of no value. Default: the usual one. */
  blank?: string;
  meaning: Phrase;
  /** In plain text, after a name: `Bo [team A]`. The pattern's one group is the value. */
  note: { pattern: RegExp; write(value: string): string; example: string };
  /** A sentence on giving a row this value, as text, by hand. Editors offer the keys that have one. */
  changed?(id: Phrase, value: string | undefined): Phrase;
}

/** A column of a table, with one cell for each participant. */
export interface RuleColumn {
  of: SideName;
  /** A whole number, yes or no in any of the languages, or any text. */
  kind: "count" | "switch" | "name";
  /** Completes "This column holds …". */
  holds: Phrase;
  /** For a menu of what a column may hold. */
  title: Phrase;
  /** The keys that a cell sets. Default: the one that the column is named for. */
  sets?(value: unknown): Partial<Participant>;
  /**
   * A column that nothing else claims gets this role if its cells fit, and its header has a word of each of these
   * lists of the vocabulary. It is applied only when asked for.
   */
  headed?: string[][];
}

/** Patterns for English, German, French, Spanish, Portuguese, Italian and Dutch. */
export type HeaderWords = [string, string, string, string, string, string, string];

/** Rows whose shape has been checked, though perhaps found wrong. */
export type Rows = Record<Section, (Partial<Participant> | null)[]>;

export interface Resolving extends Record<Section, WrittenLists> {
  locate: Locate;
  faults: Faults;
  limits: Limits;
  /** For each acceptor that has no capacity. */
  seats?: number;
}

/** What a mechanism that cannot honour a rule does about it. It never passes over one in silence. */
export interface Demand {
  /** For the manual's table. */
  title: string;
  /** As the object of a sentence. */
  use: Phrase;
  otherwise: { warning: string } | { reason: Phrase; remedy: Phrase };
}

/** Seats that are counted together. */
export interface Limit {
  /** The count that an acceptor's seats go towards, or NONE. */
  poolOf(acceptor: number): number;
  capacity: Float64Array;
}

export interface Breach {
  code: string;
  /** The placements at fault, as indices, and how many of them are within the rule. */
  at: number[];
  allowed?: number;
  /** `where` lists those placements. */
  describe(where: string): Phrase;
}

/** A proposer who would take a seat at an acceptor. */
export interface Claim {
  seats: Occupancy;
  proposer: number;
  /** All who would have to go, the proposer among them. */
  party: number[];
  acceptor: number;
  /** The acceptor that they would leave, or NONE. */
  from: number;
  /** How many could come under every limit, or under one rule's. */
  room(rule?: string): number;
}

/** Why a claim fails. Its other fields have the names and numbers that are in its text. */
export interface Obstacle {
  reason: string;
  text: Phrase;
  group?: string;
  minimum?: number;
  room?: number;
  teamSize?: number;
  neededAt?: string;
}

/** `State` is the rule as a profile holds it, with ids resolved. */
export interface Rule<State> {
  keys: RuleKey[];
  columns: Record<string, RuleColumn>;
  words: Record<string, HeaderWords>;
  /** Without it, every mechanism honours the rule. */
  demand?: Demand;
  /** The reasons of its obstacles, each as what the acceptor did. */
  reasons?: Record<string, string>;
  /** Undefined if the instance does not use the rule. */
  resolve(rows: Rows, context: Resolving): State | undefined;
  /** The state of an instance that does not use the rule, if that too can be broken. */
  unstated?: State;
  /** The way back: adds its keys to an instance that has only names and lists. */
  write(state: State, instance: Instance, sides: WrittenSides): void;
  /** How widely an instance uses it, for the record of an allocation. */
  extent?(instance: Instance): Phrase | false;

  /** Checks placements against the rule as it was written. No solver uses this. */
  breaches?(state: State, seats: Occupancy): Iterable<Breach>;
  limit?(state: State): Limit;
  /** Who must move with a proposer. */
  parties?(state: State): number[][];
  /** Why a claim could never be met; why it cannot as the seats are taken; and why the party cannot leave its own. */
  bars?(state: State, claim: Claim): Obstacle | false;
  blocks?(state: State, claim: Claim): Obstacle | false;
  holds?(state: State, claim: Claim): Obstacle | false;
}
