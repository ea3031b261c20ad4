import { advice, countOf, say } from "../base/messages.ts";
import { Tally } from "../base/warnings.ts";
import { quote } from "../base/words.ts";
import type { Draw } from "../market/lottery.ts";
import { entriesIn, NOBODY, type Seats, UNMATCHED } from "../market/market.ts";
import { partiesOf } from "../market/teams.ts";
import { fillLeftovers, type Placement } from "../solvers/leftovers.ts";
import type { Job } from "./job.ts";

/** Seats for the unplaced. An acceptor's list still says whom it accepts. */
export function leftoversOf({ market, profile, proposerIds, warnings }: Job, seats: Seats, draw: Draw): Placement[] {
  const isUnplaced = (p: number) => seats.matching[p] === UNMATCHED && (market.fixed?.[p] ?? NOBODY) === NOBODY;
  const unplaced = draw.proposers().filter(isUnplaced);
  const filled = market.capacity.map(() => 0);
  for (const entry of entriesIn(seats)) filled[market.proposers.partner[entry]]++;
  const { start, partner } = profile.acceptors;
  const welcome = Array.from(profile.indifferent, (takesAnyone, a) =>
    takesAnyone || profile.unranked === "last"
      ? undefined
      : new Set([...partner.subarray(start[a], start[a + 1])].filter(isUnplaced)),
  );
  const placements = fillLeftovers(market, {
    parties: partiesOf(market, unplaced),
    order: draw.acceptors(),
    filled,
    welcome,
  });

  for (const { acceptor } of placements) filled[acceptor]++;
  const free = market.capacity.map((capacity, a) => capacity - filled[a]);
  const seated = new Set(placements.map(({ proposer }) => proposer));
  const still = new Tally();
  for (const p of unplaced.toSorted((x, y) => x - y)) if (!seated.has(p)) still.add(() => quote(proposerIds[p]));
  const hint = free.some((room, a) => room > 0 && welcome[a])
    ? say`. {An acceptor} with a list takes only those on it${advice`, unless {option unranked} is last`}`
    : "";
  const why = free.some((room) => room > 0) ? "the rules keep them from the free seats" : "no seat is free";
  warnings.push(
    ...still.warn(
      "still-unplaced",
      (count) => say`${countOf(count, "proposer", "is", "are")} still unplaced, as ${why}${hint}`,
    ),
  );
  return placements;
}
