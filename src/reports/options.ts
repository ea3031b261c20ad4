import * as z from "zod/mini";
import { choiceOption } from "../base/options.ts";

export const groupingOption = z._default(
  choiceOption(["proposer", "acceptor"], "For a table or CSV: the side to list the matching by."),
  "proposer",
);
