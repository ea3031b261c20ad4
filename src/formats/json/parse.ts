import { refusal } from "../../base/errors.ts";
import { checkLimit, type Limits } from "../../base/limits.ts";
import { isRecord } from "../../instance/check.ts";
import { SIDE_KEYS } from "../../instance/side-keys.ts";
import { occurrences } from "../input.ts";
import { scan } from "./scan.ts";

/** JSON is told from this many characters. */
export const JSON_OPENING = 10_000;

/** A heading such as `[proposers]` is not JSON. What starts with a comment or a fence is meant to be, and gets its error. */
export const looksLikeJson = (text: string): boolean =>
  /^\s*(\{|\/[/*]|```json|\[(?!\s*[a-z]+\s*\]))/i.test(text.slice(0, JSON_OPENING));

/**
 * `JSON.parse`, with what it lacks: limits, the place of a syntax error, an error for a repeated key,
 * and the written order of keys such as "10" and "9". The slow, exact scan runs only when a cheap count
 * leaves doubt.
 */
export function parseJson(text: string, file: string | undefined, limits: Limits): unknown {
  const mayPassLimit = text.length > limits.records && occurrences(text, "[") + occurrences(text, "{") > limits.records;
  if (mayPassLimit || text.length > limits.entries * 2) checkCounts(countsIn(text), limits);
  let value: unknown;
  try {
    value = JSON.parse(text);
  } catch {
    scan(text, file, limits);
    throw refusal("unreadable", "This is not valid JSON.", { file });
  }
  // Each key has a colon, so if the counts agree then no key was lost.
  const reordered = isRecord(value) && SIDE_KEYS.some((side) => startsWithNumberKey(value[side]));
  if (!reordered && countKeys(value, 0) === occurrences(text, ":")) return value;

  const keyOrder = scan(text, file, limits);
  for (const side of SIDE_KEYS) {
    if (!isRecord(value) || !startsWithNumberKey(value[side])) continue;
    const dictionary = value[side] as Record<string, unknown>;
    value[side] = new Map(Array.from(keyOrder.get(side) ?? [], (key) => [key, dictionary[key]]));
  }
  return value;
}

const startsWithNumberKey = (value: unknown) => isRecord(value) && /^\d+$/.test(Object.keys(value)[0] ?? "");

/** Looks no deeper than participants, so preference lists are not walked. */
function countKeys(value: unknown, depth: number): number {
  if (typeof value !== "object" || value === null || depth > 2) return 0;
  if (depth === 2) return Array.isArray(value) ? 0 : Object.keys(value).length;
  const children = Array.isArray(value) ? value : Object.values(value);
  let count = Array.isArray(value) ? 0 : children.length;
  for (const child of children) count += countKeys(child, depth + 1);
  return count;
}

export interface Counts {
  /** Arrays and objects. */
  records: number;
  keys: number;
  commas: number;
  /** The deepest nesting. */
  depth: number;
}

export function countsIn(text: string): Counts {
  const counts = { records: 0, keys: 0, commas: 0, depth: 0 };
  let depth = 0;
  for (let at = 0; at < text.length; at++) {
    const character = text[at];
    if (character === '"') {
      for (at++; at < text.length && text[at] !== '"'; at++) if (text[at] === "\\") at++;
    } else if (character === "[" || character === "{") {
      counts.records++;
      counts.depth = Math.max(counts.depth, ++depth);
    } else if (character === "]" || character === "}") depth--;
    else if (character === ":") counts.keys++;
    else if (character === ",") counts.commas++;
  }
  return counts;
}

/** Refuses a text whose parsed form would be too big, before it takes the memory. */
export function checkCounts({ records, keys, commas, depth }: Counts, limits: Limits): void {
  checkLimit(limits, "nesting", depth);
  // Few participants have more than four keys, and three more in a brought matching.
  checkLimit(limits, "participants", (keys - 10) / 7);
  checkLimit(limits, "records", records);
  checkLimit(limits, "entries", commas - 6 * limits.participants);
}
