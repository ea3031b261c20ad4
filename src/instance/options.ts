import * as z from "zod/mini";
import { choiceOption, nameOption, numberOption } from "../base/options.ts";
import { LOTTERIES, TIES } from "./instance.ts";

/** Options that every operation takes. */
export const instanceOptions = {
  seed: z.optional(nameOption("The lottery's seed, in place of the instance's.")),
  unranked: z.optional(
    choiceOption(["reject", "last"], "What an acceptor does with an applicant that it did not list."),
  ),
  ties: z.optional(
    choiceOption(
      TIES,
      "What is made of ties, in place of the instance's setting: a lottery breaks them; or its result is improved; or as many are placed as can be found.",
    ),
  ),
  lottery: z.optional(
    choiceOption(
      LOTTERIES,
      "In place of the instance's setting: one lottery breaks the ties of all acceptors, or each draws its own.",
    ),
  ),
};

export const seatsOption = z.optional(
  numberOption(
    0,
    1_000_000_000,
    "Seats for each acceptor that the files give none. With choices alone, the acceptors are the names chosen.",
  ),
);
