/** The order in which people take turns among equally good assignments. */
import { placesInDraw } from "../../market/lottery.ts";
import { type Side, sizeOf, tieEnd } from "../../market/market.ts";
import { Heap } from "../heap.ts";

type Lists = Omit<Side, "twin">;

export interface Turns {
  order: number[];
  /** Whether no two acceptors' lists disagree. Only then does `order` follow them. */
  isPriorityShared: boolean;
  /** Whether a list decided any of it, and whether a ticket did. */
  isRanked: boolean;
  isDrawn: boolean;
}

/** A list that is read from the top. Its first place with someone still waiting ends at `end`. */
interface Queue {
  lists: Lists;
  owner: number;
  end: number;
  waiting: number;
}

/**
 * The next turn goes to the lowest ticket among those whom no list ranks below someone who is still waiting. If at some point
 * nobody may go, the lists disagree, and the tickets alone set the order.
 */
export function turnsOf(sides: Lists[], drawn: number[]): Turns {
  const ticket = placesInDraw(drawn);
  const ready = new Heap((p, q) => ticket[p] < ticket[q]);
  let readyCount = 0;
  /** Proposer → how many lists have yet to come to them, and the lists that have. */
  const pending = new Int32Array(drawn.length).fill(1);
  const heads = new Map<number, Queue[]>();
  const arrive = (p: number) => {
    if (--pending[p] > 0) return;
    ready.push(p);
    readyCount++;
  };
  const advance = (queue: Queue) => {
    const { lists, owner, end: from } = queue;
    if (from === lists.start[owner + 1]) return;
    queue.end = tieEnd(lists, owner, from);
    queue.waiting = queue.end - from;
    for (const p of lists.partner.subarray(from, queue.end)) {
      // Nobody waits for those in a list's last place.
      if (queue.end < lists.start[owner + 1] && !heads.get(p)?.push(queue)) heads.set(p, [queue]);
      arrive(p);
    }
  };

  for (const { partner } of sides) for (let entry = 0; entry < partner.length; entry++) pending[partner[entry]]++;
  for (const lists of sides)
    for (let owner = 0; owner < sizeOf(lists); owner++) advance({ lists, owner, end: lists.start[owner], waiting: 0 });
  drawn.forEach(arrive);
  const isRanked = readyCount < drawn.length;
  const order: number[] = [];
  let isDrawn = false;
  for (let p = ready.pop(); p !== undefined; p = ready.pop()) {
    isDrawn ||= readyCount > 1;
    readyCount--;
    order.push(p);
    for (const queue of heads.get(p) ?? []) if (--queue.waiting === 0) advance(queue);
    heads.delete(p);
  }
  const isPriorityShared = order.length === drawn.length;
  if (isPriorityShared) return { order, isPriorityShared, isRanked, isDrawn };
  return { order: drawn, isPriorityShared, isRanked: false, isDrawn: true };
}
