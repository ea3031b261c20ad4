/**
 * A random walk over weakly stable matchings, which keeps every change that places no fewer. A change disturbs one
 * seat, and two kinds of chain restore stability, each choosing at random wherever a tie allows:
 *
 * - A free seat goes to one of the best who want it, or to someone as high who is indifferent. His seat is then free.
 * - An unseated proposer takes the best seat open to him, perhaps from a holder who is his equal, who goes on.
 */
import { type Market, type Matching, NOBODY, type Side, sizeOf, tieEnd, UNMATCHED } from "../../market/market.ts";
import { Seating } from "./seating.ts";

export interface Budget {
  steps: number;
  /** Placing this many ends the search. */
  enough: number;
  /** A whole number below `bound`. */
  random(bound: number): number;
  progress?(fraction: number, placed: number): void;
}

/** What a change and a move cost, beside the entries that they read. */
const CHANGE_STEPS = 8;
const MOVE_STEPS = 4;

/** Entry → the first entry of its tie. */
function tieStartsOf(side: Side): Int32Array {
  const first = new Int32Array(side.twin.length);
  for (let owner = 0; owner < sizeOf(side); owner++) {
    for (let from = side.start[owner]; from < side.start[owner + 1]; ) {
      const to = tieEnd(side, owner, from);
      first.fill(from, from, to);
      from = to;
    }
  }
  return first;
}

/** `entrants` and `order` have the two sides in an order that does not depend on the rows. */
export function wander(
  market: Market,
  stable: Matching,
  entrants: number[],
  order: number[],
  budget: Budget,
): Matching {
  const { proposers, acceptors } = market;
  const { random } = budget;
  const seating = new Seating(
    market,
    stable.map(() => UNMATCHED),
  );
  const { seat, home, free, outside } = seating;
  const tieOfChoice = tieStartsOf(proposers);
  const tieOfStanding = tieStartsOf(acceptors);
  /** Acceptor's entry → 1 while it is held. */
  const isHeld = new Uint8Array(acceptors.twin.length);
  /** Acceptor → its entry for its worst holder, or its first entry if it has none. */
  const worst = acceptors.start.slice();
  /** Proposers and the seats that they left, since the last change that was kept. */
  const journal: number[] = [];
  let steps = 0;

  const put = (p: number, to: number): void => {
    if (seat[p] !== UNMATCHED) {
      const a = home[p];
      isHeld[proposers.twin[seat[p]]] = 0;
      for (; worst[a] > acceptors.start[a] && !isHeld[worst[a]]; steps++) worst[a]--;
    }
    seating.move(p, to);
    steps += MOVE_STEPS;
    if (to === UNMATCHED) return;
    isHeld[proposers.twin[to]] = 1;
    worst[home[p]] = Math.max(worst[home[p]], proposers.twin[to]);
  };
  const move = (p: number, to: number): void => {
    journal.push(p, seat[p]);
    put(p, to);
  };

  /** Who gets a's free seat, as its entry. `absent` has left the market for now. */
  const successorAt = (a: number, absent: number): number => {
    const mayBeLevel = random(2) === 0;
    let chosen = NOBODY;
    let candidates = 0;
    let lastTie = UNMATCHED;
    // In a stable matching nobody above a holder's tie wants the acceptor.
    let entry = mayBeLevel ? acceptors.start[a] : tieOfStanding[worst[a]];
    for (; entry < acceptors.start[a + 1] && tieOfStanding[entry] <= lastTie; entry++, steps++) {
      const p = acceptors.partner[entry];
      const gain = seating.gainAt(entry);
      if (gain < (mayBeLevel ? 0 : 1) || isHeld[entry] || p === absent) continue;
      if (home[p] === outside) return entry;
      if (gain > 0) lastTie = tieOfStanding[entry];
      if (random(++candidates) === 0) chosen = entry;
    }
    return chosen;
  };

  const refill = (first: number, absent: number): void => {
    for (let a = first; a !== outside; ) {
      const entry = successorAt(a, absent);
      if (entry === NOBODY) return;
      a = home[acceptors.partner[entry]];
      move(acceptors.partner[entry], acceptors.twin[entry]);
    }
  };

  /** The seat that an unseated proposer takes. */
  const seatFor = (p: number): number => {
    const mayBeLevel = random(2) === 0;
    let chosen = UNMATCHED;
    let candidates = 0;
    let lastTie = UNMATCHED;
    for (
      let entry = proposers.start[p];
      entry < proposers.start[p + 1] && tieOfChoice[entry] <= lastTie;
      entry++, steps++
    ) {
      const a = proposers.partner[entry];
      if (free[a] > 0) return entry;
      const lead = tieOfStanding[worst[a]] - tieOfStanding[proposers.twin[entry]];
      if (lead < (mayBeLevel ? 0 : 1)) continue;
      if (lead > 0) lastTie = tieOfChoice[entry];
      if (random(++candidates) === 0) chosen = entry;
    }
    return chosen;
  };

  /** One of the holders in a's worst tie. */
  const loserAt = (a: number): number => {
    const first = tieOfStanding[worst[a]];
    let entry = first + random(worst[a] - first + 1);
    for (; !isHeld[entry]; steps++) entry++;
    return acceptors.partner[entry];
  };

  const reseat = (first: number): void => {
    for (let p = first; ; ) {
      const entry = seatFor(p);
      if (entry === UNMATCHED) return;
      const loser = free[proposers.partner[entry]] > 0 ? NOBODY : loserAt(proposers.partner[entry]);
      move(p, entry);
      if (loser === NOBODY) return;
      move(loser, UNMATCHED);
      p = loser;
    }
  };

  /** Offers a free seat afresh, or has a proposer leave and come back. */
  const disturb = (): void => {
    const a = order[random(order.length)];
    const p = free[a] > 0 && random(2) === 0 ? NOBODY : entrants[random(entrants.length)];
    const vacated = p === NOBODY ? a : home[p];
    if (p !== NOBODY) move(p, UNMATCHED);
    refill(vacated, p);
    if (p !== NOBODY) reseat(p);
  };

  for (const p of entrants) put(p, stable[p]);
  steps = 0;
  for (let changes = 1; steps < budget.steps && seating.placed < budget.enough; changes++, steps += CHANGE_STEPS) {
    const before = seating.placed;
    disturb();
    if (seating.placed < before) for (let at = journal.length - 2; at >= 0; at -= 2) put(journal[at], journal[at + 1]);
    journal.length = 0;
    if (changes % 4096 === 0) budget.progress?.(Math.min(1, steps / budget.steps), seating.placed);
  }
  return seat;
}
