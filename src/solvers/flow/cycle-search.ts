/** A network's arcs, node by node. Flow can take an arc whose room is above 0. */
export interface Residual {
  start: Int32Array;
  head: Int32Array;
  reverse: Int32Array;
  room: Int32Array;
}

/** One end of a search: the nodes that it has reached, and the arc that it reads next. */
interface Front {
  queue: Int32Array;
  length: number;
  /** The position in `queue` of the node in hand. */
  at: number;
  arc: number;
  mark: number;
}

const NOT_MET = -1;
/** Arcs that one front reads before the other has its turn. */
const STRIDE = 16;

const frontOf = (nodes: number): Front => ({ queue: new Int32Array(nodes), length: 0, at: 0, arc: 0, mark: 0 });

/**
 * Finds a cycle through an arc, for one arc after another, while others are frozen in between. It searches from both ends in
 * step. A front that runs out has found a set that no cycle leaves, which becomes a part of its own. So a search that fails
 * costs only the smaller side, and is never repeated.
 */
export class CycleSearch {
  readonly #network: Residual;
  /** Node → its part. Every cycle lies within one. */
  readonly #part: Int32Array;
  #parts: number;
  /** Node → the mark of the front that last reached it, and the arc of the path that joins it to that front. */
  readonly #mark: Int32Array;
  readonly #via: Int32Array;
  #marks = 0;
  readonly #forward: Front;
  readonly #backward: Front;
  readonly #spend: (steps: number) => void;

  constructor(network: Residual, components: Int32Array, spend: (steps: number) => void) {
    this.#network = network;
    this.#part = components;
    this.#parts = components.length;
    this.#mark = new Int32Array(components.length);
    this.#via = new Int32Array(components.length);
    this.#forward = frontOf(components.length);
    this.#backward = frontOf(components.length);
    this.#spend = spend;
  }

  /** Sends one unit round a cycle through this arc, if there is one. Otherwise the arc's flow must not change again. */
  pushThrough(arc: number): boolean {
    const { head, reverse, room } = this.#network;
    const from = head[reverse[arc]];
    const to = head[arc];
    if (this.#part[from] !== this.#part[to]) return false;
    // Back along the arc itself is no cycle.
    const flow = room[reverse[arc]];
    room[reverse[arc]] = 0;
    const meeting = this.#search(to, from);
    room[reverse[arc]] = flow;
    if (meeting === NOT_MET) return false;
    const push = (along: number) => {
      room[along]--;
      room[reverse[along]]++;
    };
    push(arc);
    push(meeting);
    for (let node = head[reverse[meeting]]; node !== to; node = head[reverse[this.#via[node]]]) push(this.#via[node]);
    for (let node = head[meeting]; node !== from; node = head[this.#via[node]]) push(this.#via[node]);
    return true;
  }

  /** The arc at which the two fronts meet. */
  #search(first: number, last: number): number {
    this.#begin(this.#forward, first);
    this.#begin(this.#backward, last);
    for (let strides = 1; ; strides++) {
      const front = strides % 2 === 1 ? this.#backward : this.#forward;
      const meeting = this.#advance(front);
      if (meeting === NOT_MET && front.at < front.length) continue;
      this.#spend(strides * STRIDE);
      if (meeting !== NOT_MET) return meeting;
      for (let at = 0; at < front.length; at++) this.#part[front.queue[at]] = this.#parts;
      this.#parts++;
      return NOT_MET;
    }
  }

  #begin(front: Front, node: number): void {
    front.queue[0] = node;
    front.length = 1;
    front.at = 0;
    front.arc = this.#network.start[node];
    front.mark = ++this.#marks;
    this.#mark[node] = front.mark;
  }

  #advance(front: Front): number {
    const { start, head, reverse, room } = this.#network;
    const { queue } = front;
    const mark = this.#mark;
    const isForward = front === this.#forward;
    const otherMark = (isForward ? this.#backward : this.#forward).mark;
    const part = this.#part[queue[0]];
    for (let read = 0; read < STRIDE; read++) {
      if (front.arc === start[queue[front.at] + 1]) {
        if (++front.at === front.length) break;
        front.arc = start[queue[front.at]];
        continue;
      }
      const next = head[front.arc];
      const along = isForward ? front.arc : reverse[front.arc];
      front.arc++;
      if (room[along] <= 0 || mark[next] === front.mark || this.#part[next] !== part) continue;
      if (mark[next] === otherMark) return along;
      mark[next] = front.mark;
      this.#via[next] = along;
      queue[front.length++] = next;
    }
    return NOT_MET;
  }
}
