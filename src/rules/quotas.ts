import { say } from "../base/messages.ts";
import { counted, figure, quote } from "../base/words.ts";
import type { Quota } from "../instance/instance.ts";
import { NONE } from "../instance/lists.ts";
import type { Spot } from "../instance/paths.ts";
import type { Occupancy } from "./occupancy.ts";
import { bracketedNote, type Named } from "./parts.ts";
import { QUOTA, QUOTAS, quotaIn, quotaInWords } from "./quota-value.ts";
import type { Resolving, Rows, Rule } from "./rule.ts";
import { type Trait, TraitIndex } from "./traits.ts";

interface Terms {
  reserved: number;
  most: number;
}

const NO_TERMS: Terms = { reserved: 0, most: Number.POSITIVE_INFINITY };

/** Two quotas on the same people both hold: the larger reserve, and the lower cap. */
const both = (x: Terms, y = NO_TERMS): Terms => ({
  reserved: Math.max(x.reserved, y.reserved),
  most: Math.min(x.most, y.most),
});

/** The quotas of one acceptor, or of the market. Those without a value are keyed by their trait. */
interface Scope {
  written: Quota[];
  terms: Map<Trait | Named, Terms>;
}

export interface Quotas {
  everywhere: Scope;
  /** Acceptor → its own, for those that have any. */
  own: Map<number, Scope>;
  /** Those that some quota names. */
  traits: Trait[];
  hasReserves: boolean;
}

function termsAt({ everywhere, own }: Quotas, a: number, trait: Trait, value: Named): Terms {
  const termsIn = (scope?: Scope) => both(scope?.terms.get(trait) ?? NO_TERMS, scope?.terms.get(value));
  return both(termsIn(everywhere), termsIn(own.get(a)));
}

function resolve(rows: Rows, context: Resolving): Quotas | undefined {
  const hasAny = (written: unknown): written is unknown[] => Array.isArray(written) && written.length > 0;
  if (!hasAny(rows.market.quotas) && !rows.acceptors.some((row) => hasAny(row?.quotas))) return undefined;
  const index = new TraitIndex(rows, context);
  const traits = new Set<Trait>();
  const scopeOf = (list: unknown, spotOf: (item: number) => Spot): Scope => {
    const scope: Scope = { written: [], terms: new Map() };
    for (const [item, quota] of (hasAny(list) ? list : []).map(quotaIn).entries()) {
      const trait = quota && index.trait(quota.trait, spotOf(item));
      if (!quota || !trait) continue;
      scope.written.push(quota);
      traits.add(trait);
      const whom = quota.value === undefined ? trait : index.value(trait, quota.value);
      if (whom) scope.terms.set(whom, both({ ...NO_TERMS, ...quota }, scope.terms.get(whom)));
    }
    return scope;
  };
  const everywhere = scopeOf(rows.market.quotas, (item) => ({ side: "market", key: "quotas", index: item }));
  const own = new Map<number, Scope>();
  rows.acceptors.forEach((row, a) => {
    const spotOf = (item: number): Spot => ({ side: "acceptors", index: a, key: "quotas", position: [item] });
    if (hasAny(row?.quotas)) own.set(a, scopeOf(row.quotas, spotOf));
  });
  context.warnings.push(...index.warnings("The quotas name"));
  const hasReserves = [everywhere, ...own.values()].some(({ written }) => written.some(({ reserved }) => reserved));
  return { everywhere, own, traits: [...traits], hasReserves };
}

/** Each value that some of these people have, with its terms at an acceptor and their positions among `people`. */
function mixOf(quotas: Quotas, a: number, people: number[]) {
  return quotas.traits.flatMap((trait) => {
    const byValue = new Map<Named, number[]>();
    for (let at = 0; at < people.length; at++)
      for (const value of trait.of.get(people[at]) ?? []) if (!byValue.get(value)?.push(at)) byValue.set(value, [at]);
    const whom = (value: Named) => `${trait.name} ${value.name}`;
    return Array.from(byValue, ([value, at]) => ({
      trait,
      whom: whom(value),
      at,
      ...termsAt(quotas, a, trait, value),
    }));
  });
}

/** One reserve at one acceptor, and the placements there of those who have a claim to it. */
interface Reserve {
  reserved: number;
  at: number[];
}

/** A person fills one reserved seat at most, so this is a largest matching of one acceptor's holders to its reserves. */
function fill(reserves: Reserve[], filling: Int32Array): number {
  /** Reserve → how many of its claimants, from the first, are known to fill one. They go on filling some. */
  const passed = reserves.map(() => 0);
  const recruit = (reserve: number, tried: number[]): boolean => {
    tried.push(reserve);
    const { at } = reserves[reserve];
    while (passed[reserve] < at.length && filling[at[passed[reserve]]] !== NONE) passed[reserve]++;
    const canLeave = (holder: number) => !tried.includes(filling[holder]) && recruit(filling[holder], tried);
    const found = at[passed[reserve]] ?? at.find(canLeave);
    if (found !== undefined) filling[found] = reserve;
    return found !== undefined;
  };
  let total = 0;
  for (const [reserve, { reserved }] of reserves.entries())
    for (let filled = 0; filled < reserved && recruit(reserve, []); filled++) total++;
  return total;
}

/** How many reserved seats go to those whom they are for. */
export function reservedFilled(quotas: Quotas, seats: Occupancy): number {
  const reserves = new Map<number, Map<Named, Reserve>>();
  for (const trait of quotas.traits)
    for (const [at, { proposer, acceptor }] of seats.placements.entries())
      for (const value of trait.of.get(proposer) ?? []) {
        const there = reserves.get(acceptor) ?? new Map<Named, Reserve>();
        if (there.get(value)?.at.push(at)) continue;
        there.set(value, { reserved: termsAt(quotas, acceptor, trait, value).reserved, at: [at] });
        reserves.set(acceptor, there);
      }
  /** Placement → the reserve that it fills, or NONE. */
  const filling = new Int32Array(seats.placements.length).fill(NONE);
  return [...reserves.values()].reduce((sum, there) => sum + fill([...there.values()], filling), 0);
}

/** So that the order of rows decides nothing. */
const byName = (x: { name: string }, y: { name: string }) => (x.name < y.name ? -1 : 1);

export const quotas = {
  keys: [
    {
      key: "quotas",
      section: "acceptors",
      value: QUOTAS,
      label: "Quotas",
      blank: "none",
      meaning: say`Seats by a trait. {An acceptor} takes no more than "most" with a value, and its "reserved" seats go first to those who have it.`,
      note: bracketedNote("quotas", "each form, at most 4; needs = ramp, 2 reserved"),
      mayConflict: true,
      changed: (id, _, value) =>
        say`${id} ${(value as Quota[] | undefined)?.map(quotaInWords).join(", and ") || "has no quotas"}.`,
    },
  ],
  marketKeys: [
    {
      key: "quotas",
      item: QUOTA,
      meaning: say`Quotas that hold at every {acceptor}.`,
      note: { word: "quota", example: "each form, at most 4" },
      stated: (quota) => say`Every {acceptor} ${quotaInWords(quota as Quota)}.`,
    },
  ],
  columns: {
    quotas: {
      of: "acceptors",
      kind: "linked",
      holds: "quotas, as plain text has them",
      title: "Quotas, in words",
      headed: [["quotas"]],
    },
    most: {
      of: "acceptors",
      kind: "linked",
      several: true,
      holds: "the most with a trait",
      title: "Most with a trait",
      headed: [["most"]],
    },
    reserved: {
      of: "acceptors",
      kind: "linked",
      several: true,
      holds: "the seats reserved for a trait",
      title: "Seats reserved for a trait",
      headed: [["reserved"]],
    },
  },
  words: {
    quotas: ["quotas?", "quoten?", "quotas?", "cuotas?", "cotas?", "quote", "quota"],
    most: ["max(imum)?|at most|limit|cap", "maximal|hochstens", "au plus", "maximo", "maximo", "massimo", "maximaal"],
    reserved: ["reserved?", "reserviert", "reservee?s?", "reservad[oa]s?", "reserva", "riservat[oi]", "gereserveerd"],
    /** What stands between the number and the trait: "Max from each form". */
    per: ["per|each|from|for|of|any one", "pro|je|fur|aus", "par|pour|aux?", "por|para|cada", "por", "per", "voor|uit"],
  },
  demand: {
    title: "quotas",
    use: "quotas",
    otherwise: { reason: "it counts seats, and not who has them", remedy: "take out the quotas" },
  },
  reasons: { "quota-full": "had room, but not for more with one of the proposer's traits" },

  resolve,
  write({ everywhere, own }, instance) {
    for (const [a, { written }] of own) instance.acceptors[a].quotas = structuredClone(written);
    if (everywhere.written.length > 0) instance.quotas = structuredClone(everywhere.written);
  },
  extent(instance) {
    const { length } = [instance, ...instance.acceptors].flatMap((scope) => scope.quotas ?? []);
    return length > 0 && counted(length, "quota");
  },

  *breaches(state, seats) {
    for (const [a, rows] of seats.byAcceptor) {
      for (const { whom, at, most } of mixOf(state, a, seats.holdersOf(a))) {
        const describe = (where: string) =>
          `${quote(seats.acceptorId(a))} takes at most ${figure(most)} from ${whom}, but is given ${figure(at.length)}: ${where}.`;
        if (at.length > most) yield { code: "over-quota", at: at.map((each) => rows[each]), allowed: most, describe };
      }
    }
  },
  cohorts: (state) =>
    state.traits.toSorted(byName).flatMap((trait) =>
      [...trait.values.values()].sort(byName).map((value) => ({
        members: value.members,
        trait: trait.name,
        value: value.name,
        hasReserves: state.hasReserves,
        mostAt: (a: number) => termsAt(state, a, trait, value).most,
        reservedAt: (a: number) => termsAt(state, a, trait, value).reserved,
      })),
    ),
  blocks(state, { seats, party, acceptor }) {
    const over = mixOf(state, acceptor, [...party, ...seats.holdersOf(acceptor)]).find(
      ({ at, most }) => at[0] < party.length && at.length > most,
    );
    if (!over) return false;
    const had = over.at.filter((at) => at >= party.length).length;
    const text = `It takes at most ${figure(over.most)} from ${over.whom}, and had ${figure(had)}.`;
    return { reason: "quota-full", trait: over.trait.name, text };
  },
} satisfies Rule<Quotas>;
