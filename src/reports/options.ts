import * as z from "zod/mini";
import { choiceOption } from "../base/options.ts";
import type { OperationName } from "../operations/operations.ts";

const grouping = (description: string) => z._default(choiceOption(["proposer", "acceptor"], description), "proposer");

export const groupingOption = grouping("For a table or CSV: the side to list the matching by.");

const GROUPINGS: Partial<Record<OperationName, typeof groupingOption>> = {
  solve: groupingOption,
  waitlists: grouping("For CSV: a row for each proposer who waits, or for each of an acceptor's cutoffs."),
};

/** The option `by`, for an operation whose result makes two tables. */
export const groupingOptionsOf = (name: OperationName) => GROUPINGS[name] && { by: GROUPINGS[name] };
