/** What an organiser asks of a result. */

import { figure } from "../base/words.ts";
import { checkInstance } from "../instance/check.ts";
import type { Instance } from "../instance/instance.ts";
import type { Match } from "../mechanisms/outcome.ts";
import type { SolveResult } from "../operations/solve.ts";
import { groupNameAt } from "../rules/groups.ts";
import { Seating } from "../rules/seating.ts";

const UNLISTED = 1e9;
const UNPLACED = 2e9;

/** Lower is better. */
export const standingOf = ({ acceptor, rank }: Match): number => rank ?? (acceptor === null ? UNPLACED : UNLISTED);

export function rowsByPerson({ matching }: SolveResult): Map<string, Match[]> {
  const rows = new Map<string, Match[]>();
  for (const row of matching) rows.set(row.proposer, [...(rows.get(row.proposer) ?? []), row]);
  return rows;
}

export interface Interest {
  id: string;
  seats: number;
  placed: string[];
  /** How many listed it: first, at all, and above a seat that they got. */
  firsts: number;
  listed: number;
  missed: number;
}

export function interestIn({ proposers }: Instance, result: SolveResult): Interest[] {
  const demand = new Map(
    result.acceptors.map(({ acceptor: id, capacity: seats }): [string, Interest] => [
      id,
      { id, seats, placed: [], firsts: 0, listed: 0, missed: 0 },
    ]),
  );
  const rowsOf = rowsByPerson(result);
  for (const { id, prefs, places = 1 } of proposers) {
    const rows = rowsOf.get(id) ?? [];
    for (const { acceptor } of rows) if (acceptor !== null) demand.get(acceptor)?.placed.push(id);
    const toBeat = rows.length < places ? UNPLACED : Math.max(0, ...rows.filter(({ fixed }) => !fixed).map(standingOf));
    prefs.forEach((place, at) => {
      for (const topic of [place].flat().flatMap((name) => demand.get(name) ?? [])) {
        topic.listed++;
        if (at === 0) topic.firsts++;
        if (at + 1 < toBeat && !rows.some(({ acceptor }) => acceptor === topic.id)) topic.missed++;
      }
    });
  }
  return [...demand.values()];
}

/** Each acceptor that could take someone more, with how many, and any rule that stands in the way. */
export function freeSeatsIn(instance: Instance, { matching }: SolveResult): string[] {
  const profile = checkInstance(instance);
  const { proposers, acceptors } = profile;
  const placements = matching.flatMap(({ proposer, acceptor }) =>
    acceptor === null
      ? []
      : [{ proposer: proposers.directory.find(proposer), acceptor: acceptors.directory.find(acceptor) }],
  );
  const seating = new Seating(profile, placements);
  return acceptors.directory.ids.flatMap((id, a) => {
    const free = seating.roomAt(a);
    const shared = seating.roomAt(a, "groups");
    const needs = seating.seats.filledAt(a) === 0 ? Math.max(1, profile.minimum?.[a] ?? 0) : 1;
    if (free < needs) return [];
    const notes = [
      figure(free),
      ...(Number.isFinite(shared)
        ? [`within the ${figure(shared)} that ${groupNameAt(profile.groups, a)} has left`]
        : []),
      ...(needs > 1 ? [`if at least ${figure(needs)} join`] : []),
    ];
    return [`${id} (${notes.join(", ")})`];
  });
}

export interface Reassignment {
  id: string;
  from: Match[];
  to: Match[];
  /** 1 for the better, -1 for the worse, and 0 for neither. More seats are better, and then a lower sum of ranks. */
  way: number;
}

export function movesBetween(before: SolveResult, after: SolveResult): Reassignment[] {
  const earlier = rowsByPerson(before);
  const seatsIn = (rows: Match[]) => JSON.stringify(rows.map(({ acceptor }) => acceptor).sort());
  const sumOf = (rows: Match[]) => rows.reduce((sum, row) => sum + standingOf(row), 0);
  return [...rowsByPerson(after)].flatMap(([id, to]) => {
    const from = earlier.get(id) ?? to;
    return seatsIn(from) === seatsIn(to)
      ? []
      : [{ id, from, to, way: Math.sign(to.length - from.length || sumOf(from) - sumOf(to)) }];
  });
}
