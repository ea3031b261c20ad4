/** Stability, straight from its definition. Like the other checkers, this shares no logic with the solvers. */
import { Codes } from "../instance/coded-lists.ts";
import { type Market, type Matching, sizeOf, UNMATCHED, wantsUntil } from "../market/market.ts";

export interface Occupancy {
  /** Acceptor → seats taken. */
  filled: Int32Array;
  /** Acceptor → the entry that a proposer must come before to get in: its worst holder's, or its list's end if not full. */
  bar: Int32Array;
}

export function occupancyOf(market: Market, matching: Matching): Occupancy {
  const { partner, twin } = market.proposers;
  const filled = new Int32Array(sizeOf(market.acceptors));
  const bar = market.acceptors.start.slice(0, -1);
  for (let p = 0; p < matching.length; p++) {
    const seat = matching[p];
    if (seat === UNMATCHED) continue;
    filled[partner[seat]]++;
    bar[partner[seat]] = Math.max(bar[partner[seat]], twin[seat]);
  }
  for (let a = 0; a < bar.length; a++) if (filled[a] < market.capacity[a]) bar[a] = market.acceptors.start[a + 1];
  return { filled, bar };
}

export interface Blocking {
  count: number;
  /** The first of them, in order, each as the proposer's entry. */
  entries: Int32Array;
}

/** A pair blocks when the proposer wants the acceptor, and it has a free seat or holds someone worse. */
export function blockingPairs(market: Market, matching: Matching, most = Number.POSITIVE_INFINITY): Blocking {
  const { start, partner, twin } = market.proposers;
  const { bar } = occupancyOf(market, matching);
  const found = new Codes();
  let count = 0;
  for (let p = 0; p < matching.length; p++) {
    for (let entry = start[p], end = wantsUntil(market, matching, p); entry < end; entry++)
      if (twin[entry] < bar[partner[entry]] && count++ < most) found.push(entry);
  }
  return { count, entries: new Int32Array(found.array.subarray(0, found.length)) };
}
