import type { Market, Matching } from "../market/market.ts";
import { galeShapley } from "./gale-shapley.ts";
import { deferredAcceptance } from "./groups/deferred-acceptance.ts";
import type { Observer } from "./observer.ts";
import { deferredAcceptanceWithQuotas } from "./quotas/deferred-acceptance.ts";

/** The proposers' best stable matching: with groups, with quotas, or with neither. */
export function bestStable(market: Market, observer?: Observer, spend = (_: number) => {}): Matching {
  if (market.groups) return deferredAcceptance(market, market.groups, observer);
  return market.quotas ? deferredAcceptanceWithQuotas(market, spend, observer) : galeShapley(market, observer);
}
