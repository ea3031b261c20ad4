/** Which way round a grid or a table of pairs lies: whether its name column names proposers or acceptors. */

import type { Phrase } from "../../base/messages.ts";
import { advice, say, theOption } from "../../base/messages.ts";
import { listed, quote } from "../../base/words.ts";
import { otherSide, SIDES, type SideName } from "../../instance/instance.ts";
import { Aliases } from "../aliases.ts";
import { nounOf, sideNamedBy } from "../headers.ts";
import { roleInWords } from "../plan.ts";
import { samples } from "../questions.ts";
import { nameAt } from "../sheet.ts";
import { Names, shareOf } from "./names.ts";
import { runNamesOf, sessionColumnsOf } from "./sessions.ts";
import type { TableGuess } from "./table-guess.ts";

/** What the files have shown of each side: its names, and what their header calls it. */
export type Known = Partial<Record<SideName, { names: Names; noun: string }>>;

/** The names in a table's name column, and those in its headers or its second column. */
function axesOf(guess: TableGuess) {
  const { sheet } = guess;
  const name = guess.withRole("name")[0];
  const partner = guess.withRole("partner")[0];
  const down = (parts: number[]) => sheet.body.map((row) => nameAt(sheet, row, parts));
  const [first = "", second = ""] = (name?.header ?? "").split(/[\\/]/);
  return [
    { caption: first, ids: () => down(guess.nameParts) },
    partner
      ? { caption: partner.header, ids: () => down([partner.index]) }
      : { caption: second, ids: () => guess.withRole("value").map(({ label }) => label) },
  ];
}

const distinctIds = (guess: TableGuess) => axesOf(guess).map(({ ids }) => [...new Set(ids())]);
const isMatrix = ({ plan }: TableGuess) => plan.layout === "grid" || plan.layout === "pairs";
const isOpen = (guess: TableGuess) => isMatrix(guess) && !guess.plan.rows;

/** Records the names of a table's own side, once it is known where they are. */
export function learn(guess: TableGuess, known: Known): void {
  if (isOpen(guess)) return;
  const { caption, ids } = axesOf(guess)[isMatrix(guess) && guess.plan.rows !== guess.side ? 1 : 0];
  // A form may well write a topic's title where its table has a code.
  const sessions = sessionColumnsOf(guess);
  const described = guess.plan.layout === "roster" ? guess.free.filter((column) => !sessions.includes(column)) : [];
  const others = described.map(({ index }) => index);
  const aliases = others.length > 0 ? new Aliases(guess.sheet, guess.nameParts, others) : undefined;
  const { names = new Names(ids, [], aliases, () => runNamesOf(guess)), noun = "" } = known[guess.side] ?? {};
  known[guess.side] = { names, noun: nounOf(caption) || noun };
}

function byHeaders(guess: TableGuess, known: Known): SideName | undefined {
  const has = (...roles: Parameters<TableGuess["withRole"]>) => guess.plan.layout === "grid" && guess.has(...roles);
  // By itself, a table of people may have a column such as "Group size".
  if (has("seats") && !guess.around.isAlone) return "acceptors";
  if (has("consent", "objection", "priority")) return "proposers";
  if (has("time") || guess.withRole("value").some((column) => column.question !== undefined)) return guess.side;
  const captions = axesOf(guess).map(({ caption }) => caption);
  const [down, along] = captions.map(nounOf);
  const isCalled = (side: SideName, noun: string) => noun !== "" && (noun === known[side]?.noun || `${noun}s` === side);
  const named = SIDES.filter((side) => isCalled(side, down) || isCalled(otherSide(side), along));
  if (named.length === 1) return named[0];
  // Projects may well be the ones to propose, so a word like "student" only confirms the usual way round.
  return sideNamedBy(captions[0]) === guess.side ? guess.side : undefined;
}

/** Undefined where the files cannot tell. */
function orient(guess: TableGuess, known: Known): SideName | undefined {
  const ids = distinctIds(guess);
  const fitOf = (first: SideName) => {
    const axes = [first, otherSide(first)].flatMap((side, axis) => {
      const names = known[side]?.names;
      if (!names) return [];
      const share = shareOf(ids[axis], (id) => names.has(id));
      return [{ share, whole: share === 1 && ids[axis].length === names.size }];
    });
    return { first, share: Math.min(1, ...axes.map(({ share }) => share)), whole: axes.every(({ whole }) => whole) };
  };
  const fits = [fitOf(guess.side), fitOf(otherSide(guess.side))];
  const only = (test: (candidate: (typeof fits)[0]) => boolean) =>
    fits.filter(test).length === 1 ? fits.find(test)?.first : undefined;
  // If neither way fits, take the nearer, and let its unknown names be reported.
  const nearer = fits.every(({ share }) => share <= 0.5)
    ? fits[fits[1].share > fits[0].share ? 1 : 0].first
    : undefined;
  return (
    only(({ share }) => share > 0.5) ??
    nearer ??
    byHeaders(guess, known) ??
    only(({ share }) => share === 1) ??
    // Every grid has a column for each; pairs name only those who were chosen.
    (guess.plan.layout === "grid" ? only(({ whole }) => whole) : undefined)
  );
}

/** Two grids that name each other's rows along their tops. */
function areCrossed(ofProposers: TableGuess, ofAcceptors: TableGuess): boolean {
  const rows = new Names(axesOf(ofProposers)[0].ids);
  const [down, along] = distinctIds(ofAcceptors).map((ids) => shareOf(ids, (id) => rows.has(id)));
  return along > 0.5 && down <= 0.5;
}

/** Each table that is settled helps to settle the other. */
export function orientAll(guesses: TableGuess[], known: Known): void {
  for (const guess of [...guesses, ...guesses]) {
    if (!isOpen(guess)) continue;
    guess.plan.rows = orient(guess, known);
    learn(guess, known);
  }
  const open = guesses.filter(isOpen);
  const isInferred = open.length === 2 && areCrossed(open[0], open[1]);
  for (const guess of open) {
    const { side, sheet } = guess;
    const asked = `Which way round does this table lie? Its first names are ${samples(distinctIds(guess)[0])}.`;
    const answers = SIDES.map((first): [string, Phrase] => [first, say`the first column names ${roleInWords(first)}`]);
    if (isInferred)
      guess.doubt(
        "orientation-inferred",
        say`each row was read as the preferences of the participant named at its start.${advice` If that is wrong, set ${theOption(`${side}Rows`)}.`}`,
      );
    else guess.askOption("Rows", asked, answers, { file: sheet.table.file });
    guess.plan.rows = side;
    learn(guess, known);
  }
}

/** A column of a grid that is headed by nobody's name: a slip, an aside, or someone whom another file lacks. */
export function settleStrangers(guess: TableGuess, known: Known): void {
  const side = otherSide(guess.plan.rows ?? guess.side);
  // A table's own side is whoever it names, unless the capacities say otherwise.
  const names = side === guess.side && guess.side === "proposers" ? undefined : known[side]?.names;
  if (guess.plan.layout !== "grid" || !names) return;
  const columns = guess.withRole("value");
  const strangers = columns.filter(
    ({ label, isTold, question: asked }) => !isTold && asked === undefined && !names.resembles(label),
  );
  // If most are unknown, the reader says so once.
  if (strangers.length === columns.length) return;
  const doubtful = strangers.filter(({ meaning, kind }) => (!meaning || meaning === "name") && kind !== "empty");
  for (const column of strangers) column.role = undefined;
  if (doubtful.length === 0) return;
  const shown = listed(doubtful.map(({ label }) => quote(label)));
  const asked = say`None of the ${roleInWords(side)} is called ${shown}. If the other files lack a name, add it there.`;
  if (doubtful.length === 1) {
    const fits = guess.plan.rows === guess.side && !guess.has("seats", "priority");
    guess.askRole(
      doubtful[0],
      fits ? [guess.side === "acceptors" ? "seats" : "priority"] : [],
      say`${asked} What does ${guess.show(doubtful[0])} hold?`,
    );
  } else
    guess.ask(asked, [guess.allAs(doubtful, "other", "these columns hold something else")], guess.placeOf(doubtful[0]));
}
