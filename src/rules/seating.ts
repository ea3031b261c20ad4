/** Whether a proposer may take a seat, and by which rule not. Reasons and the pages ask here. Solvers count seats for themselves. */
import { NONE, type WrittenSides } from "../instance/lists.ts";
import { Occupancy, type Placed } from "./occupancy.ts";
import type { Claim, Limit, Obstacle } from "./rule.ts";
import { type RuleName, type Rules, rulesOf } from "./rules.ts";
import { overlap } from "./sessions.ts";

/** What could never be comes before what cannot be now. */
const STAGES = ["bars", "blocks", "holds"] as const;

interface CountedLimit extends Limit {
  name: RuleName;
  /** Pool → its seats that are not taken. */
  left: Float64Array;
}

export class Seating {
  readonly seats: Occupancy;
  readonly #profile: WrittenSides & Rules;
  readonly #rules: ReturnType<typeof rulesOf>;
  readonly #limits: CountedLimit[] = [];
  readonly #partyOf = new Map<number, number[]>();

  constructor(profile: WrittenSides & Rules, placements: Placed[]) {
    this.seats = new Occupancy(profile, placements);
    this.#profile = profile;
    this.#rules = rulesOf(profile);
    for (const { name, rule, state } of this.#rules) {
      for (const party of rule.parties?.(state) ?? []) for (const p of party) this.#partyOf.set(p, party);
      const limit = rule.limit?.(state);
      if (!limit) continue;
      const left = limit.capacity.slice();
      for (const { acceptor } of placements) if (limit.poolOf(acceptor) !== NONE) left[limit.poolOf(acceptor)]--;
      this.#limits.push({ ...limit, name, left });
    }
  }

  /** How many more an acceptor could take under every limit, or under one rule's. */
  roomAt(a: number, rule?: RuleName): number {
    return this.#room(a, rule, [], 0);
  }

  /**
   * Why a proposer, with their team, cannot have a seat at an acceptor while everyone else stays where they are.
   * Undefined if they can. Whether the two list each other is not a rule, and is the caller's to ask.
   */
  obstacle(proposer: number, acceptor: number): (Obstacle & { rule: RuleName }) | undefined {
    const party = this.#partyOf.get(proposer) ?? [proposer];
    const leaves = this.#seatsToLeave(proposer, party, acceptor);
    const room = (rule?: string) => this.#room(acceptor, rule, leaves, party.length);
    const claim: Claim = { seats: this.seats, proposer, party, acceptor, leaves, room };
    for (const stage of STAGES) {
      for (const { name, rule, state } of this.#rules) {
        const found = rule[stage]?.(state, claim);
        if (found) return { ...found, rule: name };
      }
    }
    return undefined;
  }

  /** Those who leave free their seats in any pool that is shared with `a`. */
  #room(a: number, rule: string | undefined, leaves: number[], leavers: number): number {
    let room = Number.POSITIVE_INFINITY;
    for (const { name, poolOf, left } of this.#limits) {
      const pool = poolOf(a);
      if (pool === NONE || (rule !== undefined && rule !== name)) continue;
      room = Math.min(room, left[pool] + leavers * leaves.filter((from) => poolOf(from) === pool).length);
    }
    return room;
  }

  /**
   * Those at the same time as `wanted`. Failing that, none while the proposer has a place to spare, and then the one that they
   * like least among those not fixed.
   */
  #seatsToLeave(p: number, party: number[], wanted: number): number[] {
    const { places, fixed, sessions } = this.#profile;
    const held = this.seats.acceptorsOf(p);
    const clashing = held.filter((a) => overlap(sessions, a, wanted));
    if (clashing.length > 0 || held.length < (places?.[p] ?? 1)) return clashing;
    const dislike = (a: number) => {
      if (party.some((member) => fixed?.[member] === a)) return -1;
      const position = this.seats.positionOf(p, a);
      return position < 0 ? Number.POSITIVE_INFINITY : position;
    };
    return [held.reduce((worst, a) => (dislike(a) > dislike(worst) ? a : worst))];
  }
}
