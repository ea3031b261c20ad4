/**
 * The stable matching with the least total rank over both sides (Irving, Leather and Gusfield, 1987):
 *
 * 1. Weigh each rotation by how much it changes the total.
 * 2. Find the lightest set of rotations that is closed under their order, by a minimum cut.
 * 3. Apply it to Gale-Shapley. Of several optima this gives the proposers' best, so the answer is unique.
 */
import { type Market, type Matching, priorityAt, rankAt } from "../market/market.ts";
import { type Connect, Network, UNBOUNDED } from "./flow/network.ts";
import { galeShapley } from "./gale-shapley.ts";
import type { Observer } from "./observer.ts";
import { rotationOrder } from "./rotation-order.ts";
import { applyRotations, findRotations } from "./rotations.ts";

export function egalitarian(
  market: Market,
  observer?: Observer,
  stable = galeShapley(market, observer),
  spend: (steps: number) => void = () => {},
): Matching {
  const rotations = findRotations(market, stable, "stable");
  const order = rotationOrder(market, stable, rotations, "stable");
  const cost = (entry: number) => rankAt(market, entry) + priorityAt(market, market.proposers.twin[entry]);
  const source = rotations.length;
  const sink = rotations.length + 1;
  const describe = (connect: Connect) =>
    rotations.forEach((rotation, index) => {
      const change = rotation.reduce((sum, { from, to }) => sum + cost(to) - cost(from), 0);
      if (change < 0) connect(source, index, -change);
      if (change > 0) connect(index, sink, change);
      for (const earlier of order[index]) connect(index, earlier, UNBOUNDED);
    });
  const network = new Network(sink + 1, describe, spend);
  network.maximumFlow(source, sink);
  const chosen = rotations.filter((_, index) => network.isReached(index));
  for (const rotation of chosen) observer?.rotation(rotation);
  return applyRotations(stable, chosen);
}
