/**
 * The quick way through JSON. Nearly all of a market is lists of names, so those are read into codes straight from the
 * bytes. What is left is an outline, in which each list has become its number, as `[7]`.
 *
 * `JSON.parse` still judges all but the lists' own punctuation: it gets the outline, and any name that is not plain.
 * Nothing is reported from here. At any fault or doubt the result is undefined, and `parseJson` takes the whole text.
 */

import { FarsightError } from "../../base/errors.ts";
import { Directory } from "../../base/ids.ts";
import type { Limits } from "../../base/limits.ts";
import { CLOSE, Codebook, type CodedList, Codes, OPEN } from "../../instance/coded-lists.ts";
import { type Kind, NameTable } from "../name-table.ts";
import { utf8Text } from "../utf8.ts";
import { type Counts, checkCounts, parseJson } from "./parse.ts";

const QUOTE = 0x22;
const COMMA = 0x2c;
const COLON = 0x3a;
const BACKSLASH = 0x5c;
const OPEN_ARRAY = 0x5b;
const CLOSE_ARRAY = 0x5d;
const OPEN_OBJECT = 0x7b;
const CLOSE_OBJECT = 0x7d;

const STRING: Kind = { stop: QUOTE, otherStop: QUOTE, opener: -1, isOnce: false };
const BARE: Kind = { stop: COMMA, otherStop: CLOSE_ARRAY, opener: OPEN_ARRAY, isOnce: false };
const NOT_A_LIST = -1;

const isSpace = (byte: number) => byte === 0x20 || byte === 0x0a || byte === 0x0d || byte === 0x09;

/** The first byte of a number, or of true, false or null. */
const isBare = (byte: number) => byte === 0x2d || (byte >= 0x30 && byte <= 0x39) || (byte >= 0x61 && byte <= 0x7a);

/** Reads the array whose content starts at `at`, and returns its closing bracket's place. */
function readList(bytes: Uint8Array, at: number, literals: NameTable, book: Codebook): number {
  /** Where the name before stops, unless a bracket has come since. */
  let previous = 0;
  // Each turn reads names, and what follows them up to a comma; or one byte that comes before a name.
  for (let isInTie = false; ; at++) {
    const isString = bytes[at] === QUOTE;
    if (isString || isBare(bytes[at])) {
      const from = isString ? at + 1 : at;
      previous = literals.readRun(previous || from, from, isString ? STRING : BARE);
      if (literals.isFull) return NOT_A_LIST;
      for (at = isString ? previous + 1 : previous; bytes[at] !== COMMA; at++) {
        if (bytes[at] === CLOSE_ARRAY) {
          if (!isInTie) return at;
          book.mark(CLOSE);
          isInTie = false;
          previous = 0;
        } else if (!isSpace(bytes[at])) return NOT_A_LIST;
      }
    } else if (bytes[at] === OPEN_ARRAY && !isInTie) {
      book.mark(OPEN);
      isInTie = true;
      previous = 0;
    } else if (!isSpace(bytes[at])) return NOT_A_LIST;
  }
}

/** A string with an escaped quote has been cut short there, and so throws. */
function meaningOf(literal: string, isString: boolean): unknown {
  if (isString) return /^[ -[\]-\uffff]*$/.test(literal) ? literal : JSON.parse(`"${literal}"`);
  if (/[[{]/.test(literal)) throw new SyntaxError("An array or an object is no name.");
  return JSON.parse(literal);
}

/** Where the lists are, in one kind of file. */
export interface Outline {
  /** Whether an array here may be a list. The outermost value is at depth 1. */
  holdsList(depth: number, followsKey: boolean): boolean;
  /** Replaces what stands wherever a list belongs with `listAt` of it. */
  fill(value: unknown, listAt: (value: unknown) => unknown): void;
}

/** Undefined at a list that is damaged, or once there is more than any market within the limits has. */
function cutLists(bytes: Uint8Array, { holdsList }: Outline, literals: NameTable, book: Codebook, limits: Limits) {
  const lists: CodedList[] = [];
  /** The two brackets of each list. */
  const cuts = new Codes();
  const counts: Counts = { records: 0, keys: 0, commas: 0, depth: 0 };
  let depth = 0;
  let previous = 0;
  for (let at = 0; at < bytes.length; at++) {
    const byte = bytes[at];
    if (byte === QUOTE) {
      for (at++; at < bytes.length && bytes[at] !== QUOTE; at++) if (bytes[at] === BACKSLASH) at++;
    } else if (byte === COMMA) counts.commas++;
    else if (byte === COLON) counts.keys++;
    else if (byte === CLOSE_ARRAY || byte === CLOSE_OBJECT) depth--;
    else if (byte === OPEN_ARRAY || byte === OPEN_OBJECT) {
      counts.records++;
      // A tie would be one level more.
      counts.depth = Math.max(counts.depth, ++depth + 1);
      const from = book.codes.length;
      const mayBeList = byte === OPEN_ARRAY && holdsList(depth, previous === COLON);
      const end = mayBeList ? readList(bytes, at + 1, literals, book) : NOT_A_LIST;
      if (counts.records > limits.records) return undefined;
      // To go on after a list that broke off would read its bytes again, and a text could be made of such lists.
      if (end === NOT_A_LIST && book.codes.length > from) return undefined;
      if (end !== NOT_A_LIST) {
        const list = book.since(from);
        lists.push(list);
        cuts.push(at);
        cuts.push(end);
        const names = list.length;
        counts.commas += names - 1;
        counts.records += (list.to - from - names) / 2;
        at = end;
        depth--;
      }
    }
    if (!isSpace(byte)) previous = byte;
  }
  checkCounts(counts, limits);
  return { lists, cuts: cuts.array.subarray(0, cuts.length) };
}

function outlineOf(bytes: Uint8Array, cuts: ArrayLike<number>): string | undefined {
  const lists = cuts.length / 2;
  const digits = String(lists).length;
  let room = bytes.length + lists * digits;
  for (let list = 0; list < lists; list++) room -= cuts[2 * list + 1] - cuts[2 * list] - 1;
  const outline = new Uint8Array(room);
  let size = 0;
  let at = 0;
  for (let list = 0; list < lists; list++) {
    while (at <= cuts[2 * list]) outline[size++] = bytes[at++];
    // Spaces stand for leading zeros, which JSON forbids.
    for (let digit = digits - 1, rest = list; digit >= 0; digit--, rest = Math.floor(rest / 10))
      outline[size + digit] = rest > 0 || digit === digits - 1 ? 0x30 + (rest % 10) : 0x20;
    size += digits;
    at = cuts[2 * list + 1];
  }
  outline.set(bytes.subarray(at), size);
  return utf8Text(outline.subarray(0, size + bytes.length - at));
}

/** What `parseJson` gives, but with a CodedList for each list; or undefined. */
export function parseWithLists(bytes: Uint8Array, outline: Outline, limits: Limits): unknown {
  const book = new Codebook(new Directory(), new Codes(Math.min(bytes.length >> 2, limits.entries)));
  // A participant may be spelt in a few ways, and a tie has two marks.
  const names = 3 * limits.participants;
  const mentions = limits.entries + 2 * limits.records;
  const literals = new NameTable(bytes, book.codes, { slots: names, names, mentions });
  let lists: CodedList[] = [];
  let value: unknown;
  try {
    const cut = cutLists(bytes, outline, literals, book, limits);
    if (!cut) return undefined;
    lists = cut.lists;
    const written = literals.names();
    const text = outlineOf(bytes, cut.cuts);
    if (!written || !text) return undefined;
    book.others = written.map((name, code) => meaningOf(name, literals.isOfKind(code, STRING)));
    value = parseJson(text, undefined, limits);
  } catch (error) {
    if (error instanceof FarsightError || error instanceof SyntaxError) return undefined;
    throw error;
  }
  let missing = lists.length;
  // A list that was written as `[7]` has been replaced too, so every such array is one of ours.
  outline.fill(value, (found) => {
    if (!Array.isArray(found) || found.length !== 1 || typeof found[0] !== "number") return found;
    missing--;
    return lists[found[0]];
  });
  return missing === 0 ? value : undefined;
}
