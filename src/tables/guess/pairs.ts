/** The columns of a table of pairs: two names, and a rank or a score. */

import { say } from "../../base/messages.ts";
import { otherSide } from "../../instance/instance.ts";
import { roleInWords } from "../plan.ts";
import { holdsNames, partnersOf } from "./choice-columns.ts";
import { type Column, isAllDifferent, means } from "./columns.ts";
import { claimNames, halvesOfName } from "./name-columns.ts";
import type { TableGuess } from "./table-guess.ts";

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

const isHeadedValue = (column: Column) =>
  column.kind === "number" && means(column, "value", "choices") && column.question === undefined;

function looksLikePairs(guess: TableGuess): boolean {
  if (!guess.free.some(isHeadedValue)) return false;
  const names = pairNames(guess);
  const hasTwoNames =
    names.length === 2 || names.filter(({ kind, meaning }) => kind !== "number" || meaning === "name").length >= 2;
  const isOfGrid = ({ kind, question, label }: Column) =>
    kind === "number" && (question !== undefined || guess.around.elsewhere.has(label));
  return hasTwoNames && !guess.free.some(isOfGrid);
}

function claimValue(guess: TableGuess): void {
  const { free } = guess;
  const numbers = free.filter(({ kind, meaning }) => kind === "number" && meaning !== "name");
  // Where the names are numbers too, the value comes last.
  const isLast = numbers.length === 0 || (free.length === 3 && numbers.length > 1);
  const unheaded = isLast ? free.slice(-1) : numbers;
  guess.claimOne(
    free.some(isHeadedValue) ? free.filter(isHeadedValue) : unheaded,
    "value",
    "Which column ranks or scores the pairs?",
  );
}

/** Each test in turn leaves out asides, as long as two columns remain. */
function likeliestNames(guess: TableGuess): Column[] {
  const isFull = ({ fill }: Column) => fill > 0.9;
  const isHeaded = (column: Column) => column.role !== undefined || means(column, "name", "given");
  const isKnown = (column: Column) => column.kind !== "number" && holdsNames(column, guess.around.mentioned);
  const isEither = (column: Column) => isHeaded(column) || isKnown(column);
  const isNoClass = (column: Column) => !means(column, "class", "detail");
  return [isFull, isHeaded, isKnown, isEither, isNoClass].reduce(
    (names, test) => (names.length > 2 && names.filter(test).length >= 2 ? names.filter(test) : names),
    pairNames(guess),
  );
}

/** Returns whether the table is pairs. */
export function claimPairs(guess: TableGuess, isTold: boolean): boolean {
  if (!isTold && !looksLikePairs(guess)) return false;
  guess.plan.layout = "pairs";
  if (!guess.has("value")) claimValue(guess);
  const names = likeliestNames(guess);
  const [given] = halvesOfName(guess);
  if (names.length === 2 && !given && !guess.has("name", "partner")) {
    names[0].role = "name";
    names[1].role = "partner";
    return true;
  }

  // With more to choose from, the other side's column is told by its cells, and the name as in any table.
  if (!guess.has("partner")) {
    const partners = partnersOf(guess);
    const open = names.filter((column) => !column.role && column !== given);
    const known = open.filter((column) => holdsNames(column, partners));
    const candidates = known.length > 0 ? known : open;
    if (candidates.length !== 1)
      guess.ask(
        say`Which column of these pairs names the ${roleInWords(otherSide(guess.side))}?`,
        guess.eachAs(candidates, "partner"),
      );
    guess.claim(candidates.slice(-1), "partner");
  }
  claimNames(guess, guess.free);
  return true;
}

/** With no header to say so, names that repeat beside a column of numbers may be pairs. `found` hold the other side's. */
export function mayBeUnheadedPairs(guess: TableGuess, found: Column[]): boolean {
  if (found.length > 1 || guess.has("time")) return false;
  const others = guess.free.filter((column) => column !== found[0]);
  if (!others.slice(1).some(({ kind, meaning }) => kind === "number" && !meaning)) return false;
  const repeats = (column: Column) =>
    column.kind !== "answer" && !means(column, "class", "detail", "comment") && !isAllDifferent(column);
  if (found.length === 0) return guess.isForeign && others.length === 3 && repeats(others[0]);
  return guess.isForeign || others.filter(({ kind }) => kind !== "number" && kind !== "date").every(repeats);
}
