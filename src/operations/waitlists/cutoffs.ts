/** Cutoffs as they can be published: by a priority and a ticket, and naming nobody. */

import * as z from "zod/mini";
import { type Cutoff, cutoffsIn } from "../../analysis/cutoffs.ts";
import { described, marked, optional } from "../../base/zod.ts";
import { seedAt } from "../../instance/lotteries.ts";
import type { Loaded } from "../../intake/load.ts";
import { kindsOf, pairingSteps } from "../../market/kinds.ts";
import { lotteryTicket } from "../../market/lottery.ts";
import { type Market, type Matching, NOBODY, priorityAt } from "../../market/market.ts";
import type { Job } from "../../mechanisms/job.ts";
import { workMeter } from "../../mechanisms/work.ts";

export type Ranked = Job & Pick<Loaded, "standingOf">;

export const cutoffSchema = marked(
  z.object({
    kind: described(
      z.enum(["open", "reserved", "cap"]),
      "For the seats that anyone may have, for those reserved for a trait's value, or for a cap on one that is full.",
    ),
    trait: z.optional(z.string()),
    value: z.optional(z.string()),
    seats: optional(z.int(), "How many are reserved, or the most that the cap allows."),
    admits: described(
      z.enum(["everyone", "some", "nobody"]),
      "With some, `priority` and `ticket` are the last to get in.",
    ),
    priority: optional(
      z.int(),
      "A place in the acceptor's list, from 1. A tie is one place, and the unlisted come last.",
    ),
    standing: optional(
      z.array(z.object({ by: z.string(), value: z.string() })),
      "That priority under each criterion, where the lists were made from tables by a list of criteria.",
    ),
    ticket: optional(z.string(), "At that priority, this ticket and the lower ones get in."),
  }),
  { id: "Cutoff" },
);
export type PublishedCutoff = z.output<typeof cutoffSchema>;

/**
 * A full group's last holder may be at another of its acceptors. Where each has a list of its own, that holder's priority says
 * nothing at this one, so its own last applicant who stands as high takes their place.
 */
function inOwnList({ groups, acceptors: { start } }: Market, a: number, last: number): number {
  if (!groups?.merged.includes(groups.of[a])) return last;
  let entry = start[a + 1] - 1;
  while (entry >= start[a] && groups.position[entry] > groups.position[last]) entry--;
  return entry < start[a] ? NOBODY : entry;
}

function published(
  { market, profile, proposerIds, acceptorIds, standingOf }: Ranked,
  a: number,
  cutoff: Cutoff,
): PublishedCutoff {
  const { way: kind, isOpen } = cutoff;
  const cohort = cutoff.cohort === undefined ? undefined : market.quotas?.all[cutoff.cohort];
  const whom = cohort && {
    trait: cohort.trait,
    value: cohort.value,
    seats: kind === "cap" ? cohort.mostAt(a) : cohort.reservedAt(a),
  };
  const last = cutoff.last === undefined ? NOBODY : inOwnList(market, a, cutoff.last);
  if (last === NOBODY) return { kind, ...whom, admits: isOpen ? "everyone" : "nobody" };
  const id = proposerIds[market.acceptors.partner[last]];
  const standing = standingOf?.(id, acceptorIds[a]);
  const ticket = lotteryTicket(seedAt(profile, a), id);
  return { kind, ...whom, admits: "some", priority: priorityAt(market, last), ...(standing && { standing }), ticket };
}

export function publishedCutoffs(job: Ranked, matching: Matching): PublishedCutoff[][] {
  workMeter(job, "Finding these cutoffs takes")(pairingSteps(kindsOf(job.market)));
  return cutoffsIn(job.market, matching).map((own, a) => own.map((cutoff) => published(job, a, cutoff)));
}
