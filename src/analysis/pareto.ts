/**
 * Pareto efficiency for proposers. A matching can be improved exactly when someone wants a free seat,
 * or some proposers each want the next one's seat, in a ring.
 */
import { type Market, type Matching, NOBODY, sizeOf, UNMATCHED } from "../market/market.ts";
import { occupancyOf } from "./blocking.ts";

/** The entries that the traders would move to, each taking the seat that the next leaves. Empty if there is no trade. */
export function improvingTrade(market: Market, matching: Matching): number[] {
  const { start, partner: proposerOf, twin } = market.acceptors;
  const { filled } = occupancyOf(market, matching);
  const isWanted = (entry: number) => twin[entry] < matching[proposerOf[entry]];

  for (let a = 0; a < filled.length; a++) {
    if (filled[a] === market.capacity[a]) continue;
    for (let entry = start[a]; entry < start[a + 1]; entry++) if (isWanted(entry)) return [twin[entry]];
  }

  // A depth-first search, from each acceptor to the acceptors of all who want it.
  const cursor = start.slice();
  const depthOf = new Int32Array(sizeOf(market.acceptors)).fill(NOBODY);
  for (let root = 0; root < depthOf.length; root++) {
    const stack = [root];
    while (stack.length > 0) {
      const a = stack[stack.length - 1];
      depthOf[a] = stack.length - 1;
      if (cursor[a] === start[a + 1]) {
        depthOf[a] = NOBODY;
        stack.pop();
        continue;
      }
      const entry = cursor[a]++;
      const seat = matching[proposerOf[entry]];
      if (seat === UNMATCHED || !isWanted(entry)) continue;
      const b = market.proposers.partner[seat];
      if (depthOf[b] === NOBODY) stack.push(b);
      else
        return stack
          .slice(depthOf[b])
          .map((onRing) => twin[cursor[onRing] - 1])
          .reverse();
    }
  }
  return [];
}
