/**
 * Abdulkadiroğlu and Sönmez's top trading cycles (2003):
 *
 * 1. Each proposer points to their best acceptor that has a seat left, or leaves unplaced. Each such acceptor points to its best
 *    remaining proposer, whether or not they applied to it.
 * 2. Those on a cycle take the seats that they point to, and leave.
 */
import type { Favourites } from "../market/favourites.ts";
import { type Market, type Matching, sizeOf, UNMATCHED } from "../market/market.ts";

const WAITING = 0;
const ON_PATH = 1;
const LEFT = 2;

export function schoolTtc(market: Market, favouriteOf: Favourites): Matching {
  const { start, partner: acceptorOf } = market.proposers;
  const seat = new Int32Array(sizeOf(market.proposers)).fill(UNMATCHED);
  const state = new Uint8Array(seat.length);
  // Whoever is fixed has no priority to trade, and whoever has no choice leaves at once.
  for (let p = 0; p < seat.length; p++) if (start[p] === start[p + 1]) state[p] = LEFT;
  const remains = (p: number) => state[p] !== LEFT;
  const free = market.capacity.slice();
  /** Proposer → the entry that they point to. It only moves down. */
  const choice = start.slice();
  const path: number[] = [];

  const trade = (head: number) => {
    for (const p of path.splice(path.lastIndexOf(head))) {
      state[p] = LEFT;
      seat[p] = choice[p];
      free[acceptorOf[choice[p]]]--;
    }
  };

  for (let root = 0; root < seat.length; root++) {
    // Each proposer on the path points, through an acceptor, to the next. The last pointer is always read afresh.
    while (remains(root)) {
      if (path.length === 0) path.push(root);
      const p = path[path.length - 1];
      state[p] = ON_PATH;
      while (choice[p] < start[p + 1] && free[acceptorOf[choice[p]]] === 0) choice[p]++;
      if (choice[p] === start[p + 1]) {
        state[path.pop() as number] = LEFT;
        continue;
      }
      const next = favouriteOf(acceptorOf[choice[p]], remains);
      if (state[next] === WAITING) path.push(next);
      else trade(next);
    }
  }
  return seat;
}
