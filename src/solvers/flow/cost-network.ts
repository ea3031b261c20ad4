import { componentsOf } from "../../market/graph.ts";
import { NOBODY } from "../../market/market.ts";
import { CycleSearch } from "./cycle-search.ts";
import { Network, type Priced } from "./network.ts";

/** In place of an arc that does not exist. Like every number below 0, it stands for a flow that cannot change. */
export const NO_ARC = -1;

/** Costs of more bits are met one bit at a time, since each distinct cost of a path takes a search of its own. */
const BITS_AT_ONCE = 4;

/**
 * A circulation that is made best by one aim after another, each among the optima of those before. An aim ends by freezing
 * the arcs that all its optima share: their room is turned below 0, where it cannot be used and still tells the flow.
 */
export class CostNetwork extends Network {
  /** Arc → 1 if it is among those to try. Most arcs never cost nothing, and searches need not read them. */
  #isListed = new Uint8Array();
  #cycles?: CycleSearch;

  flowOn(arc: number): number {
    return arc < 0 ? NO_ARC - arc : Math.abs(this.room[this.reverse[arc]]);
  }

  /** Makes the flow on these arcs cheapest. A cost is a whole number of either sign. */
  minimise(arcs: Int32Array, costOf: (at: number) => number): void {
    const { head, reverse, room } = this;
    this.priced ??= { cost: new Int32Array(head.length), arcs: new Int32Array(head.length), heads: head.slice() };
    const cost = this.priced.cost.subarray(0, head.length).fill(0);
    const forEachArc = (visit: (arc: number, whole: number) => void) => {
      for (let at = 0; at < arcs.length; at++) if (arcs[at] >= 0) visit(arcs[at], costOf(at));
    };
    let largest = 0;
    forEachArc((_, whole) => {
      largest = Math.max(largest, Math.abs(whole));
    });
    if (largest === 0) return;
    const lowBits = Math.max(32 - Math.clz32(largest) - BITS_AT_ONCE, 0);
    for (let bit = lowBits; bit >= 0; bit--) {
      forEachArc((arc, whole) => {
        cost[arc] += bit === lowBits ? whole >> bit : (whole >> bit) & 1;
        cost[reverse[arc]] = -cost[arc];
      });
      this.#optimise(this.priced);
      // The bits to come take less than 1 from each arc of a cycle, so past this no cycle can pay.
      const beyond = bit === 0 ? 0 : this.excess.length;
      for (let arc = 0; arc < cost.length; arc++) {
        if (cost[arc] > beyond) room[arc] = -Math.abs(room[arc]);
        cost[arc] = Math.abs(cost[arc]) > beyond ? 0 : 2 * cost[arc];
      }
    }
  }

  /**
   * The primal-dual method. `cost` holds reduced costs, and in the end no arc with room has one below 0.
   *
   * 1. Fill every arc that costs less than nothing. That leaves excess at its head, and a debt at its tail.
   * 2. Route excess along arcs that cost nothing.
   * 3. Where it is stuck, lower the costs out of all that it reaches until another arc is free, and repeat.
   */
  #optimise(priced: Priced): void {
    const { start, head, reverse, room, excess } = this;
    const { cost } = priced;
    this.end = start.slice();
    this.#isListed = new Uint8Array(head.length);
    for (let node = 0; node < excess.length; node++) {
      for (let arc = start[node]; arc < start[node + 1]; arc++) {
        if (cost[arc] === 0) this.#enlist(priced, node, arc);
        if (cost[arc] >= 0 || room[arc] <= 0) continue;
        excess[node] -= room[arc];
        excess[head[arc]] += room[arc];
        room[reverse[arc]] += room[arc];
        room[arc] = 0;
      }
    }
    this.spend(head.length + excess.length);
    let sources: number[] = [];
    for (let node = 0; node < excess.length; node++) if (excess[node] > 0) sources.push(node);
    for (sources = this.route(sources); sources.length > 0; sources = this.route(sources)) this.#cheapen(priced);
  }

  #enlist({ arcs, heads }: Priced, node: number, arc: number): void {
    if (this.#isListed[arc] || this.room[arc] < 0) return;
    this.#isListed[arc] = 1;
    heads[this.end[node]] = this.head[arc];
    arcs[this.end[node]++] = arc;
  }

  #cheapen(priced: Priced): void {
    const { cost } = priced;
    const { start, head, reverse, room } = this;
    const leaving: number[] = [];
    let least = Number.POSITIVE_INFINITY;
    for (const node of this.reached) {
      for (let arc = start[node], last = start[node + 1]; arc < last; arc++) {
        if (this.isReached(head[arc])) continue;
        leaving.push(arc);
        if (room[arc] > 0 && cost[arc] < least) least = cost[arc];
      }
    }
    this.spend(this.reached.reduce((arcs, node) => arcs + start[node + 1] - start[node], 0));
    for (const arc of leaving) {
      cost[arc] -= least;
      cost[reverse[arc]] += least;
      if (cost[arc] !== 0) continue;
      this.#enlist(priced, head[reverse[arc]], arc);
      this.#enlist(priced, head[arc], reverse[arc]);
    }
  }

  /**
   * Drops the arcs whose flow can no longer change, so that later aims read only what is open. That numbers the arcs anew:
   * `held` has every array of arcs that the caller keeps, and each is rewritten.
   */
  narrow(held: Int32Array[]): void {
    const { start, head, reverse, room } = this;
    const component = componentsOf({
      nodes: start.length - 1,
      degree: (node) => start[node + 1] - start[node],
      head: (node, at) => (room[start[node] + at] > 0 ? head[start[node] + at] : NOBODY),
    });
    const renumbered = this.priced?.arcs ?? new Int32Array(head.length);
    let kept = 0;
    for (let node = 0, arc = 0; node < component.length; node++) {
      for (const last = start[node + 1]; arc < last; arc++) {
        const isOpen = component[head[arc]] === component[node] && (room[arc] > 0 || room[reverse[arc]] > 0);
        renumbered[arc] = isOpen ? kept++ : NO_ARC - this.flowOn(arc);
      }
      start[node + 1] = kept;
    }
    for (const arcs of held)
      for (let at = 0; at < arcs.length; at++) if (arcs[at] >= 0) arcs[at] = renumbered[arcs[at]];
    for (let arc = 0; arc < head.length; arc++) {
      const to = renumbered[arc];
      if (to < 0) continue;
      head[to] = head[arc];
      reverse[to] = renumbered[reverse[arc]];
      room[to] = room[arc];
    }
    this.spend(2 * head.length + component.length);
    this.head = head.subarray(0, kept);
    this.reverse = reverse.subarray(0, kept);
    this.room = room.subarray(0, kept);
    this.#cycles = new CycleSearch({ start, head, reverse, room }, component, this.spend);
  }

  /** After `narrow`: adds one to the flow on an arc, if some cycle allows it. */
  raise(arc: number): boolean {
    return arc >= 0 && this.room[arc] > 0 && (this.#cycles as CycleSearch).pushThrough(arc);
  }

  /** After `narrow`: gives an arc one more unit that it can never lose, and that `flowOn` no longer counts. */
  secure(arc: number): boolean {
    if (arc < 0 || (this.room[this.reverse[arc]] <= 0 && !this.raise(arc))) return false;
    this.room[this.reverse[arc]]--;
    return true;
  }

  freeze(arc: number): void {
    if (arc < 0) return;
    const { room, reverse } = this;
    room[arc] = -Math.abs(room[arc]);
    room[reverse[arc]] = -Math.abs(room[reverse[arc]]);
  }
}
