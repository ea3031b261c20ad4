/** The few forms in which solvers meet rules: who may come, who are counted together, and of which nobody has two. */
import { countOf, type Phrase, say } from "../base/messages.ts";
import { Tally, type Warning } from "../base/warnings.ts";
import { quote } from "../base/words.ts";
import type { Profile } from "../instance/profile.ts";
import { membershipsIn } from "../rules/parts.ts";
import type { Admission } from "../rules/rule.ts";
import { type RuleName, rulesOf } from "../rules/rules.ts";
import { type Draw, placesInDraw } from "./lottery.ts";
import { type Cohorts, sizeOf } from "./market.ts";

export function admissionOf(profile: Profile): Admission | undefined {
  const all = rulesOf(profile).flatMap(({ rule, state }) => rule.admission?.(state) ?? []);
  if (all.length === 0) return undefined;
  const tests = Array.from(profile.capacity, (_, a) => {
    const own = all.flatMap((admission) => admission(a) ?? []);
    return own.length > 0 ? (p: number) => own.every((admits) => admits(p)) : undefined;
  });
  return (a) => tests[a];
}

/** Of every rule, or of one. */
export function cohortsOf(profile: Profile, only?: RuleName): Cohorts | undefined {
  const all = rulesOf(profile).flatMap(
    ({ name, rule, state }) => (name === (only ?? name) && rule.cohorts?.(state)) || [],
  );
  if (all.length === 0) return undefined;
  const of = membershipsIn(
    all.map(({ members }) => members),
    sizeOf(profile.proposers),
  );
  return { all, of, hasReserves: all.some(({ hasReserves }) => hasReserves) };
}

/** The largest first, and then by the draw, so that the order of rows decides nothing. */
function inOrder(sets: number[][], draw: Draw): number[][] {
  if (sets.length < 2) return sets;
  const ticket = placesInDraw(draw.acceptors());
  return sets
    .map((members) => ({ members, tickets: String(Int32Array.from(members, (a) => ticket[a]).sort()) }))
    .sort((x, y) => y.members.length - x.members.length || (x.tickets < y.tickets ? -1 : 1))
    .map(({ members }) => members);
}

/** A set that lies within an earlier one says nothing more, and is left out so that a flow can take the rest. */
export function exclusiveOf(profile: Profile, draw: Draw): number[][] | undefined {
  const sets = rulesOf(profile).flatMap(({ rule, state }) => inOrder(rule.exclusive?.(state) ?? [], draw));
  const of = Array.from(profile.capacity, (): number[] => []);
  let count = 0;
  for (const members of sets) {
    if (members.length < 2 || of[members[0]].some((set) => members.every((a) => of[a].includes(set)))) continue;
    for (const a of members) of[a].push(count);
    count++;
  }
  return count > 0 ? of : undefined;
}

export function barredWarning({ proposers, acceptors }: Profile, admission: Admission): Warning<Phrase>[] {
  const hopeful = new Tally();
  for (const [p, id] of proposers.directory.ids.entries()) {
    const listed = proposers.partner.subarray(proposers.start[p], proposers.start[p + 1]);
    const barred = listed.find((a) => admission(a)?.(p) === false);
    if (barred !== undefined) hopeful.add(() => `${quote(id)} → ${quote(acceptors.directory.ids[barred])}`);
  }
  return hopeful.warn(
    "barred-choice",
    (count) => say`${countOf(count, "proposer")} chose {an acceptor} that is not open to them, and that choice is void`,
  );
}
