import { checkLimit, type Limits } from "../../base/limits.ts";

export interface Line {
  text: string;
  row: number;
  /** Whether an empty line comes before it. */
  afterGap: boolean;
}

/** The lines that hold something, without ever splitting the whole text at once. */
export function* linesOf(text: string): Generator<Line> {
  let afterGap = false;
  for (let from = 0, row = 1; from < text.length; row++) {
    const newline = text.indexOf("\n", from);
    const to = newline < 0 ? text.length : newline;
    const line = text.slice(from, to);
    from = to + 1;
    const isEmpty = line.trim() === "";
    if (!isEmpty) yield { text: line, row, afterGap };
    afterGap = isEmpty;
  }
}

export const isComment = ({ text }: Line): boolean => text.trimStart().startsWith("#");

/** No format is told from more characters than this. */
export const OPENING = 1_000_000;

export function firstLines(text: string, count: number): Line[] {
  const lines: Line[] = [];
  for (const line of linesOf(text.slice(0, OPENING))) if (lines.push(line) === count) break;
  return lines;
}

/** A function to call for the list entries read, which refuses past the limit. */
export function entryCounter(limits: Limits, file: string): (count?: number) => void {
  let entries = 0;
  const place = { file };
  return (count = 1) => {
    entries += count;
    checkLimit(limits, "entries", entries, place);
  };
}
