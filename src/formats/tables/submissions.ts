/** In a form's export, someone's later answer replaces the earlier one. */
import { type Faults, Tally } from "../../instance/errors.ts";
import { foldId } from "../../instance/ids.ts";
import { counted, quote } from "../../instance/words.ts";
import type { ReadContext } from "../input.ts";
import { columnName } from "./columns.ts";
import { wordsOf } from "./headers.ts";
import type { Layout } from "./layout.ts";
import { cellAt, placeAt } from "./sheet.ts";

import { idIn } from "./values.ts";

const STAMP =
  /^(\d{1,4})[/.-](\d{1,2})[/.-](\d{1,4})(?:[ T,]+(\d{1,2})[:.](\d\d)(?:[:.](\d\d))?(?:\.\d+)?\s?([ap])?)?/i;

/** A stamp under each order of day and month that makes it a date; NaN under the other. */
function momentsOf(stamp: string): { dayFirst: number; monthFirst: number } {
  const parts = STAMP.exec(stamp);
  if (!parts) return { dayFirst: Number.NaN, monthFirst: Number.NaN };
  const [a, b, c, hour, minute, second] = parts.slice(1, 7).map((part) => Number(part ?? 0));
  const hours = parts[7] ? (hour % 12) + (parts[7].toLowerCase() === "p" ? 12 : 0) : hour;
  const moment = (year: number, month: number, day: number) =>
    month > 12 ? Number.NaN : Date.UTC(year, month - 1, day, hours, minute, second);
  if (parts[1].length === 4) return { dayFirst: moment(a, b, c), monthFirst: moment(a, b, c) };
  return { dayFirst: moment(c, b, a), monthFirst: moment(c, a, b) };
}

/** Whether the lower of two rows is the later, going by the stamps. Undefined where they cannot say. */
function lowerIsLater(upper: string, lower: string, orders: ("dayFirst" | "monthFirst")[]): boolean | undefined {
  const gaps = orders
    .map((order) => momentsOf(lower)[order] - momentsOf(upper)[order])
    .filter((gap) => !Number.isNaN(gap));
  const verdicts = new Set(gaps.map((gap) => gap >= 0));
  return verdicts.size === 1 ? verdicts.has(true) : undefined;
}

/** The rows that count, each at the position of its owner's last row. */
export function latestSubmissions({ sheet, id, time }: Layout, faults: Faults, { warnings }: ReadContext): number[] {
  if (!time) return sheet.body;
  const stamps = sheet.body.map((row) => momentsOf(cellAt(sheet, row, time)));
  const orders = (["dayFirst", "monthFirst"] as const).filter((order) =>
    stamps.every(
      (stamp) => !Number.isNaN(stamp[order]) || Number.isNaN(stamp.dayFirst) === Number.isNaN(stamp.monthFirst),
    ),
  );
  const identity = sheet.columns.filter(
    (column) =>
      column !== id &&
      (column.kind === "mail" ||
        (column.kind === "name" && /\b(id|name|surname|number)\b/.test(wordsOf(column.header)))) &&
      !/^(response )?id$/.test(wordsOf(column.header)),
  );
  const latest = new Map<string, number>();
  const replaced = new Tally();
  const { rowNumbers, file } = sheet.table;

  for (const row of sheet.body) {
    const name = idIn(cellAt(sheet, row, id));
    const key = foldId(name) || `\0${row}`;
    const earlier = latest.get(key);
    if (earlier === undefined) {
      latest.set(key, row);
      continue;
    }
    const differing = identity.find(
      (column) => foldId(cellAt(sheet, row, column)) !== foldId(cellAt(sheet, earlier, column)),
    );
    if (differing) {
      const message = `${quote(name)} is also in row ${rowNumbers[earlier]}, with another ${columnName(differing)}. If these are two people, tell their names apart; if one, delete a row.`;
      faults.add(() => ({ code: "repeated-id", message, ...placeAt(sheet, row, id) }));
      continue;
    }
    const verdict = lowerIsLater(cellAt(sheet, earlier, time), cellAt(sheet, row, time), orders);
    const [kept, dropped] = verdict === false ? [earlier, row] : [row, earlier];
    latest.set(key, kept);
    const why = verdict === undefined ? ", being lower in the file, as the times do not tell" : "";
    replaced.add(() => `${quote(name)}, row ${rowNumbers[kept]} replaces row ${rowNumbers[dropped]}${why}`);
  }
  warnings.push(
    ...replaced.warn(
      "resubmitted",
      (count) => `${file} has ${counted(count, "repeated submission")}, and the later one counts`,
    ),
  );
  return [...latest.values()].sort((x, y) => x - y);
}
