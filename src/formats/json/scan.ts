/** The slow, exact reading of JSON, which knows where everything is. */
import { type ParseErrorCode, printParseErrorCode, visit } from "#jsonc-parser";
import { Faults, refusal } from "../../base/errors.ts";
import { checkLimit, type Limits } from "../../base/limits.ts";
import { quote } from "../../base/words.ts";
import { jsonPath } from "../../instance/paths.ts";
import { SIDE_KEYS } from "../../instance/side-keys.ts";
import { occurrences } from "../input.ts";

/** The most blanks in a row, or escapes in a string, that the scanner is given. It takes some fifty bytes for each. */
const LONGEST_RUN = 10_000;

const ESCAPE = /\\(?:u[\da-fA-F]{4}|["\\/bfnrt])/y;

/** Where the content of a string stops, how many escapes it has, and where its last fault is, which the scanner would report. */
function stringAt(text: string, from: number): { to: number; escapes: number; fault?: number } {
  let to = from;
  let escapes = 0;
  let fault: number | undefined;
  for (; to < text.length && text[to] !== '"' && text[to] !== "\n"; to++) {
    if (text[to] < " ") fault = to;
    if (text[to] !== "\\") continue;
    ESCAPE.lastIndex = to;
    if (!ESCAPE.test(text)) fault = to;
    escapes++;
    to++;
  }
  return { to: Math.min(to, text.length), escapes, fault };
}

/** The text without such runs, with the same faults, and with everything at the same offset. Such a string becomes blank. */
function withShortRuns(text: string): string {
  const pieces: string[] = [];
  let copied = 0;
  let blanks = 0;
  const replace = (from: number, piece: string) => {
    pieces.push(text.slice(copied, from), piece);
    copied = from + piece.length;
  };
  for (let at = 0; at < text.length; at++) {
    blanks = text[at] === " " || text[at] === "\t" ? blanks + 1 : 0;
    if (blanks > 0 && blanks % LONGEST_RUN === 0) replace(at, "\n");
    if (text[at] !== '"') continue;
    const { to, escapes, fault } = stringAt(text, at + 1);
    const kept = fault === undefined ? "" : text.slice(fault, text[fault] === "\\" ? fault + 2 : fault + 1);
    if (escapes > LONGEST_RUN) replace(at + 1, kept.padStart(to - at - 1));
    at = to;
  }
  return pieces.join("") + text.slice(copied);
}

const placeIn = (text: string, offset: number) => ({
  row: occurrences(text.slice(0, offset), "\n") + 1,
  column: offset - text.slice(0, offset).lastIndexOf("\n"),
});

const inWords = (code: ParseErrorCode) =>
  printParseErrorCode(code)
    .replace(/(?<=.)[A-Z]/g, " $&")
    .toLowerCase();

/** Throws at a syntax error or repeated keys. Returns the keys of each top-level dictionary, as written. */
export function scan(text: string, file: string | undefined, limits: Limits): Map<unknown, Set<string>> {
  const faults = new Faults();
  const keyOrder = new Map<unknown, Set<string>>();
  const open: Set<string>[] = [];
  let depth = 0;
  const enter = () => checkLimit(limits, "nesting", ++depth);
  visit(
    withShortRuns(text),
    {
      onArrayBegin: enter,
      onArrayEnd: () => void depth--,
      onObjectBegin: (_offset, _length, _line, _character, path) => {
        enter();
        open.push(new Set());
        if (depth === 2 && SIDE_KEYS.some((side) => side === path()[0])) keyOrder.set(path()[0], open[open.length - 1]);
      },
      onObjectEnd: () => {
        depth--;
        open.pop();
      },
      onObjectProperty: (scanned, offset, length, _line, _character, path) => {
        const key: string = length > LONGEST_RUN ? JSON.parse(text.slice(offset, offset + length)) : scanned;
        const keys = open[open.length - 1];
        if (keys.has(key)) {
          const message = `The key ${quote(key)} is repeated, so one of its values would be lost.`;
          faults.add(() => ({
            code: "repeated-key",
            message,
            file,
            ...jsonPath(...path(), key),
            ...placeIn(text, offset),
          }));
        }
        keys.add(key);
      },
      onError: (code, offset) => {
        throw refusal("unreadable", `This is not valid JSON: ${inWords(code)}.`, {
          file,
          ...placeIn(text, offset),
        });
      },
    },
    { disallowComments: true },
  );
  faults.throwIfAny("invalid-instance");
  return keyOrder;
}
