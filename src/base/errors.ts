import { counted, figure } from "./words.ts";

/** Where a fault lies: a JSON path, a spot in a file (counted from 1), or an option. */
export interface Place {
  path?: string;
  file?: string;
  row?: number;
  column?: number;
  option?: string;
}

export interface Fault extends Place {
  code: string;
  message: string;
  /** The nearest known name, for a misspelt one. */
  suggestion?: string;
  /** The values of `option` that would settle an ambiguous file. */
  choices?: { value: string; meaning: string }[];
}

/** Every error code, with its HTTP status and title. */
export const PROBLEMS = {
  unreadable: [400, "The input cannot be read"],
  "link-incomplete": [400, "The link is incomplete"],
  "link-damaged": [400, "The link is damaged"],
  unauthorized: [401, "A delete key is needed"],
  forbidden: [403, "The delete key is wrong"],
  "not-found": [404, "Not found"],
  "method-not-allowed": [405, "Method not allowed"],
  "too-large": [413, "The input is past a limit"],
  "invalid-instance": [422, "The instance is invalid"],
  "invalid-option": [422, "An option is invalid"],
  "invalid-matching": [422, "The matching is infeasible"],
  ambiguous: [422, "The input can be read in more than one way"],
  "no-such-matching": [422, "The market has no matching of that kind"],
  "optimiser-needed": [422, "The library has not loaded its optimiser"],
  "rate-limited": [429, "Too many requests"],
  internal: [500, "Internal error"],
  "store-unavailable": [503, "Stored links are unavailable"],
  "store-budget-spent": [503, "Today's room for stored links is used up"],
} as const;

export type ErrorCode = keyof typeof PROBLEMS;

/** An error lists this many faults at most; `errorCount` has the rest. */
export const MOST_FAULTS = 100;

export function describePlace({ file, path, row, column, option }: Place): string {
  const spot = [file, path, row && `row ${row}`, column && `column ${column}`].filter(Boolean).join(", ");
  return spot || (option ? `option ${option}` : "");
}

export const describeFault = (fault: Fault): string => [describePlace(fault), fault.message].filter(Boolean).join(": ");

/** The one error that the library throws. It carries the data of the API's problem document. */
export class FarsightError extends Error {
  override readonly name = "FarsightError";
  readonly code: ErrorCode;
  readonly status: number;
  readonly detail: string;
  readonly errors: Fault[];
  readonly errorCount: number;

  constructor(code: ErrorCode, errors: Fault[], errorCount = errors.length) {
    const others = errorCount > 1 ? ` (and ${counted(errorCount - 1, "more fault")})` : "";
    super(describeFault(errors[0]) + others);
    this.code = code;
    this.status = PROBLEMS[code][0];
    this.detail = this.message;
    this.errors = errors;
    this.errorCount = errorCount;
  }

  /** The RFC 9457 problem document. */
  toJSON() {
    const { code, status, detail, errors, errorCount } = this;
    return { type: `/manual/errors/#${code}`, title: PROBLEMS[code][1], status, code, detail, errors, errorCount };
  }
}

export const refusal = (code: ErrorCode, message: string, place: Place = {}): FarsightError =>
  new FarsightError(code, [{ code, message, ...place }]);

/** Gathers faults so that a user sees them all at once. Past the cap it only counts. */
export class Faults {
  readonly #found: Fault[] = [];
  count = 0;

  /** Takes a function because describing a fault (finding a near name, say) can be slow. */
  add(describe: () => Fault): void {
    if (this.count++ < MOST_FAULTS) this.#found.push(describe());
  }

  throwIfAny(code: ErrorCode): void {
    if (this.count > 0) throw new FarsightError(code, this.#found, this.count);
  }
}

export interface Warning {
  code: string;
  message: string;
}

/** Counts one kind of slip and keeps a few examples, for a single warning about them all. */
export class Tally {
  readonly #examples: string[] = [];
  count = 0;

  add(describe: () => string): void {
    if (this.count++ < 3) this.#examples.push(describe());
  }

  get examples(): string {
    const rest = this.count - this.#examples.length;
    return this.#examples.join("; ") + (rest > 0 ? `; and ${figure(rest)} more` : "");
  }

  warn(code: string, sentence: (count: number) => string): Warning[] {
    return this.count > 0 ? [{ code, message: `${sentence(this.count)}: ${this.examples}.` }] : [];
  }
}
