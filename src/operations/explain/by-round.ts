/** Reasons under immediate acceptance, where the round counts before the priority. */
import { counted, quote } from "../../base/words.ts";
import { entriesIn, priorityAt } from "../../market/market.ts";
import { roundsIn } from "../../market/rounds.ts";
import type { Outcome } from "../../mechanisms/outcome.ts";
import type { Reasoner } from "./reason.ts";

export function byRound(outcome: Outcome): Reasoner {
  const { market, profile, proposerIds, lottery } = outcome.job;
  const { partner, twin } = market.proposers;
  const rounds = roundsIn(profile, market);
  /** Acceptor → the last round in which it gave seats, how many it gave then, and the worst entry among those. */
  const last = Array.from(market.capacity, () => ({ round: 0, seats: 0, worst: 0 }));
  for (const entry of entriesIn(outcome)) {
    const a = partner[entry];
    if (rounds[entry] > last[a].round) last[a] = { round: rounds[entry], seats: 0, worst: 0 };
    if (rounds[entry] === last[a].round)
      last[a] = { ...last[a], seats: last[a].seats + 1, worst: Math.max(last[a].worst, twin[entry]) };
  }
  return (p, { acceptor, entry }) => {
    const name = proposerIds[p];
    const { round, seats, worst } = last[acceptor];
    if (round < rounds[entry])
      return {
        reason: "filled-earlier",
        text: `It was full after round ${round}, and ${name} came to it in round ${rounds[entry]}.`,
      };
    const left = `In round ${round} it had ${counted(seats, "seat")} left`;
    if (priorityAt(market, worst) < priorityAt(market, twin[entry]))
      return { reason: "outranked", text: `${left}, and ranked that many above ${name}.` };
    return {
      reason: "lottery",
      text: `${left}. ${name} was tied for the last, and lost the tie by lottery (seed ${quote(lottery?.seed ?? "")}).`,
    };
  };
}
