/**
 * A market as a circulation: source → proposers → acceptors → groups → sink → source. Teams, and whether an acceptor with a
 * minimum runs, are beyond a flow, and are settled beforehand.
 */
import { NOBODY, sizeOf, tieEnd, weightOf } from "../../market/market.ts";
import { CostNetwork, NO_ARC } from "../flow/cost-network.ts";
import { type Connect, UNBOUNDED } from "../flow/network.ts";
import { type Assignment, invitationsOf, loadsIn, NO_SEATS, type Problem, placesOf, seatCountsIn } from "./problem.ts";

/** What it costs to lay a network out, for each step of a pass over the market. */
const LAYOUT = 10;

export interface Settled {
  /** Seats that stand. */
  kept?: Assignment;
  /** Whether a proposer may take further seats. */
  isFree?(p: number): boolean;
  /** Acceptor → the fewest and the most that it takes, those kept included. */
  least?: Int32Array;
  most?: Int32Array;
}

/** Arcs that each proposer has several of. Those of `p` are from `start[p]` to `start[p + 1]`. */
export interface ArcLists {
  start: Int32Array;
  arcs: Int32Array;
  /** What each stands for. */
  keys: Int32Array;
}

export interface SeatNetwork {
  network: CostNetwork;
  /** Entry → its arc. */
  seats: Int32Array;
  /** The first entry of a tie → the arc that all its seats share. Only someone with several places has these. */
  ties: Int32Array;
  /** From the source, keyed by which of a proposer's seats it is, from 1. */
  levels: ArcLists;
  /** To seats that were not listed, keyed by the acceptor, or by NOBODY for the pool. */
  unlisted: ArcLists;
  /** Acceptor → its arc from the pool, which stands for all who take anyone so that none need be joined to everyone. */
  pooled: Int32Array;
  /** Acceptor → the arc of the seats that it must fill, and that of the rest. */
  required: Int32Array;
  spare: Int32Array;
  /** Acceptor → how many it must take by the flow. */
  needs: Int32Array;
  /** Drops what can no longer change. */
  narrow(): void;
}

function arcListsOf(people: number, keysOf: (p: number) => number[]): ArcLists {
  const start = new Int32Array(people + 1);
  const keys: number[] = [];
  for (let p = 0; p < people; p++) {
    for (const key of keysOf(p)) keys.push(key);
    start[p + 1] = keys.length;
  }
  return { start, arcs: new Int32Array(keys.length), keys: Int32Array.from(keys) };
}

/** Undefined if the seats kept already break a limit. */
export function seatNetwork(
  problem: Problem,
  { kept = NO_SEATS, isFree = () => true, least, most = problem.market.capacity }: Settled,
  spend: (steps: number) => void,
): SeatNetwork | undefined {
  const { market, draw, welcome } = problem;
  const { proposers, groups } = market;
  const people = sizeOf(proposers);
  const loads = loadsIn(market, kept);
  const room = most.map((seats, a) => seats - loads[a]);
  const needs = room.map((_, a) => Math.max((least?.[a] ?? 0) - loads[a], 0));
  const groupRoom = groups?.capacity.slice() ?? new Int32Array();
  for (const [a, g] of groups?.of.entries() ?? []) if (g !== NOBODY) groupRoom[g] -= loads[a];
  if (room.some((seats, a) => seats < needs[a]) || groupRoom.some((seats) => seats < 0)) return undefined;

  const held = seatCountsIn(market, kept);
  const isKept = new Set(kept.entries);
  const mayFill = (p: number) => welcome !== undefined && held[p] === 0 && isFree(p);
  const invitations = invitationsOf(problem, mayFill);
  const unlisted = arcListsOf(people, (p) => (mayFill(p) ? [NOBODY, ...(invitations.get(p) ?? [])] : []));
  const levels = arcListsOf(people, (p) => {
    const choices = Math.max(proposers.start[p + 1] - proposers.start[p], 1);
    const length = isFree(p) ? Math.min(placesOf(market, p) - held[p], choices) : 0;
    return Array.from({ length }, (_, more) => held[p] + more + 1);
  });
  spend(LAYOUT * (weightOf(market) + unlisted.arcs.length + levels.arcs.length));
  const countOf = ({ start }: ArcLists, p: number) => start[p + 1] - start[p];
  const seats = new Int32Array(proposers.twin.length).fill(NO_ARC);
  const ties = new Int32Array(market.places ? seats.length : 0).fill(NO_ARC);
  const [pooled, required, spare] = [room, room, room].map(({ length }) => new Int32Array(length).fill(NO_ARC));

  const entrants = draw.proposers().filter((p) => countOf(levels, p) > 0);
  const order = draw.acceptors();
  let nodes = entrants.length;
  const acceptorNode = new Int32Array(room.length);
  for (const a of order) acceptorNode[a] = nodes++;
  const groupNode = new Map<number, number>();
  for (const a of order)
    if (groups && groups.of[a] !== NOBODY && !groupNode.has(groups.of[a])) groupNode.set(groups.of[a], nodes++);
  const pool = nodes++;
  const source = nodes++;
  const sink = nodes++;
  /** The first entry of a tie → its node. */
  const tieNode = new Map<number, number>();
  for (const p of entrants.filter((each) => countOf(levels, each) > 1)) {
    for (let entry = proposers.start[p]; entry < proposers.start[p + 1]; entry = tieEnd(proposers, p, entry))
      if (tieEnd(proposers, p, entry) > entry + 1) tieNode.set(entry, nodes++);
  }

  const connectProposer = (connect: Connect, p: number, node: number) => {
    for (let at = levels.start[p]; at < levels.start[p + 1]; at++) levels.arcs[at] = connect(source, node, 1);
    for (let entry = proposers.start[p]; entry < proposers.start[p + 1]; ) {
      const end = tieEnd(proposers, p, entry);
      const from = tieNode.size > 0 ? (tieNode.get(entry) ?? node) : node;
      if (from !== node) ties[entry] = connect(node, from, end - entry);
      for (; entry < end; entry++) {
        const a = proposers.partner[entry];
        if (room[a] > 0 && !(held[p] > 0 && isKept.has(entry))) seats[entry] = connect(from, acceptorNode[a], 1);
      }
    }
    for (let at = unlisted.start[p]; at < unlisted.start[p + 1]; at++)
      unlisted.arcs[at] = connect(node, unlisted.keys[at] === NOBODY ? pool : acceptorNode[unlisted.keys[at]], 1);
  };
  const describe = (connect: Connect) => {
    connect(sink, source, UNBOUNDED);
    for (const [g, node] of groupNode) connect(node, sink, groupRoom[g]);
    for (const a of order) {
      const next = groupNode.get(groups?.of[a] ?? NOBODY) ?? sink;
      if (needs[a] > 0) required[a] = connect(acceptorNode[a], next, needs[a]);
      spare[a] = connect(acceptorNode[a], next, room[a] - needs[a]);
      if (welcome && !welcome[a]) pooled[a] = connect(pool, acceptorNode[a], room[a]);
    }
    for (let node = 0; node < entrants.length; node++) connectProposer(connect, entrants[node], node);
  };
  const network = new CostNetwork(nodes, describe, spend);
  const narrow = () => network.narrow([seats, ties, levels.arcs, unlisted.arcs, pooled, required, spare]);
  return { network, seats, ties, levels, unlisted, pooled, required, spare, needs, narrow };
}
