import { choiceOption } from "../instance/options.ts";

export const groupingOption = choiceOption(
  ["proposer", "acceptor"],
  "For a table or CSV: the side to list the matching by.",
).default("proposer");
