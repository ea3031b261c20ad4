import { type Directory, UNKNOWN } from "../../base/ids.ts";
import type { Phrase } from "../../base/messages.ts";
import { ChoiceReader } from "../../formats/text/choice-list.ts";
import { entryCounter } from "../../formats/text/lines.ts";
import { Codebook, type CodedList, Codes } from "../../instance/coded-lists.ts";
import type { Choice } from "../../instance/instance.ts";
import { nameIn, placeAt } from "../sheet.ts";
import { refuseIfMisread } from "./misread.ts";
import type { Planned, Reader } from "./planned.ts";

/** What a form or a person writes for a choice that was not made. */
export const isNoChoice = (cell: string): boolean => /^([-–—]|n\/a|not answered( yet)?)$/i.test(cell);

/** Each row's list, from choice columns. Undefined for an acceptor whose list is "*": it takes everyone. */
export function readLists(table: Planned, rows: number[], partners: Directory, notes: Phrase[], reader: Reader) {
  const { sheet, side } = table;
  const columns = table.columns("choice", "choices");
  const runs = new Set(table.columns("choices"));
  const isChoice = columns.map((column) => !runs.has(column));
  const countEntry = entryCounter(reader.limits, sheet.table.file);
  const choiceReader = new ChoiceReader(partners, countEntry);
  const reach = columns.reduce((widest, column) => Math.max(widest, column), 0);
  const inFileOrder = columns.every((column, at) => at === 0 || columns[at - 1] < column);
  const mended = (choice: Choice) => (Array.isArray(choice) ? choice.map(reader.spelt) : reader.spelt(choice));
  const cells = sheet.table.rows;
  const book = new Codebook(partners, new Codes(Math.min(cells.codes.length, rows.length * columns.length)));
  /** A cell's code → 1 + the one partner that it names, once it has been met as a choice by itself. */
  const named = new Int32Array(cells.texts.length);
  let tiesInCells = false;

  /** Any cell but a choice that has been met before. */
  function readCell(code: number, row: number, column: number): void {
    const cell = reader.spelt(cells.texts[code]);
    const isRun = runs.has(column);
    const known = isRun ? partners.indexOf(cell) : partners.find(cell);
    if (known !== UNKNOWN && !(isRun && cell.includes(","))) {
      countEntry();
      book.codes.push(known);
      if (!isRun) named[code] = known + 1;
    } else if (!isNoChoice(cell)) {
      const text = partners.has("0") ? cell : nameIn(sheet, cell);
      if (isRun && !reader.plan.spellings && choiceReader.readPlain(text, book)) return;
      const complain = (message: Phrase) =>
        reader.faults.add(() => ({ code: "invalid-value", message, ...placeAt(sheet, row, column) }));
      const choices = choiceReader.read(text, isRun ? complain : () => {}).map(mended);
      const tie = choices.flat();
      const isTie = !isRun && tie.length > 0 && tie.every((name) => partners.has(name));
      tiesInCells ||= isTie && tie.length > 1;
      book.write(isRun ? choices : [isTie ? tie : cell]);
    }
  }

  const lists = rows.map((row, done): CodedList | undefined => {
    if (done % 16_384 === 0 || reach > 1000) reader.progress?.(`Reading the ${side}' lists`, done / rows.length);
    const from = book.codes.length;
    let metBefore = 0;
    const codes = cells.codes.array;
    const start = cells.start(row);
    const width = cells.width(row);
    for (let at = 0; at < columns.length && (columns[at] < width || !inFileOrder); at++) {
      if (columns[at] >= width) continue;
      const code = codes[start + columns[at]];
      if (named[code] > 0 && isChoice[at]) {
        book.codes.push(named[code] - 1);
        metBefore++;
      } else if (cells.texts[code] !== "") readCell(code, row, columns[at]);
    }
    countEntry(metBefore);
    const list = book.since(from);
    const isEveryone = side === "acceptors" && list.to === from + 1 && list.names()[0] === "*" && !partners.has("*");
    return isEveryone ? undefined : list;
  });
  const sample = lists.slice(0, 200).flatMap((list) => list?.names(20) ?? []);
  refuseIfMisread(table, sample, partners, reader);
  if (tiesInCells) notes.push("Several names in one choice's cell were read as a tie.");
  return lists;
}
