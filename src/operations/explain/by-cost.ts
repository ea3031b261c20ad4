/** Reasons under an assignment: what stood in the way, and what it would have cost to give him the seat anyway. */
import { say } from "../../base/messages.ts";
import { counted, figure, ordinal, quote } from "../../base/words.ts";
import { DEFAULT_SEED } from "../../market/lottery.ts";
import { entriesIn, findEntry, rankAt, UNMATCHED } from "../../market/market.ts";
import { bestAssignment } from "../../mechanisms/assign.ts";
import { placedIn } from "../../mechanisms/outcome.ts";
import type { Solved } from "../../mechanisms/run.ts";
import { Occupancy } from "../../rules/occupancy.ts";
import { Seating } from "../../rules/seating.ts";
import type { Objective } from "../../solvers/assignment/objectives.ts";
import type { Reasoner } from "./reason.ts";

/** As things stood before any leftovers were seated, since those took nobody's seat. */
function obstacles(outcome: Solved): Reasoner {
  const { profile } = outcome.job;
  const seating = new Seating(profile, placedIn({ ...outcome, leftovers: [] }));
  const afterwards = new Occupancy(profile, outcome.leftovers ?? []);
  return (p, { acceptor: a }) => {
    const found = (seating.obstacle(p, a) ?? {
      reason: "needed-elsewhere",
      text: "It had room.",
    }) as ReturnType<Reasoner>;
    if (afterwards.filledAt(a) === 0) return found;
    const text =
      found.reason === "did-not-run" ? `It got nobody by choice, as it needs at least ${found.minimum}.` : found.text;
    const later = counted(afterwards.filledAt(a), "seat");
    return { ...found, text: say`${text} Afterwards, ${later} there went to people who were left over.` };
  };
}

/** `weighs` solves again for each seat, with that seat given. */
export function byCost(outcome: Solved, objective: Objective, weighs: boolean): Reasoner {
  const { job, run, search, matching } = outcome;
  const obstacleOf = obstacles(outcome);
  if (!weighs) return obstacleOf;
  const ranksIn = (entries: number[]) => entries.map((entry) => rankAt(job.market, entry));
  const ranks = ranksIn(entriesIn(outcome));
  // One meter for all, so that a long list cannot multiply the limit.
  const spend = run.meter("Weighing each better choice takes");
  const again = { ...run, meter: () => spend };

  return (p, miss) => {
    const name = job.proposerIds[p];
    const obstacle = obstacleOf(p, miss);
    const after = (sentence: string) => ({ ...obstacle, text: say`${obstacle.text} ${sentence}` });
    const other = search?.optimal
      ? bestAssignment(again, objective, findEntry(run.market.proposers, p, miss.acceptor))
      : undefined;
    if (!other?.optimal)
      return after(`The search stopped early, so what it would have cost to give ${name} the seat is not known.`);
    if (!other.entries) return after(`No assignment that keeps the rules gives ${name} this seat.`);

    const change = new Map<number, number>();
    for (const rank of ranksIn(other.entries)) change.set(rank, (change.get(rank) ?? 0) + 1);
    for (const rank of ranks) change.set(rank, (change.get(rank) ?? 0) - 1);
    const changes = [...change].filter(([, count]) => count !== 0).sort(([x], [y]) => x - y);
    const cost = {
      placements: other.entries.length - ranks.length,
      rankSum: changes.reduce((sum, [rank, count]) => sum + rank * count, 0),
    };
    const price = (): string | undefined => {
      if (cost.placements < 0) return `left ${figure(-cost.placements)} fewer placed`;
      if (objective === "total" ? cost.rankSum === 0 : changes.length === 0) return undefined;
      const [rank, count] = changes[objective === "greedy" ? 0 : changes.length - 1];
      if (objective !== "total")
        return `meant ${figure(Math.abs(count))} ${count < 0 ? "fewer" : "more"} with a ${ordinal(rank)} choice`;
      if (matching[p] === UNMATCHED || job.market.places)
        return `raised the sum of everyone's ranks by ${figure(cost.rankSum)}`;
      const gain = rankAt(job.market, matching[p]) - miss.rank;
      return `cost the others ${counted(cost.rankSum + gain, "rank")} in all, where ${name} would have gained ${figure(gain)}`;
    };
    const seed = quote(job.profile.seed ?? DEFAULT_SEED);
    const sentence = price()
      ? `Giving ${name} the seat would at best have ${price()}.`
      : `An equally good assignment gives ${name} the seat, and the lottery (seed ${seed}) chose between them.`;
    return { ...after(sentence), cost };
  };
}
