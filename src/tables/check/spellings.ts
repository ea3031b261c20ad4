/** Where no other file vouches for a name, a slip of the pen makes a second person, or a second topic. */

import { distance } from "fastest-levenshtein";
import { describePlace, type Place } from "../../base/errors.ts";
import { Directory, foldId } from "../../base/ids.ts";
import type { Phrase } from "../../base/messages.ts";
import { advice, say } from "../../base/messages.ts";
import { Tally } from "../../base/warnings.ts";
import { counted, quote } from "../../base/words.ts";
import { chosenBy, type ParticipantDraft, type SideDraft } from "../../formats/side-draft.ts";
import type { SideName } from "../../instance/instance.ts";
import type { Plan } from "../plan.ts";
import { planQuestion } from "../questions.ts";
import type { Reader } from "../read/planned.ts";
import { wordsOf } from "../vocabulary.ts";

const digitsOf = (name: string) => name.replace(/\D/g, "");

/** Short names differ by a letter or two on purpose. So do numbered ids by a digit, which callers rule out. */
const isSlipOf = (name: string, other: string) =>
  Math.abs(name.length - other.length) <= 2 &&
  distance(name.slice(0, 200), other.slice(0, 200)) <= Math.min(2, Math.floor(name.length / 2.5));

/** Names such as "North Art", "South Art" and "North Law" are built of words that each stand in others too. */
function areOfOneSet(names: string[]): (one: string, other: string) => boolean {
  const wordsIn = (name: string) => wordsOf(name).split(" ");
  const counts = new Map<string, number>();
  for (const word of names.flatMap((name) => [...new Set(wordsIn(name))]))
    counts.set(word, (counts.get(word) ?? 0) + 1);
  const lacking = (one: string[], other: string[]) => one.filter((word) => !other.includes(word));
  // One Chinese character is a word, and another in its place is no slip of the finger.
  const characters = (name: string) => name.replace(/\P{Script=Han}/gu, "");
  return (one, other) => {
    const both = [one, other].map(wordsIn);
    const own = [lacking(both[0], both[1]), lacking(both[1], both[0])];
    const isBuilt =
      both[0].length > 1 && own.every((words) => words.length > 0 && words.every((word) => counts.get(word) !== 1));
    return isBuilt || characters(one) !== characters(other);
  };
}

/** Each name is compared with this many before it, in an order that brings likely slips together. */
const NEIGHBOURS = 20;
/** But few names are all compared. */
const COMPARISONS = 250_000;

/** Two chosen names that are nearly the same are a question, unless someone chose both. */
export function checkChosenNames(proposers: ParticipantDraft[], chosen: Directory, place: Place, reader: Reader): void {
  const choosers = chosen.ids.map((): number[] => []);
  proposers.forEach((proposer, p) => {
    for (const name of chosenBy(proposer)) choosers[chosen.find(name)]?.push(p);
  });
  const names = chosen.ids
    .map((id, index) => ({ id, by: choosers[index], digits: digitsOf(id), words: foldId(wordsOf(id)) || id }))
    .sort((x, y) => (x.digits === y.digits ? (x.words < y.words ? -1 : 1) : x.digits < y.digits ? -1 : 1));
  const isVouchedFor = (id: string) => Object.hasOwn(reader.plan.spellings ?? {}, id);
  let areDistinct: ReturnType<typeof areOfOneSet> | undefined;
  const reach = Math.max(NEIGHBOURS, COMPARISONS / names.length);
  const slips: [slip: string, meant: string][] = [];
  for (let at = 1; at < names.length && slips.length < 20; at++) {
    for (
      let before = at - 1;
      before >= Math.max(0, at - reach) && names[before].digits === names[at].digits;
      before--
    ) {
      const [rare, common] =
        names[at].by.length > names[before].by.length ? [names[before], names[at]] : [names[at], names[before]];
      if (rare.id === common.id || !isSlipOf(rare.words, common.words) || isVouchedFor(rare.id)) continue;
      areDistinct ??= areOfOneSet(chosen.ids);
      if (areDistinct(rare.id, common.id)) continue;
      const few = new Set(rare.by);
      // Of three spellings, each must lead straight to the one that stays.
      const isFree = !slips.some(([slip, meant]) => slip === rare.id || slip === common.id || meant === rare.id);
      if (isFree && !common.by.some((p) => few.has(p))) slips.push([rare.id, common.id]);
    }
  }
  if (slips.length === 0) return;
  const [[slip, meant], ...others] = slips;
  const same = (pairs: typeof slips): Plan => ({ spellings: Object.fromEntries(pairs) });
  const answers: [Plan, Phrase][] = [
    [same(slips), others.length > 0 ? "each pair is one" : `one: ${quote(slip)} means ${quote(meant)}`],
    [same(slips.map(([each]) => [each, each])), others.length > 0 ? "each pair is two" : "two"],
  ];
  if (others.length > 0)
    answers.push([same([[slip, meant]]), "the first pair is one"], [same([[slip, slip]]), "the first pair is two"]);
  const pairs = slips.map((pair) => pair.map(quote).join(" and ")).join("; ");
  throw planQuestion(say`Are these one {acceptor} or two: ${pairs}?`, answers, place, reader.options);
}

/**
 * In a form or a table of pairs one person may have several rows, so a misspelt name makes a second person.
 * Where acceptors have lists, that is someone whom none of them lists: an error, unless the option `unranked`
 * shows that such proposers are expected. Where they have none, a single choice is the only sign: a warning.
 */
export function checkStrays(
  sides: Record<SideName, SideDraft>,
  directory: Directory,
  { faults, options, warnings }: Reader,
): void {
  const { proposers, acceptors } = sides;
  const listed = new Set<number>();
  for (const acceptor of acceptors.participants)
    for (const name of chosenBy(acceptor)) listed.add(directory.find(name));
  const isStray = (index: number) =>
    listed.size > 0 ? !listed.has(index) : chosenBy(proposers.participants[index]).length === 1;
  const others = new Directory(directory.ids.filter((_, index) => !isStray(index)));
  const isError = listed.size > 0 && options.unranked === undefined;
  const strays = new Tally();

  directory.ids.forEach((id, index) => {
    const suggestion = isStray(index) ? others.nearest(id) : undefined;
    if (suggestion === undefined || digitsOf(id) !== digitsOf(suggestion) || !isSlipOf(id, suggestion)) return;
    const place = proposers.locate({ side: "proposers", index });
    const message = say`No {acceptor} lists ${quote(id)}. Did you mean ${quote(suggestion)}?${advice` If these are two people, set {option unranked}.`}`;
    if (isError) faults.add(() => ({ code: "unknown-id", message, suggestion, ...place }));
    else strays.add(() => `${quote(id)} (${describePlace(place)}) is close to ${quote(suggestion)}`);
  });
  warnings.push(...strays.warn("similar-names", (count) => `${counted(count, "name")} may be misspelt`));
}
