/**
 * Applicants as an acceptor with quotas or a group sees them. Those of one kind apply to one acceptor, and count towards the same
 * limits and reserves, so only their priority tells them apart. A chooser is an acceptor, or a group that chooses for its own.
 */
import { type Cohorts, type Market, NOBODY } from "./market.ts";

export interface Kind {
  acceptor: number;
  chooser: number;
  /** Those whose quotas bind at its acceptor. */
  cohorts: number[];
  limits: number[];
  reserves: number[];
  /** The acceptor's entries of this kind, best first. */
  entries: number[];
}

export interface Kinds {
  all: Kind[];
  /** Acceptor's entry → its kind; and the same by the proposer's entry, for a pass down their lists. */
  of: Int32Array;
  ofChoice: Int32Array;
  /** Chooser → its kinds. Each acceptor's first is for those whom no quota concerns, and each cohort has one to itself. */
  at: number[][];
  /** Limit → the seats that fixed placements leave. An acceptor's own has its number. */
  room: number[];
  /** Reserve → its cohort and its seats. */
  reserves: { cohort: number; seats: number }[];
  /** Fixed proposer → their kind, where that bears on a reserve. */
  fixed: Map<number, number>;
  /** Acceptor's entry → its place in its chooser's list, with ties broken; and as written. */
  standing: Int32Array;
  level: ArrayLike<number>;
  /** An acceptor whose quotas overlap so that a stable matching need not exist, or NOBODY. */
  overlapAt: number;
}

/** People who are in the same cohorts are of one type. */
function typesIn({ of }: Cohorts): { typeOf: Int32Array; types: number[][] } {
  interface Branch {
    type?: number;
    next: Map<number, Branch>;
  }
  const root: Branch = { next: new Map() };
  const types: number[][] = [];
  const typeOf = new Int32Array(of.length);
  for (const [p, own] of of.entries()) {
    let branch = root;
    for (const cohort of own) {
      if (!branch.next.has(cohort)) branch.next.set(cohort, { next: new Map() });
      branch = branch.next.get(cohort) as Branch;
    }
    branch.type ??= types.push(own) - 1;
    typeOf[p] = branch.type;
  }
  return { typeOf, types };
}

/** What a cohort's quotas come to at one acceptor. A cap that cannot bind is left out. */
interface Terms {
  applicants: number;
  limit?: number;
  reserve?: number;
}

/** Reserves may overlap, and caps may nest. With both, any two sets must be disjoint or the same. */
function overlaps(terms: Map<number, Terms>, kinds: Kind[]): boolean {
  const all = [...terms.values()];
  if (all.every(({ limit }) => limit === undefined)) return false;
  const hasReserves = all.some(({ reserve }) => reserve !== undefined);
  const shared = new Map<string, { count: number; sizes: number[] }>();
  for (const { cohorts, entries } of kinds.filter((kind) => kind.entries.length > 0)) {
    for (const [at, one] of cohorts.entries()) {
      for (const other of cohorts.slice(0, at)) {
        const count = (shared.get(`${one} ${other}`)?.count ?? 0) + entries.length;
        shared.set(`${one} ${other}`, {
          count,
          sizes: [one, other].map((cohort) => terms.get(cohort)?.applicants ?? 0),
        });
      }
    }
  }
  return [...shared.values()].some(({ count, sizes }) => count < (hasReserves ? Math.max : Math.min)(...sizes));
}

function build(market: Market): Kinds {
  const { acceptors, capacity, groups, quotas } = market;
  const { typeOf, types } = quotas ? typesIn(quotas) : { typeOf: new Int32Array(market.consent.length), types: [[]] };
  const groupOf = (a: number) => groups?.of[a] ?? NOBODY;
  const standing = new Int32Array(acceptors.twin.length);
  const kinds: Kinds = {
    all: [],
    of: new Int32Array(acceptors.twin.length),
    ofChoice: new Int32Array(acceptors.twin.length),
    at: Array.from({ length: capacity.length + (groups?.capacity.length ?? 0) }, () => []),
    room: [...capacity, ...(groups?.capacity ?? [])],
    reserves: [],
    fixed: new Map(),
    standing,
    level: groups?.priority ?? acceptors.rank ?? standing,
    overlapAt: NOBODY,
  };
  const fixedAt = Array.from(capacity, (): number[] => []);
  for (const [p, a] of market.fixed?.entries() ?? []) fixedAt[a]?.push(p);
  /** Type → how many apply to the acceptor in hand, and then its kind there. */
  const counts = new Int32Array(types.length);
  const kindOfType = new Int32Array(types.length);

  const termsAt = (a: number, present: number[]): Map<number, Terms> => {
    const applying = new Map<number, number>();
    const there = new Map<number, number>();
    for (const type of present)
      for (const cohort of types[type]) applying.set(cohort, (applying.get(cohort) ?? 0) + counts[type]);
    for (const p of fixedAt[a]) for (const cohort of types[typeOf[p]]) there.set(cohort, (there.get(cohort) ?? 0) + 1);
    const terms = new Map<number, Terms>();
    for (const cohort of [...new Set([...applying.keys(), ...there.keys()])].sort((x, y) => x - y)) {
      const applicants = applying.get(cohort) ?? 0;
      const room = (quotas as Cohorts).all[cohort].mostAt(a) - (there.get(cohort) ?? 0);
      const seats = (quotas as Cohorts).all[cohort].reservedAt(a);
      const limit = room < Math.min(applicants, capacity[a]) ? kinds.room.push(room) - 1 : undefined;
      const reserve = seats > 0 ? kinds.reserves.push({ cohort, seats }) - 1 : undefined;
      if (limit !== undefined || reserve !== undefined) terms.set(cohort, { applicants, limit, reserve });
    }
    return terms;
  };

  for (let a = 0; a < capacity.length; a++) {
    const present: number[] = [];
    // Until the kinds are known, an entry holds its type.
    for (let entry = acceptors.start[a]; entry < acceptors.start[a + 1]; entry++) {
      kinds.of[entry] = typeOf[acceptors.partner[entry]];
      if (counts[kinds.of[entry]]++ === 0) present.push(kinds.of[entry]);
    }
    const terms = termsAt(a, present);
    const chooser = groupOf(a) === NOBODY ? a : capacity.length + groupOf(a);
    const known = new Map<string, number>();
    const kindFor = (all: number[]): number => {
      const cohorts = all.filter((cohort) => terms.has(cohort));
      if (known.has(String(cohorts))) return known.get(String(cohorts)) as number;
      const own = cohorts.map((cohort) => terms.get(cohort) as Terms);
      const limits = [...new Set([a, chooser]), ...own.flatMap(({ limit }) => limit ?? [])];
      const kind =
        kinds.all.push({
          acceptor: a,
          chooser,
          cohorts,
          limits,
          reserves: own.flatMap(({ reserve }) => reserve ?? []),
          entries: [],
        }) - 1;
      known.set(String(cohorts), kind);
      kinds.at[chooser].push(kind);
      return kind;
    };
    for (const cohorts of [[], ...Array.from(terms.keys(), (cohort) => [cohort])]) kindFor(cohorts);
    for (const type of present) {
      kindOfType[type] = kindFor(types[type]);
      counts[type] = 0;
    }
    for (const p of terms.size > 0 ? fixedAt[a] : []) kinds.fixed.set(p, kindFor(types[typeOf[p]]));
    for (let entry = acceptors.start[a]; entry < acceptors.start[a + 1]; entry++) {
      kinds.of[entry] = kindOfType[kinds.of[entry]];
      kinds.ofChoice[acceptors.twin[entry]] = kinds.of[entry];
      kinds.all[kinds.of[entry]].entries.push(entry);
      kinds.standing[entry] = chooser === a ? entry : (groups?.position[entry] as number);
    }
    if (
      kinds.overlapAt === NOBODY &&
      overlaps(
        terms,
        Array.from(known.values(), (kind) => kinds.all[kind]),
      )
    )
      kinds.overlapAt = a;
  }
  return kinds;
}

const built = new WeakMap<Market, Kinds>();

export function kindsOf(market: Market): Kinds {
  if (!built.has(market)) built.set(market, build(market));
  return built.get(market) as Kinds;
}

export const hasKinds = ({ groups, quotas }: Market): boolean => Boolean(groups || quotas);

/** Whether acceptors choose by their quotas. Otherwise only an assignment keeps those, and stability takes no account of them. */
export const choosesByQuotas = (market: Market): boolean =>
  Boolean(market.quotas) && !market.groups && kindsOf(market).overlapAt === NOBODY;

/** What it costs to try each kind against each other at every chooser, in steps. */
export const pairingSteps = ({ at }: Kinds): number => at.reduce((sum, { length }) => sum + 20 * length ** 2, 0);
