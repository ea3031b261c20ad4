/** The best assignment with seats, groups and several places: a largest flow, made cheapest stage by stage. */

import type { Draw } from "../../market/lottery.ts";
import { type Market, ranksOf } from "../../market/market.ts";
import { seatFlow } from "../flow/seat-flow.ts";
import { distinct, type Objective, stagesOf } from "./objectives.ts";

/** The entries chosen. `barred` is one that may not be. */
export function assignByFlow(
  market: Market,
  objective: Objective,
  draw: Draw,
  spend: (steps: number) => void,
  barred?: number,
): number[] {
  const { network, entries, arcs } = seatFlow(market, { draw, spend, mayUse: (entry) => entry !== barred });
  const rank = ranksOf(market.proposers);
  const chosen = () => [...entries.filter((_, at) => network.flowOn(arcs[at]) > 0)];
  for (const costOf of stagesOf(objective, distinct(rank), () => chosen().map((entry) => rank[entry]))) {
    network.minimise(arcs, (at) => costOf(rank[entries[at]]));
  }
  return chosen();
}
