import { cleanId } from "../base/ids.ts";

/** A spreadsheet takes the first for formulas, and we take the second for 1. Earlier apostrophes count too, so that guarding can be undone. */
const GUARDED = /^'*(?:[=+\-@]|\d+[.,]00?$)/;

export const guarded = (text: string): string => (GUARDED.test(text) ? `'${text}` : text);

/** Whether the text would be read as a whole number, as `1.0` and `1,0` are, unless it is marked as text. */
export const isFragile = (text: string): boolean => text.endsWith("0") && /^\d+[.,]00?$/.test(text);

/** A cell's text: trimmed, and `1.0` as `1`. */
export function cleanCell(raw: string): string {
  const text = cleanId(raw);
  return text.endsWith("0") && text.includes(".") ? text.replace(/^(\d+)\.00?$/, "$1") : text;
}

/** In CSV, text may also be wrapped to keep a spreadsheet from computing it. `literals` gathers what that saved. */
export function cleanCsvCell(raw: string, literals: Set<string>): string {
  const text = cleanCell(raw);
  if (text[0] !== "'") return text[0] === "=" && /^="[^"]*"$/.test(text) ? cleanId(text.slice(2, -1)) : text;
  if (isFragile(text.slice(1))) literals.add(text.slice(1));
  return GUARDED.test(text) ? text.slice(1) : text;
}

/** A share as a spreadsheet shows it, but with all its digits, since rounding would make ties. */
export function percentage(share: number, shown = ""): string {
  const percent = Number((share * 100).toPrecision(15));
  return /^-?[\d.,]+ ?%$/.test(shown) && Number.parseFloat(shown.replace(",", ".")) === percent ? shown : `${percent}%`;
}

export type OutputCell = string | number | null;

/** A table to write. The first row is its header. */
export interface OutputTable {
  title: string;
  rows: OutputCell[][];
}
