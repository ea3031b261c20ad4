/** A market as a network: source → proposers → acceptors → groups → sink. It knows no other rule. */
import type { Draw } from "../../market/lottery.ts";
import { type Market, NOBODY, sizeOf } from "../../market/market.ts";
import { CostNetwork } from "./cost-network.ts";

interface Options {
  /** A network laid out by the draw has one answer, whatever the order of rows. */
  draw?: Draw;
  mayUse?(entry: number): boolean;
  spend?(steps: number): void;
}

/** A largest flow. `arcs` has the arc of each entry in `entries`. */
export function seatFlow(market: Market, { draw, mayUse = () => true, spend }: Options = {}) {
  const { proposers, capacity, groups, places } = market;
  const n = sizeOf(proposers);
  const m = capacity.length;
  const [entrants, order] = draw ? [draw.proposers(), draw.acceptors()] : [[...Array(n).keys()], [...capacity.keys()]];
  const groupOrder = [...new Set(order.map((a) => groups?.of[a] ?? NOBODY))].filter((g) => g !== NOBODY);
  const nodesOf = (members: number[], first: number) => {
    const nodes: number[] = [];
    for (const [at, member] of members.entries()) nodes[member] = first + at;
    return nodes;
  };
  const acceptorNode = Int32Array.from(nodesOf(order, n));
  const groupNode = nodesOf(groupOrder, n + m);
  const source = n + m + groupOrder.length;
  const sink = source + 1;
  const entries = new Int32Array(proposers.twin.length);
  const arcs = new Int32Array(proposers.twin.length);
  let count = 0;
  const network = new CostNetwork(
    sink + 1,
    (connect) => {
      count = 0;
      for (const g of groupOrder) connect(groupNode[g], sink, groups?.capacity[g] ?? 0);
      for (const a of order) connect(acceptorNode[a], groupNode[groups?.of[a] ?? NOBODY] ?? sink, capacity[a]);
      entrants.forEach((p, node) => {
        connect(source, node, places?.[p] ?? 1);
        for (let entry = proposers.start[p]; entry < proposers.start[p + 1]; entry++) {
          if (!mayUse(entry)) continue;
          entries[count] = entry;
          arcs[count++] = connect(node, acceptorNode[proposers.partner[entry]], 1);
        }
      });
    },
    spend,
  );
  return {
    network,
    placed: network.maximumFlow(source, sink),
    entries: entries.subarray(0, count),
    arcs: arcs.subarray(0, count),
  };
}
