import { listed } from "@core/entries/words.ts";
import type { LatticeResult } from "@core/index.ts";
import { LOOKS } from "~/lib/mechanisms.ts";
import { type Frame, seatsOf } from "./frame.ts";

/** Members are counted from 0; one past them is top trading cycles, where that lies outside. */
export const lastNode = ({ matchings, topTradingCycles }: LatticeResult): number =>
  matchings.length - (topTradingCycles ? 0 : 1);

export function latticeFrame({ matchings, topTradingCycles: outsider }: LatticeResult, index: number): Frame {
  if (outsider && index === matchings.length) {
    const { index: dominator, proposer, acceptor } = outsider.dominatedBy;
    const member = dominator === null ? "A member that is not drawn" : `Matching ${dominator + 1}`;
    const text = `Top trading cycles lies outside the set. ${member} dominates it: it pairs ${proposer} with ${acceptor}, and both prefer that.`;
    return {
      text,
      seats: seatsOf(outsider.matching),
      tone: "top-trading-cycles",
      wishes: [{ proposer, acceptor }],
      focus: [proposer],
    };
  }
  const { matching, stable, labels, rankTotals } = matchings[index];
  const names = labels.map((label) =>
    label === "acceptor-optimal" ? "the acceptors’ best stable matching" : LOOKS[label].label,
  );
  const totals = `Ranks total ${rankTotals.proposers} for proposers and ${rankTotals.acceptors} for acceptors, ${rankTotals.total} in all.`;
  return {
    text: `Matching ${index + 1}${names.length > 0 ? ` (${listed(names)})` : ""} is ${stable ? "stable" : "not stable"}. ${totals}`,
    seats: seatsOf(matching),
    tone: labels.includes("egalitarian") ? "egalitarian" : stable ? "gale-shapley" : "farsighted",
  };
}
