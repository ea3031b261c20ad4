import { hasKinds } from "../market/kinds.ts";
import type { Matching } from "../market/market.ts";
import { farsightedLinear } from "../solvers/farsighted-linear.ts";
import { farsightedInGroups } from "../solvers/groups/farsighted.ts";
import { farsightedByKinds } from "../solvers/quotas/farsighted.ts";
import { improveByKinds } from "../solvers/quotas/improve.ts";
import { improve } from "../solvers/ties/improve.ts";
import type { Run } from "./solver.ts";

/** From Gale-Shapley's matching, by the solver that suits the market. */
export function farsighted({ market, ties, observer, stable, draw, meter }: Run): Matching {
  const spend = meter("The farsighted matching takes");
  const asWritten = ties !== "lottery";
  if (!hasKinds(market))
    return asWritten
      ? improve(market, stable, draw.acceptors(), spend, observer)
      : farsightedLinear(market, observer, stable);
  // The walk over kinds finds the same matching, but by other steps than a trace has always shown for groups.
  if (market.groups && !asWritten) return farsightedInGroups(market, market.groups, stable, spend, observer);
  // On strict lists the order of the walk does not matter, and a draw is spared.
  const order = asWritten ? draw.proposers() : stable.keys();
  const traded = farsightedByKinds(market, stable, { order, asWritten }, spend, observer);
  return asWritten ? improveByKinds(market, traded, draw, spend, observer) : traded;
}
