// Markets with rules, and their definitions by brute force. An allocation maps each proposer to a list of acceptors.
import fc from "fast-check";
import { markets, randomFrom } from "./markets.js";
import { Oracle } from "./oracle.js";
import { areAtOnce, areOneCourse, mayShare, reservedFilledAt, sessionsIn, withSideRules } from "./side-rules.js";

/** Adds the named rules at random. A group takes over the list of its first acceptor, unless `ownLists`. Lists are cut to the `longest`. */
export const ruledMarkets = (rules, { longest, ...options } = {}) =>
  markets({ most: 5, acceptors: 4, seats: [1, 2, 2, 3], ...options }).map((base) => {
    const random = randomFrom(Number(base.seed) ^ 1);
    const pick = (items) => items[Math.floor(random() * items.length)];
    const uses = (rule, chance) => rules.includes(rule) && random() < chance;
    const groups = [];
    // Most organisers have one priority for all acceptors, or none.
    const priority =
      rules.includes("priority") && pick([false, { prefs: undefined }, { prefs: base.acceptors[0].prefs }]);
    const acceptors = base.acceptors.map((own) => {
      const acceptor = { ...own, ...priority };
      const row = { ...acceptor, ...(uses("minimum", 0.5) && { minimum: pick([2, 2, 3]) }) };
      if (!uses("groups", 0.8)) return row;
      if (groups.length === 0 || random() < 0.3)
        groups.push({
          id: `g${groups.length}`,
          capacity: 0,
          ...(!rules.includes("ownLists") && row.prefs && { prefs: row.prefs }),
        });
      const group = groups.at(-1);
      group.capacity += Math.min(row.capacity ?? 1, pick([0, 1, 1, 2]));
      const { prefs, ...shared } = row;
      return { ...(rules.includes("ownLists") ? row : shared), group: group.id };
    });
    const placesOf = {};
    const proposers = base.proposers.map((proposer) => {
      const team = uses("team", 0.5) ? pick(["t0", "t1"]) : undefined;
      placesOf[team ?? proposer.id] ??= uses("places", 0.35) ? 2 : 1;
      const places = placesOf[team ?? proposer.id];
      return {
        ...proposer,
        prefs: longest ? proposer.prefs.slice(0, pick([0, 1, longest, longest])) : proposer.prefs,
        ...(team && { team }),
        ...(places > 1 && { places }),
        ...(uses("fixed", 0.15) && { fixed: pick(acceptors).id }),
      };
    });
    return withSideRules({ ...base, proposers, acceptors, ...(groups.length > 0 && { groups }) }, rules);
  });

export const forRuled = (arbitrary, check, parameters) =>
  fc.assert(
    fc.property(arbitrary, (instance) => void check(instance, new RulesOracle(instance))),
    parameters,
  );

export function allocationOf({ matching }) {
  const allocation = Object.fromEntries(matching.map(({ proposer }) => [proposer, []]));
  for (const { proposer, acceptor } of matching) if (acceptor !== null) allocation[proposer].push(acceptor);
  return allocation;
}

export const rowsOf = (allocation) =>
  Object.entries(allocation).flatMap(([proposer, seats]) =>
    (seats.length > 0 ? seats : [null]).map((acceptor) => ({ proposer, acceptor })),
  );

export const compareScores = (x, y) => x.map((value, at) => value - y[at]).find((difference) => difference !== 0) ?? 0;

export class RulesOracle {
  constructor(instance) {
    const byId = (rows = []) => Object.fromEntries(rows.map((row) => [row.id, row]));
    [this.proposer, this.acceptor, this.group] = [instance.proposers, instance.acceptors, instance.groups].map(byId);
    const acceptors = instance.acceptors.map((row) => ({ ...row, prefs: row.prefs ?? this.group[row.group]?.prefs }));
    this.lists = new Oracle({ ...instance, acceptors });
    this.proposers = this.lists.proposers;
    this.acceptors = Object.keys(this.acceptor);
    this.instance = instance;
    this.sessions = sessionsIn(instance);
    this.isTimetable = this.sessions.length > 0 && this.proposers.some((p) => this.placesOf(p) > 1);
  }

  placesOf = (p) => this.proposer[p].places ?? Math.max(this.sessions.length, 1);
  areAtOnce = (a, b) => areAtOnce(this.acceptor[a], this.acceptor[b]);
  excludes = (a, b) => this.areAtOnce(a, b) || areOneCourse(this.acceptor[a], this.acceptor[b]);
  rowsAt = (allocation, a) => this.holders(allocation, a).map((p) => this.proposer[p]);
  reservedFilled = (allocation) =>
    this.acceptors.reduce(
      (sum, a) => sum + reservedFilledAt(this.instance, this.acceptor[a], this.rowsAt(allocation, a)),
      0,
    );
  disappointed = (allocation) =>
    this.proposers.filter((p) => {
      const friends = this.proposer[p].with ?? [];
      return friends.length > 0 && !friends.some((q) => allocation[q].some((a) => allocation[p].includes(a)));
    });
  keepsSideRules = (allocation) =>
    this.proposers.every((p) =>
      allocation[p].every((a, at, own) => !own.slice(0, at).some((b) => this.excludes(a, b))),
    ) &&
    this.acceptors.every((a) => {
      const { mustRun, minimum = 0 } = this.acceptor[a];
      const holders = this.rowsAt(allocation, a);
      return mayShare(this.instance, this.acceptor[a], holders) && !(mustRun && holders.length < Math.max(minimum, 1));
    });

  /** The seats that someone would give up for another: those at the same time, or else their worst unless they have a place to spare. */
  givenUpFor(allocation, p, a) {
    const clashing = allocation[p].filter((b) => this.areAtOnce(a, b));
    if (clashing.length > 0 || allocation[p].length < this.placesOf(p)) return clashing;
    const order = this.proposer[p].prefs.flat();
    const dislike = (b) => (b === this.fixedOf(p) ? -1 : order.includes(b) ? order.indexOf(b) : order.length);
    return [allocation[p].reduce((worst, b) => (dislike(b) > dislike(worst) ? b : worst))];
  }

  teamOf = (p) =>
    this.proposers.filter((q) => q === p || (this.proposer[p].team && this.proposer[q].team === this.proposer[p].team));
  fixedOf = (p) =>
    this.teamOf(p)
      .map((q) => this.proposer[q].fixed)
      .find(Boolean);
  holders = (allocation, a) => this.proposers.filter((p) => allocation[p].includes(a));
  inGroup = (allocation, g) =>
    this.acceptors.filter((a) => this.acceptor[a].group === g).flatMap((a) => this.holders(allocation, a));
  groupRoom = (allocation, a) => {
    const g = this.acceptor[a].group;
    return g ? this.group[g].capacity - this.inGroup(allocation, g).length : Number.POSITIVE_INFINITY;
  };
  /** The same for someone who would move there, with their team. */
  groupRoomFor = (allocation, p, a) => {
    const freed = this.givenUpFor(allocation, p, a).filter((b) => this.acceptor[b].group === this.acceptor[a].group);
    return this.groupRoom(allocation, a) + freed.length * this.teamOf(p).length;
  };
  room = (allocation, a) => this.lists.seats[a] - this.holders(allocation, a).length;
  belowMinimum = (allocation) =>
    this.acceptors.filter(
      (a) =>
        this.holders(allocation, a).length > 0 && this.holders(allocation, a).length < (this.acceptor[a].minimum ?? 0),
    );

  /** Every rule but the minimums, and the lists. */
  keepsRules = (allocation) =>
    this.acceptors.every((a) => this.room(allocation, a) >= 0 && this.groupRoom(allocation, a) >= 0) &&
    this.proposers.every((p) => {
      const { fixed } = this.proposer[p];
      const together = this.teamOf(p).every(
        (q) => String(allocation[q].toSorted()) === String(allocation[p].toSorted()),
      );
      const fixings = new Set(this.teamOf(p).flatMap((q) => this.proposer[q].fixed ?? []));
      return (
        together &&
        fixings.size < 2 &&
        allocation[p].length <= this.placesOf(p) &&
        (!fixed || allocation[p].includes(fixed))
      );
    }) &&
    this.keepsSideRules(allocation);

  /** Every allocation from the lists, whether or not it keeps the rules. */
  candidates() {
    const setsFor = (p) => {
      const { fixed } = this.proposer[p];
      const options = [...new Set([...this.lists.prefs[p], ...(fixed ? [fixed] : [])])];
      return options.reduce(
        (sets, a) =>
          sets.flatMap((set) =>
            set.length < this.placesOf(p) && !set.some((b) => this.excludes(a, b)) ? [set, [...set, a]] : [set],
          ),
        [[]],
      );
    };
    const fits = (partial, set) =>
      set.every((a) => Object.values(partial).filter((held) => held.includes(a)).length < this.lists.seats[a]);
    return this.proposers.reduce(
      (partials, p) =>
        partials.flatMap((partial) =>
          setsFor(p)
            .filter((set) => fits(partial, set))
            .map((set) => ({ ...partial, [p]: set })),
        ),
      [{}],
    );
  }

  feasible = () => this.candidates().filter((each) => this.keepsRules(each) && this.belowMinimum(each).length === 0);

  /** For one seat each, on the tie-broken lists. */
  position = (allocation, p) => (this.fixedOf(p) ? -1 : this.lists.position(p, allocation[p][0] ?? null));
  isAtLeast = (x, y) => this.proposers.every((p) => this.position(x, p) <= this.position(y, p));

  /** Whether it has room for someone, or would fill more reserves with them in a holder's place, or as many and `beats` that holder. */
  takesByQuotas(allocation, p, a, beats) {
    const holders = this.holders(allocation, a);
    const rows = (people) => people.map((q) => this.proposer[q]);
    const fits = (people) =>
      people.length <= this.lists.seats[a] &&
      mayShare({ quotas: this.instance.quotas }, this.acceptor[a], rows(people));
    const filled = (people) => reservedFilledAt(this.instance, this.acceptor[a], rows(people));
    const replaces = (q) => {
      const after = [p, ...holders.filter((each) => each !== q)];
      return (
        !this.fixedOf(q) &&
        fits(after) &&
        (filled(after) > filled(holders) || (filled(after) === filled(holders) && beats([q])))
      );
    };
    return fits([p, ...holders]) || holders.some(replaces);
  }

  /** Whether no acceptor has fewer reserved seats filled in x than in y. */
  keepsReserves = (x, y) =>
    this.acceptors.every((a) => {
      const filled = (each) => reservedFilledAt(this.instance, this.acceptor[a], this.rowsAt(each, a));
      return filled(x) >= filled(y);
    });

  /** On the lists as written: both gain strictly. */
  blocksStrictly(allocation, p, a) {
    const { lists } = this;
    if (this.fixedOf(p) || lists.rank(p, a) >= lists.rank(p, allocation[p][0] ?? null)) return false;
    const beats = (holders) =>
      holders.some((q) => !this.fixedOf(q) && lists.priorityRank(a, p) < lists.priorityRank(a, q));
    return this.admits(allocation, p, a, beats);
  }

  blocks(allocation, p, a) {
    if (this.lists.position(p, a) >= this.position(allocation, p)) return false;
    const order = this.lists.priority[a];
    const beats = (holders) => holders.some((q) => !this.fixedOf(q) && order.indexOf(p) < order.indexOf(q));
    return this.admits(allocation, p, a, beats);
  }

  admits(allocation, p, a, beats) {
    if (this.instance.quotas || this.acceptor[a].quotas) return this.takesByQuotas(allocation, p, a, beats);
    if (this.room(allocation, a) === 0) return beats(this.holders(allocation, a));
    if (this.groupRoom(allocation, a) > 0) return true;
    const members = this.inGroup(allocation, this.acceptor[a].group);
    return members.includes(p) || beats(members);
  }

  blockingPairs = (allocation, among = this.proposers) =>
    among.flatMap((p) => this.lists.prefs[p].filter((a) => this.blocks(allocation, p, a)).map((a) => [p, a]));
}
