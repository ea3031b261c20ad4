/** An acceptor's caps and reserves as a tree, through which a flow can pass: each cohort within the next larger one. */
import { type Market, NOBODY } from "../../market/market.ts";
import { Taken } from "../../market/taken.ts";
import type { Problem } from "./problem.ts";

export interface Nest {
  /** The nest around it, or NOBODY. */
  parent: number;
  /** How many of it may still come, and for how many of those a seat is still reserved. */
  room: number;
  reserved: number;
}

export interface Tree {
  nests: Nest[];
  /** Proposer → the smallest nest that they are in. */
  innermost: Map<number, number>;
  /** False if cohorts that cross had to be left out. */
  isWhole: boolean;
}

export interface Admitting {
  acceptor: number;
  applicants: Iterable<number>;
  /** Those still free. */
  seats: number;
}

export function treeOf(market: Market, taken: Taken, admitting: Admitting, withReserves: boolean): Tree {
  const { acceptor: a, applicants, seats } = admitting;
  const tree: Tree = { nests: [], innermost: new Map(), isWhole: true };
  const { cohorts } = market;
  if (!cohorts) return tree;
  const applying = new Map<number, number[]>();
  for (const p of applicants)
    for (const cohort of cohorts.of[p]) if (!applying.get(cohort)?.push(p)) applying.set(cohort, [p]);

  for (const [cohort, members] of [...applying].sort(([c, x], [d, y]) => y.length - x.length || c - d)) {
    const there = taken.count(a, cohort);
    const possible = Math.min(members.length, seats);
    const room = Math.min(cohorts.all[cohort].mostAt(a) - there, possible);
    const reserved = withReserves ? Math.min(Math.max(cohorts.all[cohort].reservedAt(a) - there, 0), room) : 0;
    if (room === possible && reserved === 0) continue;
    const parent = tree.innermost.get(members[0]) ?? NOBODY;
    if (members.some((p) => (tree.innermost.get(p) ?? NOBODY) !== parent)) {
      tree.isWhole = false;
      continue;
    }
    for (const p of members) tree.innermost.set(p, tree.nests.length);
    tree.nests.push({ parent, room, reserved });
  }
  return tree;
}

/** A flow counts a person towards every nest around them, so nobody may have a claim to two reserves. */
export function cohortsNest({ market, welcome }: Pick<Problem, "market" | "welcome">): boolean {
  const { cohorts, acceptors, capacity } = market;
  if (!cohorts) return true;
  const hasOneClaim = (p: number, a: number) =>
    !cohorts.hasReserves || cohorts.of[p].filter((cohort) => cohorts.all[cohort].reservedAt(a) > 0).length < 2;
  if (market.fixed?.some((a, p) => a !== NOBODY && !hasOneClaim(p, a))) return false;
  const taken = new Taken(market);
  return capacity.every((seats, a) => {
    const everyone = welcome?.[a] ?? acceptors.partner.subarray(acceptors.start[a], acceptors.start[a + 1]);
    const applicants = [...everyone].filter((p) => taken.allows([p], a));
    const { isWhole } = treeOf(market, taken, { acceptor: a, applicants, seats }, true);
    return isWhole && applicants.every((p) => hasOneClaim(p, a));
  });
}
