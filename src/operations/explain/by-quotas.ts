/** Where acceptors choose by their quotas: which seat someone took, and where they stood for each kind of seat that they missed. */
import { reservesTaken } from "../../analysis/seats-taken.ts";
import { counted, figure, listed, ordinal } from "../../base/words.ts";
import { Choosing } from "../../market/choosing.ts";
import { type Cohorts, NOBODY, UNMATCHED } from "../../market/market.ts";
import type { Outcome } from "../../mechanisms/outcome.ts";
import type { Reasoner } from "./reason.ts";

export class QuotaReasons {
  readonly #outcome: Outcome;
  readonly #choosing: Choosing;
  readonly #quotas: Cohorts;
  /** Proposer → the reserve whose seat they have. */
  readonly #taken: Map<number, number>;
  /** Reserve → how many have its seats. */
  readonly #counts = new Map<number, number>();
  /** Acceptor → who is fixed there. */
  readonly #fixedAt = new Map<number, number[]>();
  /** The queues that have been asked for: acceptor's entry → the place in it. */
  readonly #queues = new Map<string, Map<number, number>>();

  constructor(outcome: Outcome) {
    const { market } = outcome.job;
    this.#outcome = outcome;
    this.#choosing = new Choosing(market, outcome.matching, outcome.asWritten);
    this.#quotas = market.quotas as Cohorts;
    this.#taken = reservesTaken(this.#choosing);
    for (const reserve of this.#taken.values()) this.#counts.set(reserve, (this.#counts.get(reserve) ?? 0) + 1);
    for (const [p, a] of market.fixed?.entries() ?? [])
      if (a !== NOBODY && !this.#fixedAt.get(a)?.push(p)) this.#fixedAt.set(a, [p]);
  }

  #whom(cohort: number): string {
    const { trait, value } = this.#quotas.all[cohort];
    return `${trait} ${value}`;
  }

  /** Nothing where the acceptor reserves no seat for any of its applicants. */
  seatOf(p: number): string[] {
    const { kinds, holdings, seat } = this.#choosing;
    const name = this.#outcome.job.proposerIds[p];
    const reserve = this.#taken.get(p);
    if (reserve !== undefined)
      return [`${name} took a seat reserved for ${this.#whom(kinds.reserves[reserve].cohort)}.`];
    if (seat[p] === UNMATCHED) return [];
    return holdings.filled[kinds.all[this.#choosing.homeOf(p)].chooser] > 0 ? [`${name} took an open seat.`] : [];
  }

  /** From 1, among those who are `inQueue` and have a seat at the acceptor or want one. Those who are fixed come first. */
  #placeIn(a: number, standing: number, name: string, inQueue: (p: number) => boolean): string {
    const choosing = this.#choosing;
    const { start, partner } = choosing.market.acceptors;
    let places = this.#queues.get(`${a} ${name}`);
    if (!places) {
      places = new Map();
      const fixed = this.#fixedAt.get(a)?.filter(inQueue).length ?? 0;
      for (let entry = start[a]; entry < start[a + 1]; entry++) {
        const isConcerned = choosing.gainAt(entry) > 0 || choosing.holds(entry);
        if (isConcerned && inQueue(partner[entry])) places.set(entry, fixed + places.size + 1);
      }
      this.#queues.set(`${a} ${name}`, places);
    }
    return ordinal(places.get(standing) as number);
  }

  /** For an acceptor that would not take the proposer. Undefined if no quota bears on that. */
  missed(p: number, entry: number): ReturnType<Reasoner> | undefined {
    const { kinds, holdings, market } = this.#choosing;
    const { profile, proposerIds } = this.#outcome.job;
    const standing = market.proposers.twin[entry];
    const { acceptor: a, cohorts, reserves } = kinds.all[kinds.of[standing]];
    const has = (cohort: number) => (q: number) => this.#quotas.of[q].includes(cohort);
    const reserveOf = (q: number) => {
      const isHere = market.fixed?.[q] === a || market.proposers.partner[this.#choosing.seat[q]] === a;
      return isHere ? this.#taken.get(q) : undefined;
    };
    const ownLimitOf = (cohort: number) =>
      kinds.all[kinds.at[a].find((kind) => String(kinds.all[kind].cohorts) === String(cohort)) as number].limits[1];
    const [capped] = cohorts
      .filter((cohort) => holdings.left[ownLimitOf(cohort)] <= 0)
      .sort((x, y) => this.#quotas.all[x].mostAt(a) - this.#quotas.all[y].mostAt(a));
    if (capped !== undefined) {
      const place = this.#placeIn(a, standing, `cap ${capped}`, has(capped));
      const { trait, mostAt } = this.#quotas.all[capped];
      const text = `It takes at most ${figure(mostAt(a))} from ${this.#whom(capped)}, and ${proposerIds[p]} was ${place} among those who wanted it.`;
      return { reason: "quota-full", rule: "quotas", trait, text };
    }
    if (holdings.filled[a] === 0) return undefined;

    const open = profile.capacity[a] - holdings.filled[a];
    const forOpen = `${this.#placeIn(a, standing, "open", (q) => reserveOf(q) === undefined)} for the ${counted(open, "open seat")}`;
    const full = reserves.filter((reserve) => this.#counts.get(reserve) === kinds.reserves[reserve].seats);
    const forReserved = full.map((reserve) => {
      const { cohort, seats } = kinds.reserves[reserve];
      const inQueue = (q: number) => has(cohort)(q) && (reserveOf(q) ?? reserve) === reserve;
      return `${this.#placeIn(a, standing, `reserve ${reserve}`, inQueue)} for the ${counted(seats, "seat")} reserved for ${this.#whom(cohort)}`;
    });
    const places = [...(open > 0 ? [forOpen] : []), ...forReserved];
    const ahead = full.length < reserves.length ? `, all of whom stood ahead of ${proposerIds[p]}` : "";
    const allReserved = open > 0 ? [] : [`All its seats went to those for whom they were reserved${ahead}.`];
    const stood = places.length > 0 ? [`${proposerIds[p]} was ${listed(places, 20)}.`] : [];
    return { reason: "outranked", rule: "quotas", text: [...allReserved, ...stood].join(" ") };
  }
}
