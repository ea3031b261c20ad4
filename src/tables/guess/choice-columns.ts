/** The columns of a table of choice lists. */

import { say } from "../../base/messages.ts";
import { listed } from "../../base/words.ts";
import { piecesIn } from "../../formats/text/choice-list.ts";
import { otherSide } from "../../instance/instance.ts";
import { LIST_ROLES } from "../column-roles.ts";
import { countsTo, headOf, placeIn } from "../headers.ts";
import { roleInWords } from "../plan.ts";
import { samples } from "../questions.ts";
import { cellAt } from "../sheet.ts";
import { countIn } from "../values.ts";
import { says, wordsOf } from "../vocabulary.ts";
import { type Column, headerSays, isAllDifferent, isOption, means, saysName } from "./columns.ts";
import { rowsOf, TIP } from "./judge.ts";
import { pairNames } from "./name-columns.ts";
import { Names, shareOf } from "./names.ts";
import { setsToRead } from "./sessions.ts";
import type { TableGuess } from "./table-guess.ts";

const WHICH_SET = "There is more than one set of choices. Which is to be solved?";

export function grouped<Item>(items: Item[], keyOf: (item: Item) => unknown): Item[][] {
  const groups = new Map<unknown, Item[]>();
  for (const item of items) {
    const key = keyOf(item);
    if (!groups.get(key)?.push(item)) groups.set(key, [item]);
  }
  return [...groups.values()];
}

/** With no file of acceptors, their names are what recurs: in another column, or among the pieces of cells. */
function recurringNames(columns: Column[]): Names {
  const holders = new Map<string, Column>();
  const names = new Set<string>();
  for (const column of columns.filter(({ kind }) => kind === "text")) {
    for (const cell of column.cells) {
      const pieces = piecesIn(cell);
      for (const piece of pieces) {
        const holder = holders.get(piece);
        // Microsoft Forms ends every name of a list with a semicolon.
        if (cell.endsWith(";") || (holder && (holder !== column || (pieces.length > 1 && column.fill > 0.5))))
          names.add(piece);
        else holders.set(piece, column);
      }
    }
  }
  return new Names(() => names);
}

/** The other side's names, or the best that stands for them. */
export function partnersOf(guess: TableGuess): Names {
  const { partners, isAlone, mentioned } = guess.around;
  if (partners || !isAlone) return partners ?? mentioned;
  const choices = guess.withRole("choice");
  return choices.length > 0 ? new Names(() => choices.flatMap(({ cells }) => cells)) : recurringNames(guess.columns);
}

const namesAmong = (cell: string, names: Names) =>
  names.has(cell) ? [cell] : piecesIn(cell).filter((piece) => names.has(piece));

export const holdsNames = ({ cells }: Column, names: Names): boolean =>
  shareOf(cells, (cell) => namesAmong(cell, names).length > 0 || cell === "*") >= 0.5;

/** The names that would show a column to be like these others. */
const stockOf =
  ({ around }: TableGuess, columns: Column[]) =>
  (column: Column) =>
    around.partners ?? new Names(() => columns.flatMap((other) => (other === column ? [] : other.cells)));

/** Of several candidates, those whose cells are the other side's names, if any are. */
function narrowed(sets: Column[][], guess: TableGuess): Column[][] {
  if (sets.length < 2) return sets;
  const partners = partnersOf(guess);
  const known = sets.filter((set) => set.some((column) => holdsNames(column, partners)));
  return known.length > 0 ? known : sets;
}

/** "1st choice", "2. Wahl". Where a place occurs twice, its second column starts a second set. */
function placedSets(guess: TableGuess): Column[][] {
  // "Option 1" heads a choice among others that do, even where a topic is called so.
  const hasChoices = guess.free.some(({ meaning }) => meaning === "choice");
  const headed = guess.free.filter(
    ({ meaning, label }) => meaning === "choice" || (hasChoices && isOption(label) && placeIn(label)),
  );
  // "3rd choice (subject to capacity)" has a word that means something else, but its cells are like the others'.
  const places = new Set(headed.map(({ label }) => placeIn(label)));
  const stock = stockOf(
    guess,
    guess.free.filter(({ label }) => headed.length > 0 && placeIn(label) !== undefined),
  );
  const isAlike = (column: Column) =>
    column.kind === "text" && !places.has(placeIn(column.label) ?? [...places][0]) && holdsNames(column, stock(column));
  const isHeaded = new Set(headed);
  const columns = headed.length > 0 ? guess.free.filter((column) => isHeaded.has(column) || isAlike(column)) : [];
  const seen = new Map<number | undefined, number>();
  for (const column of columns) column.place = placeIn(column.label);
  const sets = grouped(columns, ({ place }) => seen.set(place, (seen.get(place) ?? 0) + 1).get(place));
  return narrowed(sets, guess);
}

/** "Topic 1", "Topic 2", in any language. Beside "Supervisor 1", "Supervisor 2", the series that holds known names. */
function numberedSets(guess: TableGuess): Column[][] {
  // Beside "Topic 1", "Topic 1 - supervisor" is another series. Without it, the words after the dash are instructions.
  const heads = grouped(guess.free, ({ label }) => headOf(label));
  const sole = new Set(heads.flatMap((set) => (set.length === 1 ? [set[0].label] : [])));
  const isAlone = (label: string) => sole.has(label);
  const partsOf = ({ label }: Column) =>
    /^(\D*)(\d+)(\D*)$/.exec(wordsOf(/\d/.test(headOf(label)) && isAlone(label) ? headOf(label) : label));
  const candidates = guess.free.filter((column) => (column.meaning ?? "choices") === "choices" && partsOf(column));
  const partners = partnersOf(guess);
  const isSeries = (set: Column[]) =>
    // "V1", "V2", "V3" number every column, the names too, and say nothing.
    set[0] !== guess.columns[0] &&
    set.every(
      ({ kind, label }) =>
        kind === "empty" ||
        (kind !== "number" && kind !== "date" && (/^\d+$/.test(label) || !guess.around.elsewhere.has(label))),
    ) &&
    (set.some((column) => holdsNames(column, partners)) ||
      (set.some(({ kind }) => kind === "text") &&
        (set.length > 1 || Number(partsOf(set[0])?.[2]) === 1) &&
        !guess.around.partners));
  const sets = grouped(candidates, (column) => `${partsOf(column)?.[1]}#${partsOf(column)?.[3]}`).filter(isSeries);
  // "Answer 1" by itself may hold a whole list.
  const isFirst = (column: Column) =>
    Number(partsOf(column)?.[2]) <= 1 && shareOf(column.cells, (cell) => namesAmong(cell, partners).length > 1) <= 0.5;
  const kept = narrowed(sets, guess).filter((set) => set.length > 1 || isFirst(set[0]));
  for (const column of kept.flat()) column.place = Number(partsOf(column)?.[2]);
  return kept;
}

/** A row may run on past its headers. Such cells are further choices, not waste. */
function claimOverflow(guess: TableGuess): void {
  let last: Column | undefined;
  const final = guess
    .withRole("choice", "choices")
    .reduce<Column | undefined>(
      (latest, column) => ((latest?.place ?? 0) > (column.place ?? Number.POSITIVE_INFINITY) ? latest : column),
      undefined,
    );
  for (const column of guess.columns) {
    if (last && !column.role && column.header === "") column.role = last.role;
    else last = column === final ? column : undefined;
  }
}

/** Where a choice seems to be missing, or a header speaks of one, a column of the same names is not passed over unasked. */
function askOfKin(guess: TableGuess, isShort: boolean): void {
  const spare = guess.free.slice(0, 100).filter(({ kind, meaning }) => kind === "text" && meaning !== "comment");
  if (spare.length === 0) return;
  const used = guess.withRole("choice");
  const stock = stockOf(guess, [...used, ...(guess.around.isAlone ? spare : [])]);
  const speaksOfOne = (column: Column) => headerSays(column, "choice") && !headerSays(column, "never", "worst", "past");
  const isNew = (column: Column) =>
    shareOf(rowsOf(guess, [column, ...used]), (cells) => isAllDifferent({ cells })) >=
    shareOf(rowsOf(guess, used), (cells) => isAllDifferent({ cells })) - 0.1;
  // With choices alone, a last choice may hold only names that nobody put higher.
  const last = used[used.length - 1];
  const comesNext = (column: Column) =>
    column.index === last.index + 1 &&
    countsTo(column.header, (last.place ?? 0) + 1) &&
    !headerSays(column, "detail", "past");
  const isKin = (column: Column) =>
    holdsNames(column, stock(column))
      ? isShort || speaksOfOne(column) || comesNext(column)
      : !guess.around.partners &&
        (comesNext(column) || (isShort && column.index > used[0].index && column.index < last.index));
  const kin = spare.filter((column) => isKin(column) && isNew(column));
  if (kin.length === 0) return;
  const inOrder = [...used, ...kin].sort((x, y) => x.index - y.index);
  const columns = guess.giving(inOrder, "choice").map((entry, at) => ({ ...entry, place: at + 1 }));
  guess.ask(
    `Are there further choices in ${guess.showAll(kin)}?`,
    [
      [
        { columns },
        `yes: in order, the choices are in ${listed(
          inOrder.map((column) => guess.name(column)),
          8,
        )}`,
      ],
      guess.allAs(kin, "other", "no"),
    ],
    guess.placeOf(kin[0]),
  );
}

/** Lists whose columns the headers or the plan name. */
export function proposeHeadedLists(guess: TableGuess, isLayoutTold: boolean): number | undefined {
  const placed = placedSets(guess);
  const isTold = guess.has(...LIST_ROLES);
  const sets = placed.length > 0 ? placed : numberedSets(guess);
  const numbered = setsToRead(guess, isTold ? sets.slice(0, 1) : sets, "choice", WHICH_SET);
  guess.claim(numbered, "choice");
  guess.isForeign &&= numbered.length === 0;
  for (const column of guess.withRole("choice")) column.place ??= placeIn(column.label);
  for (const column of guess.columns) if (!column.isTold && column.role !== "choice") column.place = undefined;

  const places = new Set(guess.withRole("choice").map(({ place }) => place));
  const afterGap = numbered.find(({ place = 0 }) => place > 1 && !places.has(place - 1));
  if (afterGap && !isTold)
    guess.doubt("choice-column-missing", `there is ${guess.name(afterGap)}, but no column for the choice before it.`);

  if (numbered.length > 0 && !isTold) askOfKin(guess, afterGap !== undefined);
  if (numbered.length === 0 && !isTold) {
    const mayBePairs = !isLayoutTold && pairNames(guess).length >= 2;
    const holdsRun = ({ question, meaning, kind }: Column) =>
      question === undefined &&
      // In "Student, Choice, Project" the numbers are ranks of pairs.
      (kind === "number"
        ? meaning === "choices" && !mayBePairs
        : meaning === "choices" || (meaning === "value" && kind === "text"));
    // The first column is taken for the names, unless a header puts the proposers' elsewhere.
    const isNamed = guess.side === "proposers" && guess.columns.some(saysName);
    const runs = guess.free.filter((column) => (isNamed || column !== guess.columns[0]) && holdsRun(column));
    const sets = runs.map((run) => [run]);
    guess.claim(setsToRead(guess, narrowed(sets, guess), "choices", WHICH_SET), "choices");
  }
  if (guess.hasHeader) claimOverflow(guess);
  if (!guess.has(...LIST_ROLES)) return undefined;
  const isSeries = placed.length === 0 && numbered.length > 0;
  return isSeries && !headerSays(numbered[0], "acceptors", "choices") ? TIP.hint : TIP.plain;
}

/** Columns that hold the other side's names, whatever their headers say. */
export function columnsOfNames(guess: TableGuess): Column[] {
  const { around, told } = guess;
  const partners = partnersOf(guess);
  const takesNumbers = told.layout === "lists" || (!guess.hasHeader && around.partners !== undefined);
  // Numbers are the choices only where no words are, and a grade is not among them.
  const hasWords = around.isAlone && guess.free.slice(1).filter((column) => holdsNames(column, partners)).length > 0;
  const isCount = ({ cells }: Column) => !hasWords && shareOf(cells, (cell) => countIn(cell) !== undefined) > 0.5;
  const found = guess.free.filter(
    (column) =>
      (column.kind === "number"
        ? takesNumbers && (told.numbered || column !== guess.columns[0])
        : column.kind !== "date") &&
      !means(column, "comment", "given", "family") &&
      (holdsNames(column, partners) || (column.kind === "number" && around.isAlone && isCount(column))),
  );
  const [first] = found;
  if (!first || guess.has("name") || told.numbered) return found;
  // The first may be this side's own names: the other table's lists mention those too, and the sides may share ids.
  const mayBeName = ({ kind, meaning }: Column) => kind !== "date" && kind !== "empty" && meaning !== "class";
  const isSettled = around.partners !== undefined || around.isAlone;
  const hasOtherName = guess.free.some(
    (column) =>
      mayBeName(column) &&
      (column.index < first.index || (isSettled && column.meaning === "name" && !holdsNames(column, partners))),
  );
  const isHeadedOwn = !isSettled && first.meaning === "name" && found.length > 1 && isAllDifferent(first);
  return hasOtherName && !isHeadedOwn ? found : found.slice(1);
}

/** One column of whole lists is a ranking, unless it may be ticked boxes, which have no order. */
function claimRun(guess: TableGuess, column: Column, partners: Names): void {
  const lists = column.cells.map((cell) => namesAmong(cell, partners));
  const everyone = new Set(lists.flat()).size;
  // Nobody ticks every box. But with no names to go by, commas may be those of a sentence.
  const isComplete =
    lists.every(({ length }) => length === everyone) && (!guess.around.isAlone || column.cells[0].includes(";"));
  const isRanking = !guess.hasHeader || says(wordsOf(column.header), "ranks") || isComplete;
  column.role = "choices";
  if (isRanking) return;
  const answers = [
    ["choices", "they are in order, best first"],
    ["ticked", "they are equally good"],
  ] as const;
  guess.ask(
    `Are the names in each cell of ${guess.show(column)} in order of preference?`,
    answers.map(([role, meaning]) => [{ columns: guess.giving([column], role) }, meaning]),
    guess.placeOf(column),
  );
}

/** Claims choices that only their cells give away. Left to right is their order only if the user says so. */
function claimPlainChoices(guess: TableGuess, found: Column[]): void {
  const partners = partnersOf(guess);
  const hasRuns = (column: Column) => column.cells.some((cell) => namesAmong(cell, partners).length > 1);
  const isTold = guess.told.layout === "lists";
  if (found.length === 1 && hasRuns(found[0])) {
    claimRun(guess, found[0], partners);
    return;
  }
  guess.claim(found, "choice");
  if (guess.hasHeader && !isTold && (found.length > 1 || guess.isForeign)) {
    const asked = say`No header says "1st choice" or the like, but names of ${roleInWords(otherSide(guess.side))} are in ${guess.showAll(found, 4)}.`;
    const meaning = found.length > 1 ? "the columns are choices, from left to right" : "that is each row's choice";
    guess.askOption("Layout", asked, [["lists", meaning]], guess.placeOf(found[0]));
  }

  // A late choice that few made may be misspelt, or made by nobody else. It must not pass for an aside.
  const { sheet } = guess;
  let before = found[0];
  for (const column of guess.columns.filter(({ index }) => index > found[0].index)) {
    const follows = () =>
      sheet.body.every((row) => cellAt(sheet, row, column.index) === "" || cellAt(sheet, row, before.index) !== "");
    if (column.role === "choice") before = column;
    else if (column.role || column.meaning || column.kind === "empty") continue;
    else if (column.cells.some((cell) => partners.resembles(cell) && column.kind !== "number")) column.role = "choice";
    else if (!guess.hasHeader || (column.kind === "text" && guess.around.isAlone && follows())) {
      const answers = [
        guess.allAs([...guess.withRole("choice"), column], "choice", "yes"),
        guess.allAs([column], "other", "no"),
      ];
      guess.ask(
        `Is ${guess.name(column)} a further choice? It has ${samples(column.cells)}.`,
        answers,
        guess.placeOf(column),
      );
      break;
    }
  }
  if (guess.hasHeader) claimOverflow(guess);
}

/** With no header to say so, names that repeat beside a column of numbers may be pairs. `found` hold the other side's. */
function mayBeUnheadedPairs(guess: TableGuess, found: Column[]): boolean {
  if (found.length > 1 || guess.has("time")) return false;
  const others = guess.free.filter((column) => column !== found[0]);
  if (!others.slice(1).some(({ kind, meaning }) => kind === "number" && !meaning)) return false;
  const repeats = (column: Column) =>
    column.kind !== "answer" && !means(column, "class", "detail", "comment") && !isAllDifferent(column);
  if (found.length === 0) return guess.isForeign && others.length === 3 && repeats(others[0]);
  return guess.isForeign || others.filter(({ kind }) => kind !== "number" && kind !== "date").every(repeats);
}

/** Lists that only their cells show. */
export function proposePlainLists(guess: TableGuess, isTold: boolean): number | undefined {
  const found = columnsOfNames(guess);
  const mayBePairs = !isTold && mayBeUnheadedPairs(guess, found);
  if (mayBePairs) {
    guess.askOption("Layout", `What is a row such as ${samples(guess.sheet.table.rows.at(guess.sheet.body[0]), 6)}?`, [
      ["pairs", "two names, and a rank or a score"],
      ["lists", "a name and its choices, from left to right"],
    ]);
  }
  // Where lists are certain and the cells do not show which columns they fill, all text after the name is choices.
  const isOpen = found.length === 0 ? isTold || !guess.hasHeader : !guess.hasHeader && !guess.around.partners;
  const isNamed = guess.has("name") || guess.told.numbered;
  const texts = guess.free.slice(isNamed ? 0 : 1).filter(({ meaning, kind }) => !meaning && kind === "text");
  const choices = isOpen ? [...new Set([...found, ...texts])].sort((x, y) => x.index - y.index) : found;
  if (choices.length > 0) claimPlainChoices(guess, choices);
  return choices.length > 0 || mayBePairs ? TIP.none : undefined;
}

/** A column headed as whole lists, and filled with them, is a rival to a series such as "Skill 1", "Skill 2". */
export function proposeHeadedRun(guess: TableGuess, isTold: boolean): number | undefined {
  const headed = guess.free.filter(
    ({ meaning, kind, question }) => meaning === "choices" && kind === "text" && question === undefined,
  );
  const partners = headed.length > 0 && !isTold ? partnersOf(guess) : undefined;
  const run =
    partners && headed.find(({ cells }) => shareOf(cells, (cell) => namesAmong(cell, partners).length > 1) > 0.5);
  if (!run || guess.free.some(({ meaning }) => meaning === "choice")) return undefined;
  run.role = "choices";
  return TIP.plain;
}
