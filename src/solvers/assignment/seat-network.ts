/**
 * A market as a circulation: source → proposers → their ties or sessions → nests of cohorts → acceptors → groups → sink →
 * source. Teams, wishes, and whether an acceptor with a minimum runs, are beyond a flow. So are sets that cross, as sessions
 * and courses do: it keeps the first of them, and is then a relaxation.
 */
import { type Market, NOBODY, tieEnd, weightOf } from "../../market/market.ts";
import { Taken } from "../../market/taken.ts";
import { CostNetwork, NO_ARC } from "../flow/cost-network.ts";
import { type Connect, UNBOUNDED } from "../flow/network.ts";
import { type Tree, treeOf } from "./nests.ts";
import {
  type Assignment,
  invitationsOf,
  loadsIn,
  mayFill,
  NO_SEATS,
  type Problem,
  placementsIn,
  placesOf,
  requiredIn,
  seatCountsIn,
} from "./problem.ts";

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
  /** The first entry of a tie → the arc that all its seats share. Only someone with several places, and no exclusive sets, has these. */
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
  /** The arcs on which a unit of flow fills a reserved seat. */
  reserves: Int32Array;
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

/** What the seats that are kept leave. */
interface Remainder {
  /** Acceptor → its free seats, and how many of them it must fill. */
  room: Int32Array;
  needs: Int32Array;
  groupRoom: Int32Array;
  /** Proposer → their seats so far. */
  held: Int32Array;
  taken: Taken;
  /** Whether a proposer could take a further seat there. */
  isOpen(p: number, a: number): boolean;
}

function remainderOf(market: Market, settled: Settled): Remainder | undefined {
  const { kept = NO_SEATS, least = requiredIn(market), most = market.capacity } = settled;
  const { groups, places, exclusive, cohorts } = market;
  const loads = loadsIn(market, kept);
  const room = most.map((seats, a) => seats - loads[a]);
  const needs = room.map((_, a) => Math.max(least[a] - loads[a], 0));
  const groupRoom = groups?.capacity.slice() ?? new Int32Array();
  for (const [a, g] of groups?.of.entries() ?? []) if (g !== NOBODY) groupRoom[g] -= loads[a];
  if (room.some((seats, a) => seats < needs[a]) || groupRoom.some((seats) => seats < 0)) return undefined;

  const taken = new Taken(market);
  const pairs = new Set<number>();
  for (const { proposer, acceptor } of places || cohorts ? placementsIn(market, kept) : []) {
    if (!taken.allows([proposer], acceptor)) return undefined;
    taken.add(proposer, acceptor);
    pairs.add(proposer * room.length + acceptor);
  }
  const held = seatCountsIn(market, kept);
  const isOpen = (p: number, a: number) =>
    room[a] > 0 &&
    !(held[p] > 0 && pairs.has(p * room.length + a)) &&
    (!(exclusive || cohorts) || taken.allows([p], a));
  return { room, needs, groupRoom, held, taken, isOpen };
}

/** Each proposer's arcs from the source, and to the seats that they did not list. */
function arcListsFor(problem: Problem, { held, isOpen }: Remainder, isFree: (p: number) => boolean) {
  const { market } = problem;
  const { start } = market.proposers;
  const fills = (p: number) => isFree(p) && mayFill(problem, p, held[p]);
  const invitations = invitationsOf(problem, fills);
  const pool = problem.welcome?.includes(undefined) ? [NOBODY] : [];
  const invited = (p: number) => invitations.get(p)?.filter((a) => isOpen(p, a)) ?? [];
  const unlisted = arcListsOf(held.length, (p) => (fills(p) ? [...pool, ...invited(p)] : []));
  const levels = arcListsOf(held.length, (p) => {
    const choices = Math.max(start[p + 1] - start[p] + (market.isTimetable ? countOf(unlisted, p) : 0), 1);
    const length = isFree(p) ? Math.min(placesOf(market, p) - held[p], choices) : 0;
    return Array.from({ length }, (_, more) => held[p] + more + 1);
  });
  return { levels, unlisted };
}

const countOf = ({ start }: ArcLists, p: number) => start[p + 1] - start[p];

/** Acceptor → the tree of its cohorts. Empty without cohorts. */
function treesOf(
  { market, isNested }: Problem,
  { room, taken }: Remainder,
  entrants: number[],
  optionsOf: Options,
): Tree[] {
  if (!market.cohorts) return [];
  const applicants = Array.from(room, (): number[] => []);
  for (const p of entrants) for (const a of optionsOf(p)) applicants[a].push(p);
  return applicants.map((own, a) => treeOf(market, taken, { acceptor: a, applicants: own, seats: room[a] }, isNested));
}

/** The acceptors to which a proposer has an arc. */
type Options = (p: number) => number[];

/**
 * Between someone with several places and their seats stand gates: one for each exclusive set, which lets one through; or else
 * one for each tie, which counts. Proposer → the set, or the tie's first entry → its node.
 */
function gatesOf({ proposers, exclusive }: Market, people: number[], optionsOf: Options, newNode: () => number) {
  const gates = new Map<number, Map<number, number>>();
  for (const p of people) {
    const own = new Map<number, number>();
    for (const a of exclusive ? optionsOf(p) : []) {
      const set = exclusive?.[a][0];
      if (set !== undefined && !own.has(set)) own.set(set, newNode());
    }
    for (
      let entry = proposers.start[p];
      !exclusive && entry < proposers.start[p + 1];
      entry = tieEnd(proposers, p, entry)
    )
      if (tieEnd(proposers, p, entry) > entry + 1) own.set(entry, newNode());
    if (own.size > 0) gates.set(p, own);
  }
  return gates;
}

/** Undefined if the seats kept already break a limit. */
export function seatNetwork(
  problem: Problem,
  settled: Settled,
  spend: (steps: number) => void,
): SeatNetwork | undefined {
  const { market, draw, welcome } = problem;
  const { proposers, groups, exclusive } = market;
  const remainder = remainderOf(market, settled);
  if (!remainder) return undefined;
  const { room, needs, groupRoom, isOpen } = remainder;
  const { levels, unlisted } = arcListsFor(problem, remainder, settled.isFree ?? (() => true));
  spend(LAYOUT * (weightOf(market) + unlisted.arcs.length + levels.arcs.length));
  const noArcs = (length: number) => new Int32Array(length).fill(NO_ARC);
  const seats = noArcs(proposers.twin.length);
  const ties = noArcs(market.places ? seats.length : 0);
  const pooled = noArcs(room.length);
  const required = noArcs(room.length);
  const spare = noArcs(room.length);

  const entrants = draw.proposers().filter((p) => countOf(levels, p) > 0);
  const optionsOf = (p: number) => [
    ...proposers.partner.subarray(proposers.start[p], proposers.start[p + 1]).filter((a) => isOpen(p, a)),
    ...unlisted.keys.subarray(unlisted.start[p], unlisted.start[p + 1]).filter((a) => a !== NOBODY),
  ];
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
  const withSeveral = entrants.filter((p) => countOf(levels, p) > 1);
  const gates = gatesOf(market, withSeveral, optionsOf, () => nodes++);
  const trees = treesOf(problem, remainder, entrants, optionsOf);
  const nestNodes: number[][] = [];
  for (const a of trees.length > 0 ? order : []) nestNodes[a] = trees[a].nests.map(() => nodes++);
  const reserves = noArcs(trees.flatMap(({ nests }) => nests).length);
  const doorOf = (p: number, a: number) => nestNodes[a]?.[trees[a].innermost.get(p) ?? NOBODY] ?? acceptorNode[a];

  const connectProposer = (connect: Connect, p: number, node: number) => {
    const own = gates.size > 0 ? gates.get(p) : undefined;
    const gateTo = (a: number) => own?.get(exclusive?.[a][0] ?? NOBODY) ?? node;
    for (let at = levels.start[p]; at < levels.start[p + 1]; at++) levels.arcs[at] = connect(source, node, 1);
    if (exclusive) for (const gate of own?.values() ?? []) connect(node, gate, 1);
    for (let entry = proposers.start[p]; entry < proposers.start[p + 1]; ) {
      const end = tieEnd(proposers, p, entry);
      const tie = exclusive ? undefined : own?.get(entry);
      if (tie !== undefined) ties[entry] = connect(node, tie, end - entry);
      for (; entry < end; entry++) {
        const a = proposers.partner[entry];
        if (isOpen(p, a)) seats[entry] = connect(tie ?? gateTo(a), doorOf(p, a), 1);
      }
    }
    for (let at = unlisted.start[p]; at < unlisted.start[p + 1]; at++) {
      const a = unlisted.keys[at];
      unlisted.arcs[at] = a === NOBODY ? connect(node, pool, 1) : connect(gateTo(a), doorOf(p, a), 1);
    }
  };
  const describe = (connect: Connect) => {
    connect(sink, source, UNBOUNDED);
    for (const [g, node] of groupNode) connect(node, sink, groupRoom[g]);
    let nestCount = 0;
    for (const a of order) {
      const next = groupNode.get(groups?.of[a] ?? NOBODY) ?? sink;
      if (needs[a] > 0) required[a] = connect(acceptorNode[a], next, needs[a]);
      spare[a] = connect(acceptorNode[a], next, room[a] - needs[a]);
      if (welcome && !welcome[a]) pooled[a] = connect(pool, acceptorNode[a], room[a]);
      for (const [at, nest] of trees[a]?.nests.entries() ?? []) {
        const around = nestNodes[a][nest.parent] ?? acceptorNode[a];
        reserves[nestCount++] = connect(nestNodes[a][at], around, nest.reserved);
        connect(nestNodes[a][at], around, nest.room - nest.reserved);
      }
    }
    for (let node = 0; node < entrants.length; node++) connectProposer(connect, entrants[node], node);
  };
  const network = new CostNetwork(nodes, describe, spend);
  const narrow = () => network.narrow([seats, ties, levels.arcs, unlisted.arcs, pooled, required, spare, reserves]);
  return { network, seats, ties, levels, unlisted, pooled, required, spare, reserves, needs, narrow };
}
