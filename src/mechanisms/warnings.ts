/** What a mechanism leaves undone. */

import { gainsIn } from "../analysis/gains.ts";
import { haveOneOrder } from "../analysis/one-order.ts";
import { advice, countOf, inWords, say } from "../base/messages.ts";
import { Tally } from "../base/warnings.ts";
import { quote } from "../base/words.ts";
import { hasTies, type Matching, rankAt } from "../market/market.ts";
import { breachesOf } from "../rules/rules.ts";
import type { Job } from "./job.ts";
import type { MechanismEntry } from "./mechanisms.ts";
import { type Outcome, placedIn } from "./outcome.ts";

/** Warns that `what` pays no heed to consent, if anyone has withheld it. */
export function warnOfConsent({ market, proposerIds, warnings }: Job, what: string): void {
  const withheld = new Tally();
  market.consent.forEach((consents, p) => {
    if (!consents) withheld.add(() => quote(proposerIds[p]));
  });
  warnings.push(
    ...withheld.warn(
      "consent-ignored",
      (count) => say`${what} takes no account of consent, which ${countOf(count, "proposer")} withheld`,
    ),
  );
}

/** The market's own warning says that the lottery broke ties, which a mechanism that keeps them makes untrue. */
export function warnOfKeptTies({ lottery, warnings }: Job): void {
  if (!lottery) return;
  const message = `Ties were taken as written. A lottery, with seed ${quote(lottery.seed)}, only chose among equally good results, and broke ties for the comparison with Gale-Shapley.`;
  warnings[warnings.findIndex(({ code }) => code === "lottery")] = { code: "lottery", message };
}

/** Where no acceptor has a list, the lottery is their one order. */
const isByLottery = ({ profile }: Job) => !profile.indifferent.includes(0);

/** Warns, in one linear pass, if breaking ties by lottery has cost someone a gain that this mechanism would allow. */
export function warnOfTies(job: Job, method: MechanismEntry, matching: Matching): void {
  const { market, proposerIds, warnings } = job;
  // That is serial dictatorship, which leaves no gain on strict lists.
  if (isByLottery(job) && !hasTies(market.proposers)) return;
  const { gainers } = gainsIn(market, matching, (p) => !method.waives || !market.consent[p]);
  const losers = new Tally();
  for (const p of gainers) losers.add(() => quote(proposerIds[p]));
  warnings.push(
    ...losers.warn(
      "ties-unused",
      (count) =>
        say`${method.title} by lottery leaves gains unused, since ${countOf(count, "proposer")} could get a better rank with nobody worse off`,
      advice` Set {option ties} to improve.`,
    ),
  );
}

/** Under one order of priority Gale-Shapley is serial dictatorship, and no trade can follow it. */
export function warnOfOneOrder(job: Job, method: MechanismEntry, matching: Matching, stable: Matching): void {
  const { market, warnings } = job;
  const { start } = market.proposers;
  const wantsMore = (seat: number, p: number) =>
    start[p] < start[p + 1] && rankAt(market, seat) > rankAt(market, start[p]);
  if (matching.some((seat, p) => seat !== stable[p]) || !matching.some(wantsMore)) return;
  if (!isByLottery(job) && !haveOneOrder(market)) return;
  warnings.push({
    code: "nothing-to-trade",
    message: say`All {acceptors} choose by one lottery or one priority, so there is nothing to trade: ${method.title.toLowerCase()} is just Gale-Shapley's.${advice` If that order need not be honoured, set {option mechanism} to assignment, which seeks the most placed and the best ranks.`}`,
  });
}

export function warnOfMinimums(outcome: Outcome, subject: string): void {
  const { profile, warnings } = outcome.job;
  if (!profile.minimum) return;
  const short = new Tally();
  for (const { describe } of breachesOf(profile, placedIn(outcome), ["minimum"]))
    short.add(() => inWords(describe("")));
  warnings.push(
    ...short.warn(
      "below-minimum",
      (count) =>
        say`${subject} leaves ${countOf(count, "acceptor")} below a minimum, which only the mechanism assignment keeps`,
    ),
  );
}
