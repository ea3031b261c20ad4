/** A workbook is a zip archive of XML parts. The library that reads it has no limits, so they are applied here first. */
import { strFromU8, strToU8, Unzip, UnzipInflate, zipSync } from "fflate";
import { checkLimit, type Limits, pastLimit } from "../../base/limits.ts";
import { feed } from "../inflate.ts";
import type { TableBudget } from "../table.ts";
import { attribute, tagsNamed } from "./xml.ts";

type Parts = Record<string, Uint8Array>;

const INDEX = "[Content_Types].xml";
const [OPEN, SLASH] = strToU8("</");

/** The parts that say where the others are, and the one part of an .ods file. */
const isSignpost = (name: string) => name === INDEX || name === "content.xml" || /_rels\/[^/]*\.rels$/i.test(name);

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
function inflateParts(bytes: Uint8Array, isNeeded: (name: string) => boolean, spend: (size: number) => void): Parts {
  const parts: Parts = Object.create(null);
  let begun = 0;
  const unzip = new Unzip((part) => {
    if (!isNeeded(part.name)) return;
    const chunks: Uint8Array[] = [];
    begun++;
    part.ondata = (error, chunk, final) => {
      if (error) throw error;
      spend(chunk.length);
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

/** What a part refers to, by the package's relationships. "" is the package itself. */
function linksFrom(parts: Parts, source: string) {
  const folder = source.slice(0, source.lastIndexOf("/") + 1);
  const own = `${folder}_rels/${source.slice(folder.length)}.rels`.toLowerCase();
  const name = Object.keys(parts).find((each) => each.toLowerCase() === own);
  return Array.from(tagsNamed(name ? strFromU8(parts[name]) : "", "Relationship"), (tag) => ({
    id: attribute(tag, "Id"),
    kind: attribute(tag, "Type")?.split("/").at(-1),
    part: decodeURI(new URL(attribute(tag, "Target") ?? "", `file:///${folder}`).pathname.slice(1)).toLowerCase(),
  }));
}

function workbookOf(parts: Parts) {
  const main = linksFrom(parts, "").find(({ kind }) => kind === "officeDocument")?.part ?? "xl/workbook.xml";
  const links = linksFrom(parts, main);
  return { main, links, sheets: links.filter(({ kind }) => kind === "worksheet") };
}

/** The parts that hold cells, of an .xlsx or an .ods file. Pictures, charts and comments are never inflated. */
export function withinLimits(bytes: Uint8Array, file: string, budget: TableBudget, limits: Limits): Parts {
  let size = 0;
  const spend = (more: number) => {
    size += more;
    if (size > limits.bytes) throw pastLimit(limits, "bytes", "This workbook unpacks to", { file });
  };
  const parts = inflateParts(bytes, isSignpost, spend);
  if (!parts["content.xml"]) {
    const { main, links } = workbookOf(parts);
    const held = links.filter(({ kind = "" }) => ["worksheet", "styles", "sharedStrings"].includes(kind));
    const needed = new Set([main, ...held.map(({ part }) => part)]);
    Object.assign(
      parts,
      inflateParts(bytes, (name) => needed.has(name.toLowerCase()), spend),
    );
  }
  for (const part of Object.values(parts)) {
    // A cell is two or three tags. Counting every tag also bounds strings, styles and rows.
    for (let at = part.indexOf(OPEN); at >= 0; at = part.indexOf(OPEN, at + 1))
      if (part[at + 1] !== SLASH) budget.cells += WORKBOOK_CELL_COST / 2;
    checkLimit(limits, "cells", budget.cells, { file });
  }
  return parts;
}

/** What a sheet's XML says of how its cells are shown. */
export interface SheetLook {
  /** Ranges such as "A2:A3". */
  merged: string[];
  hidden: number[];
}

const lookOf = (xml: string): SheetLook => ({
  merged: Array.from(tagsNamed(xml, "mergeCell"), (tag) => attribute(tag, "ref") ?? ""),
  hidden: Array.from(xml.includes("hidden=") ? tagsNamed(xml, "row") : [])
    .filter((tag) => /^(1|true)$/.test(attribute(tag, "hidden") ?? ""))
    .map((tag) => Number(attribute(tag, "r"))),
});

/** An .xlsx file's parts, packed again without compression, and the look of each sheet, in the workbook's order. */
export function repacked(given: Parts): { archive: Uint8Array; looks: SheetLook[] } {
  const { main, sheets } = workbookOf(given);
  const names = new Map(Object.keys(given).map((name) => [name.toLowerCase(), name]));
  const partOf = new Map(sheets.map(({ id, part }) => [id, names.get(part) ?? ""]));
  const listed = Array.from(tagsNamed(strFromU8(given[names.get(main) ?? ""]), "sheet"), (tag) =>
    partOf.get(/:id=["']([^"']*)/.exec(tag)?.[1]),
  ).filter((name) => name !== undefined);
  // If many sheets named one part, the library would parse it for each.
  if (new Set(listed).size < listed.length) throw new Error("Two sheets share a part.");

  // A sheet's own relationships lead only to what was left packed.
  const isOfSheet = (name: string) => /worksheets\/_rels\//i.test(name);
  const parts = Object.fromEntries(Object.entries(given).filter(([name]) => !isOfSheet(name)));
  const looks = listed.map((name) => {
    const xml = strFromU8(parts[name], true);
    // After the cells come ranges, for links say, that the library would fill cell by cell.
    const end = /<\/(?:\w{1,20}:)?sheetData>|<(?:\w{1,20}:)?sheetData\s?\/>/.exec(xml);
    if (end) parts[name] = parts[name].subarray(0, end.index + end[0].length);
    return lookOf(xml);
  });
  // The library opens every part that the index names.
  const isKept = (entry: string) => Object.hasOwn(parts, /PartName=["']\/?([^"']*)/.exec(entry)?.[1] ?? "");
  const index = strFromU8(parts[INDEX]).replace(/<(?:\w{1,20}:)?Override [^<>]*>/g, (entry) =>
    isKept(entry) ? entry : "",
  );
  return { archive: zipSync({ ...parts, [INDEX]: strToU8(index) }, { level: 0 }), looks };
}
