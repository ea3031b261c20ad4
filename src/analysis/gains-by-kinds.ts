import { Choosing } from "../market/choosing.ts";
import { Exchanges } from "../market/exchanges.ts";
import type { Market, Matching } from "../market/market.ts";
import type { Gains } from "./gains.ts";

/** Who could gain with nobody worse off, every cap kept, and no fewer reserved seats filled at any acceptor. */
export function gainsByKinds(
  market: Market,
  matching: Matching,
  asWritten: boolean,
  insists = (_p: number) => false,
): Gains {
  const choosing = new Choosing(market, matching, asWritten);
  const exchanges = new Exchanges(choosing, [...choosing.kinds.at.keys()], insists);
  const gainers = [...exchanges.ways.keys()].sort((x, y) => x - y);
  const witness = () => {
    const p = gainers.find((gainer) => choosing.homeOf(gainer) < 0) ?? gainers.at(0);
    return p === undefined ? [] : exchanges.cycleFor(p).map((entry) => market.acceptors.twin[entry]);
  };
  return { gainers, witness };
}
