import { type Market, NOBODY } from "./market.ts";

/** What the seats given so far, the fixed ones first, leave of each person's exclusive sets and of each cohort's caps. */
export class Taken {
  readonly #market: Market;
  /** Proposer → the exclusive sets in which they have a seat. */
  readonly #sets = new Map<number, number[]>();
  /** Acceptor → cohort → its members there. */
  readonly #counts = new Map<number, Map<number, number>>();

  constructor(market: Market) {
    this.#market = market;
    if (!market.exclusive && !market.cohorts) return;
    for (const [p, a] of market.fixed?.entries() ?? []) if (a !== NOBODY) this.add(p, a);
  }

  add(p: number, a: number): void {
    const { exclusive, cohorts } = this.#market;
    if (exclusive) this.#sets.set(p, [...(this.#sets.get(p) ?? []), ...exclusive[a]]);
    for (const cohort of cohorts?.of[p] ?? []) {
      const counts = this.#counts.get(a) ?? new Map<number, number>();
      this.#counts.set(a, counts.set(cohort, (counts.get(cohort) ?? 0) + 1));
    }
  }

  count(a: number, cohort: number): number {
    return this.#counts.get(a)?.get(cohort) ?? 0;
  }

  /** Whether these could all come to an acceptor, seats aside. */
  allows(party: number[], a: number): boolean {
    const { exclusive, cohorts } = this.#market;
    if (exclusive && party.some((p) => this.#sets.get(p)?.some((set) => exclusive[a].includes(set)))) return false;
    if (!cohorts) return true;
    const coming = new Map<number, number>();
    for (const p of party) for (const cohort of cohorts.of[p]) coming.set(cohort, (coming.get(cohort) ?? 0) + 1);
    return [...coming].every(([cohort, count]) => this.count(a, cohort) + count <= cohorts.all[cohort].mostAt(a));
  }
}
