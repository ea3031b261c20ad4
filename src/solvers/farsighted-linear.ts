/**
 * The farsighted matching by Digulescu's Algorithm 2, corrected, and extended to seats and consent
 * (compare Faenza and Zhang's rotate-remove). Starting from Gale-Shapley, each acceptor points to its
 * runner-up, the best proposer who wants it, and so to that proposer's acceptor. Walk the pointers:
 *
 * 1. No runner-up: the acceptor is settled.
 * 2. The runner-up is unmatched or sits at a settled acceptor, so he is hopeless. If he consents, he
 *    withdraws his proposals and is skipped; if not, the acceptor is settled.
 * 3. The walk closes a cycle: every runner-up on it moves, and the whole cycle leaves the path.
 *
 * Each step moves a pointer down its list, settles an acceptor, or lengthens the path for one of those to
 * shorten it. So the walk is linear in list entries.
 */
import { acceptorAt, type Market, type Matching, NOBODY, type Side, sizeOf } from "../market/market.ts";
import { galeShapley } from "./gale-shapley.ts";
import type { Move, Observer } from "./observer.ts";

const OPEN = 0;
const ON_PATH = 1;
const SETTLED = 2;

/** The first of an acceptor's entries, from `entry` on, whose proposer still has a proposal there. */
function nextProposal({ partner, twin }: Side, entry: number, end: number, proposalsEnd: Int32Array): number {
  while (entry < end && twin[entry] >= proposalsEnd[partner[entry]]) entry++;
  return entry;
}

export function farsightedLinear(
  market: Market,
  observer?: Observer,
  stable = galeShapley(market, observer),
): Matching {
  const { acceptors, consent } = market;
  const { start, partner: proposerOf, twin } = acceptors;
  const seat = stable.slice();
  /** Proposer → the acceptor of his seat. Reading it from his list each time would miss the cache. */
  const home = seat.map((held) => acceptorAt(market, held));
  /** Proposer → the end of the entries that he proposes to: his seat, or 0 once he is hopeless and withdraws. */
  const proposalsEnd = seat.slice();
  const state = new Uint8Array(sizeOf(acceptors));
  const path = new Int32Array(state.length);
  let depth = 0;

  /** Acceptor → its entry for the runner-up. In a stable matching, nobody above a holder wants it. */
  const runnerUp = start.slice();
  for (let p = 0; p < seat.length; p++) {
    if (home[p] !== NOBODY) runnerUp[home[p]] = Math.max(runnerUp[home[p]], market.proposers.twin[seat[p]]);
  }

  /** Moves a's pointer to a runner-up who might yet move, and returns his acceptor; NOBODY at a dead end. */
  const follow = (a: number): number => {
    for (;;) {
      runnerUp[a] = nextProposal(acceptors, runnerUp[a], start[a + 1], proposalsEnd);
      if (runnerUp[a] === start[a + 1]) {
        observer?.deadEnd(a, "no-runner-up", NOBODY);
        return NOBODY;
      }
      const p = proposerOf[runnerUp[a]];
      observer?.runnerUp(a, p, seat[p]);
      if (home[p] !== NOBODY && state[home[p]] !== SETTLED) return home[p];
      if (!consent[p]) {
        observer?.deadEnd(a, "consent-withheld", p);
        return NOBODY;
      }
      observer?.skip(a, p, seat[p]);
      proposalsEnd[p] = 0;
    }
  };

  const trade = (head: number): void => {
    const moves: Move[] = [];
    let a: number;
    do {
      a = path[--depth];
      state[a] = OPEN;
      const proposer = proposerOf[runnerUp[a]];
      const to = twin[runnerUp[a]++];
      if (observer) moves.push({ proposer, from: seat[proposer], to });
      seat[proposer] = to;
      proposalsEnd[proposer] = to;
      home[proposer] = a;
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
