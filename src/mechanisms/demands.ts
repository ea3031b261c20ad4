/** What a market may ask that only some mechanisms can honour. */

import { quote } from "../base/words.ts";
import type { Profile } from "../instance/profile.ts";
import type { Market } from "../market/market.ts";

export interface Demands {
  profile: Profile;
  market: Market;
}

interface KeyEntry {
  /** For the manual's table. */
  title: string;
  /** How this market uses the key, as the object of a sentence; nothing if it does not. */
  useIn(demands: Demands): string | false | undefined;
  /** Why a mechanism that lacks the key refuses it, and the other way out. Without this it only warns. */
  refusal?: { reason: string; remedy: string };
}

const usesTies = ({ ties = "lottery" }: Profile) => ties !== "lottery" && `ties=${ties}`;
const BY_LOTTERY = "set the option ties to lottery";

const TABLE = {
  ties: {
    title: "ties: improve or most-placed",
    useIn: ({ profile }) => usesTies(profile),
    refusal: { reason: "it is defined on strict lists", remedy: BY_LOTTERY },
  },
  fixed: { title: "fixed", useIn: ({ market }) => market.fixed && "fixed placements" },
  groups: {
    title: "groups",
    useIn: ({ market }) => market.groups && "groups",
    refusal: { reason: "it knows no limit that acceptors share", remedy: "take out the groups' limits" },
  },
  tiesInGroups: {
    title: "groups, with those ties",
    useIn: ({ profile, market }) => market.groups && usesTies(profile) && `${usesTies(profile)} together with groups`,
    refusal: { reason: "its improvements know no limit that acceptors share", remedy: BY_LOTTERY },
  },
  listsInGroups: {
    title: "groups whose acceptors' lists differ",
    useIn({ profile, market }) {
      const id = profile.groups?.directory.ids[market.groups?.isRanked.indexOf(0) ?? -1];
      return id !== undefined && `the group ${quote(id)}, whose acceptors have different lists`;
    },
    refusal: {
      reason: "stability under a shared limit needs one list",
      remedy: "give the group one list in their place",
    },
  },
  minimum: { title: "minimum", useIn: ({ market }) => market.minimum && "minimums" },
  team: {
    title: "team",
    useIn: ({ market }) => market.teams && "teams",
    refusal: { reason: "with teams a stable matching need not exist", remedy: "enter each team as one proposer" },
  },
  places: {
    title: "places",
    useIn: ({ market }) => market.places && "several places each",
    refusal: { reason: "it gives each proposer one seat", remedy: "take out the places" },
  },
} satisfies Record<string, KeyEntry>;

export type Key = keyof typeof TABLE;
export const KEYS: Record<Key, KeyEntry> = TABLE;
export const KEY_NAMES = Object.keys(TABLE) as Key[];

/** The keys that this market uses, and that a mechanism must honour or else refuse. */
export const keysRequiredBy = (demands: Demands): Key[] =>
  KEY_NAMES.filter((key) => KEYS[key].refusal && KEYS[key].useIn(demands));
