/** The columns of a grid, each of which is about one name in its header. */
import { listed, quote } from "../../../instance/words.ts";
import { placeIn, sideNamedBy } from "../headers.ts";
import { samples } from "../questions.ts";
import { cellAt, filled } from "../sheet.ts";
import { countsFromOne, numberIn } from "../values.ts";
import { columnsOfNames, grouped, holdsNames } from "./choice-columns.ts";
import { type Column, isAllDifferent, means } from "./columns.ts";
import { claimNames } from "./name-columns.ts";
import { shareOf } from "./names.ts";
import type { Study } from "./study.ts";

const isNumeric = ({ kind }: Column) => kind === "number";

/** What the first rows hold in these columns. */
const rowsOf = ({ sheet }: Study, columns: Column[]) =>
  sheet.body.slice(0, 200).map((row) => filled(columns.map(({ index }) => cellAt(sheet, row, index))));

/** A form's grid questions. Where two ask about the same names, only one can be solved. */
function formColumns(study: Study): Column[] {
  const { mentioned, isAlone } = study.around;
  const bracketed = study.free.filter(({ question }) => question !== undefined);
  const asked = grouped(bracketed, ({ question }) => question);
  const known = asked.filter((set) => set.some(({ label }) => mentioned.has(label)));
  const numeric = (known.length > 0 ? known : asked).filter((set) => set.some(isNumeric));
  const worded = isAlone ? asked.filter(({ length }) => length > 1) : known;
  const sets = numeric.length > 0 ? numeric : worded;
  const overlap = !isAllDifferent({ cells: sets.flat().map(({ label }) => label) });
  const columns = new Set(
    overlap || isAlone ? study.oneOf(sets, "There is more than one grid. Which is to be solved?") : sets.flat(),
  );
  // "Topic 1" is not taken apart where another table has that header too, but it belongs beside "Topic 2".
  const isWhole = (column: Column) =>
    isNumeric(column) && column.question === undefined && /\d/.test(column.label) && mentioned.has(column.label);
  return columns.size > 0 ? study.free.filter((column) => columns.has(column) || isWhole(column)) : [];
}

/** With no file of acceptors, words make a grid if they recur within a row, as no choice would. */
function wordColumns(study: Study): Column[] {
  const ticks = study.free.filter(({ kind, meaning }) => kind === "answer" && !meaning);
  const columns = [...new Set([...columnsOfNames(study), ...ticks])].filter(({ meaning }) => !meaning);
  const repeats = shareOf(rowsOf(study, columns), (cells) => !isAllDifferent({ cells }));
  return repeats > 0.3 || (ticks.length > 1 && ticks.length === columns.length) ? columns : [];
}

/** Whether a known name heads it. Another table may have the same aside of text, under the same header. */
const isLabelled = ({ around: { mentioned, elsewhere, partners } }: Study, column: Column) =>
  (isNumeric(column) || column.kind === "empty" ? mentioned : (partners ?? elsewhere)).has(column.label);

/** Columns that a known name heads, and columns of numbers that may be headed by a name not yet known. */
function plainColumns(study: Study, isTold: boolean): Column[] {
  const { mentioned, partners, isAlone } = study.around;
  const mayBeValues = (column: Column) =>
    isNumeric(column)
      ? !column.meaning || means(column, "name", "class", "detail", "minimum")
      : column.kind === "empty" && column.header !== "" && !column.meaning;
  const first = study.free.find(({ kind, meaning }) => kind !== "date" && meaning !== "time");
  const isCorner =
    first && !study.has("name") && !study.told.numbered && (first === study.columns[0] || !isLabelled(study, first));
  const columns = study.free.filter(
    (column) => (isLabelled(study, column) || mayBeValues(column)) && !(isCorner && column === first),
  );
  if (isTold || columns.some((column) => isLabelled(study, column) && column.kind !== "empty")) return columns;

  const words = isAlone ? wordColumns(study) : [];
  if (words.length > 0) return words;
  // The other side may run down the edge, with this side's own names along the top.
  const isTurned =
    first && (study.side === "proposers" || !isNumeric(first)) && holdsNames(first, partners ?? mentioned);
  return columns.some(isNumeric) && (isAlone || isTurned) && columnsOfNames(study).length === 0 ? columns : [];
}

/** With numbers for names, a row of them reads equally well as a list of choices. */
function couldBeLists(study: Study, columns: Column[]): boolean {
  const isPlace = ({ label }: Column, at: number) => (study.isUnsure ? /^\d*$/.test(label) : label === String(at + 1));
  const isList = (row: number) => {
    const cells = columns.map(({ index }) => cellAt(study.sheet, row, index));
    const named = filled(cells);
    return named.every((cell, at) => /^[1-9]\d*$/.test(cell) && cell === cells[at]) && isAllDifferent({ cells: named });
  };
  return columns.some(isNumeric) && columns.every(isPlace) && study.sheet.body.every(isList);
}

/** With nothing to check the headers against, only the cells can show that the columns belong together. */
function settleLoneGrid(study: Study, columns: Column[]): void {
  const isRanking = (cells: string[]) => countsFromOne(cells.map((cell) => placeIn(cell) ?? numberIn(cell)));
  const areLists =
    columns.every(({ kind }) => kind !== "empty") &&
    (!columns.some(isNumeric) || rowsOf(study, columns).every(isRanking));
  if (areLists && sideNamedBy(study.withRole("name")[0]?.header ?? "") !== "acceptors") {
    study.plan.rows = "proposers";
    return;
  }
  const labels = columns.map(({ label }) => quote(label));
  study.askOption("Rows", `Who are ${listed(labels, 20)}? If one is nobody, name it in the option ignore.`, [
    ["proposers", "the acceptors, and each row is a proposer"],
    ["acceptors", "the proposers, and each row is an acceptor"],
  ]);
}

/** With no file of acceptors, a column to the left of the names may be about the row, or about an acceptor. */
function askOfStrays(study: Study, found: Set<Column>, start: number): void {
  const mayBeValues = (column: Column) => found.has(column) || isNumeric(column) || column.kind === "empty";
  const strays = study.free.filter(
    (column) => column.index < start && column.header !== "" && !column.meaning && mayBeValues(column),
  );
  if (strays.length === 0) return;
  study.ask(`Does the grid go on to the left of the names, with ${study.showAll(strays)}?`, [
    study.allAs([...strays, ...study.withRole("value")], "value", "yes"),
    study.allAs(strays, "other", "no"),
  ]);
}

/** Returns whether the table is a grid. */
export function claimGrid(study: Study, isTold: boolean): boolean {
  const { mentioned, isAlone } = study.around;
  const form = formColumns(study);
  const found = form.length > 0 ? form : plainColumns(study, isTold);
  if (found.length === 0 && !isTold) return false;
  const valued = new Set(found.filter(({ meaning, label }) => meaning !== "name" || mentioned.has(label)));
  const rest = study.free.filter((column) => !valued.has(column));
  claimNames(study, rest);

  // What stands to the left of the names is about the row, unless it is headed by a name.
  const [start = -1] = study.nameParts;
  const isInGrid = ({ index, label, meaning }: Column) =>
    form.length > 0 || mentioned.has(label) || (index > start && !(isAlone && meaning));
  const isFound = new Set(found);
  // The corner was kept free for the names, which may have turned up elsewhere.
  const columns = study.free.filter((column) =>
    isFound.has(column) ? isInGrid(column) : form.length === 0 && start >= 0 && isLabelled(study, column),
  );
  study.claim(columns, "value");
  if (isAlone && form.length === 0) askOfStrays(study, isFound, start);
  if (isTold) return true;

  if (couldBeLists(study, columns)) {
    const numbers = samples(
      columns.flatMap(({ cells }) => cells),
      3,
    );
    study.askOption("Layout", `Do the numbers in this table, such as ${numbers}, name choices or rank them?`, [
      ["lists", "the cells name choices, best first"],
      ["grid", "the cells rank or score the names in the top row"],
    ]);
  } else if (isAlone && form.length === 0 && !study.plan.rows) settleLoneGrid(study, columns);
  return true;
}
