import { type Directory, UNKNOWN } from "../../base/ids.ts";
import type { Phrase } from "../../base/messages.ts";
import { ChoiceReader, piecesIn, wrappedNames } from "../../formats/text/choice-list.ts";
import { entryCounter } from "../../formats/text/lines.ts";
import { Codebook, type CodedList, Codes } from "../../instance/coded-lists.ts";
import { type Choice, otherSide } from "../../instance/instance.ts";
import { refuseIfMisread } from "../check/unknown-names.ts";
import { nameIn, placeAt } from "../sheet.ts";
import type { Planned, Reader } from "./planned.ts";

/** Other marks that may stand between names. They count only where every piece is known. */
const joiners = (text: string) =>
  ["_", "/", "-"].flatMap((mark) => (text.includes(mark) ? [text.split(mark).map((name) => name.trim())] : []));

const TIES_IN_CELLS = "Several names in one choice's cell were read as a tie.";

/** Each row's list, from choice columns. Undefined for an acceptor whose list is "*": it takes everyone. */
export function readLists(
  table: Planned,
  rows: number[],
  columns: number[],
  partners: Directory,
  notes: Phrase[],
  reader: Reader,
) {
  const { sheet, side } = table;
  const runs = new Set(table.columns("choices", "ticked"));
  const ticked = new Set(table.columns("ticked"));
  const isChoice = columns.map((column) => !runs.has(column));
  const countEntry = entryCounter(reader.limits, sheet.table.file);
  const choiceReader = new ChoiceReader(partners, countEntry);
  const reach = columns.reduce((widest, column) => Math.max(widest, column), 0);
  const inFileOrder = columns.every((column, at) => at === 0 || columns[at - 1] < column);
  const meant = (written: string) => {
    const name = reader.spelt(written);
    return partners.has(name) ? name : (reader.aliased(otherSide(side), name) ?? name);
  };
  const isChosen = (name: string) => partners.has(name) || !reader.isNobody(name);
  const mended = (choices: Choice[]) =>
    choices.flatMap((choice): Choice[] => {
      const names = [choice].flat().filter(isChosen).map(meant);
      return Array.isArray(choice) && names.length > 0 ? [names] : names;
    });
  const cells = sheet.table.rows;
  const book = new Codebook(partners, new Codes(Math.min(cells.codes.length, rows.length * columns.length)));
  /** A cell's code → 1 + the one partner that it names, once it has been met as a choice by itself. */
  const named = new Int32Array(cells.texts.length);
  let tiesInCells = false;

  /** The names in a cell. A title may have commas and brackets of its own, so whole pieces are tried where it has slips. */
  function choicesIn(text: string, isRun: boolean, complain: (message: Phrase) => void): Choice[] {
    const complaints: Phrase[] = [];
    const isKnown = (choices: Choice[]) => choices.flat().every((name) => partners.has(name));
    const choices = mended(choiceReader.read(text, (message) => complaints.push(message)));
    if (!isKnown(choices)) {
      const wrapped = wrappedNames(text);
      const hasTies = /(^|[,;] ?)\(/.test(text);
      const whole = hasTies
        ? undefined
        : [piecesIn(text), [text], ...(isRun ? joiners(text) : [])].map(mended).find(isKnown);
      const pieces = whole ?? (wrapped && mended(wrapped));
      countEntry(Math.max(0, (pieces?.length ?? 0) - choices.length));
      if (pieces) return pieces;
    }
    for (const message of complaints) complain(message);
    return choices;
  }

  /** Any cell but a choice that has been met before. */
  function readCell(code: number, row: number, column: number): void {
    const isRun = runs.has(column);
    const cell = isRun ? reader.spelt(cells.texts[code]) : meant(cells.texts[code]);
    const known = isRun ? partners.indexOf(cell) : partners.find(cell);
    if (known !== UNKNOWN && !(isRun && cell.includes(","))) {
      countEntry();
      book.codes.push(known);
      if (!isRun) named[code] = known + 1;
    } else if (!reader.isNobody(cell)) {
      const text = partners.has("0") ? cell : nameIn(sheet, cell);
      if (isRun && !ticked.has(column) && !reader.plan.spellings && choiceReader.readPlain(text, book)) return;
      const complain = (message: Phrase) =>
        reader.faults.add(() => ({ code: "invalid-value", message, ...placeAt(sheet, row, column) }));
      const choices = choicesIn(text, isRun, isRun ? complain : () => {});
      const tie = choices.flat();
      const isTie = tie.length > 0 && (ticked.has(column) || (!isRun && tie.every((name) => partners.has(name))));
      tiesInCells ||= isTie && tie.length > 1;
      book.write(isTie ? [tie] : isRun ? choices : [cell]);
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
  if (tiesInCells && !notes.includes(TIES_IN_CELLS)) notes.push(TIES_IN_CELLS);
  return lists;
}
