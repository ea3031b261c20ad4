/** The rounds of deferred acceptance, for acceptors that choose by more than their own list and seats. */
import { type Market, type Matching, NOBODY, sizeOf, UNMATCHED } from "../market/market.ts";
import type { Observer } from "./observer.ts";

export interface Chooser {
  /** Takes a proposer's entry. Returns the acceptor's entry that loses, which may be this proposal's, or NOBODY. */
  consider(entry: number): number;
  /** For a trace, after `consider`: the entry of the acceptor's worst holder once it is full, and any rule that decided. */
  account(a: number, loser: number): [worst: number, by?: "group" | "quotas"];
}

/** `from` has each proposer's first entry to try. */
export function proposeInRounds(
  market: Market,
  { consider, account }: Chooser,
  observer?: Observer,
  from = market.proposers.start,
): Matching {
  const { start, partner: acceptorOf, twin } = market.proposers;
  const seat = new Int32Array(sizeOf(market.proposers)).fill(UNMATCHED);
  for (let entrant = 0; entrant < seat.length; entrant++) {
    observer?.round(entrant);
    let p = entrant;
    // p is the one proposer in play without a seat.
    for (let entry = from[p]; p !== NOBODY && entry < start[p + 1]; entry++) {
      const loser = consider(entry);
      const isAccepted = loser !== twin[entry];
      const expelled = isAccepted && loser !== NOBODY ? market.acceptors.partner[loser] : NOBODY;
      observer?.proposal(p, entry, isAccepted, expelled, ...account(acceptorOf[entry], loser));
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
