import { type FarsightError, type Place, refusal } from "./errors.ts";
import { figure } from "./words.ts";

export interface Limits {
  /** Input size: all files together, and what a token or a workbook inflates to. */
  bytes: number;
  /** Proposers and acceptors together. */
  participants: number;
  /** Names in preference lists, both sides together. */
  entries: number;
  /** Characters in an id, a title or a seed. */
  idLength: number;
  /** Depth of JSON arrays and objects. */
  nesting: number;
  /** JSON arrays and objects, or table rows. Each costs far more memory than its bytes. */
  records: number;
  /** Table cells, empty ones included. */
  cells: number;
  /** Counted steps, for the algorithms that are not linear. */
  work: number;
  /** Pairs that can be matched, in an assignment that needs the optimiser. Without it there is no limit. */
  optimiserPairs?: number;
  /** Set where the clock stands still during a request, so that no time limit could be kept. */
  isClockStill?: boolean;
  /** What a refusal suggests. */
  advice: string;
}

/** The library's and the command line's limits. */
export const LOCAL_LIMITS: Limits = {
  bytes: 500 * 2 ** 20,
  participants: 8_000_000,
  entries: 100_000_000,
  idLength: 1000,
  nesting: 16,
  records: 50_000_000,
  cells: 200_000_000,
  work: 20_000_000_000,
  advice: "",
};

/** Sized so that the worst accepted request fits a Worker's 128 MB; `npm run bench -- heap` measures that. */
export const API_LIMITS: Limits = {
  bytes: 12 * 2 ** 20,
  participants: 60_000,
  entries: 1_200_000,
  idLength: 200,
  nesting: 16,
  records: 240_000,
  cells: 850_000,
  work: 500_000_000,
  optimiserPairs: 5000,
  isClockStill: true,
  advice: "The farsight command line takes far more.",
};

/** The most that the API writes in one answer. A token names each id once, and a result may repeat it a million times. */
export const API_OUTPUT_BYTES = 64 * 2 ** 20;

/** The most memory that the optimiser may take in the API. */
export const API_OPTIMISER_BYTES = 88 * 2 ** 20;

export const LIMIT_UNITS = {
  bytes: "bytes",
  participants: "participants",
  entries: "list entries",
  idLength: "characters in a name",
  nesting: "levels of nesting",
  records: "JSON arrays and objects, or table rows",
  cells: "table cells",
  work: "steps of work",
} as const;

export type LimitName = keyof typeof LIMIT_UNITS;

export function pastLimit(limits: Limits, name: LimitName, subject = "The input has", place?: Place): FarsightError {
  const sentence = `${subject} more than the limit of ${figure(limits[name])} ${LIMIT_UNITS[name]}.`;
  return refusal("too-large", name === "nesting" ? sentence : `${sentence} ${limits.advice}`.trim(), place);
}

export function checkLimit(limits: Limits, name: LimitName, amount: number, place?: Place): void {
  if (amount > limits[name]) throw pastLimit(limits, name, undefined, place);
}
