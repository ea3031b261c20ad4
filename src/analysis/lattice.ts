/** The members of a lattice of matchings, walked from the top, one rotation at a time. */
import type { Market, Matching } from "../market/market.ts";
import { rotationOrder } from "../solvers/rotation-order.ts";
import { applyRotations, type MatchingSet, type Rotation } from "../solvers/rotations.ts";

export interface Member {
  matching: Matching;
  /** How many rotations lie between the top and this member. */
  level: number;
}

export interface Lattice {
  /** By level: the proposers' best comes first and the acceptors' best last. */
  members: Member[];
  /** Pairs of members, the first directly above the second. */
  covers: [number, number][];
  truncated: boolean;
}

interface Node extends Member {
  index: number;
  /** Rotation → the neighbour that it leads to or from. */
  below: Map<number, Node>;
  above: Map<number, Node>;
}

export function walkLattice(
  market: Market,
  top: Matching,
  rotations: Rotation[],
  set: MatchingSet,
  limit: number,
): Lattice {
  const waitsFor = rotationOrder(market, top, rotations, set);
  // Proposers only move down, so one look at a member tells whether it has had a rotation.
  const has = ({ matching }: Member, index: number) => matching[rotations[index][0].proposer] >= rotations[index][0].to;
  const isNext = ({ matching }: Member, index: number) =>
    matching[rotations[index][0].proposer] === rotations[index][0].from;
  const nodes: Node[] = [];
  const covers: [number, number][] = [];
  const add = (matching: Matching, level: number): Node => {
    nodes.push({ matching, level, index: nodes.length, below: new Map(), above: new Map() });
    return nodes[nodes.length - 1];
  };
  const link = (upper: Node, rotation: number, lower: Node) => {
    upper.below.set(rotation, lower);
    lower.above.set(rotation, upper);
    covers.push([upper.index, lower.index]);
  };

  add(top, 0);
  // Breadth first: a whole level is known, with its links, before the next is begun.
  for (const node of nodes) {
    for (let rotation = 0; rotation < rotations.length; rotation++) {
      if (!isNext(node, rotation) || node.below.has(rotation)) continue;
      if (!waitsFor[rotation].every((earlier) => has(node, earlier))) continue;
      if (nodes.length >= limit - 1 && node.level + 1 < rotations.length) {
        const bottom = add(applyRotations(top, rotations), rotations.length);
        for (const { level, index } of nodes) if (level === bottom.level - 1) covers.push([index, bottom.index]);
        return { members: nodes, covers, truncated: true };
      }
      const child = add(applyRotations(node.matching, [rotations[rotation]]), node.level + 1);
      link(node, rotation, child);
      // The child's other parents took the same rotations in another order.
      for (const [other, parent] of node.above) {
        const sibling = parent.below.get(rotation);
        if (sibling) link(sibling, other, child);
      }
    }
  }
  return { members: nodes, covers, truncated: false };
}
