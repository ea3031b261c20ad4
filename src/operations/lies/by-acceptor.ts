/** One acceptor's lies. Of those that get it the same holders, the first found stands for all. */
import {
  applicantsOf,
  cutAfterBestPartner,
  firstGain,
  holdersAt,
  likelyRefusals,
} from "../../analysis/lies/acceptor.ts";
import { withAcceptorList } from "../../analysis/lies/reports.ts";
import { asChoices, EXHAUSTIVE_LENGTH, everyList, takeTurns } from "../../analysis/lies/search.ts";
import { refusal } from "../../base/errors.ts";
import { quote } from "../../base/words.ts";
import { NONE, placesIn } from "../../instance/lists.ts";
import { type Market, NOBODY } from "../../market/market.ts";
import { tiesOf } from "../../mechanisms/baseline.ts";
import type { Job } from "../../mechanisms/job.ts";
import { MECHANISMS, type Method } from "../../mechanisms/mechanisms.ts";
import { buildingSteps, type Inquiry, jobWith, solverFor, solvingSteps } from "./inquiry.ts";

function checkOwnList({ profile: { groups }, market, acceptorIds }: Job, a: number): void {
  const g = groups?.of[a] ?? NONE;
  if (!groups?.hasList[g] && (market.groups?.of[a] ?? NOBODY) === NOBODY) return;
  const message = `${quote(acceptorIds[a])} shares one list with its group, ${quote(groups?.directory.ids[g] ?? "")}, so it cannot hand in another alone.`;
  throw refusal("invalid-option", message, { option: "acceptor" });
}

export function acceptorInquiry(job: Job, method: Method, a: number): Inquiry {
  checkOwnList(job, a);
  const { market, profile, proposerIds } = job;
  const ranks = applicantsOf(market, a);
  const applicants = [...ranks.keys()];
  const solve = solverFor(job, method);
  const holdersIn = (reported: Market) => holdersAt(reported, solve(reported), a, applicants);
  const ranksOf = (holders: number[]) => holders.map((p) => ranks.get(p) ?? 0);
  const truthful = holdersIn(market);

  const byLottery = tiesOf(job) === "lottery";
  const canRefuse = profile.unranked !== "last";
  const isClassical =
    method === MECHANISMS["gale-shapley"] && byLottery && canRefuse && market.capacity[a] === 1 && !market.groups;
  const isShort = applicants.length <= EXHAUSTIVE_LENGTH;
  const lists = () => {
    if (isClassical) return cutAfterBestPartner(market, a, applicants);
    return isShort ? everyList(applicants, !byLottery) : likelyRefusals(applicants, truthful);
  };
  const emptyRank = placesIn(profile.acceptors, a) + (canRefuse && !profile.indifferent[a] ? 1 : 2);

  function* tries(found: Parameters<Inquiry["search"]>[1]): Generator<void> {
    const reached = new Set<string>();
    const ids = (proposers: number[]) => proposers.map((p) => proposerIds[p]);
    for (const places of lists()) {
      yield;
      const lying = holdersIn(jobWith(job, withAcceptorList(profile, a, places)).market);
      const seat = firstGain(ranksOf(truthful), ranksOf(lying));
      if (seat < 0 || reached.has(lying.join())) continue;
      reached.add(lying.join());
      found(() => ({
        proposer: proposerIds[lying[seat]],
        acceptor: job.acceptorIds[a],
        reported: asChoices(places.map(ids)),
        truthfulMatch: ids(truthful)[seat] ?? "",
        lyingMatch: proposerIds[lying[seat]],
        truthfulRank: ranksOf(truthful)[seat] ?? emptyRank,
        lyingRank: ranksOf(lying)[seat],
        holders: { truthful: ids(truthful), lying: ids(lying) },
      }));
    }
  }
  return {
    canExhaust: isClassical || isShort,
    canReorder: isShort,
    search: (work, found) =>
      takeTurns([tries(found)], isClassical ? 1 : Math.floor(work / (buildingSteps(job) + solvingSteps(job)))),
  };
}
