/**
 * Algorithm 2 with a runner-up for each kind of holder: the best proposer who wants the acceptor, and could replace such a holder
 * with no limit broken and no fewer reserved seats filled. Walk the pointers:
 *
 * 1. No runner-up: the kind is settled, and its holders are hopeless.
 * 2. The runner-up is hopeless. If they consent, they withdraw and are skipped; if not, the kind is settled.
 * 3. The walk closes a cycle, and every runner-up on it moves. That may change the other pointers at their acceptors, so the
 *    path is cut back to before the first of those.
 */
import { Choosing } from "../../market/choosing.ts";
import { BARRED } from "../../market/holdings.ts";
import { type Market, type Matching, NOBODY } from "../../market/market.ts";
import type { Move, Observer } from "../observer.ts";

const OPEN = 0;
const ON_PATH = 1;
const SETTLED = 2;

/** Someone whose seat stands for its kind, and the acceptor's entry of their runner-up. */
interface Step {
  holder: number;
  kind: number;
  runnerUp: number;
}

/** With `asWritten`, `stable` is weakly stable, and nobody wants a seat that is tied with their own. */
export function farsightedByKinds(
  market: Market,
  stable: Matching,
  { order, asWritten }: { order: Iterable<number>; asWritten: boolean },
  spend: (steps: number) => void,
  observer?: Observer,
): Matching {
  const { partner: proposerOf, twin } = market.acceptors;
  const choosing = new Choosing(market, stable, asWritten);
  const { kinds, holdings, seat } = choosing;
  const state = new Uint8Array(kinds.all.length);
  const hasWithdrawn = new Uint8Array(seat.length);
  /** Kind → how many of its entries are known to have no proposal. It only grows. */
  const passed = new Int32Array(kinds.all.length);
  const path: Step[] = [];

  const isHopeless = (p: number) => choosing.homeOf(p) === NOBODY || state[choosing.homeOf(p)] === SETTLED;
  /** Where nobody watches, those who would be skipped need not be pointed to first. */
  const isOut = (p: number) => hasWithdrawn[p] || (!observer && isHopeless(p) && market.consent[p]);

  const firstOf = (kind: number): number => {
    const { entries } = kinds.all[kind];
    let at = passed[kind];
    while (at < entries.length && (choosing.gainAt(entries[at]) <= 0 || isOut(proposerOf[entries[at]]))) at++;
    passed[kind] = at;
    return entries[at] ?? NOBODY;
  };

  const runnerUpTo = (held: number): number => {
    const rivals = kinds.at[kinds.all[held].chooser];
    let best = NOBODY;
    for (const kind of rivals) {
      const entry = firstOf(kind);
      const isAhead = entry !== NOBODY && (best === NOBODY || kinds.standing[entry] < kinds.standing[best]);
      if (isAhead && holdings.exchange(kind, held) !== BARRED) best = entry;
    }
    spend(10 * rivals.length);
    return best;
  };

  const push = (holder: number) => {
    path.push({ holder, kind: choosing.homeOf(holder), runnerUp: NOBODY });
    state[choosing.homeOf(holder)] = ON_PATH;
  };
  const cutTo = (depth: number, mark: number) => {
    for (const { kind } of path.splice(depth)) state[kind] = mark;
  };

  const trade = (first: number) => {
    const cycle = path.slice(path.findLastIndex(({ kind }) => kind === first)).reverse();
    const moves = cycle.map(
      ({ runnerUp }): Move => ({
        proposer: proposerOf[runnerUp],
        from: seat[proposerOf[runnerUp]],
        to: twin[runnerUp],
      }),
    );
    for (const { proposer, to } of moves) choosing.move(proposer, to);
    observer?.cycle(moves);
    const traded = new Set(cycle.map(({ kind }) => kinds.all[kind].chooser));
    cutTo(
      path.findIndex(({ kind }) => traded.has(kinds.all[kind].chooser)),
      OPEN,
    );
    spend(path.length);
  };

  const follow = (step: Step) => {
    const { acceptor } = kinds.all[step.kind];
    step.runnerUp = runnerUpTo(step.kind);
    if (step.runnerUp === NOBODY) {
      observer?.deadEnd(acceptor, "no-runner-up", NOBODY, step.holder);
      return cutTo(path.length - 1, SETTLED);
    }
    const p = proposerOf[step.runnerUp];
    const next = choosing.homeOf(p);
    observer?.runnerUp(acceptor, p, seat[p], step.holder);
    const ahead = next === NOBODY ? SETTLED : state[next];
    if (ahead === OPEN) return push(p);
    if (ahead === ON_PATH) return trade(next);
    if (market.consent[p]) {
      observer?.skip(acceptor, p, seat[p], step.holder);
      hasWithdrawn[p] = 1;
    } else {
      observer?.deadEnd(acceptor, "consent-withheld", p, step.holder);
      cutTo(path.length - 1, SETTLED);
    }
  };

  for (const root of order) {
    while (!isHopeless(root)) {
      if (path.length === 0) push(root);
      follow(path[path.length - 1]);
    }
  }
  return seat;
}
