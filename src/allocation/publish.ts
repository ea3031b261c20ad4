/** The library's tables, under the organiser's words and with their own columns alongside. */

import { capital } from "../base/words.ts";
import type { OutputTable } from "../formats/cells.ts";
import { writeCsv } from "../formats/csv/write.ts";
import type { ExplainResult } from "../operations/explain/explain.ts";
import type { SolveResult } from "../operations/solve.ts";
import { byAcceptor, byProposer, tableOf } from "../reports/tables.ts";
import type { FiledMarket } from "./allocation.ts";
import type { Words } from "./words.ts";

function withOwnColumns(
  { title, rows: [header, ...rows] }: OutputTable,
  { instance, otherColumns }: FiledMarket,
  words: Words,
): OutputTable {
  const indexOf = new Map(instance.proposers.map(({ id }, p) => [id, p]));
  const name = header.indexOf("proposer");
  const titles = new Map([
    ["proposer", words.person],
    ["acceptor", words.topic],
    ["rank", "choice"],
  ]);
  const own = header.map((cell) => capital(titles.get(String(cell)) ?? String(cell)));
  const others = (row: (typeof rows)[number]) =>
    otherColumns.map(({ cells }) => (row[name] !== null && cells[indexOf.get(String(row[name])) ?? -1]) || null);
  return {
    title,
    rows: [[...own, ...otherColumns.map((column) => column.header)], ...rows.map((row) => [...row, ...others(row)])],
  };
}

export async function workbook(
  result: SolveResult,
  market: FiledMarket,
  words: Words,
  record: [string, string][],
): Promise<Uint8Array<ArrayBuffer>> {
  const { writeWorkbook } = await import("../formats/workbook/workbook.ts");
  // A sheet's name may hold few characters, so it does not take the organiser's words.
  const sheets = [
    { ...byProposer(result.matching), title: "By person" },
    { ...byAcceptor(result), title: "By place" },
  ];
  return writeWorkbook([
    ...sheets.map((sheet) => withOwnColumns(sheet, market, words)),
    { title: "Record", rows: [["Subject", "Note"], ...record] },
  ]);
}

export function letters(explained: ExplainResult, market: FiledMarket, words: Words): string {
  return writeCsv(withOwnColumns(tableOf("explain", explained), market, words).rows);
}
