/** Choices that the rules on who may come make void. */
import { inWords } from "../base/messages.ts";
import type { Instance } from "../instance/instance.ts";
import { rankIn } from "../instance/lists.ts";
import { barTo } from "../rules/only.ts";
import { profileOf } from "./profile.ts";

export interface Barred {
  proposer: string;
  choices: { acceptor: string; rank: number; why: string }[];
  /** How many acceptors on their list are open to them. */
  open: number;
}

/** Everyone who chose what is not open to them. */
export function barredChoicesIn(instance: Instance): Barred[] {
  const profile = instance.acceptors.some(({ only }) => only) && profileOf(instance);
  if (!profile) return [];
  const { proposers, acceptors, only } = profile;
  return proposers.directory.ids.flatMap((proposer, p) => {
    const first = proposers.start[p];
    const listed = [...proposers.partner.subarray(first, proposers.start[p + 1])];
    const choices = listed.flatMap((a, at) => {
      const acceptor = acceptors.directory.ids[a];
      const bar = barTo(only, p, a, acceptor);
      return bar ? [{ acceptor, rank: rankIn(proposers, p, first + at), why: inWords(bar.text) }] : [];
    });
    return choices.length > 0 ? [{ proposer, choices, open: listed.length - choices.length }] : [];
  });
}

/** Whether a proposer may not come to an acceptor, even by a fixed placement. */
export function isBarred(instance: Instance, proposer: string, acceptor: string): boolean {
  const profile = profileOf(instance);
  if (!profile?.only) return false;
  const p = profile.proposers.directory.find(proposer);
  return barTo(profile.only, p, profile.acceptors.directory.find(acceptor), acceptor) !== undefined;
}
