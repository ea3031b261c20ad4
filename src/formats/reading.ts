import * as z from "zod/mini";
import { described, withMeta } from "../base/zod.ts";

export const readingSchema = withMeta(
  z.object({
    file: z.string(),
    holds: z.enum(["market", "proposers", "acceptors", "capacities", "groups", "roster", "matching", "nothing"]),
    layout: z.enum(["lists", "grid", "pairs", "roster", "text", "glasgow", "preflib", "none"]),
    summary: z.string(),
    notes: z.array(z.string()),
    rows: described(
      z.optional(
        z.object({
          total: z.int(),
          read: z.int(),
          replaced: z.array(z.object({ row: z.int(), by: z.int() })),
          skipped: z.array(z.object({ row: z.int(), reason: z.enum(["title", "header", "comment", "footer"]) })),
        }),
      ),
      "Every row of a table that is not empty: read, replaced by another row, or skipped.",
    ),
    neverAnswered: described(z.optional(z.array(z.string())), "Those on a roster who gave no choices."),
  }),
  { id: "Reading", description: "How one file or sheet was read." },
);
export type Reading = z.output<typeof readingSchema>;
