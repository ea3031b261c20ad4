/**
 * Fair improvements (compare Erdil and Ergin, 2008), until none is left. An improvement moves proposers along a chain
 * that ends at a free seat, or round a cycle, so that none is worse off as he wrote his list and one is better off.
 * It is fair if each mover stands at least as high at his new acceptor as everyone who wants it.
 *
 * This is Algorithm 2's walk, with one more kind of step. An acceptor points to its runner-up, and so to his acceptor.
 * One without a runner-up searches, over moves within ties, for an acceptor that has one.
 *
 * 1. Walk from each free seat, first to the unplaced, and then to a seat that nobody wants.
 * 2. When no free seat leads anywhere, the unplaced are hopeless. Walk from each acceptor, trading along cycles.
 * 3. Where a search finds no runner-up, all that it reached is settled, and those who sit there are hopeless. If they
 *    consent they withdraw; if not, nobody below them may enter what they want.
 *
 * With no consent the result is weakly stable. Without ties it is the farsighted matching.
 */
import { type Market, type Matching, NOBODY } from "../../market/market.ts";
import type { Move, Observer } from "../observer.ts";
import { Queues } from "./queues.ts";
import { Seating } from "./seating.ts";

/** Acceptor → its entry for the proposer that it points to, or NOBODY. */
type Pointers = (a: number) => number;

/** Why searches pass an acceptor by: it leads to nobody unplaced, for now; or to nobody who would gain, for good. */
const STUCK = 1;
const SPENT = 2;

/** A step of a search reads several lists at random, and takes as long as this many steps of a plain pass. */
const SEARCH_COST = 4;

/** Past this, looking for ways to place someone takes no more than half of the work. */
const THOROUGH_STEPS = 3_000_000;

/** `stable` is weakly stable. `order` has the acceptors as drawn, so that the order of rows decides nothing. */
export function improve(
  market: Market,
  stable: Matching,
  order: number[],
  spend: (steps: number) => void,
  observer?: Observer,
): Matching {
  const { partner: proposerOf, twin } = market.acceptors;
  const seating = new Seating(market, stable);
  const queues = new Queues(market, seating, observer);
  const { home, free, outside } = seating;
  const closed = new Uint8Array(outside);
  /** Each acceptor on the path would take, by its entry in `via`, a holder of the next. */
  const path: number[] = [];
  const via = new Int32Array(outside);
  /** Acceptor → its place on the path, or NOBODY. */
  const depthOf = new Int32Array(outside).fill(NOBODY);
  /** Acceptor → the last search to reach it, and how many of its entries that search has yet to try. */
  const reachedBy = new Int32Array(outside);
  const untried = new Int32Array(outside);
  let searches = 0;
  let steps = 0;

  const pop = () => {
    depthOf[path.pop() as number] = NOBODY;
  };

  const trade = (depth: number): void => {
    const moves: Move[] = [];
    for (; path.length > depth; pop()) {
      const entry = via[path.length - 1];
      const proposer = proposerOf[entry];
      const from = seating.seat[proposer];
      const left = home[proposer];
      if (observer) moves.push({ proposer, from, to: twin[entry] });
      seating.move(proposer, twin[entry]);
      if (left !== outside) queues.join(left, market.proposers.twin[from]);
    }
    observer?.improvement(moves);
  };

  /** The last acceptor takes this proposer. That lengthens the path, or else completes an improvement. */
  const take = (entry: number): void => {
    const next = home[proposerOf[entry]];
    via[path.length - 1] = entry;
    if (next === outside) trade(0);
    else if (depthOf[next] !== NOBODY) trade(depthOf[next]);
    else depthOf[next] = path.push(next) - 1;
  };

  /** Goes on, depth first, to an acceptor that points or is on the path. Failing that, returns all that it reached. */
  const search = (pointers: Pointers): number[] => {
    const base = path.length;
    const before = steps;
    const reached: number[] = [];
    searches++;
    for (; path.length >= base; steps++) {
      const a = path[path.length - 1];
      if (reachedBy[a] !== searches) {
        if (pointers(a) !== NOBODY) break;
        reachedBy[a] = searches;
        untried[a] = queues.length(a);
        reached.push(a);
      }
      if (untried[a]-- === 0) {
        pop();
        continue;
      }
      const entry = queues.next(a);
      if (entry === NOBODY) continue;
      const next = home[proposerOf[entry]];
      if (closed[next] || reachedBy[next] === searches) continue;
      take(entry);
      if (path.length < base) reached.length = 0;
    }
    spend(SEARCH_COST * (steps - before));
    return path.length < base ? reached : [];
  };

  /** Walks until the path is empty. Returns the acceptor at which a chain left a seat free, if one did. */
  const walk = (root: number, pointers: Pointers, close: (a: number) => void): number => {
    for (depthOf[root] = path.push(root) - 1; path.length > 0; steps++) {
      const a = path[path.length - 1];
      const entry = pointers(a);
      if (entry !== NOBODY) take(entry);
      // A search starts only after a move that gains, so that whatever it closes is an improvement.
      else if (path.length > 1 && seating.gainAt(via[path.length - 2]) === 0) pop();
      else if (path.length === 1 || queues.settled[outside]) search(pointers).forEach(close);
      else {
        pop();
        trade(0);
        return a;
      }
    }
    return NOBODY;
  };

  const toUnplaced: Pointers = (a) => queues.unplaced(a);
  const toRunnerUp: Pointers = (a) => queues.runnerUp(a);
  const toEither: Pointers = (a) => (toUnplaced(a) === NOBODY ? toRunnerUp(a) : toUnplaced(a));

  const closeAs = (reason: number) => (a: number) => {
    closed[a] = reason;
  };

  const placeTheUnplaced = (): void => {
    for (const a of order) while (free[a] > 0 && !closed[a]) walk(a, toUnplaced, closeAs(STUCK));
    for (const a of order) if (closed[a] === STUCK) closed[a] = 0;
    steps += order.length;
  };

  const vacancies = [...order];
  let due = 0;
  for (const a of vacancies) {
    while (free[a] > 0 && !closed[a]) {
      if (steps < due) {
        const vacated = walk(a, toEither, closeAs(SPENT));
        if (vacated !== NOBODY) vacancies.push(vacated);
        continue;
      }
      // Any other gain may open a way for the unplaced, so each is followed by a look, while that is affordable.
      const before = steps;
      placeTheUnplaced();
      due = steps + (steps < THOROUGH_STEPS ? 1 : steps - before);
    }
  }

  const settle = (a: number) => {
    closed[a] = SPENT;
    queues.settled[a] = 1;
  };
  queues.settled[outside] = 1;
  queues.settled.set(closed.map((mark) => (mark ? 1 : 0)));
  for (const a of order) while (!closed[a]) walk(a, toRunnerUp, settle);
  return seating.seat;
}
