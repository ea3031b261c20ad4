/** The slow, exact reading of JSON, which knows where everything is. */
import { type ParseErrorCode, printParseErrorCode, visit } from "jsonc-parser";
import { Faults, refusal } from "../instance/errors.ts";
import { checkLimit, type Limits } from "../instance/limits.ts";
import { jsonPath } from "../instance/paths.ts";
import { SIDE_KEYS } from "../instance/side-keys.ts";
import { quote } from "../instance/words.ts";
import { occurrences } from "./input.ts";

/** The most blanks in a row, or escapes in a string, that the scanner is given. It takes some fifty bytes for each. */
const LONGEST_RUN = 10_000;

/** A string of the same length, which is damaged if this one is. */
function standIn(literal: string): string {
  try {
    JSON.parse(literal);
    return `${'"'.padEnd(literal.length - 1)}"`;
  } catch {
    return `${'"\\x'.padEnd(literal.length - 1)}"`;
  }
}

/** The text without such runs, and with everything at the same offset. */
function withShortRuns(text: string): string {
  const pieces: string[] = [];
  let [copied, blanks] = [0, 0];
  const replace = (from: number, piece: string) => {
    pieces.push(text.slice(copied, from), piece);
    copied = from + piece.length;
  };
  for (let at = 0; at < text.length; at++) {
    blanks = text[at] === " " || text[at] === "\t" ? blanks + 1 : 0;
    if (blanks > 0 && blanks % LONGEST_RUN === 0) replace(at, "\n");
    if (text[at] !== '"') continue;
    const from = at;
    let escapes = 0;
    for (at++; at < text.length && text[at] !== '"' && text[at] !== "\n"; at++) {
      if (text[at] !== "\\") continue;
      escapes++;
      at++;
    }
    if (escapes > LONGEST_RUN) replace(from, standIn(text.slice(from, at + 1)));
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
      onObjectProperty: (key, offset, _length, _line, _character, path) => {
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
