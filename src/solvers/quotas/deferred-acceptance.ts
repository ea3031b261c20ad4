/**
 * Deferred acceptance with caps and reserved seats (Sönmez and Yenmez's meritorious horizontal choice). An acceptor that must
 * turn someone away keeps the most reserved seats filled, and within that loses whom it ranks lowest. Whoever is below someone
 * rejected of their own kind would be rejected too, so each kind has a cutoff that only rises.
 */
import { BARRED, Holdings } from "../../market/holdings.ts";
import { kindsOf } from "../../market/kinds.ts";
import { type Market, type Matching, NOBODY, sizeOf, UNMATCHED } from "../../market/market.ts";
import { Heap } from "../heap.ts";
import type { Observer } from "../observer.ts";

const isWorse = (entry: number, other: number) => entry > other;

export function deferredAcceptanceWithQuotas(
  market: Market,
  spend: (steps: number) => void,
  observer?: Observer,
): Matching {
  const { start, partner: acceptorOf, twin } = market.proposers;
  const kinds = kindsOf(market);
  const holdings = Holdings.startingFrom(kinds);
  const seat = new Int32Array(sizeOf(market.proposers)).fill(UNMATCHED);
  const cutoff = new Int32Array(kinds.all.length).fill(UNMATCHED);
  /** Kind → the entries of its holders, the worst first. */
  const holders = kinds.all.map(() => new Heap(isWorse));

  const loserTo = (a: number, kind: number, standing: number): number => {
    let loser = standing;
    let most = 0;
    for (const other of kinds.at[a]) {
      const worst = holders[other].peek() ?? NOBODY;
      const gain = worst === NOBODY ? BARRED : holdings.exchange(kind, other);
      if (gain < most || (gain === most && worst < loser)) continue;
      loser = worst;
      most = gain;
    }
    spend(10 * kinds.at[a].length);
    return loser;
  };

  /** Returns the entry that loses, which may be this one, or NOBODY. */
  const propose = (a: number, kind: number, standing: number): number => {
    if (standing > cutoff[kind]) return standing;
    const loser = holdings.fits(kind) ? NOBODY : loserTo(a, kind, standing);
    if (loser !== NOBODY) cutoff[kinds.of[loser]] = loser;
    if (loser === standing) return loser;
    if (loser !== NOBODY) {
      holders[kinds.of[loser]].pop();
      holdings.remove(kinds.of[loser]);
    }
    holders[kind].push(standing);
    holdings.add(kind);
    return loser;
  };

  const worstAt = (a: number) =>
    holdings.left[a] > 0 ? NOBODY : Math.max(...kinds.at[a].map((kind) => holders[kind].peek() ?? NOBODY));

  for (let entrant = 0; entrant < seat.length; entrant++) {
    observer?.round(entrant);
    let p = entrant;
    // p is the one proposer in play without a seat.
    for (let entry = start[p]; p !== NOBODY && entry < start[p + 1]; entry++) {
      const a = acceptorOf[entry];
      const loser = propose(a, kinds.ofChoice[entry], twin[entry]);
      const isAccepted = loser !== twin[entry];
      const expelled = isAccepted && loser !== NOBODY ? market.acceptors.partner[loser] : NOBODY;
      if (observer) {
        const isByQuotas = loser !== NOBODY && (holdings.left[a] > 0 || loser < worstAt(a));
        observer.proposal(p, entry, isAccepted, expelled, worstAt(a), isByQuotas ? "quotas" : undefined);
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
