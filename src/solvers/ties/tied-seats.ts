import { type Market, type Matching, ranksOf, sizeOf, UNMATCHED } from "../../market/market.ts";

/** A matching that is being changed, with what the tie solvers ask of it at every step. Ranks are as written. */
export class TiedSeats {
  readonly seat: Matching;
  /** The home of the unplaced: one more than the last acceptor. */
  readonly outside: number;
  /** Proposer → his acceptor, or `outside`. */
  readonly home: Int32Array;
  /** Acceptor → seats free. Outside's is the number of those placed. */
  readonly free: Int32Array;
  /** Proposer → the rank of his seat, or UNMATCHED. */
  readonly #held: Int32Array;
  /** Acceptor's entry → the rank that its proposer gives the acceptor. */
  readonly #rankOf: ArrayLike<number>;
  readonly #market: Market;

  constructor(market: Market, matching: Matching) {
    const rank = ranksOf(market.proposers);
    this.#market = market;
    this.#rankOf = market.acceptors.twin.map((entry) => rank[entry]);
    this.outside = sizeOf(market.acceptors);
    this.seat = matching.map(() => UNMATCHED);
    this.#held = this.seat.slice();
    this.home = matching.map(() => this.outside);
    this.free = Int32Array.from({ length: this.outside + 1 }, (_, a) => market.capacity[a] ?? 0);
    for (let p = 0; p < matching.length; p++) this.move(p, matching[p]);
  }

  get placed(): number {
    return this.free[this.outside];
  }

  /** How much the proposer at an acceptor's entry would gain there: above 0 if he wants it, and 0 within his tie. */
  gainAt(entry: number): number {
    return this.#held[this.#market.acceptors.partner[entry]] - this.#rankOf[entry];
  }

  move(p: number, seat: number): void {
    const { partner, twin } = this.#market.proposers;
    this.free[this.home[p]]++;
    this.seat[p] = seat;
    this.home[p] = seat === UNMATCHED ? this.outside : partner[seat];
    this.#held[p] = seat === UNMATCHED ? UNMATCHED : this.#rankOf[twin[seat]];
    this.free[this.home[p]]--;
  }
}
