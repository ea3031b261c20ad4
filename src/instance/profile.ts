import type { Warning } from "../base/errors.ts";
import type { Directory } from "../base/ids.ts";
import {
  type Acceptor,
  type Choice,
  type Group,
  type Instance,
  type InstanceSettings,
  type Proposer,
  settingsOf,
} from "./instance.ts";
import type { Locate } from "./paths.ts";

export type Indices = Uint16Array | Int32Array;

/** Room for values up to `largest`. First touches of fresh memory are much of a large solve, so 16 bits pay. */
export const indices = (length: number, largest: number): Indices =>
  largest < 2 ** 16 ? new Uint16Array(length) : new Int32Array(length);

/** One side's lists, laid end to end. An entry is an index into `partner` and `rank`. */
export interface Lists {
  /** Participant → its first entry. One more value closes the last list. */
  start: Int32Array;
  /** Entry → the participant of the other side that it names. */
  partner: Indices;
  /** Entry → its place in the list as written, from 1. Tied entries share one. Absent where places are just positions. */
  rank?: Indices;
}

export interface WrittenLists extends Lists {
  directory: Directory;
}

/** In place of a group, a team or an acceptor, where there is none. */
export const NONE = -1;

export interface WrittenGroups extends WrittenLists {
  /** Acceptor → its group, or NONE. */
  of: Int32Array;
  /** Group → seats, or Infinity. */
  capacity: Float64Array;
  /** Group → 1 if it has a list, which is then each of its acceptors' too. */
  hasList: Uint8Array;
}

/** Each is absent unless the instance uses it. */
export interface Rules {
  groups?: WrittenGroups;
  /** Acceptor → the fewest that it takes, if it takes any. */
  minimum?: Float64Array;
  /** Proposer → the acceptor that he is fixed to, or NONE. */
  fixed?: Int32Array;
  teams?: { id: string; members: number[] }[];
  /** Proposer → how many acceptors he may take. */
  places?: Float64Array;
}

/** A checked instance with its ids resolved. Ties and one-sided choices are still as written. */
export interface Profile extends InstanceSettings, Rules {
  proposers: WrittenLists;
  acceptors: WrittenLists;
  /** Proposer → 1 if he consents. */
  consent: Uint8Array;
  /** Acceptor → seats. */
  capacity: Float64Array;
  /** Acceptor → 1 if it gave no preferences, and so takes everyone, all tied. */
  indifferent: Uint8Array;
  warnings: Warning[];
  /** For faults that show only once the market is built. */
  locate: Locate;
}

export const rankIn = ({ start, rank }: Lists, owner: number, entry: number): number =>
  rank ? rank[entry] : entry - start[owner] + 1;

/** How many places a list has, a tie being one. */
export const placesIn = (lists: Lists, owner: number): number =>
  lists.start[owner + 1] > lists.start[owner] ? rankIn(lists, owner, lists.start[owner + 1] - 1) : 0;

function choicesOf(lists: Lists, owner: number, ids: string[]): Choice[] {
  const { start, partner } = lists;
  const choices: Choice[] = [];
  for (let entry = start[owner]; entry < start[owner + 1]; entry++) {
    const id = ids[partner[entry]];
    const place = rankIn(lists, owner, entry) - 1;
    const tied = choices[place];
    if (tied === undefined) choices.push(id);
    else if (Array.isArray(tied)) tied.push(id);
    else choices[place] = [tied, id];
  }
  return choices;
}

const toGroups = (groups: WrittenGroups, proposerIds: string[]): Group[] =>
  groups.directory.ids.map((id, g) => ({
    id,
    ...(Number.isFinite(groups.capacity[g]) && { capacity: groups.capacity[g] }),
    ...(groups.hasList[g] && { prefs: choicesOf(groups, g, proposerIds) }),
  }));

/** The profile in the contract's list form, with defaults left out. */
export function toInstance(profile: Profile): Instance {
  const { title, ...settings } = settingsOf(profile);
  const { groups, minimum, fixed, teams, places } = profile;
  const proposerIds = profile.proposers.directory.ids;
  const acceptorIds = profile.acceptors.directory.ids;
  const proposers = proposerIds.map((id, p) => {
    const proposer: Proposer = { id, prefs: choicesOf(profile.proposers, p, acceptorIds) };
    if (!profile.consent[p]) proposer.consent = false;
    if (fixed && fixed[p] !== NONE) proposer.fixed = acceptorIds[fixed[p]];
    if (places && places[p] !== 1) proposer.places = places[p];
    return proposer;
  });
  for (const { id, members } of teams ?? []) for (const p of members) proposers[p].team = id;
  const acceptors = acceptorIds.map((id, a) => {
    const g = groups?.of[a] ?? NONE;
    const acceptor: Acceptor =
      profile.indifferent[a] || groups?.hasList[g]
        ? { id }
        : { id, prefs: choicesOf(profile.acceptors, a, proposerIds) };
    if (profile.capacity[a] !== 1) acceptor.capacity = profile.capacity[a];
    if (minimum?.[a]) acceptor.minimum = minimum[a];
    if (g !== NONE) acceptor.group = groups?.directory.ids[g];
    return acceptor;
  });
  return {
    ...(title !== undefined && { title }),
    proposers,
    acceptors,
    ...(groups && { groups: toGroups(groups, proposerIds) }),
    ...settings,
  };
}
