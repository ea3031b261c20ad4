/** Waiting lists against their definition, and cutoffs by doing what a family is told to do with them. */
import { hash } from "node:crypto";
import { expect, test } from "vitest";
import { example, solve, waitlists } from "../../src/index.ts";
import { codesOf, pairsOf } from "../support/helpers.js";
import { forRuled, ruledMarkets } from "../support/rules-oracle.js";
import { mayCome, withStableQuotas } from "../support/side-rules.js";

const STABLE = { mechanism: "gale-shapley" };
const SHAPE = { most: 14, acceptors: 5, seats: [0, 1, 2, 3, 4] };
const MARKETS = {
  plain: ruledMarkets([], SHAPE),
  restricted: ruledMarkets(["only"], SHAPE),
  quotas: ruledMarkets([], SHAPE).map(withStableQuotas),
  "separate lotteries": ruledMarkets([], SHAPE).map((market) => ({ ...withStableQuotas(market), lottery: "each" })),
};
const RUNS = { numRuns: Number(process.env.FC_RUNS ?? 120) };

const ticketOf = (seed, id) => hash("sha256", `${seed}:${id}`);
const placeIn = (list, id) => list.findIndex((place) => [place].flat().includes(id));

/** From 1; undefined for someone whom it does not accept. */
function priorityAt({ unranked }, acceptor, proposer) {
  if (!mayCome(proposer, acceptor)) return undefined;
  const { prefs } = acceptor;
  if (!prefs) return 1;
  if (placeIn(prefs, proposer.id) >= 0) return placeIn(prefs, proposer.id) + 1;
  return unranked === "last" ? prefs.length + 1 : undefined;
}

const inTicketOrder = ({ seed = "0" }, { prefs }) =>
  prefs.flatMap((place) => [place].flat().toSorted((x, y) => (ticketOf(seed, x) < ticketOf(seed, y) ? -1 : 1)));

/** The seat that someone works out for themselves, knowing only their own priorities and what was published. */
function ownResult(instance, proposer, published) {
  const getsInto = (id) => {
    const { seed, cutoffs } = published.acceptors.find(({ acceptor }) => acceptor === id);
    const priority = priorityAt(
      instance,
      instance.acceptors.find((row) => row.id === id),
      proposer,
    );
    const makes = (cutoff) =>
      cutoff.admits === "everyone" ||
      priority < cutoff.priority ||
      (priority === cutoff.priority && ticketOf(seed, proposer.id) <= cutoff.ticket);
    const own = cutoffs.filter(({ trait, value }) => !trait || [proposer.traits[trait]].flat().includes(value));
    const isCap = ({ kind }) => kind === "cap";
    return priority !== undefined && own.filter(isCap).every(makes) && own.some((each) => !isCap(each) && makes(each));
  };
  return inTicketOrder(instance, proposer).find(getsInto) ?? null;
}

const allOwnResults = (instance, published) =>
  Object.fromEntries(instance.proposers.map((row) => [row.id, ownResult(instance, row, published)]));

test.each(Object.keys(MARKETS))("%s: under Gale-Shapley, the cutoffs give everyone their own result", (name) => {
  const check = (instance) => {
    const published = waitlists(instance, STABLE);
    expect([published.checkable, allOwnResults(instance, published)]).toEqual([true, pairsOf(solve(instance, STABLE))]);
  };
  forRuled(MARKETS[name], check, RUNS);
});

test.each([{}, { mechanism: "boston" }, { ...STABLE, ties: "improve" }])(
  "under %j, it says whether they do",
  (options) => {
    const verdicts = new Set();
    const check = (instance) => {
      const published = waitlists(instance, options);
      const isSo =
        JSON.stringify(allOwnResults(instance, published)) === JSON.stringify(pairsOf(solve(instance, options)));
      expect([published.checkable, codesOf(published).includes("not-checkable")]).toEqual([isSo, !isSo]);
      expect(published.check).toContain("cannot check their own result");
      verdicts.add(isSo);
    };
    forRuled(options.mechanism === "boston" ? MARKETS.plain : MARKETS.quotas, check, RUNS);
    expect(verdicts.size).toBe(2);
  },
);

test.each(["gale-shapley", "farsighted"])("under %s, whoever wants an acceptor waits, in its order", (mechanism) => {
  const check = (instance) => {
    const seats = pairsOf(solve(instance, { mechanism }));
    for (const [a, { acceptor: id, seed, filled, waiting }] of waitlists(instance, { mechanism }).acceptors.entries()) {
      const priorityOf = (row) => priorityAt(instance, instance.acceptors[a], row);
      const rankOf = ({ prefs }, seat) => (placeIn(prefs, seat) < 0 ? Infinity : placeIn(prefs, seat));
      const wanting = instance.proposers
        .filter((row) => priorityOf(row) && rankOf(row, id) < rankOf(row, seats[row.id]))
        .sort((x, y) => priorityOf(x) - priorityOf(y) || (ticketOf(seed, x.id) < ticketOf(seed, y.id) ? -1 : 1));
      expect(waiting).toEqual(wanting.map((row) => row.id));
      expect(filled).toBe(Object.values(seats).filter((seat) => seat === id).length);
    }
  };
  for (const markets of Object.values(MARKETS)) forRuled(markets, check, { numRuns: 40 });
});

test("under a supervisor's limit, the cutoffs give everyone their own result too", () => {
  const instance = {
    proposers: ["Ana", "Bo", "Cy"].map((id) => ({ id, prefs: id === "Bo" ? ["Soil"] : ["Optics", "Soil"] })),
    acceptors: ["Optics", "Soil"].map((id) => ({ id, capacity: 2, group: "Dr Oak" })),
    groups: [{ id: "Dr Oak", capacity: 2, prefs: ["Ana", "Bo", "Cy"] }],
  };
  const { acceptors } = waitlists(instance, STABLE);
  expect(acceptors.map(({ cutoffs, waiting }) => [cutoffs[0].priority, waiting])).toEqual(Array(2).fill([2, ["Cy"]]));
});

test("a rule that only an assignment keeps leaves waiting lists, and no cutoffs", () => {
  const market = example("example-1");
  const apart = [market.proposers.slice(0, 2).map(({ id }) => id)];
  const { checkable, acceptors } = waitlists({ ...market, apart }, { mechanism: "assignment" });
  expect([checkable, acceptors.flatMap(({ cutoffs }) => cutoffs)]).toEqual([false, []]);
  expect(acceptors.some(({ waiting }) => waiting.length > 0)).toBe(true);
});
