/** Reasons under an assignment: what stood in the way, and what it would have cost to give him the seat anyway. */
import { counted, figure, ordinal, quote } from "../../base/words.ts";
import { DEFAULT_SEED } from "../../market/lottery.ts";
import { entriesIn, findEntry, NOBODY, rankAt, UNMATCHED } from "../../market/market.ts";
import { bestAssignment } from "../../mechanisms/assign.ts";
import { placedIn } from "../../mechanisms/outcome.ts";
import type { Solved } from "../../mechanisms/run.ts";
import type { Objective } from "../../solvers/assignment/objectives.ts";
import { groupNameAt } from "./by-priority.ts";
import type { Reasoner } from "./reason.ts";

/** The seats taken at each acceptor, and whether its group has fewer than some number left. */
export function loadOf(outcome: Parameters<typeof placedIn>[0]) {
  const { capacity, groups } = outcome.job.profile;
  const filled = capacity.map(() => 0);
  const groupFree = groups?.capacity.slice();
  for (const { acceptor } of placedIn(outcome)) {
    filled[acceptor]++;
    if (groups && groupFree && groups.of[acceptor] !== NOBODY) groupFree[groups.of[acceptor]]--;
  }
  return { filled, groupRoomAt: (a: number) => groupFree?.[groups?.of[a] ?? NOBODY] ?? Number.POSITIVE_INFINITY };
}

/** As things stood before any leftovers were seated, since those took nobody's seat. */
function obstacles(outcome: Solved): Reasoner {
  const { job, matching } = outcome;
  const { market, profile, proposerIds, acceptorIds } = job;
  const { filled, groupRoomAt } = loadOf({ ...outcome, leftovers: [] });
  const filledAtLast = loadOf(outcome).filled;
  const teamOf = new Map(market.teams?.flatMap((members) => members.map((p) => [p, members])));

  const obstacle = (p: number, a: number): ReturnType<Reasoner> => {
    const name = proposerIds[p];
    const team = teamOf.get(p) ?? [p];
    const room = profile.capacity[a] - filled[a];
    if (team.some((member) => findEntry(profile.proposers, member, a) === NOBODY))
      return { reason: "team", text: `Not everyone in ${name}'s team chose it.` };
    if (team.some((member) => findEntry(market.proposers, member, a) === NOBODY))
      return { reason: "team", text: `It did not list everyone in ${name}'s team.` };
    if (room === 0) return { reason: "full", text: "It was full." };
    if (filled[a] === 0 && (profile.minimum?.[a] ?? 0) > team.length)
      return {
        reason: "did-not-run",
        text: `It ${filledAtLast[a] > 0 ? "got nobody by choice" : "did not run"}, as it needs at least ${profile.minimum?.[a]}.`,
      };
    const own = matching[p] === UNMATCHED || market.places ? NOBODY : market.proposers.partner[matching[p]];
    const isNeeded = filled[own] > team.length && filled[own] - team.length < (profile.minimum?.[own] ?? 0);
    const needed = `${name} was needed at ${acceptorIds[own]}, which runs only with at least ${profile.minimum?.[own]}.`;
    if (groupRoomAt(a) === 0) {
      const text = `It had room, but all the seats of its group, ${groupNameAt(job, a)}, were taken.`;
      return { reason: "group-full", text: isNeeded ? `${text} ${needed}` : text };
    }
    if (Math.min(room, groupRoomAt(a)) < team.length)
      return {
        reason: "team",
        text: `It had room for ${Math.min(room, groupRoomAt(a))} more, and ${name}'s team has ${team.length}.`,
      };
    return { reason: "needed-elsewhere", text: isNeeded ? `It had room, but ${needed}` : "It had room." };
  };
  return (p, { acceptor: a }) => {
    const found = obstacle(p, a);
    const later = filledAtLast[a] - filled[a];
    const sentence = `Afterwards, ${counted(later, "seat")} there went to people who were left over.`;
    return later > 0 ? { ...found, text: `${found.text} ${sentence}` } : found;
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
    const after = (sentence: string) => ({ ...obstacle, text: `${obstacle.text} ${sentence}` });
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
