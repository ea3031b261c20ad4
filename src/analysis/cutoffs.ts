/** Whom an applicant had to beat at each acceptor, for each way in. */
import { Choosing, WELCOME } from "../market/choosing.ts";
import { choosesByQuotas } from "../market/kinds.ts";
import { type Market, type Matching, NOBODY } from "../market/market.ts";

export interface Cutoff {
  /** The seats that anyone may have, those reserved for a cohort, or a cohort's cap that is full. */
  way: "open" | "reserved" | "cap";
  /** An index into the market's `quotas`. */
  cohort?: number;
  /** Whether anyone would be taken in this way. Otherwise only those ahead of `last`, or nobody if there is no `last`. */
  isOpen: boolean;
  /** The entry of the last one in. In a group that is full, it may be another acceptor's. */
  last?: number;
}

/**
 * Acceptor → its cutoffs, the open seats' first. It would take someone exactly if they make the cutoff of every cap that they
 * count towards, and that of the open seats or of a reserve that they have a claim to. A cohort with no applicant has none.
 */
export function cutoffsIn(given: Market, matching: Matching): Cutoff[][] {
  const market = choosesByQuotas(given) || !given.quotas ? given : { ...given, quotas: undefined };
  const choosing = new Choosing(market, matching, false);
  const { kinds, holdings } = choosing;
  const cutoffs = Array.from(market.capacity, (): Cutoff[] => []);
  for (const [kind, { acceptor, cohorts, limits, reserves }] of kinds.all.entries()) {
    if (cohorts.length > 1) continue;
    const rival = choosing.rivalOf(kind);
    const cutoff = { isOpen: rival === WELCOME, ...(rival !== WELCOME && rival !== NOBODY && { last: rival }) };
    const [cohort] = cohorts;
    if (cohort === undefined) cutoffs[acceptor].push({ way: "open", ...cutoff });
    if (reserves.length > 0) cutoffs[acceptor].push({ way: "reserved", cohort, ...cutoff });
    if (cohort !== undefined && limits.length > 1 && holdings.left[limits[1]] <= 0)
      cutoffs[acceptor].push({ way: "cap", cohort, ...cutoff });
  }
  return cutoffs;
}
