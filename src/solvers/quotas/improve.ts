/**
 * Improvements within ties, under quotas or groups. Each pass lays out the exchanges that are open, and trades along as many
 * shortest cycles as share no chooser. It ends when nobody can gain without passing someone who insists on their priority.
 */
import { Choosing, WELCOME } from "../../market/choosing.ts";
import { Exchanges } from "../../market/exchanges.ts";
import { pairingSteps } from "../../market/kinds.ts";
import type { Draw } from "../../market/lottery.ts";
import { type Market, type Matching, NOBODY, UNMATCHED } from "../../market/market.ts";
import type { Move, Observer } from "../observer.ts";

/** A search that finds no cycle has read much of the graph. After so many, a fresh pass is cheaper. */
const MOST_FAILURES = 3;
/** What an arc costs, in steps of a plain pass. */
const ARC_COST = 5;

/** Whether a chooser is within its limits, and would take nobody who insists in place of a holder. */
function isContent(choosing: Choosing, chooser: number, insists: (p: number) => boolean): boolean {
  const { kinds, holdings } = choosing;
  return kinds.at[chooser].every((kind) => {
    if (kinds.all[kind].limits.some((limit) => holdings.left[limit] < 0)) return false;
    const insister = choosing.firstWanting(kind, insists);
    const rival = insister === NOBODY ? NOBODY : choosing.rivalOf(kind);
    return rival === NOBODY || (rival !== WELCOME && kinds.level[rival] <= kinds.level[insister]);
  });
}

/** Each exchange is fair by itself, but several at one chooser may not be together. Returns the choosers changed, if it is made. */
function attempt(choosing: Choosing, moves: Move[], insists: (p: number) => boolean): number[] | undefined {
  const { kinds, holdings } = choosing;
  const seats = moves.flatMap(({ from, to }) => (from === UNMATCHED ? [to] : [from, to]));
  const choosers = [...new Set(seats.map((seat) => kinds.all[kinds.ofChoice[seat]].chooser))];
  const before = choosers.map((chooser) => holdings.filled[chooser]);
  for (const { proposer, to } of moves) choosing.move(proposer, to);
  if (choosers.every((chooser, at) => holdings.filled[chooser] >= before[at] && isContent(choosing, chooser, insists)))
    return choosers;
  for (const { proposer, from } of moves) choosing.move(proposer, from);
  return undefined;
}

/** Those who do not consent insist, and none of them blocks in `start`. */
export function improveByKinds(
  market: Market,
  start: Matching,
  draw: Draw,
  spend: (steps: number) => void,
  observer?: Observer,
): Matching {
  const { partner: proposerOf, twin } = market.acceptors;
  const choosing = new Choosing(market, start, true);
  const { kinds, seat } = choosing;
  const insists = (p: number) => !market.consent[p];
  const groupOf = (a: number) => market.groups?.of[a] ?? NOBODY;
  const choosers = [
    ...new Set(draw.acceptors().map((a) => (groupOf(a) === NOBODY ? a : market.capacity.length + groupOf(a)))),
  ];
  const barred = new Set<number>();

  for (;;) {
    spend(pairingSteps(kinds) + twin.length);
    const exchanges = new Exchanges(choosing, choosers, insists, barred);
    spend(ARC_COST * exchanges.size);
    const gainers = draw.proposers().filter((p) => exchanges.ways.has(p));
    if (gainers.length === 0) return seat;
    const closed = new Set<number>();
    let failures = 0;
    // The unplaced come first, since a place is worth more than a better one.
    for (const p of gainers.sort((x, y) => Number(seat[y] === UNMATCHED) - Number(seat[x] === UNMATCHED))) {
      let searched = 0;
      const cycle = exchanges.cycleFor(p, closed, (steps) => (searched = steps));
      spend(ARC_COST * searched);
      if (cycle.length === 0 && searched > 0 && ++failures > MOST_FAILURES) break;
      if (cycle.length === 0) continue;
      const moves = cycle.map((entry) => ({
        proposer: proposerOf[entry],
        from: seat[proposerOf[entry]],
        to: twin[entry],
      }));
      const changed = attempt(choosing, moves, insists);
      if (changed) observer?.improvement(moves);
      else barred.add(cycle.find((entry) => proposerOf[entry] === p) as number);
      for (const chooser of changed ?? []) closed.add(chooser);
    }
  }
}
