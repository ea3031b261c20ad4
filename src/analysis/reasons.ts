/** Why a proposer did not get an acceptor that he listed above his match. */
import { type Profile, rankIn } from "../instance/profile.ts";
import { findEntry, type Market, type Matching, NOBODY, priorityAt, rankAt } from "../market/market.ts";
import { occupancyOf } from "./blocking.ts";

export interface Refusal {
  acceptor: number;
  /** Its place in his list. */
  rank: number;
  /** The pair's entry in his list, where the pair could have been matched. */
  entry: number;
  /** "blocking": the acceptor holds someone whom it would give up for him. */
  reason: "no-seats" | "not-listed" | "outranked" | "lottery" | "blocking";
}

export function refusalsOf(profile: Profile, market: Market, matching: Matching, p: number): Refusal[] {
  const { bar } = occupancyOf(market, matching);
  const { start, partner, twin } = market.proposers;
  const entryFor = new Map<number, number>();
  for (let entry = start[p]; entry < start[p + 1]; entry++) entryFor.set(partner[entry], entry);

  const reasonAt = (a: number, entry: number): Refusal["reason"] => {
    if (market.capacity[a] === 0) return "no-seats";
    if (entry === NOBODY) return "not-listed";
    if (twin[entry] < bar[a]) return "blocking";
    return priorityAt(market, bar[a]) === priorityAt(market, twin[entry]) ? "lottery" : "outranked";
  };

  const written = profile.proposers;
  const refusals: Refusal[] = [];
  for (let i = written.start[p]; i < written.start[p + 1] && rankIn(written, p, i) < rankAt(market, matching[p]); i++) {
    const acceptor = written.partner[i];
    const entry = entryFor.get(acceptor) ?? NOBODY;
    refusals.push({ acceptor, rank: rankIn(written, p, i), entry, reason: reasonAt(acceptor, entry) });
  }
  return refusals;
}

/** Everyone who listed an acceptor, by what became of them. */
export function applicantsOf(profile: Profile, market: Market, matching: Matching, a: number) {
  const groups: Record<"placed" | "preferredAnother" | "tiedWithAnother" | "turnedAway" | "notListed", number[]> = {
    placed: [],
    preferredAnother: [],
    tiedWithAnother: [],
    turnedAway: [],
    notListed: [],
  };
  const groupOf = (entry: number, seat: number) => {
    if (entry === NOBODY) return market.capacity[a] === 0 ? groups.turnedAway : groups.notListed;
    if (entry === seat) return groups.placed;
    if (entry < seat) return groups.turnedAway;
    return rankAt(market, entry) === rankAt(market, seat) ? groups.tiedWithAnother : groups.preferredAnother;
  };
  for (let p = 0; p < matching.length; p++) {
    if (findEntry(profile.proposers, p, a) !== NOBODY) groupOf(findEntry(market.proposers, p, a), matching[p]).push(p);
  }
  return groups;
}
