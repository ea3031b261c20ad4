/** Adds an arc, and returns its number. */
export type Connect = (from: number, to: number, capacity: number) => number;

/** More than any flow. */
export const UNBOUNDED = 2 ** 30;

export interface Priced {
  cost: Int32Array;
  arcs: Int32Array;
  heads: Int32Array;
}

const UNREACHED = -1;
const CLOSED = -1;

/** A flow network, filled by Dinic's algorithm. Every arc has a reverse, whose room is the arc's flow. */
export class Network {
  /** Node → its first arc. One more value closes the last node's. */
  protected readonly start: Int32Array;
  /** Arc → the node that it leads to. */
  protected head: Int32Array;
  protected reverse: Int32Array;
  protected room: Int32Array;
  /** Node → flow that has yet to leave it; below 0, flow that it is owed. */
  protected readonly excess: Int32Array;
  /** Node → the end of the arcs to try. */
  protected end: Int32Array;
  /** Where there are costs, flow takes only arcs that cost nothing. The arcs to try are then listed apart, node by
   * node, with their heads: most are passed over for the head alone, without a miss of the cache. */
  protected priced?: Priced;
  /** Node → its distance from any excess, in the last search; and the nodes reached, in order. */
  protected readonly level: Int32Array;
  protected reached: Int32Array;
  protected readonly spend: (steps: number) => void;
  readonly #queue: Int32Array;
  /** Node → its first arc that may yet carry flow at these levels. */
  readonly #untried: Int32Array;

  /** `describe` is called twice, to count the arcs and to lay them out. Only the second call's numbers hold. */
  constructor(nodes: number, describe: (connect: Connect) => void, spend: (steps: number) => void = () => {}) {
    const start = new Int32Array(nodes + 1);
    describe((from, to) => {
      start[from + 1]++;
      return start[to + 1]++;
    });
    for (let node = 0; node < nodes; node++) start[node + 1] += start[node];
    const head = new Int32Array(start[nodes]);
    const reverse = new Int32Array(start[nodes]);
    const room = new Int32Array(start[nodes]);
    const next = start.slice();
    describe((from, to, capacity) => {
      const arc = next[from]++;
      const back = next[to]++;
      head[arc] = to;
      head[back] = from;
      reverse[arc] = back;
      reverse[back] = arc;
      room[arc] = capacity;
      return arc;
    });
    this.start = start;
    this.head = head;
    this.reverse = reverse;
    this.room = room;
    this.spend = spend;
    this.excess = new Int32Array(nodes);
    this.#queue = new Int32Array(nodes);
    this.#untried = new Int32Array(nodes);
    this.end = start.subarray(1);
    this.level = new Int32Array(nodes).fill(UNREACHED);
    this.reached = this.#queue.subarray(0, 0);
  }

  maximumFlow(source: number, sink: number): number {
    this.excess[source] = UNBOUNDED;
    this.excess[sink] = -UNBOUNDED;
    this.route([source]);
    const flow = UNBOUNDED - this.excess[source];
    this.excess[source] = 0;
    this.excess[sink] = 0;
    return flow;
  }

  /** After a maximum flow: whether a node is on the source's side of the minimum cut nearest the source. */
  isReached(node: number): boolean {
    return this.level[node] !== UNREACHED;
  }

  /** Moves all the excess that can reach a node that is owed. Returns the sources that still have some. */
  protected route(sources: number[]): number[] {
    let left = sources;
    while (this.#search(left)) {
      for (const source of left) this.#saturate(source);
      left = left.filter((source) => this.excess[source] > 0);
    }
    return left;
  }

  #openArc(slot: number): number {
    const { priced } = this;
    const arc = priced ? priced.arcs[slot] : slot;
    return this.room[arc] > 0 && (!priced || priced.cost[arc] === 0) ? arc : CLOSED;
  }

  /** Breadth first. Returns whether it met a node that is owed. */
  #search(sources: number[]): boolean {
    const { start, priced, level, excess } = this;
    const heads = priced?.heads ?? this.head;
    const queue = this.#queue;
    for (const node of this.reached) level[node] = UNREACHED;
    for (const source of sources) level[source] = 0;
    queue.set(sources);
    let end = sources.length;
    let steps = 0;
    let isOwed = false;
    for (let at = 0; at < end; at++) {
      const node = queue[at];
      this.#untried[node] = start[node];
      isOwed ||= excess[node] < 0;
      steps += 1 + this.end[node] - start[node];
      for (let slot = start[node], last = this.end[node]; slot < last; slot++) {
        const next = heads[slot];
        if (level[next] !== UNREACHED || this.#openArc(slot) === CLOSED) continue;
        level[next] = level[node] + 1;
        queue[end++] = next;
      }
    }
    this.reached = queue.subarray(0, end);
    this.spend(steps);
    return isOwed;
  }

  /** Fills the shortest paths from one source, depth first on an explicit stack. */
  #saturate(source: number): void {
    const { end, head, reverse, room, priced, level, excess } = this;
    const untried = this.#untried;
    const heads = priced?.heads ?? head;
    const path: number[] = [];
    for (let node = source; excess[source] > 0; ) {
      if (excess[node] < 0) {
        let flow = Math.min(excess[source], -excess[node]);
        for (const arc of path) flow = Math.min(flow, room[arc]);
        for (const arc of path) {
          room[arc] -= flow;
          room[reverse[arc]] += flow;
        }
        excess[source] -= flow;
        excess[node] += flow;
        path.length = 0;
        node = source;
        continue;
      }
      if (untried[node] < end[node]) {
        const arc = level[heads[untried[node]]] === level[node] + 1 ? this.#openArc(untried[node]) : CLOSED;
        if (arc !== CLOSED) {
          path.push(arc);
          node = head[arc];
          continue;
        }
      } else if (path.length === 0) return;
      else node = head[reverse[path.pop() as number]];
      untried[node]++;
    }
  }
}
