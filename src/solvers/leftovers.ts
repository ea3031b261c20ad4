/**
 * Free seats for those whom a mechanism left unplaced, at acceptors that would have them:
 *
 * 1. Teams, which are hardest to fit, each take the first running acceptor with room for all.
 * 2. As many others as can be are seated at running acceptors, by a flow.
 * 3. An acceptor that is empty and has a minimum opens, if enough are left to reach it.
 */
import { type Market, NOBODY } from "../market/market.ts";
import { CostNetwork } from "./flow/cost-network.ts";
import { UNBOUNDED } from "./flow/network.ts";

export interface Placement {
  proposer: number;
  acceptor: number;
}

export interface Vacancies {
  /** The unplaced, alone or in teams, and the acceptors, each as drawn. */
  parties: number[][];
  order: number[];
  /** Acceptor → seats that the mechanism gave. */
  filled: Int32Array;
  /** Acceptor → the unplaced whom it lists, or undefined if it takes anyone. */
  welcome: (Set<number> | undefined)[];
}

export function fillLeftovers(market: Market, { parties, order, filled, welcome }: Vacancies): Placement[] {
  const { groups, minimum, fixed = [] } = market;
  const groupOf = (a: number) => groups?.of[a] ?? NOBODY;
  const free = market.capacity.slice();
  const groupFree = groups?.capacity.slice() ?? [];
  const running = new Set(fixed);
  const take = (a: number, seats: number) => {
    free[a] -= seats;
    if (groupOf(a) !== NOBODY) groupFree[groupOf(a)] -= seats;
    if (seats > 0 || !minimum?.[a]) running.add(a);
  };
  for (const a of order) take(a, filled[a]);
  const roomAt = (a: number) => Math.min(free[a], groupFree[groupOf(a)] ?? UNBOUNDED);
  const accepts = (a: number, party: number[]) => party.every((p) => welcome[a]?.has(p) ?? true);
  const waiting = new Set(parties);
  const placements: Placement[] = [];
  const seat = (party: number[], acceptor: number) => {
    take(acceptor, party.length);
    waiting.delete(party);
    for (const proposer of party) placements.push({ proposer, acceptor });
  };

  const seatAtRunning = (): void => {
    let open = order.filter((a) => running.has(a) && roomAt(a) > 0);
    for (const team of [...waiting].filter(({ length }) => length > 1)) {
      const a = open.find((each) => roomAt(each) >= team.length && accepts(each, team));
      if (a !== undefined) seat(team, a);
    }
    open = open.filter((a) => roomAt(a) > 0);
    const singles = [...waiting].filter(({ length }) => length === 1);
    const nodeOf = new Map(singles.map(([p], node) => [p, node]));
    // One node stands for all who take anyone, so that the network need not join everyone to each.
    const anyone = singles.length;
    const source = anyone + 1;
    const sink = source + 1;
    const firstAcceptor = sink + 1;
    const firstGroup = firstAcceptor + open.length;
    let arcs: { from: number; to: number; arc: number }[] = [];
    const network = new CostNetwork(firstGroup + groupFree.length, (connect) => {
      arcs = [];
      const link = (from: number, to: number, seats: number) => arcs.push({ from, to, arc: connect(from, to, seats) });
      for (const node of singles.keys()) {
        connect(source, node, 1);
        link(node, anyone, 1);
      }
      for (const [g, seats] of groupFree.entries()) connect(firstGroup + g, sink, seats);
      open.forEach((a, at) => {
        connect(firstAcceptor + at, groupOf(a) === NOBODY ? sink : firstGroup + groupOf(a), free[a]);
        if (!welcome[a]) link(anyone, firstAcceptor + at, free[a]);
        const nodes = Array.from(welcome[a] ?? [], (p) => nodeOf.get(p) ?? NOBODY).filter((node) => node !== NOBODY);
        for (const node of nodes.sort((x, y) => x - y)) link(node, firstAcceptor + at, 1);
      });
    });
    network.maximumFlow(source, sink);
    const pool: number[] = [];
    for (const { from, to, arc } of arcs) {
      for (let seats = network.flowOn(arc); seats > 0; seats--) {
        if (to === anyone) pool.push(from);
        else seat(singles[from === anyone ? (pool.pop() as number) : from], open[to - firstAcceptor]);
      }
    }
  };

  seatAtRunning();
  for (const a of order.filter((each) => !running.has(each))) {
    const comers: number[][] = [];
    let room = roomAt(a);
    for (const party of waiting) {
      if (room === 0) break;
      if (party.length > room || !accepts(a, party)) continue;
      comers.push(party);
      room -= party.length;
    }
    if (roomAt(a) - room >= (minimum?.[a] ?? 0)) for (const party of comers) seat(party, a);
  }
  return placements;
}
