/** A workbook is a zip archive of XML parts. The library that reads it has no limits, so they are applied here first. */
import { strFromU8, strToU8, Unzip, UnzipInflate, zipSync } from "fflate";
import { checkLimit, type Limits, pastLimit } from "../../base/limits.ts";
import { feed } from "../inflate.ts";
import type { TableBudget } from "../table.ts";

const INDEX = "[Content_Types].xml";
const [OPEN, SLASH] = strToU8("</");

/** Pictures, charts and comments are never inflated. */
const NEEDED =
  /^(content\.xml|\[Content_Types\]\.xml|_rels\/\.rels|xl\/(_rels\/workbook\.xml\.rels|(workbook|styles|sharedStrings)\.xml|worksheets\/[^/]+\.xml))$/i;

/** An opened cell takes several times the memory of a cell of CSV. */
export const WORKBOOK_CELL_COST = 4;

function joined(chunks: Uint8Array[]): Uint8Array {
  const whole = new Uint8Array(chunks.reduce((size, chunk) => size + chunk.length, 0));
  let at = 0;
  for (const chunk of chunks) {
    whole.set(chunk, at);
    at += chunk.length;
  }
  return whole;
}

/** Counts what really comes out, whatever sizes the archive claims. */
function inflateParts(bytes: Uint8Array, file: string, limits: Limits): Record<string, Uint8Array> {
  const parts: Record<string, Uint8Array> = {};
  let size = 0;
  let begun = 0;
  const unzip = new Unzip((part) => {
    if (!NEEDED.test(part.name)) return;
    const chunks: Uint8Array[] = [];
    begun++;
    part.ondata = (error, chunk, final) => {
      if (error) throw error;
      size += chunk.length;
      if (size > limits.bytes) throw pastLimit(limits, "bytes", "This workbook unpacks to", { file });
      chunks.push(chunk);
      if (final) parts[part.name] = joined(chunks.splice(0));
    };
    part.start();
  });
  unzip.register(UnzipInflate);
  feed(unzip, bytes);
  if (begun !== Object.keys(parts).length) throw new Error("The archive is cut short.");
  return parts;
}

/** If many sheets named one part, the library would parse it for each. */
function checkSheetsAreDistinct(xml: string): void {
  const names = xml.toLowerCase().match(/(?<=:id=["'])[^"']*|(?<=worksheets\/)[^"'/]*\.xml/g) ?? [];
  if (new Set(names).size < names.length) throw new Error("Two sheets share a part.");
}

/** The parts that hold cells, of an .xlsx or an .ods file. */
export function withinLimits(bytes: Uint8Array, file: string, budget: TableBudget, limits: Limits) {
  const parts = inflateParts(bytes, file, limits);
  for (const part of Object.values(parts)) {
    // A cell is two or three tags. Counting every tag also bounds strings, styles and rows.
    for (let at = part.indexOf(OPEN); at >= 0; at = part.indexOf(OPEN, at + 1))
      if (part[at + 1] !== SLASH) budget.cells += WORKBOOK_CELL_COST / 2;
    checkLimit(limits, "cells", budget.cells, { file });
  }
  return parts;
}

/** An .xlsx file's parts, packed again without compression, and how many sheets they are. */
export function repacked(parts: Record<string, Uint8Array>) {
  for (const [name, part] of Object.entries(parts)) {
    const xml = strFromU8(part, true);
    if (/workbook\.xml/i.test(name)) checkSheetsAreDistinct(xml);
    // After the cells come ranges, for links say, that the library would fill cell by cell.
    const end = /<\/(?:\w{1,20}:)?sheetData>|<(?:\w{1,20}:)?sheetData\s?\/>/.exec(xml);
    if (end) parts[name] = part.subarray(0, end.index + end[0].length);
  }
  // The library opens every part that the index names.
  const isKept = (entry: string) => Object.hasOwn(parts, /PartName=["']\/?([^"']*)/.exec(entry)?.[1] ?? "");
  const index = strFromU8(parts[INDEX]).replace(/<(?:\w{1,20}:)?Override [^<>]*>/g, (entry) =>
    isKept(entry) ? entry : "",
  );
  return {
    archive: zipSync({ ...parts, [INDEX]: strToU8(index) }, { level: 0 }),
    sheets: Object.keys(parts).filter((name) => name.includes("worksheets/")).length,
  };
}
