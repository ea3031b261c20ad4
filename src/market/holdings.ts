import type { Kinds } from "./kinds.ts";

/** In place of a gain in reserved seats, for an exchange that would break a limit or leave fewer of them filled. */
export const BARRED = -1;

/** How many of each kind hold seats, and a largest matching of them to the reserved seats. */
export class Holdings {
  /** Kind → its holders, but for those who are fixed. */
  readonly count: Int32Array;
  /** Limit → the seats left. */
  readonly left: number[];
  /** Chooser → its reserved seats that are filled. */
  readonly filled: Int32Array;
  /** Kind → for each of its reserves, how many of the kind fill that. */
  readonly filling: number[][];
  /** Kind → its holders who fill no reserve. */
  readonly #spare: Int32Array;
  /** Reserve → its empty seats, and the kinds that have a claim to it. */
  readonly #empty: number[];
  readonly #claimants: number[][];
  /** Reserve → the last search to try it. */
  readonly #triedBy: Float64Array;
  #searches = 0;
  readonly #kinds: Kinds;

  constructor(kinds: Kinds) {
    this.#kinds = kinds;
    this.count = new Int32Array(kinds.all.length);
    this.left = [...kinds.room];
    this.filled = new Int32Array(kinds.at.length);
    this.filling = kinds.all.map(({ reserves }) => reserves.map(() => 0));
    this.#spare = new Int32Array(kinds.all.length);
    this.#empty = kinds.reserves.map(({ seats }) => seats);
    this.#claimants = kinds.reserves.map(() => []);
    for (const [kind, { reserves }] of kinds.all.entries())
      for (const reserve of reserves) this.#claimants[reserve].push(kind);
    this.#triedBy = new Float64Array(kinds.reserves.length);
  }

  /** With the fixed placements made. */
  static startingFrom(kinds: Kinds): Holdings {
    const holdings = new Holdings(kinds);
    for (const kind of kinds.fixed.values()) holdings.claim(kind);
    return holdings;
  }

  /** Whether one more of a kind is within every limit. */
  fits(kind: number): boolean {
    for (const limit of this.#kinds.all[kind].limits) if (this.left[limit] <= 0) return false;
    return true;
  }

  add(kind: number): void {
    this.#seat(kind, 1);
    this.claim(kind);
  }

  remove(kind: number): void {
    this.#seat(kind, -1);
    this.#release(kind);
  }

  /** How many more reserved seats are filled if one of a kind takes the place of one of another; or BARRED. */
  exchange(coming: number, leaving: number): number {
    if (coming === leaving) return 0;
    const { limits, reserves, chooser } = this.#kinds.all[coming];
    const freed = this.#kinds.all[leaving].limits;
    for (const limit of limits) if (this.left[limit] <= 0 && !freed.includes(limit)) return BARRED;
    if (reserves.length === 0 && this.#spare[leaving] > 0) return 0;
    const before = this.filled[chooser];
    this.#release(leaving);
    this.claim(coming);
    const gain = this.filled[chooser] - before;
    this.#release(coming);
    this.claim(leaving);
    return gain;
  }

  #seat(kind: number, change: 1 | -1): void {
    this.count[kind] += change;
    for (const limit of this.#kinds.all[kind].limits) this.left[limit] -= change;
  }

  /** Brings one more of a kind to the reserves. Returns whether that fills one more seat. */
  claim(kind: number): boolean {
    this.#spare[kind]++;
    return this.#recruit(kind);
  }

  #release(kind: number): void {
    if (this.#spare[kind] > 0) {
      this.#spare[kind]--;
      return;
    }
    const { reserves, chooser } = this.#kinds.all[kind];
    const at = this.filling[kind].findIndex((count) => count > 0);
    this.filling[kind][at]--;
    this.#empty[reserves[at]]++;
    this.filled[chooser]--;
    for (const other of this.#kinds.at[chooser]) if (this.#spare[other] > 0 && this.#recruit(other)) return;
  }

  #recruit(kind: number): boolean {
    this.#searches++;
    if (!this.#findSeat(kind)) return false;
    this.#spare[kind]--;
    this.filled[this.#kinds.all[kind].chooser]++;
    return true;
  }

  /** An augmenting path: an empty reserved seat, or one whose holder can move to another reserve. */
  #findSeat(kind: number): boolean {
    const { reserves } = this.#kinds.all[kind];
    for (let at = 0; at < reserves.length; at++) {
      if (this.#empty[reserves[at]] === 0) continue;
      this.#empty[reserves[at]]--;
      this.filling[kind][at]++;
      return true;
    }
    for (let at = 0; at < reserves.length; at++) {
      if (this.#triedBy[reserves[at]] === this.#searches) continue;
      this.#triedBy[reserves[at]] = this.#searches;
      for (const other of this.#claimants[reserves[at]]) {
        const theirs = this.#kinds.all[other].reserves.indexOf(reserves[at]);
        if (other === kind || this.filling[other][theirs] === 0 || !this.#findSeat(other)) continue;
        this.filling[other][theirs]--;
        this.filling[kind][at]++;
        return true;
      }
    }
    return false;
  }
}
