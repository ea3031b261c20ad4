import { takesAnyone } from "../instance/lists.ts";
import type { Profile } from "../instance/profile.ts";
import type { Draw } from "./lottery.ts";
import { type Market, sizeOf, tieEnd } from "./market.ts";

/** What it costs to draw one, in steps. */
const TICKET = 500;

/** An acceptor's best proposer among those who remain. It is asked only of one that has an applicant among them. */
export type Favourites = (a: number, remains: (p: number) => boolean) => number;

/** By each acceptor's whole list, with those who did not apply to it, which a market leaves out. Nobody who has left comes back. */
export function favouritesIn(profile: Profile, market: Market, draw: Draw, spend: (steps: number) => void): Favourites {
  const written = profile.acceptors;
  /** Acceptor → the first entry of its next tie; and the tie in hand as drawn, with how many of it have been passed. */
  const next = written.start.slice();
  const ties = new Map<number, { people: number[]; passed: number }>();

  const nextTie = (a: number): number[] => {
    const from = next[a];
    if (from === written.start[a + 1]) {
      if (!takesAnyone(profile, a)) throw new Error("An acceptor with an applicant has someone left on its list.");
      spend(profile.lottery === "each" ? TICKET * sizeOf(profile.proposers) : 0);
      return draw.at(a, draw.proposers()).order;
    }
    next[a] = tieEnd(written, a, from);
    const people = [...written.partner.subarray(from, next[a])];
    if (people.length === 1) return people;
    const { place } = draw.at(a, people);
    return people.sort((p, q) => place[p] - place[q]);
  };

  return (a, remains) => {
    const admits = market.admission?.(a);
    for (let tie = ties.get(a) ?? { people: [], passed: 0 }; ; tie = { people: nextTie(a), passed: 0 }) {
      ties.set(a, tie);
      const from = tie.passed;
      const mayBe = (p: number) => remains(p) && (admits?.(p) ?? true);
      while (tie.passed < tie.people.length && !mayBe(tie.people[tie.passed])) tie.passed++;
      spend(tie.passed - from);
      if (tie.passed < tie.people.length) return tie.people[tie.passed];
    }
  };
}
