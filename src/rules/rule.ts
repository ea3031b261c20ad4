/** What a rule's file states. The schema, the columns, the text notes, the editors and the manual follow from it. */

import type { Faults } from "../base/errors.ts";
import type { Limits } from "../base/limits.ts";
import type { Phrase } from "../base/messages.ts";
import type { Warning } from "../base/warnings.ts";
import type { Instance, MarketRules, Participant, Section, SideName } from "../instance/instance.ts";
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
  /** A sentence on a row that has this value, or none. Editors offer the keys that have one, and conflicts are told in it. */
  changed?(id: Phrase, text: string | undefined, value: unknown): Phrase;
  /** Whether it can be part of a conflict that taking it away would end. */
  mayConflict?: boolean;
}

export type MarketKeyName = keyof MarketRules;

/** A key of the instance itself. It holds a list, of which each item is a rule. */
export interface MarketKey {
  key: MarketKeyName;
  item: ValueKind;
  meaning: Phrase;
  /** In plain text, a line under `[rules]`: the word, a colon and the item. */
  note: { word: string; example: string };
  /** One item as a sentence. */
  stated(item: unknown): Phrase;
}

/** A column of a table, with one cell for each participant. */
export interface RuleColumn {
  of: SideName;
  /**
   * A whole number, yes or no in any of the languages, any text, or names of other proposers. A linked column makes
   * sense only beside another table's, so the reader of tables has steps of its own that find it and read it.
   */
  kind: "count" | "switch" | "name" | "people" | "linked";
  /** Whether a table may have more than one. */
  several?: boolean;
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
  /** Words that turn such a header's meaning round. */
  unless?: string[];
}

/** Patterns for English, German, French, Spanish, Portuguese, Italian and Dutch. */
export type HeaderWords = [string, string, string, string, string, string, string];

/** Rows whose shape has been checked, though perhaps found wrong. */
export interface Rows extends Record<Section, (Partial<Participant> | null)[]> {
  market: Partial<Record<MarketKeyName, unknown>>;
}

export interface Resolving extends Record<Section, WrittenLists> {
  locate: Locate;
  faults: Faults;
  limits: Limits;
  warnings: Warning<Phrase>[];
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

/** Undefined for an acceptor that anyone may come to. */
export type Admission = (acceptor: number) => ((proposer: number) => boolean) | undefined;

/** People who are counted together at each acceptor. */
export interface Cohort {
  members: number[];
  /** What they have in common, for those of a quota. */
  trait?: string;
  value?: string;
  /** Whether any acceptor may reserve seats for them. */
  hasReserves: boolean;
  /** Infinity where there is no cap. */
  mostAt(acceptor: number): number;
  reservedAt(acceptor: number): number;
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
  /** The acceptors that they would leave. */
  leaves: number[];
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
  trait?: string;
  clashesWith?: string;
}

/** `State` is the rule as a profile holds it, with ids resolved. */
export interface Rule<State> {
  keys: RuleKey[];
  marketKeys?: MarketKey[];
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
  /** For solvers, a rule takes one of these forms: who may come, who are counted together, and of which nobody has two. */
  admission?(state: State): Admission;
  cohorts?(state: State): Cohort[];
  exclusive?(state: State): number[][];
  /** Who must move with a proposer. */
  parties?(state: State): number[][];
  /** Why a claim could never be met; why it cannot as the seats are taken; and why the party cannot leave its own. */
  bars?(state: State, claim: Claim): Obstacle | false;
  blocks?(state: State, claim: Claim): Obstacle | false;
  holds?(state: State, claim: Claim): Obstacle | false;
}
