/** With choices alone, any cell makes an acceptor. So the acceptors that come out must look like a list of real ones. */
import { type Directory, foldId, UNKNOWN } from "../../base/ids.ts";
import { countOf, type Phrase, say } from "../../base/messages.ts";
import { quote } from "../../base/words.ts";
import { chosenBy, type ParticipantDraft } from "../../formats/side-draft.ts";
import { piecesIn } from "../../formats/text/choice-list.ts";
import { shareOf } from "../guess/names.ts";
import type { Plan } from "../plan.ts";
import { planQuestion, samples } from "../questions.ts";
import type { Planned, Reader } from "../read/planned.ts";
import { columnKey, placeAt } from "../sheet.ts";
import { isValue } from "../values.ts";
import { says, saysOnly, wordsOf } from "../vocabulary.ts";

/** The checks look at this many lists, and names. */
const SAMPLE = 500;
const FEW = 300;

const recast = ({ sheet, holds }: Planned, columns: number[], role: "ticked" | "choices"): Plan => ({
  [holds]: { columns: columns.map((column) => ({ ...columnKey(sheet, column), role })) },
});

/** A name that the plan spells as itself has been vouched for. */
const vouching = (names: string[]): Plan => ({ spellings: Object.fromEntries(names.map((name) => [name, name])) });

/** "None", or in any language a name that fills up the end of several lists. */
function askOfFillers(table: Planned, lists: string[][], names: string[], reader: Reader): void {
  const padded = new Map<string, number>();
  const followed = new Set<string>();
  for (const list of lists) {
    const last = list[list.length - 1];
    if (list.length > 1 && list[list.length - 2] === last) padded.set(last, (padded.get(last) ?? 0) + 1);
    for (const [at, name] of list.entries()) if (name !== last || at === 0) followed.add(name);
  }
  const isFiller = (name: string) =>
    saysOnly(wordsOf(name), "nobody") || ((padded.get(name) ?? 0) > 1 && !followed.has(name));
  const fillers = names.filter(isFiller).slice(0, 10);
  if (fillers.length === 0) return;
  const answers: [Plan, Phrase][] = [
    [{ nobody: fillers }, "it means that no choice was made"],
    [vouching(fillers), say`it is {an acceptor}`],
  ];
  throw planQuestion(
    `What does ${samples(fillers, 10)} mean as a choice?`,
    answers,
    { file: table.sheet.table.file },
    reader.options,
  );
}

/** "Smith, Ana" and "Lee, Ana" keep their parts in place. Ticked boxes put one part now first and now second. */
function askOfBoxes(table: Planned, names: string[], reader: Reader): void {
  const places = new Map<string, Set<number>>();
  const several = names.filter((name) => piecesIn(name).length > 1);
  for (const name of names)
    for (const [at, piece] of piecesIn(name).entries()) places.set(piece, (places.get(piece) ?? new Set()).add(at));
  const moving = several.filter((name) => piecesIn(name).some((piece) => (places.get(piece)?.size ?? 0) > 1));
  // Of many people's names, a few have a given name that is also a family name.
  if (moving.length < 2 || 2 * moving.length < several.length) return;
  const columns = table.columns("choice");
  const answers: [Plan, Phrase][] = [
    [recast(table, columns, "ticked"), "several, which are equally good"],
    [recast(table, columns, "choices"), "several, best first"],
    [vouching(moving.slice(0, FEW)), "one"],
  ];
  throw planQuestion(
    `Is ${quote(moving[0])} one choice or several?`,
    answers,
    placeAt(table.sheet, table.sheet.headerAt, columns[0]),
    reader.options,
  );
}

/** People agree on an order this often by chance about once in a thousand times. */
const AGREEMENTS = 15;

/** A form lists ticked boxes in its own order, so no two people ever put a pair the other way round. */
function askOfOneOrder(table: Planned, lists: string[][], reader: Reader): void {
  const { sheet, holds } = table;
  const [column, another] = table.columns("choices");
  const isTold = reader.options.plan?.[holds]?.columns?.some(({ role }) => role === "choices");
  if (column === undefined || another !== undefined || says(wordsOf(sheet.headers[column] ?? ""), "ranks")) return;
  const seen = new Set<string>();
  let agreements = 0;
  for (const list of new Map(lists.slice(0, FEW).map((list) => [list.join(), list.slice(0, 20)])).values())
    for (const [at, first] of list.entries())
      for (const second of list.slice(at + 1)) {
        if (seen.has(`${second}\0${first}`)) return;
        agreements += Number(seen.has(`${first}\0${second}`));
        seen.add(`${first}\0${second}`);
      }
  if (agreements < AGREEMENTS) return;
  const what = "No two people put a pair of choices the other way round, as happens when a form lists ticked boxes.";
  if (isTold || table.columns("time").length === 0) {
    reader.warnings.push({ code: "one-order", message: `${sheet.table.file}: ${what} They were read as rankings.` });
    return;
  }
  const answers: [Plan, Phrase][] = [
    [recast(table, [column], "ticked"), "they are equally good"],
    [recast(table, [column], "choices"), "they are in order, best first"],
  ];
  throw planQuestion(`${what} Are they in order?`, answers, placeAt(sheet, sheet.headerAt, column), reader.options);
}

function doubtOf(lists: string[][], names: string[], own: Directory): Phrase | undefined {
  const counts = new Map<string, number>();
  for (const name of lists.flat()) counts.set(name, (counts.get(name) ?? 0) + 1);
  if (shareOf(names, (name) => !isValue(name) && own.indexOf(name) !== UNKNOWN) > 0.5)
    return say`most of the {acceptors}, such as ${samples(names.filter((name) => own.indexOf(name) !== UNKNOWN))}, are {proposers} too`;
  if (counts.size >= 10 && shareOf([...counts.values()], (count) => count === 1) > 0.8)
    return say`nearly all of the ${countOf(names.length, "acceptor")}, such as ${samples(names)}, were chosen only once`;
  // "Lab" and "Lab 2" are two names. "P1" and "P1 - Optics" may well be one.
  const known = new Set(names.map(foldId));
  const holds = (name: string) =>
    name.split(/ [-–—] |[:,;()]/).find((part) => part !== name && known.has(foldId(part)));
  const longer = names.find(holds);
  return longer && say`${quote(longer)} and ${quote(holds(longer)?.trim() ?? "")} were read as two {acceptors}`;
}

/** `chosen` is absent where another table declares the acceptors. */
export function checkLists(
  table: Planned,
  proposers: ParticipantDraft[],
  own: Directory,
  chosen: Directory | undefined,
  reader: Reader,
): void {
  if (table.plan.layout !== "lists" || (!chosen && table.columns("choices").length === 0)) return;
  const sample = proposers.slice(0, Math.min(SAMPLE, 10_000 / (proposers[0]?.prefs?.length || 1)));
  const lists = sample.map(chosenBy);
  const isStrict = sample.every(({ prefs }) => !prefs || Array.isArray(prefs) || !prefs.hasTies);
  if (isStrict) askOfOneOrder(table, lists, reader);
  if (!chosen) return;
  const names = chosen.ids.slice(0, SAMPLE).filter((name) => !Object.hasOwn(reader.plan.spellings ?? {}, name));
  askOfFillers(table, lists, names, reader);
  if (table.columns("choice").length > 0) askOfBoxes(table, names, reader);
  const doubt = doubtOf(lists, names, own);
  if (doubt)
    reader.warnings.push({
      code: "acceptors-doubtful",
      message: say`${table.sheet.table.file}: ${doubt}. Check that the right columns were read, or add a table of the {acceptors}.`,
    });
}
