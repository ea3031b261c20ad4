/** Whether a family can check its own result from the cutoffs, and what to tell it. */

import { countOf, joined, type Phrase, say } from "../../base/messages.ts";
import { hasTies } from "../../market/market.ts";
import { tiesOf } from "../../mechanisms/baseline.ts";
import type { Job } from "../../mechanisms/job.ts";
import type { MechanismEntry } from "../../mechanisms/mechanisms.ts";
import type { PublishedCutoff } from "./cutoffs.ts";

const CANNOT = "cannot check their own result from the cutoffs";

export const withoutCutoffs = (rules: Phrase[]): Phrase =>
  say`With ${joined(rules, " and ")}, priority alone does not say who gets in. There are no cutoffs, and {a proposer} cannot check their own result.`;

interface Findings {
  cutoffs: PublishedCutoff[][];
  /** How many make the cutoff of a choice that comes before their seat. */
  passedOver: number;
  hasLeftovers: boolean;
}

export function howToCheck(job: Job, method: MechanismEntry, { cutoffs, passedOver, hasLeftovers }: Findings): Phrase {
  const { market } = job;
  const ties = tiesOf(job);
  const usesTies = method.keepsTies || ties !== "lottery";
  const cause = method.waives
    ? `${method.title} need not be stable`
    : `${method.title}${method.keepsTies ? "" : ` with ties=${ties}`} does not settle every tie by the tickets`;
  if (passedOver > 0)
    return say`${cause}, so {a proposer} ${CANNOT}. Here ${countOf(passedOver, "proposer", "makes", "make")} the cutoff of an earlier choice, and did not get it.`;

  const sentences: Phrase[] = [
    say`Each {proposer} can check their own result: it is the first choice on their list that accepts them and whose cutoff they make, by priority and then by ticket.`,
  ];
  const hasCutoffs = (kind: PublishedCutoff["kind"]) =>
    cutoffs.some((own) => own.some((cutoff) => cutoff.kind === kind));
  if (hasCutoffs("reserved"))
    sentences.push("Those with a claim to a reserve may make its cutoff in place of the open one.");
  if (hasCutoffs("cap")) sentences.push("Those who count towards a cap must make its cutoff too.");
  if (hasTies(market.proposers)) sentences.push(say`Tied choices come in the order of the {acceptors'} tickets.`);
  if (market.fixed) sentences.push("Fixed placements stand outside this.");
  if (hasLeftovers) sentences.push("Those who make no cutoff may have a seat that was left over.");
  if (method.waives || usesTies)
    sentences.push(say`That holds for this result only. ${cause}, so in general {a proposer} ${CANNOT}.`);
  return joined(sentences, " ");
}
