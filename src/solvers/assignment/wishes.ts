import type { Market } from "../../market/market.ts";
import { type Assignment, type Placement, withFixed } from "./problem.ts";

/** For each wish that is met, two seats that meet it. */
export function meetingsIn(market: Market, assignment: Assignment): Placement[][] {
  const seatsOf = new Map<number, Placement[]>();
  for (const seat of withFixed(market, assignment))
    if (!seatsOf.get(seat.proposer)?.push(seat)) seatsOf.set(seat.proposer, [seat]);
  return [...(market.wishes ?? [])].flatMap(([p, friends]) => {
    const theirs = friends.flatMap((friend) => seatsOf.get(friend) ?? []);
    for (const own of seatsOf.get(p) ?? []) {
      const shared = theirs.find(({ acceptor }) => acceptor === own.acceptor);
      if (shared) return [[own, shared]];
    }
    return [];
  });
}

export const unmetIn = (market: Market, assignment: Assignment): number =>
  (market.wishes?.size ?? 0) - meetingsIn(market, assignment).length;
