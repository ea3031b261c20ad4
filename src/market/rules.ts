/** Folds an instance's rules into its market, and says which of them cannot be met. */

import { Faults } from "../base/errors.ts";
import type { Phrase } from "../base/messages.ts";
import { countOf, say } from "../base/messages.ts";
import { Tally, type Warning } from "../base/warnings.ts";
import { counted, quote } from "../base/words.ts";
import { NONE } from "../instance/lists.ts";
import type { Profile } from "../instance/profile.ts";
import { namesOf } from "../rules/occupancy.ts";
import { bindingGroups } from "./groups.ts";
import type { Draw } from "./lottery.ts";
import { findEntry, type Market, NOBODY, proposerAt, UNMATCHED } from "./market.ts";
import { rearranged } from "./rearrange.ts";
import { commonChoices } from "./teams.ts";

/** Whoever is in a team with someone fixed is fixed with him, if he lists that acceptor. */
function fixedWithTeams(profile: Profile, market: Market, written: Int32Array, faults: Faults): Int32Array {
  const fixed = written.slice();
  for (const { id, members } of profile.teams ?? []) {
    const anchor = members.find((p) => written[p] !== NONE);
    if (anchor === undefined) continue;
    const a = written[anchor];
    const strays = members.filter(
      (p) => written[p] !== a && (written[p] !== NONE || findEntry(market.proposers, p, a) === NOBODY),
    );
    for (const p of members) fixed[p] = a;
    if (strays.length === 0) continue;
    const message = `${namesOf(profile, [anchor])} is fixed to ${quote(profile.acceptors.directory.ids[a])}, but the team ${quote(id)} cannot follow: ${namesOf(profile, strays)} must be fixed there too, or list it and be accepted.`;
    faults.add(() => ({
      code: "conflicting-rules",
      message,
      ...profile.locate({ side: "proposers", index: strays[0], key: "team" }),
    }));
  }
  return fixed;
}

/** What is left of each limit, where `holder` has the acceptor or the group that each proposer is fixed to. */
function roomLeft(
  profile: Profile,
  capacity: Float64Array,
  ids: string[],
  holder: Int32Array,
  faults: Faults,
): Float64Array {
  const room = capacity.slice();
  for (const [index, at] of holder.entries()) {
    if (at === NONE || room[at]-- !== 0) continue;
    faults.add(() => {
      const all = [...holder.keys()].filter((p) => holder[p] === at);
      const message = `${quote(ids[at])} has ${counted(capacity[at], "seat")}, but ${counted(all.length, "is", "are")} fixed there: ${namesOf(profile, all)}.`;
      return { code: "conflicting-rules", message, ...profile.locate({ side: "proposers", index, key: "fixed" }) };
    });
  }
  return room;
}

/** The market that fixed placements leave, and what they leave of each group's limit. */
function afterFixed(profile: Profile, whole: Market): { market: Market; groupRoom?: Float64Array } {
  const { groups } = profile;
  if (!profile.fixed) return { market: whole, groupRoom: groups?.capacity };
  const faults = new Faults();
  const fixed = fixedWithTeams(profile, whole, profile.fixed, faults);
  const room = roomLeft(profile, profile.capacity, profile.acceptors.directory.ids, fixed, faults);
  const groupRoom =
    groups &&
    roomLeft(
      profile,
      groups.capacity,
      groups.directory.ids,
      fixed.map((a) => groups.of[a] ?? NONE),
      faults,
    );
  faults.throwIfAny("invalid-instance");

  const { partner, twin } = whole.proposers;
  const remains = (entry: number) => {
    const p = proposerAt(whole, entry);
    const isFree = fixed[p] === NONE || (fixed[p] !== partner[entry] && (profile.places?.[p] ?? 1) > 1);
    return isFree && room[partner[entry]] > 0;
  };
  const entries = twin.map((_, entry) => entry);
  const { market } = rearranged(
    whole,
    entries.filter(remains),
    entries.filter((entry) => remains(whole.acceptors.twin[entry])),
  );
  return {
    market: { ...market, fixed, capacity: Int32Array.from(room, (seats) => Math.min(seats, UNMATCHED)) },
    groupRoom,
  };
}

function impossibilities(profile: Profile, market: Market): Warning<Phrase>[] {
  const neverRuns = new Tally();
  const neverFits = new Tally();
  const limitOf = (a: number) =>
    Math.min(profile.capacity[a], profile.groups?.capacity[profile.groups.of[a]] ?? UNMATCHED);
  profile.minimum?.forEach((least, a) => {
    if (least <= limitOf(a) || limitOf(a) === 0) return;
    neverRuns.add(() => `${quote(profile.acceptors.directory.ids[a])} needs ${least} and may take ${limitOf(a)}`);
  });
  for (const { id, members } of profile.teams ?? []) {
    if (members.length < 2 || (market.fixed?.[members[0]] ?? NOBODY) !== NOBODY) continue;
    const choices = commonChoices(market, members).map(([entry]) => market.proposers.partner[entry]);
    if (choices.some((a) => Math.min(limitOf(a), market.capacity[a]) >= members.length)) continue;
    neverFits.add(
      () =>
        `${quote(id)} (${namesOf(profile, members)}) has no common choice${choices.length > 0 ? " with room for all" : ""}`,
    );
  }
  return [
    ...neverRuns.warn(
      "minimum-above-capacity",
      (count) => say`${countOf(count, "acceptor")} can never reach a minimum`,
    ),
    ...neverFits.warn("team-cannot-be-placed", (count) => `${counted(count, "team")} cannot be placed by the lists`),
  ];
}

/** `isTied` says whether a group's list needed the lottery. */
export function withRules(
  profile: Profile,
  plain: Market,
  draw: Draw,
): { market: Market; isTied: boolean; warnings: Warning<Phrase>[] } {
  const { market, groupRoom } = afterFixed(profile, plain);
  const { groups, isTied = false } = groupRoom ? bindingGroups(profile, market, groupRoom, draw) : {};
  const isFixed = (p: number) => (market.fixed?.[p] ?? NOBODY) !== NOBODY;
  const teams = profile.teams?.map(({ members }) => members).filter(({ length }) => length > 1) ?? [];
  const needs = profile.minimum?.map((least) => (least > 1 ? Math.min(least, UNMATCHED) : 0));
  for (const a of market.fixed ?? []) if (needs?.[a]) needs[a]--;
  const rules = {
    ...(groups && { groups }),
    ...(profile.places && {
      places: Int32Array.from(profile.places, (places, p) => Math.min(places, UNMATCHED) - (isFixed(p) ? 1 : 0)),
    }),
    ...(teams.length > 0 && { teams }),
    ...(needs?.some((least) => least > 0) && { minimum: Int32Array.from(needs) }),
  };
  const ruled = Object.keys(rules).length > 0 ? { ...market, ...rules } : market;
  return { market: ruled, isTied, warnings: impossibilities(profile, market) };
}
