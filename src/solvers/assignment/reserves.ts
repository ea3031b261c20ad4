/** Reserved seats. A person fills one at most, so where people have claims to several, it takes a flow to count them. */
import type { Cohorts, Market } from "../../market/market.ts";
import { CostNetwork } from "../flow/cost-network.ts";
import { type Assignment, type Placement, withFixed } from "./problem.ts";

const SOURCE = 0;
const SINK = 1;

/** The reserves that someone could fill at an acceptor. Those with the same `key` can stand in for each other. */
export function claimOf({ all, of }: Cohorts, p: number, a: number): { key: string; cohorts: number[] } {
  const cohorts = of[p].filter((cohort) => all[cohort].reservedAt(a) > 0);
  return { key: `${a} ${cohorts}`, cohorts };
}

/** How many with each claim fill each reserve, by `${key} ${cohort}`, in a way that fills the most. */
export function reservesFilledBy(cohorts: Cohorts, placements: Placement[]): Map<string, number> {
  let nodes = 2;
  const claims = new Map<string, { node: number; acceptor: number; cohorts: number[]; people: number }>();
  const reserves = new Map<string, { node: number; seats: number }>();
  for (const { proposer, acceptor } of placements) {
    const { key, cohorts: own } = claimOf(cohorts, proposer, acceptor);
    const claim = claims.get(key) ?? { node: nodes++, acceptor, cohorts: own, people: 0 };
    claims.set(key, { ...claim, people: claim.people + 1 });
    for (const cohort of own.filter((each) => !reserves.has(`${acceptor} ${each}`))) {
      const seats = Math.min(cohorts.all[cohort].reservedAt(acceptor), placements.length);
      reserves.set(`${acceptor} ${cohort}`, { node: nodes++, seats });
    }
  }
  const arcs = new Map<string, number>();
  const network = new CostNetwork(nodes, (connect) => {
    for (const { node, seats } of reserves.values()) connect(node, SINK, seats);
    for (const [key, { node, acceptor, cohorts: own, people }] of claims) {
      connect(SOURCE, node, people);
      for (const cohort of own)
        arcs.set(`${key} ${cohort}`, connect(node, reserves.get(`${acceptor} ${cohort}`)?.node as number, people));
    }
  });
  network.maximumFlow(SOURCE, SINK);
  return new Map(Array.from(arcs, ([key, arc]) => [key, network.flowOn(arc)]));
}

/** The seats that fill no reserve. Among assignments of one size, the fewest such seats are the most reserves filled. */
export function unreservedIn(market: Market, assignment: Assignment): number {
  const placements = withFixed(market, assignment);
  const filled = reservesFilledBy(market.cohorts as Cohorts, placements).values();
  return [...filled].reduce((rest, count) => rest - count, placements.length);
}
