/**
 * Deferred acceptance where acceptors share limits (Abraham, Irving and Manlove, 2007). A proposal is held at first.
 * If the acceptor then overflows, it expels its worst holder; and otherwise, if its group does, the group's worst.
 * Whoever is below someone expelled would be expelled too, so both kinds of cutoff only rise.
 */
import { type Groups, type Market, type Matching, NOBODY, sizeOf, UNMATCHED } from "../../market/market.ts";
import type { Observer } from "../observer.ts";

/** `from` has each proposer's first entry to try. */
export function deferredAcceptance(
  market: Market,
  groups: Groups,
  observer?: Observer,
  from = market.proposers.start,
): Matching {
  const { start, partner: acceptorOf, twin } = market.proposers;
  const seat = new Int32Array(sizeOf(market.proposers)).fill(UNMATCHED);
  const free = market.capacity.slice();
  const groupFree = groups.capacity.slice();
  const cutoff = market.acceptors.start.slice(1);
  const groupCutoff = groups.start.slice(1);
  /** Acceptor's entry → 1 while it is held. */
  const held = new Uint8Array(twin.length);

  const count = (standing: number, change: 1 | -1) => {
    const a = acceptorOf[market.acceptors.twin[standing]];
    held[standing] += change;
    free[a] -= change;
    if (groups.of[a] !== NOBODY) groupFree[groups.of[a]] -= change;
  };

  /** Returns the entry that loses, which may be this one, or NOBODY. */
  const propose = (a: number, standing: number): number => {
    const g = groups.of[a];
    if (standing >= cutoff[a] || (g !== NOBODY && groups.position[standing] >= groupCutoff[g])) return standing;
    count(standing, 1);
    let loser = NOBODY;
    if (free[a] < 0) {
      while (!held[--cutoff[a]]);
      loser = cutoff[a];
    } else if (g !== NOBODY && groupFree[g] < 0) {
      while (!held[groups.entry[--groupCutoff[g]]]);
      loser = groups.entry[groupCutoff[g]];
    }
    if (loser !== NOBODY) count(loser, -1);
    return loser;
  };

  for (let entrant = 0; entrant < seat.length; entrant++) {
    observer?.round(entrant);
    let p = entrant;
    // p is the one proposer in play without a seat.
    for (let entry = from[p]; p !== NOBODY && entry < start[p + 1]; entry++) {
      const a = acceptorOf[entry];
      const hadRoom = free[a] > 0;
      const loser = propose(a, twin[entry]);
      const isAccepted = loser !== twin[entry];
      const expelled = isAccepted && loser !== NOBODY ? market.acceptors.partner[loser] : NOBODY;
      if (observer) {
        const worst = free[a] > 0 ? NOBODY : held.lastIndexOf(1, cutoff[a] - 1);
        observer.proposal(p, entry, isAccepted, expelled, worst, hadRoom && loser !== NOBODY ? "group" : undefined);
      }
      if (!isAccepted) continue;
      seat[p] = entry;
      p = expelled;
      if (p === NOBODY) break;
      entry = seat[p];
      seat[p] = UNMATCHED;
    }
    observer?.roundEnd(p);
  }
  return seat;
}
