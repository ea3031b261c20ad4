/**
 * Improvements under quotas or groups, as a graph. A kind with holders leads to the queue of each kind that could replace one of
 * them. A queue leads to the homes of all in it who would move, up or within a tie. "Outside" is the home of the unplaced: it leads
 * to the kinds that fit as things are, and a kind whose seat may stay empty leads to it.
 *
 * What choosers can hold is a flow, so a shortest cycle through a move up keeps every limit and every reserve.
 */
import { type Choosing, WELCOME } from "./choosing.ts";
import { componentsOf, type Graph, pathIn } from "./graph.ts";
import { BARRED } from "./holdings.ts";
import { NOBODY } from "./market.ts";

/** The first `length` entries of a kind. */
interface Queue {
  kind: number;
  length: number;
}

export class Exchanges {
  /** Proposer → a way in which they gain, for those who can. */
  readonly ways = new Map<number, { queue: number; entry: number }>();
  readonly #choosing: Choosing;
  readonly #outside: number;
  /** Kind, or outside → where it leads. */
  readonly #arcs: number[][];
  readonly #queues: Queue[] = [];
  readonly #known = new Map<string, number>();
  /** Proposer → their kind, or outside, when this was made. */
  readonly #home: Int32Array;
  readonly #graph: Graph;

  /**
   * Nobody may pass someone who `insists` on their priority. `choosers` has them all, in the order in which to try free seats.
   * An acceptor's entry that is `barred` is never taken.
   */
  constructor(choosing: Choosing, choosers: number[], insists: (p: number) => boolean, barred = new Set<number>()) {
    const { kinds, market, holdings } = choosing;
    const outside = kinds.all.length;
    this.#choosing = choosing;
    this.#outside = outside;
    this.#arcs = Array.from({ length: outside + 1 }, () => []);
    this.#home = choosing.seat.map((_, p) => (choosing.homeOf(p) === NOBODY ? outside : choosing.homeOf(p)));
    for (const chooser of choosers) {
      // By their best applicants, so that the order of rows decides nothing.
      const headOf = (kind: number) => kinds.standing[kinds.all[kind].entries[0]];
      const applying = kinds.at[chooser]
        .filter((kind) => kinds.all[kind].entries.length > 0)
        .sort((x, y) => headOf(x) - headOf(y));
      for (const kind of applying) if (holdings.fits(kind)) this.#arcs[outside].push(this.#queueOf(kind, Infinity));
      this.#addReplacements(applying, insists);
    }
    const { partner } = market.acceptors;
    this.#graph = {
      nodes: outside + 1 + this.#queues.length,
      degree: (node) => (node <= outside ? this.#arcs[node].length : this.#queues[node - outside - 1].length),
      head: (node, arc) => {
        if (node <= outside) return this.#arcs[node][arc];
        const entry = this.#entryAt(node, arc);
        return choosing.gainAt(entry) >= 0 && !barred.has(entry) ? this.#home[partner[entry]] : NOBODY;
      },
    };
    const component = componentsOf(this.#graph);
    for (let queue = outside + 1; queue < this.#graph.nodes; queue++) {
      for (let arc = 0; arc < this.#graph.degree(queue); arc++) {
        const entry = this.#entryAt(queue, arc);
        if (choosing.gainAt(entry) <= 0 || component[this.#graph.head(queue, arc)] !== component[queue]) continue;
        const other = this.ways.get(partner[entry]);
        if (!other || market.acceptors.twin[entry] < market.acceptors.twin[other.entry])
          this.ways.set(partner[entry], { queue, entry });
      }
    }
  }

  /** Its arcs, in steps. */
  get size(): number {
    return this.#queues.reduce((sum, { length }) => sum + length, this.#home.length);
  }

  #entryAt(queue: number, arc: number): number {
    return this.#choosing.kinds.all[this.#queues[queue - this.#outside - 1].kind].entries[arc];
  }

  /** The node of those of a kind who stand at this level or higher. */
  #queueOf(kind: number, bar: number): number {
    const { all, level } = this.#choosing.kinds;
    const key = `${kind} ${bar}`;
    if (!this.#known.has(key)) {
      const { entries } = all[kind];
      const end = entries.findIndex((entry) => level[entry] > bar);
      this.#known.set(key, this.#outside + this.#queues.push({ kind, length: end < 0 ? entries.length : end }));
    }
    return this.#known.get(key) as number;
  }

  #addReplacements(applying: number[], insists: (p: number) => boolean): void {
    const choosing = this.#choosing;
    const { holdings } = choosing;
    const { level, all } = choosing.kinds;
    const insisters = applying.map((kind) => level[choosing.firstWanting(kind, insists)] ?? Infinity);
    const rivals = applying.map((kind) => {
      const rival = choosing.rivalOf(kind);
      return rival === WELCOME ? Infinity : level[rival];
    });
    for (const leaving of applying.filter((kind) => holdings.count[kind] > 0)) {
      const able = [...applying.keys()].filter((at) => holdings.exchange(applying[at], leaving) !== BARRED);
      const bar = able.reduce((best, at) => Math.min(best, insisters[at]), Infinity);
      // After the exchange, whoever insists could displace anyone whom the newcomer could.
      for (const at of able) if (rivals[at] <= bar) this.#arcs[leaving].push(this.#queueOf(applying[at], bar));
      const filled = holdings.filled[all[leaving].chooser];
      holdings.remove(leaving);
      if (bar === Infinity && holdings.filled[all[leaving].chooser] === filled) this.#arcs[leaving].push(this.#outside);
      holdings.add(leaving);
    }
  }

  /**
   * The acceptors' entries that are taken in an improvement by which a proposer gains, each mover taking the place that the next
   * leaves. It keeps off the choosers that are `closed`, and is empty if it cannot.
   */
  cycleFor(p: number, closed = new Set<number>(), spend = (_: number) => {}): number[] {
    const { kinds, market } = this.#choosing;
    const outside = this.#outside;
    const { queue, entry } = this.ways.get(p) as { queue: number; entry: number };
    const isClosed = (node: number) =>
      node !== outside && closed.has(kinds.all[node < outside ? node : this.#queues[node - outside - 1].kind].chooser);
    const hasMoved = (q: number) => this.#home[q] === outside && this.#choosing.homeOf(q) !== NOBODY;
    if (isClosed(queue) || isClosed(this.#home[p]) || hasMoved(p)) return [];
    let steps = 0;
    const head = (node: number, arc: number) => {
      steps++;
      const next = this.#graph.head(node, arc);
      const isGone = node > outside && hasMoved(market.acceptors.partner[this.#entryAt(node, arc)]);
      return next === NOBODY || isGone || isClosed(next) ? NOBODY : next;
    };
    const path = pathIn({ ...this.#graph, head }, this.#home[p], queue);
    spend(steps);
    if (path.length === 0) return [];
    const cycle = [...path, { node: queue, arc: kinds.all[kinds.of[entry]].entries.indexOf(entry) }];
    const cut = cycle.findIndex(({ node }) => node === outside) + 1;
    return [...cycle.slice(cut), ...cycle.slice(0, cut)]
      .filter(({ node }) => node > outside)
      .map(({ node, arc }) => this.#entryAt(node, arc))
      .reverse();
  }
}
