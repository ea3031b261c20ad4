import * as z from "zod/mini";
import type { Miss } from "../../analysis/reasons.ts";
import { described, optional, withMeta } from "../../base/zod.ts";
import { playMoveSchema } from "../results/notation.ts";

/** Each reason, as what the acceptor did. The manual's table is made from this. */
export const REASONS = {
  "no-seats": "had no seats, or none that fixed placements left",
  "not-listed": "did not list him",
  outranked: "filled with people whom it ranks higher",
  lottery: "gave its last seat, by lottery, to someone tied with him",
  tied: "gave its last seat to someone tied with him, where ties are not left to the lottery",
  waived: "took someone below him, with his consent",
  overridden: "took someone below him, in top trading cycles",
  "group-full": "had a seat, but its group had none",
  full: "was full, in an assignment",
  "did-not-run": "took nobody, having a minimum",
  team: "could not take his whole team",
  "needed-elsewhere": "had room for him, but the assignment was better or kept a minimum without that",
} as const;

export const reasonSchema = withMeta(
  z.object({
    acceptor: z.string(),
    rank: z.int(),
    reason: described(
      z.enum(Object.keys(REASONS) as [keyof typeof REASONS]),
      "The manual's page on operations explains each.",
    ),
    claimFutile: optional(z.boolean(), "For waived: whether claiming the seat would have left him no better off."),
    chain: z.optional(
      z.object({
        vetoHolds: z.boolean(),
        play: z.string(),
        moves: described(z.array(playMoveSchema), "The first 40 moves."),
        playLength: z.int(),
      }),
    ),
    cost: optional(
      z.object({ placements: z.int(), rankSum: z.int() }),
      "In an assignment: how these two totals change in the best one that gives him this seat. Absent if none does, or if that is not proved.",
    ),
    text: z.string(),
  }),
  { id: "Reason" },
);
export type Reason = z.output<typeof reasonSchema>;

/** Why a proposer missed an acceptor that could have taken him. */
export type Reasoner = (p: number, miss: Miss) => Omit<Reason, "acceptor" | "rank">;
