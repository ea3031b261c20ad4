/** Which lottery an acceptor draws, and what drawing them all takes. */

import { NONE } from "./lists.ts";
import type { Profile } from "./profile.ts";

export const DEFAULT_SEED = "0";

/** What SHA-256 takes for a block of 64 bytes, in steps. */
const BLOCK_STEPS = 100;

/** The seed of the tickets that break an acceptor's ties. A group's acceptors may share one list, so they share one lottery. */
export function seedAt({ seed = DEFAULT_SEED, lottery, acceptors, groups }: Profile, a: number): string {
  if (lottery !== "each") return seed;
  const g = groups?.of[a] ?? NONE;
  return `${seed}:${groups && g !== NONE ? groups.directory.ids[g] : acceptors.directory.ids[a]}`;
}

/** At most what the acceptors' own lotteries take. Each choice may need a ticket, and a long name makes that dearer. */
export function ownLotterySteps(profile: Profile): number {
  if (profile.lottery !== "each") return 0;
  const { start, partner, directory } = profile.proposers;
  const encoder = new TextEncoder();
  const bytesIn = (text: string) => encoder.encode(text).length;
  const seedBytes = profile.acceptors.directory.ids.map((_, a) => bytesIn(seedAt(profile, a)));
  let blocks = 0;
  for (const [p, id] of directory.ids.entries()) {
    // The colon, and the hash's own padding.
    const own = bytesIn(id) + 10;
    for (let entry = start[p]; entry < start[p + 1]; entry++)
      blocks += Math.ceil((seedBytes[partner[entry]] + own) / 64);
  }
  return BLOCK_STEPS * blocks;
}
