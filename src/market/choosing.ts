import { BARRED, Holdings } from "./holdings.ts";
import { type Kinds, kindsOf } from "./kinds.ts";
import { type Market, type Matching, NOBODY, ranksOf, UNMATCHED } from "./market.ts";

/** In place of a rival, for a kind that would be taken whatever its priority. */
export const WELCOME = -2;

/** A matching in a market with quotas or groups, with what its choosers would do if someone else applied. */
export class Choosing {
  readonly market: Market;
  readonly kinds: Kinds;
  readonly holdings: Holdings;
  readonly seat: Matching;
  /** Proposer's entry → its rank as written, if ties are taken so. */
  readonly #rank?: ArrayLike<number>;
  /** Kind → the entry of its worst holder, once that has been looked for. */
  readonly #worst = new Map<number, number>();

  constructor(market: Market, matching: Matching, asWritten: boolean) {
    this.market = market;
    this.kinds = kindsOf(market);
    this.holdings = Holdings.startingFrom(this.kinds);
    this.seat = matching.slice();
    this.#rank = asWritten ? ranksOf(market.proposers) : undefined;
    for (const entry of matching) if (entry !== UNMATCHED) this.holdings.add(this.#kindAt(entry));
  }

  #kindAt(seat: number): number {
    return this.kinds.ofChoice[seat];
  }

  /** The kind of a proposer's seat, or NOBODY. */
  homeOf(p: number): number {
    return this.seat[p] === UNMATCHED ? NOBODY : this.#kindAt(this.seat[p]);
  }

  move(p: number, seat: number): void {
    this.#worst.delete(this.homeOf(p));
    if (this.homeOf(p) !== NOBODY) this.holdings.remove(this.homeOf(p));
    this.seat[p] = seat;
    this.#worst.delete(this.homeOf(p));
    if (this.homeOf(p) !== NOBODY) this.holdings.add(this.homeOf(p));
  }

  /** For an acceptor's entry: above 0 if its proposer wants it, and 0 at their seat or within its tie. */
  gainAt(entry: number): number {
    const { partner, twin } = this.market.acceptors;
    const seat = this.seat[partner[entry]];
    return this.#rank && seat !== UNMATCHED ? this.#rank[seat] - this.#rank[twin[entry]] : seat - twin[entry];
  }

  holds(entry: number): boolean {
    const { partner, twin } = this.market.acceptors;
    return this.seat[partner[entry]] === twin[entry];
  }

  #worstOf(kind: number): number {
    if (!this.#worst.has(kind))
      this.#worst.set(kind, this.kinds.all[kind].entries.findLast((entry) => this.holds(entry)) as number);
    return this.#worst.get(kind) as number;
  }

  /** The entry of the holder whom someone of a kind has to beat; WELCOME; or NOBODY, if they could replace nobody. */
  rivalOf(kind: number): number {
    const { holdings, kinds } = this;
    if (holdings.fits(kind)) return WELCOME;
    let rival = NOBODY;
    for (const other of kinds.at[kinds.all[kind].chooser]) {
      const gain = holdings.count[other] > 0 ? holdings.exchange(kind, other) : BARRED;
      if (gain > 0) return WELCOME;
      if (gain === 0 && (rival === NOBODY || kinds.standing[this.#worstOf(other)] > kinds.standing[rival]))
        rival = this.#worstOf(other);
    }
    return rival;
  }

  /** The best of a kind who wants its acceptor, among those who `count`; or NOBODY. */
  firstWanting(kind: number, counts: (p: number) => boolean): number {
    const { partner } = this.market.acceptors;
    return this.kinds.all[kind].entries.find((entry) => this.gainAt(entry) > 0 && counts(partner[entry])) ?? NOBODY;
  }
}
