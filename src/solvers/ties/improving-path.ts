/** The path along which `improve` looks for a chain or a cycle, and trades once it has found one. */
import { type Market, NOBODY } from "../../market/market.ts";
import type { Move, Observer } from "../observer.ts";
import type { Queues } from "./queues.ts";
import type { TiedSeats } from "./tied-seats.ts";

/** Acceptor → its entry for the proposer that it points to, or NOBODY. */
export type Pointers = (a: number) => number;

/** A step of a search reads several lists at random, and takes as long as this many steps of a plain pass. */
const SEARCH_COST = 4;

export class ImprovingPath {
  /** Acceptor → above 0 if searches pass it by. */
  readonly closed: Uint8Array;
  steps = 0;
  /** Each acceptor on the path would take, by its entry in `via`, a holder of the next. */
  readonly #path: number[] = [];
  readonly #via: Int32Array;
  /** Acceptor → its place on the path, or NOBODY. */
  readonly #depthOf: Int32Array;
  /** Acceptor → the last search to reach it. */
  readonly #reachedBy: Int32Array;
  /** Acceptor → how many of its entries that search has yet to try. */
  readonly #untried: Int32Array;
  #searches = 0;
  readonly #market: Market;
  readonly #seating: TiedSeats;
  readonly #queues: Queues;
  readonly #spend: (steps: number) => void;
  readonly #observer?: Observer;

  constructor(market: Market, seating: TiedSeats, queues: Queues, spend: (steps: number) => void, observer?: Observer) {
    const { outside } = seating;
    this.closed = new Uint8Array(outside);
    this.#via = new Int32Array(outside);
    this.#depthOf = new Int32Array(outside).fill(NOBODY);
    this.#reachedBy = new Int32Array(outside);
    this.#untried = new Int32Array(outside);
    this.#market = market;
    this.#seating = seating;
    this.#queues = queues;
    this.#spend = spend;
    this.#observer = observer;
  }

  /** Walks until the path is empty. Returns the acceptor at which a chain left a seat free, if one did. */
  walk(root: number, pointers: Pointers, close: (a: number) => void): number {
    const path = this.#path;
    for (this.#push(root); path.length > 0; this.steps++) {
      const a = path[path.length - 1];
      const entry = pointers(a);
      if (entry !== NOBODY) this.#take(entry);
      // A search starts only after a move that gains, so that whatever it closes is an improvement.
      else if (path.length > 1 && this.#seating.gainAt(this.#via[path.length - 2]) === 0) this.#pop();
      else if (path.length === 1 || this.#queues.settled[this.#seating.outside]) this.#search(pointers).forEach(close);
      else {
        this.#pop();
        this.#trade(0);
        return a;
      }
    }
    return NOBODY;
  }

  /** Goes on, depth first, to an acceptor that points or is on the path. Failing that, returns all that it reached. */
  #search(pointers: Pointers): number[] {
    const path = this.#path;
    const reachedBy = this.#reachedBy;
    const untried = this.#untried;
    const queues = this.#queues;
    const { closed } = this;
    const { home } = this.#seating;
    const proposerOf = this.#market.acceptors.partner;
    const base = path.length;
    const search = ++this.#searches;
    const reached: number[] = [];
    let steps = 0;
    for (; path.length >= base; steps++) {
      const a = path[path.length - 1];
      if (reachedBy[a] !== search) {
        if (pointers(a) !== NOBODY) break;
        reachedBy[a] = search;
        untried[a] = queues.length(a);
        reached.push(a);
      }
      if (untried[a]-- === 0) {
        this.#pop();
        continue;
      }
      const entry = queues.next(a);
      if (entry === NOBODY) continue;
      const next = home[proposerOf[entry]];
      if (closed[next] || reachedBy[next] === search) continue;
      this.#take(entry);
      if (path.length < base) reached.length = 0;
    }
    this.steps += steps;
    this.#spend(SEARCH_COST * steps);
    return path.length < base ? reached : [];
  }

  /** The last acceptor takes this proposer. That lengthens the path, or else completes an improvement. */
  #take(entry: number): void {
    const next = this.#seating.home[this.#market.acceptors.partner[entry]];
    this.#via[this.#path.length - 1] = entry;
    if (next === this.#seating.outside) this.#trade(0);
    else if (this.#depthOf[next] !== NOBODY) this.#trade(this.#depthOf[next]);
    else this.#push(next);
  }

  /** Every acceptor from this depth on gets the proposer that it would take, and leaves the path. */
  #trade(depth: number): void {
    const { proposers, acceptors } = this.#market;
    const seating = this.#seating;
    const moves: Move[] = [];
    for (; this.#path.length > depth; this.#pop()) {
      const entry = this.#via[this.#path.length - 1];
      const proposer = acceptors.partner[entry];
      const from = seating.seat[proposer];
      const left = seating.home[proposer];
      const isWithinTie = seating.gainAt(entry) === 0;
      if (this.#observer) moves.push({ proposer, from, to: acceptors.twin[entry] });
      seating.take(this.#path[this.#path.length - 1], entry);
      if (isWithinTie) this.#queues.join(left, proposers.twin[from]);
    }
    this.#observer?.improvement(moves);
  }

  #push(a: number): void {
    this.#depthOf[a] = this.#path.push(a) - 1;
  }

  #pop(): void {
    this.#depthOf[this.#path.pop() as number] = NOBODY;
  }
}
