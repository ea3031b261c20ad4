// Sessions, courses, traits, quotas, keeping apart, wishes and acceptors that must run: at random, and by brute force.
import { randomFrom } from "./markets.js";

export const SIDE_RULES = ["sessions", "course", "mustRun", "only", "quotas", "apart", "wishes"];

/** Adds those that are named. It has its own random numbers, so that a market is otherwise the same without them. */
export function withSideRules(instance, rules) {
  const random = randomFrom(Number(instance.seed) ^ 2);
  const pick = (items) => items[Math.floor(random() * items.length)];
  const uses = (rule, chance) => rules.includes(rule) && random() < chance;
  const inMarket = Object.fromEntries(SIDE_RULES.map((rule) => [rule, uses(rule, 0.6)]));
  const has = (rule, chance) => inMarket[rule] && random() < chance;
  const ids = instance.proposers.map(({ id }) => id);
  const some = (names, chance) => names.filter(() => random() < chance);
  const quota = () => ({
    ...pick([{ trait: "year" }, { trait: "year", value: "7" }, { trait: "needs" }, { trait: "needs", value: "ramp" }]),
    ...pick([
      { most: 1 },
      { most: 1 },
      { most: 2 },
      { most: 0 },
      { reserved: 1 },
      { reserved: 1 },
      { reserved: 2, most: 2 },
    ]),
  });
  const proposers = instance.proposers.map((row) => ({
    ...row,
    ...(has("only", 1) || has("quotas", 1)
      ? { traits: { year: pick(["7", "7", "8", "9"]), needs: some(["ramp", "lift"], 0.4) } }
      : {}),
    ...(has("wishes", 0.6) && { with: some(ids, 0.4).filter((id) => id !== row.id) }),
  }));
  const acceptors = instance.acceptors.map((row) => ({
    ...row,
    ...(has("sessions", 0.9) && { sessions: pick([["am"], ["am"], ["pm"], ["pm"], ["am", "pm"]]) }),
    ...(has("course", 0.7) && { course: pick(["c0", "c0", "c1"]) }),
    ...(has("mustRun", 0.25) && { mustRun: true }),
    ...(has("only", 0.4) && {
      only: pick([{ year: ["7"] }, { year: ["8", "9"] }, { year: ["7", "8"], needs: "ramp" }]),
    }),
    ...(has("quotas", 0.4) && { quotas: random() < 0.3 ? [quota(), quota()] : [quota()] }),
  }));
  const apart = inMarket.apart ? [some(ids, 0.5), some(ids, 0.4)].filter(({ length }) => length > 1) : [];
  return {
    ...instance,
    proposers,
    acceptors,
    ...(has("quotas", 0.5) && { quotas: [quota()] }),
    ...(apart.length > 0 && { apart }),
  };
}

const valuesOf = (proposer, trait) => [proposer.traits?.[trait] ?? []].flat();

export const mayCome = (proposer, { only = {} }) =>
  Object.entries(only).every(([trait, values]) =>
    [values].flat().some((value) => valuesOf(proposer, trait).includes(value)),
  );

export const sessionsIn = ({ acceptors }) => [...new Set(acceptors.flatMap(({ sessions = [] }) => sessions))];
export const areAtOnce = (x, y) => Boolean(x.sessions?.some((session) => y.sessions?.includes(session)));
export const areOneCourse = (x, y) => x.course !== undefined && x.course === y.course;

/** An acceptor's quotas, one for each value, with the holders who have it. */
export function quotasAt(instance, acceptor, holders) {
  return [...(instance.quotas ?? []), ...(acceptor.quotas ?? [])].flatMap(
    ({ trait, value, reserved = 0, most = Infinity }) => {
      const values = value === undefined ? new Set(holders.flatMap((holder) => valuesOf(holder, trait))) : [value];
      return Array.from(values, (each) => ({
        whom: `${trait} ${each}`,
        members: holders.filter((holder) => valuesOf(holder, trait).includes(each)),
        reserved,
        most,
      }));
    },
  );
}

/** Tries every way to put each holder on a reserved seat, or on none. */
export function reservedFilledAt(instance, acceptor, holders) {
  const quotas = quotasAt(instance, acceptor, holders);
  const most = ([holder, ...rest], used) => {
    if (!holder) return 0;
    const open = quotas.filter(
      ({ whom, members, reserved }) =>
        members.includes(holder) && used.filter((each) => each === whom).length < reserved,
    );
    return Math.max(most(rest, used), ...open.map(({ whom }) => 1 + most(rest, [...used, whom])));
  };
  return most(holders, []);
}

export const mayShare = (instance, acceptor, holders) =>
  holders.every((holder) => mayCome(holder, acceptor)) &&
  quotasAt(instance, acceptor, holders).every(({ members, most }) => members.length <= most) &&
  (instance.apart ?? []).every((ids) => holders.filter(({ id }) => ids.includes(id)).length < 2);

const SCHEMES = {
  reserves: (pick) => ["x", "y", "z"].map((value) => ({ trait: "type", value, reserved: pick([0, 1, 1, 2]) })),
  nested: (pick) =>
    [
      { trait: "year", most: pick([1, 2]) },
      { trait: "form", most: 1 },
    ].slice(pick([0, 0, 1])),
  disjoint: (pick) =>
    ["7", "8"].map((value) => ({
      trait: "year",
      value,
      ...pick([{ most: 1 }, { reserved: 1 }, { reserved: 1, most: 1 }, { reserved: 2 }]),
    })),
};

/** Gives each acceptor quotas under which a stable matching exists: reserves that overlap, caps that nest, or both on disjoint sets. */
export function withStableQuotas(instance) {
  const random = randomFrom(Number(instance.seed) ^ 3);
  const pick = (items) => items[Math.floor(random() * items.length)];
  const proposers = instance.proposers.map((row) => {
    const year = pick(["7", "8", "9"]);
    return {
      ...row,
      traits: { year, form: year + pick(["A", "B"]), type: ["x", "y", "z"].filter(() => random() < 0.3) },
    };
  });
  return {
    ...instance,
    proposers,
    acceptors: instance.acceptors.map((row) => ({ ...row, quotas: pick(Object.values(SCHEMES))(pick) })),
  };
}
