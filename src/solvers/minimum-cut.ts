/** A flow network, cut by Dinic's algorithm. Arcs come in pairs: `arc ^ 1` is the reverse of `arc`. */
export class Network {
  /** Node → its latest arc; arc → the one before it from the same node, or -1. */
  readonly #firstArc: Int32Array;
  readonly #nextArc: number[] = [];
  readonly #head: number[] = [];
  readonly #room: number[] = [];

  constructor(nodes: number) {
    this.#firstArc = new Int32Array(nodes).fill(-1);
  }

  connect(from: number, to: number, capacity: number): void {
    this.#addArc(from, to, capacity);
    this.#addArc(to, from, 0);
  }

  /** Whether each node is on the source's side of the minimum cut nearest the source. `spend` hears of the work. */
  minimumCut(source: number, sink: number, spend: (steps: number) => void): boolean[] {
    for (;;) {
      const level = this.#levels(source);
      if (level[sink] < 0) return Array.from(level, (distance) => distance >= 0);
      spend(this.#head.length + this.#saturate(source, sink, level));
    }
  }

  #addArc(from: number, to: number, capacity: number): void {
    this.#nextArc.push(this.#firstArc[from]);
    this.#firstArc[from] = this.#head.length;
    this.#head.push(to);
    this.#room.push(capacity);
  }

  #levels(source: number): Int32Array {
    const level = new Int32Array(this.#firstArc.length).fill(-1);
    level[source] = 0;
    const queue = [source];
    for (const node of queue) {
      for (let arc = this.#firstArc[node]; arc >= 0; arc = this.#nextArc[arc]) {
        if (this.#room[arc] === 0 || level[this.#head[arc]] >= 0) continue;
        level[this.#head[arc]] = level[node] + 1;
        queue.push(this.#head[arc]);
      }
    }
    return level;
  }

  /** Fills every shortest path, depth first on an explicit stack. Returns the steps taken. */
  #saturate(source: number, sink: number, level: Int32Array): number {
    const [head, room] = [this.#head, this.#room];
    const untried = this.#firstArc.slice();
    const path: number[] = [];
    let steps = 0;
    for (; path.length > 0 || untried[source] >= 0; steps++) {
      const node = path.length > 0 ? head[path[path.length - 1]] : source;
      const arc = untried[node];
      if (node === sink) {
        const flow = path.reduce((least, used) => Math.min(least, room[used]), Number.POSITIVE_INFINITY);
        for (const used of path.splice(0)) {
          room[used] -= flow;
          room[used ^ 1] += flow;
        }
      } else if (arc < 0) {
        level[node] = -1;
        path.pop();
      } else if (room[arc] > 0 && level[head[arc]] === level[node] + 1) {
        path.push(arc);
      } else {
        untried[node] = this.#nextArc[arc];
      }
    }
    return steps;
  }
}
