/**
 * The farsighted matching by Digulescu's Algorithm 2, corrected, and extended to seats and consent
 * (compare Faenza and Zhang's rotate-remove). Starting from Gale-Shapley, each acceptor points to its
 * runner-up, the best proposer who wants it, and so to that proposer's acceptor. Walk the pointers:
 *
 * 1. No runner-up: the acceptor is settled.
 * 2. The runner-up is unmatched or sits at a settled acceptor, so he is hopeless. If he consents, skip
 *    him; if not, the acceptor is settled.
 * 3. The walk closes a cycle: every runner-up on it moves, and the whole cycle leaves the path.
 *
 * Each step moves a pointer down its list, settles an acceptor, or lengthens the path for one of those to
 * shorten it. So the walk is linear in list entries.
 */
import { type Market, type Matching, NOBODY, sizeOf, UNMATCHED } from "../market/market.ts";
import { galeShapley } from "./gale-shapley.ts";
import type { Move, Observer } from "./observer.ts";

const OPEN = 0;
const ON_PATH = 1;
const SETTLED = 2;

export function farsightedLinear(
  market: Market,
  observer?: Observer,
  stable = galeShapley(market, observer),
): Matching {
  const { start, partner: proposerOf, twin } = market.acceptors;
  const acceptorOf = market.proposers.partner;
  const seat = stable.slice();
  const state = new Uint8Array(sizeOf(market.acceptors));
  const path = new Int32Array(state.length);
  let depth = 0;

  /** Acceptor → its entry for the runner-up. In a stable matching, nobody above a holder wants it. */
  const runnerUp = start.slice();
  for (const held of seat) {
    if (held !== UNMATCHED)
      runnerUp[acceptorOf[held]] = Math.max(runnerUp[acceptorOf[held]], market.proposers.twin[held]);
  }

  /** Moves a's pointer to a runner-up who might yet move, and returns his acceptor; NOBODY at a dead end. */
  const follow = (a: number): number => {
    for (let entry = runnerUp[a], end = start[a + 1]; entry < end; entry++) {
      const p = proposerOf[entry];
      const held = seat[p];
      if (twin[entry] >= held) continue;
      observer?.runnerUp(a, p, held);
      if (held !== UNMATCHED && state[acceptorOf[held]] !== SETTLED) {
        runnerUp[a] = entry;
        return acceptorOf[held];
      }
      if (!market.consent[p]) {
        observer?.deadEnd(a, "consent-withheld", p);
        return NOBODY;
      }
      observer?.skip(a, p, held);
    }
    observer?.deadEnd(a, "no-runner-up", NOBODY);
    return NOBODY;
  };

  const trade = (head: number): void => {
    const moves: Move[] = [];
    let a: number;
    do {
      a = path[--depth];
      state[a] = OPEN;
      const proposer = proposerOf[runnerUp[a]];
      if (observer) moves.push({ proposer, from: seat[proposer], to: twin[runnerUp[a]] });
      seat[proposer] = twin[runnerUp[a]];
    } while (a !== head);
    observer?.cycle(moves);
  };

  for (let root = 0; root < state.length; root++) {
    // Each acceptor on the path points to the next. The last one's pointer is always read afresh,
    // since the proposer that it named may just have moved.
    while (state[root] !== SETTLED) {
      const next = depth === 0 ? root : follow(path[depth - 1]);
      if (next === NOBODY) {
        state[path[--depth]] = SETTLED;
      } else if (state[next] === ON_PATH) {
        trade(next);
      } else {
        state[next] = ON_PATH;
        path[depth++] = next;
      }
    }
  }
  return seat;
}
