/**
 * Deferred acceptance where acceptors share limits (Abraham, Irving and Manlove, 2007). A proposal is held at first.
 * If the acceptor then overflows, it expels its worst holder; and otherwise, if its group does, the group's worst.
 * Whoever is below someone expelled would be expelled too, so both kinds of cutoff only rise.
 */
import { type Groups, type Market, type Matching, NOBODY } from "../../market/market.ts";
import type { Observer } from "../observer.ts";
import { type Chooser, proposeInRounds } from "../proposing.ts";

/** `from` has each proposer's first entry to try. */
export function deferredAcceptance(
  market: Market,
  groups: Groups,
  observer?: Observer,
  from = market.proposers.start,
): Matching {
  const { partner: acceptorOf, twin } = market.proposers;
  const acceptorAt = (standing: number) => acceptorOf[market.acceptors.twin[standing]];
  const free = market.capacity.slice();
  const groupFree = groups.capacity.slice();
  const cutoff = market.acceptors.start.slice(1);
  const groupCutoff = groups.start.slice(1);
  /** Acceptor's entry → 1 while it is held. */
  const held = new Uint8Array(twin.length);

  const count = (standing: number, change: 1 | -1) => {
    const a = acceptorAt(standing);
    held[standing] += change;
    free[a] -= change;
    if (groups.of[a] !== NOBODY) groupFree[groups.of[a]] -= change;
  };

  const consider = (entry: number): number => {
    const a = acceptorOf[entry];
    const standing = twin[entry];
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

  const account: Chooser["account"] = (a, loser) => {
    // An acceptor that had no room loses one of its own, and is full again.
    const isByGroup = loser !== NOBODY && (free[a] > 0 || acceptorAt(loser) !== a);
    return [free[a] > 0 ? NOBODY : held.lastIndexOf(1, cutoff[a] - 1), isByGroup ? "group" : undefined];
  };

  return proposeInRounds(market, { consider, account }, observer, from);
}
