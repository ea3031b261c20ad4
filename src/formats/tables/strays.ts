import { distance } from "fastest-levenshtein";
import { describePlace, type Faults, Tally } from "../../instance/errors.ts";
import { Directory } from "../../instance/ids.ts";
import type { SideName } from "../../instance/instance.ts";
import { counted, quote } from "../../instance/words.ts";
import type { ReadContext } from "../input.ts";
import type { SideDraft } from "../side-draft.ts";

/** Numbered ids differ by a digit on purpose, and short names by a letter or two. */
const isSlipOf = (name: string, other: string) =>
  name.replace(/\D/g, "") === other.replace(/\D/g, "") &&
  distance(name.slice(0, 200), other.slice(0, 200)) <= Math.min(2, Math.floor(name.length / 2.5));

/**
 * In a form or a table of pairs one person may have several rows, so a misspelt name makes a second person.
 * Where acceptors have lists, that is someone whom none of them lists: an error, unless the option `unranked`
 * shows that such proposers are expected. Where they have none, a single choice is the only sign: a warning.
 */
export function checkStrays(
  sides: Record<SideName, SideDraft>,
  directory: Directory,
  faults: Faults,
  context: ReadContext,
): void {
  const { proposers, acceptors } = sides;
  const listed = new Set<number>();
  for (const { prefs = [] } of acceptors.participants)
    for (const name of prefs.flat()) listed.add(directory.find(name));
  const isStray = (index: number) =>
    listed.size > 0 ? !listed.has(index) : proposers.participants[index].prefs?.flat().length === 1;
  const others = new Directory(directory.ids.filter((_, index) => !isStray(index)));
  const isError = listed.size > 0 && context.options.unranked === undefined && context.options.priority === undefined;
  const strays = new Tally();

  directory.ids.forEach((id, index) => {
    const suggestion = isStray(index) ? others.nearest(id) : undefined;
    if (suggestion === undefined || !isSlipOf(id, suggestion)) return;
    const place = proposers.locate({ side: "proposers", index });
    const message = `No acceptor lists ${quote(id)}. Did you mean ${quote(suggestion)}? If these are two people, set the option unranked.`;
    if (isError) faults.add(() => ({ code: "unknown-id", message, suggestion, ...place }));
    else strays.add(() => `${quote(id)} (${describePlace(place)}) is close to ${quote(suggestion)}`);
  });
  context.warnings.push(...strays.warn("similar-names", (count) => `${counted(count, "name")} may be misspelt`));
}
