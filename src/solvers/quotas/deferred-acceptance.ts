/**
 * Deferred acceptance with caps and reserved seats (Sönmez and Yenmez's meritorious horizontal choice). An acceptor that must
 * turn someone away keeps the most reserved seats filled, and within that loses whom it ranks lowest. Whoever is below someone
 * rejected of their own kind would be rejected too, so each kind has a cutoff that only rises.
 */
import { BARRED, Holdings } from "../../market/holdings.ts";
import { kindsOf } from "../../market/kinds.ts";
import { type Market, type Matching, NOBODY, UNMATCHED } from "../../market/market.ts";
import { Heap } from "../heap.ts";
import type { Observer } from "../observer.ts";
import { type Chooser, proposeInRounds } from "../proposing.ts";

const isWorse = (entry: number, other: number) => entry > other;

export function deferredAcceptanceWithQuotas(
  market: Market,
  spend: (steps: number) => void,
  observer?: Observer,
): Matching {
  const { partner: acceptorOf, twin } = market.proposers;
  const kinds = kindsOf(market);
  const holdings = Holdings.startingFrom(kinds);
  const cutoff = new Int32Array(kinds.all.length).fill(UNMATCHED);
  /** Kind → the entries of its holders, the worst first. */
  const holders = kinds.all.map(() => new Heap(isWorse));

  const loserTo = (a: number, kind: number, standing: number): number => {
    let loser = standing;
    let most = 0;
    for (const other of kinds.at[a]) {
      const worst = holders[other].peek() ?? NOBODY;
      const gain = worst === NOBODY ? BARRED : holdings.exchange(kind, other);
      if (gain < most || (gain === most && worst < loser)) continue;
      loser = worst;
      most = gain;
    }
    spend(10 * kinds.at[a].length);
    return loser;
  };

  const consider = (entry: number): number => {
    const kind = kinds.ofChoice[entry];
    const standing = twin[entry];
    if (standing > cutoff[kind]) return standing;
    const loser = holdings.fits(kind) ? NOBODY : loserTo(acceptorOf[entry], kind, standing);
    if (loser !== NOBODY) cutoff[kinds.of[loser]] = loser;
    if (loser === standing) return loser;
    if (loser !== NOBODY) {
      holders[kinds.of[loser]].pop();
      holdings.remove(kinds.of[loser]);
    }
    holders[kind].push(standing);
    holdings.add(kind);
    return loser;
  };

  const account: Chooser["account"] = (a, loser) => {
    const hasRoom = holdings.left[a] > 0;
    const worst = hasRoom ? NOBODY : Math.max(...kinds.at[a].map((kind) => holders[kind].peek() ?? NOBODY));
    return [worst, loser !== NOBODY && (hasRoom || loser < worst) ? "quotas" : undefined];
  };

  return proposeInRounds(market, { consider, account }, observer);
}
