/**
 * Immediate acceptance. In round k, each acceptor gives the seats that it has left, by priority, to those
 * who list it k-th and have no seat yet. Nobody is ever expelled.
 */
import { type Market, type Matching, sizeOf, UNMATCHED } from "../market/market.ts";

/** `roundOf` gives each of a proposer's entries its round, from 1, and rises along every list. */
export function boston(market: Market, roundOf: Int32Array): Matching {
  const { start, partner: proposerOf, twin } = market.acceptors;
  const acceptorOf = market.proposers.partner;
  // Acceptors' entries go in as they are ranked, so each round is in order of priority.
  const rounds: number[][] = [];
  for (let entry = 0; entry < start[start.length - 1]; entry++) {
    rounds[roundOf[twin[entry]]] ??= [];
    rounds[roundOf[twin[entry]]].push(entry);
  }
  const seat = new Int32Array(sizeOf(market.proposers)).fill(UNMATCHED);
  const free = market.capacity.slice();
  for (const entry of rounds.flat()) {
    const a = acceptorOf[twin[entry]];
    if (free[a] === 0 || seat[proposerOf[entry]] !== UNMATCHED) continue;
    seat[proposerOf[entry]] = twin[entry];
    free[a]--;
  }
  return seat;
}
