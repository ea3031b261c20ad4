import type { InputFile } from "@core/formats/input.ts";
import type { Instance } from "@core/instance/instance.ts";
import type { SolveOptions, SolveResult } from "@core/operations/solve.ts";
import type { ReadOptions } from "@core/tables/options.ts";
import type { OtherColumn } from "@core/tables/other-columns.ts";
import { sha256 } from "@noble/hashes/sha2.js";
import { bytesToHex, randomBytes, utf8ToBytes } from "@noble/hashes/utils.js";
import { type Change, withChanges } from "~/lib/edit.ts";
import { GOALS, type GoalName, tiesFor } from "./goals.ts";
import { capital, DEFAULT_WORDS, many, plural, type Words } from "./words.ts";

export const STEPS = { files: "Files", goal: "Goal", result: "Result", publish: "Publish" };

export interface Source extends InputFile {
  name: string;
  data: Uint8Array;
}

/** What the files came to. */
export interface Market {
  instance: Instance;
  otherColumns: OtherColumn[];
  askedConsent: boolean;
  /** A sentence that names the column of priorities, if there is one. */
  priority?: string;
}

/** Everything that the organiser has brought and decided. Browsers and saved files hold this, so fields may only be added. */
export interface Work {
  step: keyof typeof STEPS;
  words: Words;
  sources: Source[];
  /** Answers about the files, the plan among them. */
  reading: ReadOptions;
  market?: Market;
  changes: Change[];
  seed: string;
  /** Without one, the recommended. */
  goal?: GoalName;
  leftovers: "leave" | "fill";
  unranked?: Instance["unranked"];
  /** The result of a reopened file. It stands until something that it depends on is changed. */
  saved?: SolveResult;
}

export const hashOf = (data: string | Uint8Array): string =>
  bytesToHex(sha256(typeof data === "string" ? utf8ToBytes(data) : data));

/** The seed is long enough that nobody can find it from its hash. */
export const freshWork = (): Work => ({
  step: "files",
  words: DEFAULT_WORDS,
  sources: [],
  reading: {},
  changes: [],
  seed: bytesToHex(randomBytes(16)),
  leftovers: "leave",
});

/** A market and the options to solve it with: all that a result depends on. */
export interface Problem {
  instance: Instance;
  options: Pick<SolveOptions, "mechanism" | "objective" | "leftovers">;
}

export const instanceOf = ({ changes, seed, unranked }: Work, { instance }: Market): Instance => ({
  ...withChanges(instance, changes),
  seed,
  ...(unranked && { unranked }),
});

export const problemOf = (instance: Instance, goal: GoalName, leftovers: Work["leftovers"]): Problem => ({
  instance: { ...instance, ties: tiesFor(instance, goal) },
  options: { ...GOALS[goal].options, leftovers },
});

/** The changes with one more. It replaces any earlier one to the same key, and is dropped if it only restores the files' value. */
export function changesWith({ changes, market }: Work, change: Change): Change[] {
  const { section, id, key, value } = change;
  const row: Partial<Record<Change["key"], unknown>> | undefined = market?.instance[section]?.find(
    (each) => each.id === id,
  );
  const fallback = section === "acceptors" && key === "capacity" ? 1 : undefined;
  const others = changes.filter((other) => other.section !== section || other.id !== id || other.key !== key);
  return (row?.[key] ?? fallback) === (value ?? fallback) ? others : [...others, change];
}

export function describeChange({ section, id: name, key, value }: Change, { person, topic }: Words): string {
  const noun = { proposers: person, acceptors: topic, groups: "supervisor" }[section];
  const id = /^\d+$/.test(name) ? `${capital(noun)} ${name}` : name;
  const given = value !== undefined;
  if (section === "groups")
    return given
      ? `${id} takes at most ${many(Number(value), person)} in all.`
      : `${id} has no limit on ${plural(person)}.`;
  return {
    fixed: given ? `${id} is fixed to ${value}.` : `${id} is no longer fixed.`,
    team: given ? `${id} is in the team ${value}.` : `${id} is in no team.`,
    places: `${id} may take ${many(Number(value ?? 1), "place")}.`,
    capacity: value === 0 ? `${id} is closed.` : `${id} has ${many(Number(value ?? 1), "seat")}.`,
    minimum: value ? `${id} runs only with at least ${value}.` : `${id} has no minimum.`,
    group: given ? `${id} is supervised by ${value}.` : `${id} has no supervisor.`,
  }[key];
}
