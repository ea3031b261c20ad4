import { distance } from "fastest-levenshtein";
import type { Fault } from "./errors.ts";
import { IdIndex, UNKNOWN } from "./id-index.ts";
import type { Noun, Phrase } from "./messages.ts";
import { all, one, say } from "./messages.ts";
import { quote } from "./words.ts";

const NEEDS_CLEANING = /[^!-~]/;

/** An id as it is kept: trimmed, in Unicode NFC. */
export const cleanId = (text: string): string => (NEEDS_CLEANING.test(text) ? text.trim().normalize("NFC") : text);

/** An id without its case and spacing. A gap between digits stays, or "1 2" would mean 12. */
export const foldId = (text: string): string =>
  text
    .normalize("NFKC")
    .toUpperCase()
    .toLowerCase()
    .replace(/(\d)\s+(?=\d)/g, "$1\0")
    .replace(/[\s\u00ad\u200b\u200e\u200f\u2060]+/g, "");

/** The text that a JSON value stands for as an id, if it can be one. */
export function idText(value: unknown): string | undefined {
  if (typeof value === "string") return cleanId(value) || undefined;
  // JSON.parse has already rounded a larger number, and two ids might have become one.
  if (typeof value === "number" && Math.abs(value) <= Number.MAX_SAFE_INTEGER) return String(value);
  return undefined;
}

/** A sentence that offers the nearest name, if it could be what was meant. */
export const hint = (written: string, nearest: string | undefined): string =>
  nearest !== undefined && nearest !== written ? ` Did you mean ${quote(nearest)}?` : "";

const sorted = (text: string) => [...text].sort().join("");

/** Two letters in five may be wrong, or two swapped; and one name may be the start of the other. */
function isNear(name: string, other: string, edits: number): boolean {
  const [short, long] = name.length < other.length ? [name, other] : [other, name];
  if (edits < short.length && edits <= Math.max(1, short.length / 2.5)) return true;
  if (edits === 2 && sorted(name) === sorted(other)) return true;
  return short.length >= 3 && long.startsWith(short) && !/[\p{L}\d]/u.test(long[short.length]);
}

export { UNKNOWN };

const SEVERAL = -2;

/** A longer name is not repeated whole in a fault. */
const LONGEST_ECHO = 1000;

/** Characters compared in search of near names, over a directory's life. */
const SUGGESTION_STEPS = 50_000_000;

/** One side's ids, and the rules by which a reference finds one. */
export class Directory {
  readonly ids: string[];
  readonly #exact: IdIndex;
  #folded: Map<string, number> | undefined;
  #suggestionSteps = SUGGESTION_STEPS;

  constructor(ids: string[] = []) {
    this.ids = ids;
    this.#exact = new IdIndex(ids);
  }

  get hasRepeats(): boolean {
    return this.#exact.hasRepeats;
  }

  /** Whether it was made of just these ids, in this order. */
  isOf(ids: string[]): boolean {
    return ids.length === this.ids.length && ids.every((id, index) => id === this.ids[index]);
  }

  /** The index of exactly this id, or UNKNOWN. */
  indexOf(id: string): number {
    return this.#exact.find(id);
  }

  /** The same for any value of JSON, in which a whole number stands for its text. */
  indexOfWritten(value: unknown): number {
    if (typeof value === "string") return this.indexOf(value);
    return Number.isSafeInteger(value) ? this.indexOf(String(value)) : UNKNOWN;
  }

  /** The index that a clean reference means: its own id, or the only one that differs in case or spacing. */
  find(reference: string): number {
    const index = this.indexOf(reference);
    return index === UNKNOWN ? Math.max(this.#findFolded(reference), UNKNOWN) : index;
  }

  has(reference: string): boolean {
    return this.find(reference) !== UNKNOWN;
  }

  /** Why a reference finds nobody, with the nearest id if one is near. */
  miss(reference: string, kind: Noun, called: Phrase = one(kind)): Fault<Phrase> {
    if (this.#findFolded(reference) === SEVERAL) {
      const message = say`${quote(reference)} could mean several ${all(kind)} that differ only in case or spacing. Write the id exactly.`;
      return { code: "ambiguous-id", message };
    }
    if (reference === "") return { code: "invalid-value", message: "A name is needed here." };
    const suggestion = this.nearest(reference);
    return {
      code: "unknown-id",
      message: say`There is no ${called} ${quote(reference)}.${hint(reference, suggestion)}`,
      ...(reference.length <= LONGEST_ECHO && { written: reference }),
      kind,
      suggestion,
    };
  }

  /** The id that a misspelt reference could mean. Undefined if none is near. */
  nearest(reference: string): string | undefined {
    const wanted = reference.slice(0, 200).toLowerCase();
    let best: string | undefined;
    let least = Number.POSITIVE_INFINITY;
    for (const id of this.ids) {
      if (this.#suggestionSteps < 0) return undefined;
      this.#suggestionSteps--;
      if (id === "" || Math.abs(id.length - wanted.length) >= least) continue;
      this.#suggestionSteps -= id.length + wanted.length;
      const edits = distance(wanted, id.toLowerCase());
      if (edits < least && isNear(wanted, id.toLowerCase(), edits)) {
        best = id;
        least = edits;
      }
    }
    return best;
  }

  #findFolded(reference: string): number {
    if (!this.#folded) {
      this.#folded = new Map();
      for (const [index, id] of this.ids.entries()) {
        if (this.indexOf(id) !== index) continue;
        const key = foldId(id);
        this.#folded.set(key, this.#folded.has(key) ? SEVERAL : index);
      }
    }
    return this.#folded.get(foldId(reference)) ?? UNKNOWN;
  }
}
