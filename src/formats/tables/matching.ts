import { type Place, refusal } from "../../instance/errors.ts";
import { counted } from "../../instance/words.ts";
import type { ReadContext, Table } from "../input.ts";
import { columnName } from "./columns.ts";
import { sideNamedBy } from "./headers.ts";
import { cellAt, placeAt, toSheet } from "./sheet.ts";

import { idIn } from "./values.ts";

/** A row for each proposer: his name and his acceptor, empty if he has none. Headers tell which is which, or else order. */
export function readMatchingTable(table: Table, { reading }: ReadContext) {
  const headed = toSheet(table, true);
  const sheet = headed.columns.some(({ kind }) => kind === "name") ? headed : toSheet(table, false);
  const named = (side: string) => sheet.columns.find((column) => sideNamedBy(column.header) === side);
  const acceptor =
    named("acceptors") ??
    sheet.columns.findLast((column, at) => at < 2 && column !== (named("proposers") ?? sheet.columns[0]));
  const proposer = named("proposers") ?? sheet.columns.find((column) => column !== acceptor);
  if (!proposer || !acceptor)
    throw refusal("unreadable", 'A matching is a table with the columns "proposer" and "acceptor".', {
      file: table.file,
    });

  // A table by acceptor has a row without a proposer for each acceptor that nobody got.
  const isByAcceptor = sheet.columns.some(({ kind }) => kind === "seats");
  const rows = sheet.body.filter((row) => !isByAcceptor || cellAt(sheet, row, proposer) !== "");
  const summary = `${table.format}: ${counted(rows.length, "row")}, proposers in ${columnName(proposer)} and acceptors in ${columnName(acceptor)}.`;
  reading.push({ file: table.file, holds: "matching", layout: "pairs", summary, notes: sheet.notes });
  return {
    value: rows.map((row) => ({
      proposer: idIn(cellAt(sheet, row, proposer)),
      acceptor: idIn(cellAt(sheet, row, acceptor)) || null,
    })),
    locate: (index: number, key?: string): Place =>
      placeAt(sheet, rows[index], key === "acceptor" ? acceptor : proposer),
  };
}
