import { type Market, type Matching, UNMATCHED } from "../../market/market.ts";
import { TiedSeats } from "./tied-seats.ts";

/** What a move costs, beside the entries that it reads. */
const MOVE_STEPS = 4;

/** A seating whose latest moves can be taken back, and which knows each acceptor's worst holder. */
export class TrialSeating {
  readonly seating: TiedSeats;
  /** Acceptor's entry → 1 while it is held. */
  readonly isHeld: Uint8Array;
  /** Acceptor → its entry for its worst holder, or its first entry if it has none. */
  readonly worst: Int32Array;
  /** The work done on it so far. */
  steps = 0;
  /** Proposers and the seats that they left, since the last moves that were kept. */
  readonly #journal: number[] = [];
  readonly #market: Market;

  constructor(market: Market, matching: Matching) {
    this.#market = market;
    this.seating = new TiedSeats(
      market,
      matching.map(() => UNMATCHED),
    );
    this.isHeld = new Uint8Array(market.acceptors.twin.length);
    this.worst = market.acceptors.start.slice();
    for (let p = 0; p < matching.length; p++) this.#put(p, matching[p]);
    this.steps = 0;
  }

  move(p: number, to: number): void {
    this.#journal.push(p, this.seating.seat[p]);
    this.#put(p, to);
  }

  keep(): void {
    this.#journal.length = 0;
  }

  takeBack(): void {
    const journal = this.#journal;
    for (let at = journal.length - 2; at >= 0; at -= 2) this.#put(journal[at], journal[at + 1]);
    journal.length = 0;
  }

  #put(p: number, to: number): void {
    const { proposers, acceptors } = this.#market;
    const { seating, isHeld, worst } = this;
    const { seat, home } = seating;
    if (seat[p] !== UNMATCHED) {
      const a = home[p];
      isHeld[proposers.twin[seat[p]]] = 0;
      for (; worst[a] > acceptors.start[a] && !isHeld[worst[a]]; this.steps++) worst[a]--;
    }
    seating.move(p, to);
    this.steps += MOVE_STEPS;
    if (to === UNMATCHED) return;
    isHeld[proposers.twin[to]] = 1;
    worst[home[p]] = Math.max(worst[home[p]], proposers.twin[to]);
  }
}
