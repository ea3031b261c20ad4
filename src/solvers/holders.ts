import { type Market, type Matching, NOBODY, sizeOf, UNMATCHED } from "../market/market.ts";

/** Each acceptor's worst holder, kept up to date while acceptors swap their worst for someone better. */
export class Holders {
  /** Acceptor → its entry for its worst holder, or NOBODY if it has a free seat. */
  readonly worst: Int32Array;
  /** Acceptor's entry → 1 if it is held, or was. */
  readonly #held: Uint8Array;

  constructor(market: Market, matching: Matching) {
    const { partner: acceptorOf, twin } = market.proposers;
    const free = market.capacity.slice();
    this.worst = new Int32Array(sizeOf(market.acceptors)).fill(NOBODY);
    this.#held = new Uint8Array(twin.length);
    for (const seat of matching) {
      if (seat === UNMATCHED) continue;
      const a = acceptorOf[seat];
      free[a]--;
      this.#held[twin[seat]] = 1;
      this.worst[a] = Math.max(this.worst[a], twin[seat]);
    }
    for (let a = 0; a < free.length; a++) if (free[a] > 0) this.worst[a] = NOBODY;
  }

  replaceWorst(a: number, entry: number): void {
    this.#held[entry] = 1;
    while (!this.#held[--this.worst[a]]);
  }
}
