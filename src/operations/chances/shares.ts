/** How often each proposer gets each outcome. */

import * as z from "zod/mini";
import { described, marked } from "../../base/zod.ts";
import { rankIn } from "../../instance/lists.ts";
import { findEntry, NOBODY, rankAt } from "../../market/market.ts";
import type { Job } from "../../mechanisms/job.ts";
import { type Outcome, placedIn, type Seated } from "../../mechanisms/outcome.ts";

const chanceSchema = marked(
  z.object({
    acceptor: described(z.nullable(z.string()), "Null for having no seat."),
    rank: described(z.nullable(z.int()), "Null for no seat, and for one that the proposer did not list."),
    share: described(z.number(), "The share of the lotteries with this outcome, from 0 to 1."),
    baselineShare: described(z.number(), "The same under Gale-Shapley."),
  }),
  { id: "Chance" },
);

export const proposerChancesSchema = z.object({
  proposer: z.string(),
  outcomes: described(
    z.array(chanceSchema),
    "Those that occurred, under either mechanism: in the order of the proposer's list, then unlisted seats, then no seat. With one place, the shares sum to 1.",
  ),
  improved: described(z.number(), "The share of the lotteries with a better rank than Gale-Shapley gave in the same."),
  worsened: described(z.number(), "The share with a worse one."),
});

/** Counts by the lists as written, since each lottery orders the market's entries anew. */
class SeatCounts {
  /** A proposer's written entry → how often it was given. */
  readonly listed: Int32Array;
  /** Proposer → an acceptor that they did not list → the same. */
  readonly unlisted = new Map<number, Map<number, number>>();
  /** Proposer → how often they had any seat. */
  readonly placed: Int32Array;

  constructor({ profile, proposerIds }: Job) {
    this.listed = new Int32Array(profile.proposers.partner.length);
    this.placed = new Int32Array(proposerIds.length);
  }

  add(seated: Seated): void {
    const isCounted = new Uint8Array(this.placed.length);
    for (const { proposer, acceptor } of placedIn(seated)) {
      if (!isCounted[proposer]) this.placed[proposer]++;
      isCounted[proposer] = 1;
      const entry = findEntry(seated.job.profile.proposers, proposer, acceptor);
      if (entry !== NOBODY) {
        this.listed[entry]++;
        continue;
      }
      const counts = this.unlisted.get(proposer) ?? new Map<number, number>();
      this.unlisted.set(proposer, counts.set(acceptor, (counts.get(acceptor) ?? 0) + 1));
    }
  }
}

export class Shares {
  readonly #job: Job;
  readonly #own: SeatCounts;
  readonly #baseline: SeatCounts;
  readonly #improved: Int32Array;
  readonly #worsened: Int32Array;
  #runs = 0;

  constructor(job: Job) {
    this.#job = job;
    this.#own = new SeatCounts(job);
    this.#baseline = new SeatCounts(job);
    this.#improved = new Int32Array(job.proposerIds.length);
    this.#worsened = new Int32Array(job.proposerIds.length);
  }

  add(outcome: Outcome): void {
    const { job, matching, stable } = outcome;
    this.#runs++;
    this.#own.add(outcome);
    this.#baseline.add({ job, matching: stable });
    for (let p = 0; p < matching.length; p++) {
      if (matching[p] === stable[p]) continue;
      const change = rankAt(job.market, matching[p]) - rankAt(job.market, stable[p]);
      if (change < 0) this.#improved[p]++;
      if (change > 0) this.#worsened[p]++;
    }
  }

  of(p: number): z.output<typeof proposerChancesSchema> {
    const { profile, proposerIds, acceptorIds } = this.#job;
    const written = profile.proposers;
    const own = this.#own;
    const baseline = this.#baseline;
    const runs = this.#runs;
    const outcomes: z.output<typeof chanceSchema>[] = [];
    const add = (acceptor: string | null, rank: number | null, count: number, baselineCount: number) => {
      if (count + baselineCount > 0)
        outcomes.push({ acceptor, rank, share: count / runs, baselineShare: baselineCount / runs });
    };
    for (let entry = written.start[p]; entry < written.start[p + 1]; entry++)
      add(acceptorIds[written.partner[entry]], rankIn(written, p, entry), own.listed[entry], baseline.listed[entry]);
    // Gale-Shapley gives an unlisted seat only by a fixed placement, which every mechanism keeps.
    for (const [a, count] of [...(own.unlisted.get(p) ?? [])].sort(([x], [y]) => x - y))
      add(acceptorIds[a], null, count, baseline.unlisted.get(p)?.get(a) ?? 0);
    add(null, null, runs - own.placed[p], runs - baseline.placed[p]);
    return {
      proposer: proposerIds[p],
      // A copy has none of the spare room of a list that grew.
      outcomes: outcomes.slice(),
      improved: this.#improved[p] / runs,
      worsened: this.#worsened[p] / runs,
    };
  }
}
