/** How far a matching meets the rules that need not be met in full. They are counted as written, by no solver. */
import * as z from "zod/mini";
import { described, optional } from "../../base/zod.ts";
import { placedIn, type Seated } from "../../mechanisms/outcome.ts";
import { Occupancy } from "../../rules/occupancy.ts";
import { reservedFilled } from "../../rules/quotas.ts";
import { disappointed } from "../../rules/wishes.ts";

export const softRulesShape = {
  wishes: optional(
    z.object({ made: z.int(), met: z.int(), unmet: described(z.array(z.string()), "Those whose wish was not met.") }),
    "Where some proposer has `with`.",
  ),
  reservedFilled: optional(z.int(), "Where seats are reserved: how many of them went to those whom they are for."),
};

export function softRulesIn(seated: Seated): z.output<z.ZodMiniObject<typeof softRulesShape>> {
  const { profile, proposerIds } = seated.job;
  const { wishes, quotas } = profile;
  if (!wishes && !quotas?.hasReserves) return {};
  const seats = new Occupancy(profile, placedIn(seated));
  const unmet = wishes ? disappointed(wishes, seats).map((p) => proposerIds[p]) : [];
  return {
    ...(wishes && { wishes: { made: wishes.size, met: wishes.size - unmet.length, unmet } }),
    ...(quotas?.hasReserves && { reservedFilled: reservedFilled(quotas, seats) }),
  };
}
