/** Which holders have reserved seats. Those go first, by priority, and whoever fills none has an open seat. */
import type { Choosing } from "../market/choosing.ts";
import { Holdings } from "../market/holdings.ts";

/** Proposer → the reserve whose seat they have. Those who are fixed come before everyone. */
export function reservesTaken(choosing: Choosing): Map<number, number> {
  const { kinds, market } = choosing;
  const holdings = new Holdings(kinds);
  const takers = kinds.all.map((): number[] => []);
  for (const [p, kind] of kinds.fixed) if (holdings.claim(kind)) takers[kind].push(p);
  for (const [entry, kind] of kinds.of.entries())
    if (choosing.holds(entry) && holdings.claim(kind)) takers[kind].push(market.acceptors.partner[entry]);
  return new Map(
    takers.flatMap((people, kind) => {
      const seats = kinds.all[kind].reserves.flatMap((reserve, at) =>
        Array<number>(holdings.filling[kind][at]).fill(reserve),
      );
      return people.map((p, at): [number, number] => [p, seats[at]]);
    }),
  );
}
