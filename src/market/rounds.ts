import { rankIn } from "../instance/lists.ts";
import type { Profile } from "../instance/profile.ts";
import { type Market, sizeOf } from "./market.ts";

/** Proposer's entry → how many choices they wrote before it, void ones too, and one more. Tied choices go by the lottery. */
export function roundsIn({ proposers: written }: Profile, { proposers }: Market): Int32Array {
  const rounds = new Int32Array(proposers.twin.length);
  for (let p = 0; p < sizeOf(proposers); p++) {
    let first = written.start[p];
    for (let entry = proposers.start[p]; entry < proposers.start[p + 1]; entry++) {
      const rank = rankIn(proposers, p, entry);
      while (rankIn(written, p, first) < rank) first++;
      const isTied = entry > proposers.start[p] && rankIn(proposers, p, entry - 1) === rank;
      rounds[entry] = isTied ? rounds[entry - 1] + 1 : first - written.start[p] + 1;
    }
  }
  return rounds;
}
