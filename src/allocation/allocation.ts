import { sha256 } from "@noble/hashes/sha2.js";
import { bytesToHex, randomBytes, utf8ToBytes } from "@noble/hashes/utils.js";
import type { Vocabulary } from "../base/messages.ts";
import { inWords, one, say } from "../base/messages.ts";
import { capital } from "../base/words.ts";
import type { InputFile } from "../formats/input.ts";
import type { Instance, Participant } from "../instance/instance.ts";
import { oneOf } from "../instance/instance.ts";
import type { SolveOptions, SolveResult } from "../operations/solve.ts";
import type { Change } from "../rules/changes.ts";
import { changeInWords, editableKey, withChanges } from "../rules/changes.ts";
import type { PriorityColumn } from "../tables/context.ts";
import type { ReadOptions } from "../tables/options.ts";
import type { OtherColumn } from "../tables/other-columns.ts";
import type { GoalName } from "./goals.ts";
import { GOALS } from "./goals.ts";
import type { Offer } from "./offer.ts";
import type { Words } from "./words.ts";
import { DEFAULT_WORDS, vocabularyOf } from "./words.ts";

export type Stage = "files" | "goal" | "result" | "publish";

export interface UploadedFile extends InputFile {
  name: string;
  data: Uint8Array;
}

/** What the files came to. */
export interface FiledMarket {
  instance: Instance;
  otherColumns: OtherColumn[];
  askedConsent: boolean;
  priorityColumn?: PriorityColumn;
  /** What earlier releases kept in place of that: a sentence about it. */
  priority?: string;
}

/** Everything that the organiser has brought and decided. Browsers and saved files hold this, so fields may only be added. */
export interface Allocation {
  step: Stage;
  words: Words;
  sources: UploadedFile[];
  /** Answers about the files, the plan among them. */
  reading: ReadOptions;
  market?: FiledMarket;
  changes: Change[];
  seed: string;
  /** Without one, the recommended. */
  goal?: GoalName;
  leftovers: "leave" | "fill";
  unranked?: Instance["unranked"];
  /** The result of a reopened file, or of a search that was stopped. It stands until something that it depends on is changed. */
  saved?: SolveResult;
}

export const hashOf = (data: string | Uint8Array): string =>
  bytesToHex(sha256(typeof data === "string" ? utf8ToBytes(data) : data));

/** The seed is long enough that nobody can find it from its hash. */
export const freshAllocation = (): Allocation => ({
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
  /** For its warnings, reasons and errors. */
  vocabulary: Vocabulary;
}

export const instanceOf = ({ changes, seed, unranked }: Allocation, { instance }: FiledMarket): Instance => ({
  ...withChanges(instance, changes),
  seed,
  ...(unranked && { unranked }),
});

/** A reopened result is explained under the ties that it was found with. */
export const problemOf = (
  { leftovers, words, saved }: Pick<Allocation, "leftovers" | "words" | "saved">,
  instance: Instance,
  goal: GoalName,
  offer: Offer,
): Problem => ({
  instance: { ...instance, ties: GOALS[goal].usesPriorities ? (saved?.summary.ties ?? offer.ties) : "lottery" },
  options: { ...GOALS[goal].options, leftovers },
  vocabulary: vocabularyOf(words),
});

/** The changes with one more. It replaces any earlier one to the same key, and is dropped if it only restores the files' value. */
export function changesWith({ changes, market }: Allocation, change: Change): Change[] {
  const { section, id, key, value } = change;
  const row: Participant | undefined = market?.instance[section]?.find((each) => each.id === id);
  const usual = editableKey(section, key)?.usual;
  const others = changes.filter((other) => other.section !== section || other.id !== id || other.key !== key);
  return JSON.stringify(row?.[key] ?? usual) === JSON.stringify(value ?? usual) ? others : [...others, change];
}

export function describeChange(change: Change, words: Words): string {
  const { section, id } = change;
  // A sentence that began with a bare number would read as a count.
  const subject = /^\d+$/.test(id) ? say`${one(oneOf(section))} ${id}` : id;
  const sentence = inWords(changeInWords(change, subject), vocabularyOf(words));
  return subject === id ? sentence : capital(sentence);
}
