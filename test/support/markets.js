import fc from "fast-check";
import { uniformFloat64 } from "pure-rand/distribution/uniformFloat64";
import { xoroshiro128plus } from "pure-rand/generator/xoroshiro128plus";
import { generate } from "../../src/instance/generate.ts";

export function randomFrom(seed) {
  const generator = xoroshiro128plus(seed);
  generator.jump();
  return () => uniformFloat64(generator);
}

export const shuffled = (items, random) =>
  items
    .map((item) => [random(), item])
    .sort((x, y) => x[0] - y[0])
    .map(([, item]) => item);

/**
 * Markets with everything that real ones have. Lists come from a seeded shuffle, because fast-check's own
 * arrays lean towards the trivial ones in which nobody can gain. `opposed` makes acceptors like those who
 * like them least, which multiplies stable matchings and trades.
 */
export const markets = ({
  most = 10,
  acceptors = most,
  seats = [1, 1, 1, 2, 3],
  consent = true,
  ties = [0, 0, 0.3],
} = {}) =>
  fc
    .record({
      seed: fc.noBias(fc.integer()),
      n: fc.noBias(fc.integer({ min: Math.ceil(most / 3), max: most })),
      tight: fc.noBias(fc.constantFrom(true, true, false)),
      opposed: fc.noBias(fc.constantFrom(0, 0, 0.7)),
      omit: fc.noBias(fc.constantFrom(0, 0, 0.1, 0.3)),
      tie: fc.noBias(fc.constantFrom(...ties)),
      refuse: fc.noBias(fc.constantFrom(0, consent ? 0.3 : 0)),
      odd: fc.noBias(fc.constantFrom(0, 0, 0.1)),
      unranked: fc.constantFrom("reject", "last"),
    })
    .map(({ seed, n, tight, opposed, omit, tie, refuse, odd, unranked }) => {
      const random = randomFrom(seed);
      const pick = (items) => items[Math.floor(random() * items.length)];
      const capacities = [];
      const wanted = tight ? n : 1 + random() * 1.5 * n;
      for (let total = 0; total < wanted && capacities.length < acceptors; total += capacities.at(-1))
        capacities.push(pick(seats));
      const P = Array.from({ length: n }, (_, p) => `p${p}`);
      const A = capacities.map((_, a) => `a${a}`);
      const orders = P.map(() => shuffled(A, random));
      const list = (order) => {
        const places = [];
        for (const id of order.filter(() => random() >= omit)) {
          if (places.length > 0 && random() < tie) places.at(-1).push(id);
          else places.push([id]);
        }
        return places.map((place) => (place.length === 1 ? place[0] : place));
      };
      const priority = (id) =>
        P.map((proposer, p) => [(1 - opposed) * random() - (opposed * orders[p].indexOf(id)) / A.length, proposer])
          .sort((x, y) => x[0] - y[0])
          .map(([, proposer]) => proposer);
      return {
        proposers: P.map((id, p) => ({ id, prefs: list(orders[p]), ...(random() < refuse && { consent: false }) })),
        acceptors: A.map((id, a) => {
          const capacity = random() < odd ? pick([0, 999_999_999]) : capacities[a];
          return { id, ...(random() >= odd && { prefs: list(priority(id)) }), ...(capacity !== 1 && { capacity }) };
        }),
        seed: String(seed),
        unranked,
      };
    });

export const tiedMarkets = (options) => markets({ most: 6, acceptors: 4, ties: [0.15, 0.3, 0.5], ...options });

/** The same market with its rows, and the names within each tie, in another order. */
export function reordered(instance, seed) {
  const random = randomFrom(seed);
  const place = (choice) => (Array.isArray(choice) ? shuffled(choice, random) : choice);
  const side = (rows) =>
    shuffled(rows, random).map((row) => ({ ...row, ...(row.prefs && { prefs: row.prefs.map(place) }) }));
  return { ...instance, proposers: side(instance.proposers), acceptors: side(instance.acceptors) };
}

export const withConsent = (instance, consents) => ({
  ...instance,
  proposers: instance.proposers.map((proposer) => ({ ...proposer, consent: consents(proposer) })),
});

/** Names that break careless code. */
export const awkwardIds = fc.oneof(
  fc.constantFrom(
    "__proto__",
    "constructor",
    "007",
    "NA",
    "李",
    "Díaz, Eva",
    "=1+1",
    "-x",
    "@a",
    "'=b",
    'say "hi"',
    "a;b",
    "<img src=x>",
    "#1",
    "*",
    "a:b",
    "Room (2)",
    "two\nlines",
    "students",
    "seed = 1",
  ),
  fc
    .string({ unit: "grapheme", minLength: 1, maxLength: 6 })
    .map((text) => text.trim().normalize("NFC"))
    .filter(Boolean),
);

/** A market whose ids are drawn from `ids`. */
export const renamedMarkets = (ids, options = { most: 5 }) =>
  markets(options).chain((instance) => {
    const old = [...instance.proposers, ...instance.acceptors].map(({ id }) => id);
    const selector = (id) => id.normalize("NFKC").toLowerCase().replace(/\s/g, "");
    return fc.uniqueArray(ids, { minLength: old.length, maxLength: old.length, selector }).map((names) => {
      const rename = (choice) => (Array.isArray(choice) ? choice.map(rename) : names[old.indexOf(choice)]);
      const side = (rows) =>
        rows.map((row) => ({ ...row, id: rename(row.id), ...(row.prefs && { prefs: rename(row.prefs) }) }));
      return { ...instance, proposers: side(instance.proposers), acceptors: side(instance.acceptors) };
    });
  });

/** Teams of three to six, into rooms of ten or eleven. */
export function packing(teams) {
  const base = generate({
    proposers: 4 * teams,
    acceptors: Math.round((4.6 * teams) / 11),
    seats: 11,
    listLength: 5,
    agreement: 0.2,
  });
  const teamOf = ({ id, prefs }, at) =>
    Array.from({ length: 3 + (at % 4) }, (_, member) => ({ id: `${id}/${member}`, prefs, team: id }));
  return {
    proposers: base.proposers.slice(0, teams).flatMap(teamOf),
    acceptors: base.acceptors.map(({ id }) => ({ id, capacity: 11, minimum: 10 })),
  };
}

/**
 * A school's activity day. Every workshop runs in every session, with a minimum, and a quarter are for two year groups only.
 * A pupil makes three choices for each session, or with `hasOneList` a single list of two workshops for each session.
 */
export function activityDay({ pupils, workshops, sessions, hasOneList = false, absent = 0, friends = 0 }) {
  const random = randomFrom(pupils + workshops);
  const range = (length) => Array.from({ length }, (_, at) => at);
  const yearsOf = (w) => (w % 4 === 3 ? [w % 3, 1 + (w % 3)].map((year) => String(7 + year)) : undefined);
  const choose = (count, year) => {
    const chosen = new Set();
    while (chosen.size < count) {
      const w = Math.floor(workshops * random() ** 1.5);
      if (yearsOf(w)?.includes(year) ?? true) chosen.add(w);
    }
    return [...chosen];
  };
  const listOf = (year) => {
    if (hasOneList) return choose(2 * sessions, year).map((w) => `w${w}`);
    const lists = range(sessions).map(() => choose(3, year));
    return range(3).map((at) => lists.map((list, session) => `w${list[at]} s${session}`));
  };
  return {
    proposers: range(pupils).map((p) => {
      const year = String(7 + (p % 4));
      return {
        id: `p${p}`,
        prefs: random() < absent ? [] : listOf(year),
        traits: { year },
        ...(random() < friends && { with: [`p${(p + 4 * (p % 8 < 4 ? 1 : pupils - 1)) % pupils}`] }),
      };
    }),
    acceptors: range(sessions).flatMap((session) =>
      range(workshops).map((w) => ({
        id: `w${w} s${session}`,
        capacity: Math.ceil((1.25 * pupils) / workshops),
        minimum: Math.ceil((0.4 * pupils) / workshops),
        sessions: [`s${session}`],
        course: `w${w}`,
        ...(yearsOf(w) && { only: { year: yearsOf(w) } }),
      })),
    ),
  };
}
