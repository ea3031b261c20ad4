// Every kind of sentence that explain says, each with what makes it true. A check gets the scene, then the pattern's groups.
import { solve } from "../../src/index.ts";
import { Oracle } from "./oracle.js";
import { allocationOf, compareScores } from "./rules-oracle.js";

const same = (x, y) => String(x.toSorted()) === String(y.toSorted());
const namesIn = (text) => text.match(/p\d+/g) ?? [];

/** The facts about proposer p and acceptor a in one result. */
export function sceneOf(instance, oracle, allocation, options, p, a) {
  const { lists, proposers } = oracle;
  const isFixedAt = (q, b) => oracle.fixedOf(q) === b;
  const rivals = (holders) => holders.filter((q) => !oracle.fixedOf(q));
  const inGroup = () => oracle.inGroup(allocation, oracle.acceptor[a].group);
  const standings = (holders) =>
    rivals(holders).map((q) => Math.sign(lists.priorityRank(a, q) - lists.priorityRank(a, p)));
  /** -1, 0 or 1: whether the worst of those in his way stands above him, level or below, as written. */
  const worst = () =>
    Math.max(...standings(oracle.room(allocation, a) > 0 ? inGroup() : oracle.holders(allocation, a)));
  const toBeat = (q) => {
    const ranks = allocation[q]
      .filter((b) => !isFixedAt(q, b))
      .map((b) => lists.rank(q, b) || Number.POSITIVE_INFINITY);
    return allocation[q].length < (oracle.proposer[q].places ?? 1) ? Number.POSITIVE_INFINITY : Math.max(0, ...ranks);
  };
  const applicants = () => proposers.filter((q) => lists.rank(q, a) > 0);
  const isHeldElsewhere = (q) => oracle.fixedOf(q) && (oracle.proposer[q].places ?? 1) === 1;
  const openSeats = () => lists.seats[a] - proposers.filter((q) => isFixedAt(q, a)).length;
  const fateOf = (q) => {
    if (isHeldElsewhere(q)) return "fixed";
    return !lists.priority[a].includes(q) && openSeats() > 0 ? "unlisted" : Math.sign(lists.rank(q, a) - toBeat(q));
  };
  const play = () => {
    const seatsLeft = (b) => lists.seats[b] - proposers.filter((q) => isFixedAt(q, b)).length;
    const rest = new Oracle({
      ...instance,
      proposers: instance.proposers.map((row) => (row.fixed ? { ...row, prefs: [] } : row)),
      acceptors: instance.acceptors.map((row) => ({
        ...row,
        prefs: lists.writtenPriority[row.id],
        capacity: seatsLeft(row.id),
      })),
    });
    return rest.veto(
      Object.fromEntries(proposers.map((q) => [q, oracle.fixedOf(q) ? null : (allocation[q][0] ?? null)])),
      p,
      a,
    );
  };
  /** How the best assignment that gives him the seat scores, less this one; undefined if there is none. */
  const cost = (objective = options.objective ?? "total") => {
    oracle.feasibles ??= oracle.feasible();
    const other = oracle.best(
      oracle.feasibles.filter((each) => each[p].includes(a)),
      objective,
    );
    const own = oracle.score(allocation, objective);
    return other && { isEqual: compareScores(other, own) === 0, changes: other.map((value, at) => value - own[at]) };
  };
  return {
    ...{ instance, oracle, lists, allocation, options, p, a, worst, applicants, openSeats, play, cost },
    seats: allocation[p],
    room: () => oracle.room(allocation, a),
    groupRoom: () => oracle.groupRoom(allocation, a),
    holders: () => oracle.holders(allocation, a),
    whose: (fate) => applicants().filter((q) => !allocation[q].includes(a) && fateOf(q) === fate),
    // Tied holders all drew lower tickets, or not all.
    lostTheDraw: () => !oracle.blocks(allocation, p, a),
  };
}

function isPlacedSo({ oracle, lists, seats, p }, text) {
  const said = Array.from(text.matchAll(/(a\d+) \((?:(\d+)\w\w choice|not a listed choice)(, [^)]+)?\)/g));
  const noteOn = (a) =>
    oracle.fixedOf(p) === a ? ", a fixed placement" : lists.rank(p, a) ? undefined : ", a seat that was left over";
  return (
    same(
      said.map(([, a]) => a),
      seats,
    ) && said.every(([, a, rank = 0, note]) => Number(rank) === lists.rank(p, a) && note === noteOn(a))
  );
}

function isTheChain({ play, lists, p, a, seats }, text) {
  const { moves, holds, outcome } = play();
  const said = [...moves.slice(1, 8).flatMap(Object.values), p, a];
  return (
    !holds && outcome === (seats[0] ?? null) && String(text.match(/[pa]\d+/g)) === String(said) && lists.rank(p, a) > 0
  );
}

function ownConsentIsIdle({ instance, options, p, seats }) {
  const proposers = instance.proposers.map((row) => (row.id === p ? { ...row, consent: false } : row));
  return same(allocationOf(solve({ ...instance, proposers }, options))[p], seats);
}

const consents = ({ oracle, p }) => oracle.proposer[p].consent !== false;
const isWhere = ({ oracle, a, room }, where) => where === (room() > 0 ? `with ${oracle.acceptor[a].group}` : `at ${a}`);
const isFullWith = ({ room, openSeats, lists, a }, count, open) =>
  room() === 0 &&
  (count === "one" ? 1 : Number(count)) === openSeats() &&
  Boolean(open) === openSeats() < lists.seats[a];
const fate = (words, which, also = () => true) => [
  new RegExp(`^(\\d+) ${words}: (.*)\\.`),
  (s, count, names) => {
    const those = which === "placed" ? s.holders() : s.whose(which);
    return Number(count) === those.length && same(namesIn(names), those.slice(0, 5)) && also(s);
  },
];

export const CLAIMS = [
  [/^p\d+ was not placed\./, ({ seats }) => seats.length === 0],
  [/^p\d+ was placed at (.*)\./, isPlacedSo],
  [/^p\d+ listed no choices\./, ({ lists, p }) => lists.written[p].length === 0],
  [
    /^p\d+ ranked it equal with (\d+) others?\./,
    ({ lists, p, seats }, count) => lists.written[p][lists.rank(p, seats[0]) - 1].length === Number(count) + 1,
  ],
  [
    /^(a\d+) \((\d+)\w\w choice\):/,
    ({ lists, p, a, seats }, named, rank) => named === a && lists.rank(p, a) === Number(rank) && !seats.includes(a),
  ],
  [/^It did not list p\d+\./, ({ lists, p, a }) => !lists.priority[a].includes(p)],
  [/^(?:It|a\d+) had no seats\./, ({ lists, a }) => lists.seats[a] === 0],
  [/^Fixed placements took all its seats\./, ({ lists, a, openSeats }) => lists.seats[a] > 0 && openSeats() === 0],

  [
    /^Its (one|\d+) (open )?seats? went to (?:someone|people) it ranks higher than p\d+\./,
    (s, ...seats) => isFullWith(s, ...seats) && s.worst() < 0,
  ],
  [
    /^p\d+ was tied for (?:the last of )?its (one|\d+) (open )?seats?,/,
    (s, ...seats) => isFullWith(s, ...seats) && s.worst() === 0,
  ],
  [/^p\d+ was tied for the last of them,/, ({ worst }) => worst() === 0],
  [
    /^and lost the tie by lottery \(seed "(.*?)"\)\./,
    (s, seed) => s.lostTheDraw() && seed === s.instance.seed && !s.options.ties,
  ],
  [
    /^which went to someone who stood equal\. Ties were settled by improving on a lottery \(seed "(.*?)"\)\./,
    (s, seed) => s.options.ties === "improve" && seed === s.instance.seed,
  ],
  [
    /^It had room, but all the seats of its group, (g\d+), were taken\./,
    (s, g) => s.room() > 0 && s.groupRoom() === 0 && g === s.oracle.acceptor[s.a].group,
  ],
  [
    /^p\d+ stood ahead of someone placed (\w+ \w+), and consented to waive that priority\./,
    (s, where) => s.worst() > 0 && consents(s) && isWhere(s, where),
  ],
  [
    /^p\d+ was tied with someone placed (\w+ \w+), came first in the lottery, and consented to waive that priority\./,
    (s, where) => s.worst() === 0 && !s.lostTheDraw() && consents(s) && isWhere(s, where),
  ],
  [/^Withholding consent would not have changed p\d+'s own result\./, ownConsentIsIdle],
  [/^Claiming the seat would have gained p\d+ nothing: it would have displaced (.*) again\./, isTheChain],
  [/^A seat went, by a trade, to someone who stood behind p\d+ there\./, ({ worst }) => worst() > 0],
  [
    /^A seat went, by a trade, to someone who was tied with p\d+ there, and behind in the lottery\./,
    (s) => s.worst() === 0 && !s.lostTheDraw(),
  ],
  [/^Had p\d+ claimed the seat, nobody would have taken it back\./, ({ play }) => play().holds],

  [/^It was full\./, ({ room }) => room() === 0],
  [
    /^It had room\./,
    (s) => Math.min(s.room(), s.oracle.groupRoomFor(s.allocation, s.p, s.a)) >= s.oracle.teamOf(s.p).length,
  ],
  [
    /^It did not run, as it needs at least (\d+)\./,
    (s, least) => s.holders().length === 0 && s.oracle.acceptor[s.a].minimum === Number(least),
  ],
  [
    /^Not everyone in p\d+'s team chose it\./,
    ({ oracle, lists, p, a }) => oracle.teamOf(p).some((q) => !lists.written[q].flat().includes(a)),
  ],
  [
    /^It did not list everyone in p\d+'s team\./,
    ({ oracle, lists, p, a }) => oracle.teamOf(p).some((q) => !lists.priority[a].includes(q)),
  ],
  [
    /^It had room, but p\d+ was needed at (a\d+), which runs only with at least (\d+)\./,
    ({ oracle, allocation, p }, own, least) =>
      allocation[p].includes(own) &&
      oracle.acceptor[own].minimum === Number(least) &&
      oracle.holders(allocation, own).length - oracle.teamOf(p).length < Number(least),
  ],
  [
    /^It had room for (\d+) more, and p\d+'s team has (\d+)\./,
    (s, room, size) =>
      Math.min(s.room(), s.oracle.groupRoomFor(s.allocation, s.p, s.a)) === Number(room) &&
      s.oracle.teamOf(s.p).length === Number(size),
  ],
  [/^No assignment that keeps the rules gives p\d+ this seat\./, ({ cost }) => cost() === undefined],
  [
    /^An equally good assignment gives p\d+ the seat, and the lottery \(seed "(.*?)"\) chose between them\./,
    (s, seed) => s.cost().isEqual && seed === s.instance.seed,
  ],
  [
    /^Giving p\d+ the seat would at best have left (\d+) fewer placed\./,
    ({ cost }, fewer) => cost().changes[0] === Number(fewer),
  ],
  [
    /^Giving p\d+ the seat would at best have raised the sum of everyone's ranks by (\d+)\./,
    ({ cost }, rise) => String(cost().changes) === `0,${rise}`,
  ],
  [
    /^Giving p\d+ the seat would at best have cost the others (\d+) ranks? in all, where p\d+ would have gained (\d+)\./,
    ({ cost, lists, p, a, seats }, lost, gained) =>
      String(cost().changes) === `0,${lost - gained}` && lists.rank(p, seats[0]) - lists.rank(p, a) === Number(gained),
  ],
  [
    /^Giving p\d+ the seat would at best have meant (\d+) fewer with a (\d+)\w\w choice\./,
    ({ cost }, fewer, rank) =>
      cost().changes.findIndex(Boolean) === Number(rank) && cost().changes[rank] === Number(fewer),
  ],
  [
    /^Giving p\d+ the seat would at best have meant (\d+) more with a (\d+)\w\w choice\./,
    ({ cost }, more, rank) =>
      cost().changes.toReversed().findLastIndex(Boolean) === rank - 1 && cost().changes.at(-rank) === Number(more),
  ],

  [
    /^a\d+ filled (\d+) of ([\d,]+) seats?\./,
    (s, filled, seats) =>
      s.holders().length === Number(filled) && s.lists.seats[s.a] === Number(seats.replaceAll(",", "")),
  ],
  [/^([\d,]+) seats? stayed empty because/, ({ room }, empty) => room() === Number(empty.replaceAll(",", ""))],
  [/^nobody else whom it accepts wanted one\./, ({ whose }) => whose(-1).length === 0],
  [/^all the seats of its group, g\d+, were taken\./, ({ groupRoom }) => groupRoom() === 0],
  [
    /^it runs only with at least (\d+)\./,
    (s, least) => s.holders().length === 0 && s.oracle.acceptor[s.a].minimum === Number(least),
  ],
  [
    /^teams or minimums kept those who wanted one elsewhere\./,
    ({ instance }) => [...instance.proposers, ...instance.acceptors].some(({ team, minimum }) => team || minimum),
  ],
  [
    /^(\d+) of (\d+) proposers? listed it\./,
    (s, count, all) => s.applicants().length === Number(count) && s.oracle.proposers.length === Number(all),
  ],
  fate("got a seat", "placed"),
  fate("got a choice that they rank higher", 1),
  fate("got a choice that they rank equal", 0),
  fate("found no seat left", -1, ({ room }) => room() === 0),
  fate("wanted a seat, and did not get one", -1),
  fate("could not come, not being on its list", "unlisted"),
  fate("had a fixed placement elsewhere", "fixed"),
];
