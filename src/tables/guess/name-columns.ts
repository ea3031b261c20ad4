/**
 * Which columns name the participants. Dates and classes never do. Of the rest, it is the one that the other files
 * use; then the one whose header says most; then the only one that could be.
 */

import { say } from "../../base/messages.ts";
import { otherSide } from "../../instance/instance.ts";
import { headsWholeName, sideNamedBy, without } from "../headers.ts";
import { roleInWords } from "../plan.ts";
import { samples } from "../questions.ts";
import { nameAt } from "../sheet.ts";
import { countIn } from "../values.ts";
import { says, wordsOf } from "../vocabulary.ts";
import {
  type Column,
  headerSays,
  isAllDifferent,
  isHeadedAs,
  isRepetitive,
  means,
  namesCompanions,
  saysName,
} from "./columns.ts";
import { numbersResponses } from "./form-tools.ts";
import { shareOf } from "./names.ts";
import { sessionColumnsOf } from "./sessions.ts";
import type { Answer, TableGuess } from "./table-guess.ts";

/** One column, or a first name and a last, with the evidence for it. */
interface Candidate {
  parts: Column[];
  /** The first part. */
  column: Column;
  cells: string[];
  /** No two rows have the same, or none in one session. */
  differs: boolean;
  /** Its cells differ as names do. */
  isVaried: boolean;
  /** The other files use its cells for this side. */
  isUsed: boolean;
  /** Its header speaks of a name, an id or a mail address, and not of the other side's. */
  isHeaded: boolean;
  /** Its header is this side's own word, as in "Student ID". */
  isOwn: boolean;
  /** "Your name", or both halves. */
  isWhole: boolean;
  /** It is a form's number for the response. */
  isCounter: boolean;
}

const isWholeName = ({ header }: Column) => headsWholeName(header);

/** A first name and a last. Beside either one, a plain "Name" is the other, unless it holds both. */
export function halvesOfName({ free }: TableGuess): Column[] {
  const headed = (test: (column: Column) => boolean) => free.find((column) => column.kind !== "empty" && test(column));
  const [given, family] = ["given", "family"].map((half) => headed(({ meaning }) => meaning === half));
  const half = given ?? family;
  const plain = half && headed((column) => isWholeName(column) && !column.cells[0].includes(half.cells[0]));
  const halves = [given ?? plain, family ?? plain];
  return halves.every((column) => column !== undefined) ? halves : [];
}

/** With no times to say which of two rows counts, only names that all differ can be right. */
const mustDiffer = (guess: TableGuess) => guess.plan.layout !== "pairs" && !guess.has("time");

function candidateOf(guess: TableGuess, parts: Column[]): Candidate {
  const { sheet, side, around } = guess;
  const column = parts[0];
  const indices = parts.map(({ index }) => index);
  const cells = sheet.body
    .slice(0, column.cells.length)
    .map((row) => nameAt(sheet, row, indices))
    .filter(Boolean);
  const words = wordsOf(column.header);
  const named = sideNamedBy(column.header);
  // In pairs, everyone has several rows, and a topic may have one for each session.
  const sessions = sessionColumnsOf(guess).map(({ index }) => index);
  const runs = sheet.body.slice(0, cells.length).map((row) => nameAt(sheet, row, [...indices, ...sessions]));
  const differs = isAllDifferent({ cells }) || (sessions.length > 0 && isAllDifferent({ cells: runs }));
  const isVaried = guess.plan.layout === "pairs" || differs || !isRepetitive({ cells });
  const isCounter = numbersResponses(words) && (column.kind === "number" || words !== "id") && guess.has("time");
  const isFit =
    column.meaning !== "mail" ||
    column.kind === "mail" ||
    (column.fill === 1 && !cells.some((cell) => cell.includes(" ")));
  const isHeaded = saysName(column) && isFit && named !== otherSide(side) && isVaried && !isCounter;
  // Any small number is somewhere in another file, and so are the cells of "Previous project".
  const mayBeUsed =
    isHeaded || (isVaried && column.fill >= 0.9 && column.kind !== "number" && named !== otherSide(side));
  const isOurs = (cell: string) => around.own.has(cell) && (isHeaded || !around.partners?.has(cell));
  return {
    parts,
    column,
    cells,
    differs,
    isVaried,
    isHeaded,
    isCounter,
    get isUsed() {
      return mayBeUsed && shareOf(cells, isOurs) > 0.5;
    },
    isOwn: named === side && without(words, side, "id", "name", "filler") === "",
    isWhole: parts.length > 1 || isWholeName(column),
  };
}

/** Numbers that are not all whole, such as grades. */
const isMeasure = ({ column, cells }: Candidate) =>
  column.kind === "number" && cells.some((cell) => countIn(cell) === undefined);

/** Whether a column whose header is not understood could be the names, going by its cells. */
function couldBeNames(guess: TableGuess, candidate: Candidate, isFirst: boolean): boolean {
  const { column, cells, isVaried, isHeaded, isCounter } = candidate;
  if (isHeaded || isCounter || column.fill <= 0.5 || isMeasure(candidate)) return false;
  // Rooms and classes take part too, and then they come first.
  if (column.kind === "answer" || column.meaning === "class" || column.meaning === "detail")
    return isFirst && (isAllDifferent(candidate) || guess.plan.layout === "pairs");
  if (!isFirst && (column.fill < 0.9 || (!guess.isForeign && mustDiffer(guess) && !isAllDifferent(candidate))))
    return false;
  // First names repeat too, so among foreign headers only a code such as "7a" is surely a class.
  if (column.kind !== "number")
    return isVaried || (guess.isForeign && !cells.every((cell) => /^\S{0,3}\d\S{0,3}$/.test(cell)));
  const mayBeId = guess.isForeign && guess.hasHeader && guess.side === "proposers" && isAllDifferent(candidate);
  return isFirst ? isVaried : mayBeId;
}

/** Keeps what passes each test in turn, unless nothing would be left. */
const narrow = (candidates: Candidate[], ...tests: ((candidate: Candidate) => boolean)[]) =>
  tests.reduce((kept, test) => (kept.length > 1 && kept.some(test) ? kept.filter(test) : kept), candidates);

/** The candidates that the evidence leaves, the likeliest first. */
function likeliest(guess: TableGuess, singles: Candidate[], joined: Candidate[]): Candidate[] {
  const plain = singles.filter((candidate, at) => couldBeNames(guess, candidate, at === 0));
  const headed = [...joined, ...singles].filter(({ isHeaded }) => isHeaded);
  const isApt = ({ differs }: Candidate) => guess.plan.layout !== "roster" || differs;
  // The other files use the values of "Year groups" too.
  const isNoRule = ({ column }: Candidate) =>
    guess.side === "proposers" || !headerSays(column, "year", "only", "session");
  if (headed.length === 0) {
    const sets = [singles.filter(({ isUsed }) => isUsed), plain, singles.filter(({ isCounter }) => isCounter)];
    // Projects may well be the ones to propose.
    const isCaption = ({ column }: Candidate) => column === guess.columns[0] && column.meaning === "name";
    return narrow(sets.find(({ length }) => length > 0) ?? [], isCaption, isApt, isNoRule);
  }
  // Where topics have several runs, lists use the title that repeats, or a course that its runs' names stand before.
  const hasSessions = sessionColumnsOf(guess).length > 0;
  const isOfRuns =
    guess.side === "acceptors" && headed.every(({ column, differs }) => !differs && isHeadedAs(column, "course"));
  const isContender = ({ isHeaded, isUsed, differs }: Candidate, at: number) =>
    !isHeaded &&
    (at === 0 ? isUsed || (isOfRuns && differs) : hasSessions && isUsed && !headed.some((other) => other.isUsed));
  const [best] = narrow(
    [...headed, ...singles.filter(isContender)],
    isApt,
    ({ isUsed, column }) => isUsed && column.kind !== "number",
    ({ isUsed }) => isUsed,
    (candidate) => guess.plan.layout !== "roster" || isAllDifferent(candidate),
    ({ isOwn }) => isOwn,
    ({ isWhole }) => isWhole,
    ({ isHeaded, column }) => isHeaded && column.meaning !== "mail",
  );
  // Before "Email", a column whose cells are spelt out in the addresses is the name.
  const [first] = plain;
  const isInAddress = (cell: string, at: number) =>
    wordsOf(cell)
      .split(" ")
      .some((word) => word.length > 1 && best.cells[at]?.toLowerCase().split("@")[0].includes(word));
  if (
    best.column.kind === "mail" &&
    !best.isUsed &&
    first?.column.index < best.column.index &&
    (says(wordsOf(first.column.header), "team") || first.cells.filter(isInAddress).length * 2 > first.cells.length)
  )
    return [first];
  // "Locker number" and "Email" say no more than the place of a column that stands before them.
  const isRival = ({ column }: Candidate) =>
    !column.meaning && column.kind !== "number" && column.index < best.column.index;
  return best.isOwn || best.isWhole || !plain.some(isRival) || best.isUsed ? [best] : [...plain.filter(isRival), best];
}

/** Other names, where the likeliest repeat: another column, or the same with one more. */
function remedies(guess: TableGuess, repeating: Candidate, singles: Candidate[]): Candidate[] {
  const others = singles.filter(({ column }) => !repeating.parts.includes(column) && column.fill === 1).slice(0, 20);
  const ids = others.filter((other) => isAllDifferent(other) && !isMeasure(other));
  const longer = others
    .filter((other) => !ids.includes(other) && (other.column.kind === "text" || other.column.meaning === "class"))
    .map(({ column }) => candidateOf(guess, [...repeating.parts, column]));
  return [...ids, ...longer.filter(isAllDifferent)];
}

/** Each candidate is offered, and each two neighbours together, as the halves of a name. */
function ask(guess: TableGuess, candidates: Candidate[], why: string): void {
  const texts = candidates.filter(({ parts, column }) => parts.length === 1 && column.kind === "text");
  const neighbours = texts.slice(1, 4).map(({ column }, at) => candidateOf(guess, [texts[at].column, column]));
  const offered = narrow(
    [...candidates.slice(0, 6), ...neighbours],
    (each) => !mustDiffer(guess) || isAllDifferent(each),
  );
  const answers = offered.map(
    ({ parts, cells }): Answer => [
      {
        columns: guess
          .giving(parts, "name")
          .map((entry, at) => (parts.length > 1 ? { ...entry, place: at + 1 } : entry)),
      },
      `${parts.map((column) => guess.name(column)).join(" with ")}: ${samples(cells, 2)}`,
    ],
  );
  if (guess.holds === "proposers" && guess.plan.layout !== "pairs")
    answers.push([{ numbered: true }, "none: number the rows"]);
  guess.ask(
    say`${why}Which column names the ${roleInWords(guess.side)}?`,
    answers,
    guess.placeOf(candidates[0]?.column),
  );
}

/** No table has this many columns about a person before the name. */
const MOST_CANDIDATES = 300;

export function claimNames(guess: TableGuess, among: Column[]): void {
  if (guess.told.numbered || guess.has("name")) return;
  const isAside = (column: Column) =>
    means(column, "comment", "privacy", "minimum", "time") ||
    (guess.plan.layout !== "pairs" && namesCompanions(column));
  const possible = among
    .filter(
      (column) =>
        column.kind !== "date" && column.question === undefined && (column === guess.columns[0] || !isAside(column)),
    )
    .slice(0, MOST_CANDIDATES);
  const singles = possible.filter(({ kind }) => kind !== "empty").map((column) => candidateOf(guess, [column]));
  const halves = halvesOfName(guess).filter((column) => among.includes(column));
  const empty = possible.find(
    (column) => column.kind === "empty" && saysName(column) && (column.meaning !== "mail" || column === possible[0]),
  );

  const isSole = singles.length === 1 && !empty && (singles[0].isVaried || saysName(singles[0].column));
  const left = isSole ? singles : likeliest(guess, singles, halves.length === 2 ? [candidateOf(guess, halves)] : []);
  if (left.length !== 1 || (empty && !left[0].isHeaded && !left[0].isUsed))
    ask(
      guess,
      left.length > 0 ? left : singles.filter(({ column }) => column.kind === "text"),
      empty ? `${guess.name(empty)} is empty. ` : "",
    );
  else if (guess.side === "proposers" && mustDiffer(guess) && !isAllDifferent(left[0]) && !left[0].isUsed) {
    const twin = left[0].cells.filter((cell, at, cells) => cells.indexOf(cell) < at);
    const others = remedies(guess, left[0], singles);
    // One name twice is a slip. Many are a sign that the rows have no names.
    if (others.length > 0 || (twin.length > 1 && 3 * twin.length >= left[0].cells.length))
      ask(
        guess,
        others,
        `Several rows are called ${samples(twin, 1)}. Unless one is to be deleted, they need other names. `,
      );
  }
  const parts = left[0]?.parts ?? [];
  guess.claim(parts, "name");
  if (parts.length > 1) for (const [at, column] of parts.entries()) column.place = at + 1;
}

/** Columns that could hold one of a pair's two names. First and last names are one. */
export function pairNames(guess: TableGuess): Column[] {
  const [, family] = halvesOfName(guess);
  const mayBeName = (column: Column) =>
    !column.meaning || means(column, "name", "mail", "given", "family", "class", "detail");
  const free = guess.free.filter(
    (column) => column !== family && column.kind !== "empty" && column.kind !== "date" && mayBeName(column),
  );
  return [...guess.withRole("name").slice(0, 1), ...guess.withRole("partner"), ...free].sort(
    (x, y) => x.index - y.index,
  );
}
