/** How much the link store may grow in a day. Links never expire, so nothing else keeps it from filling. */
import { type FarsightError, refusal } from "../src/base/errors.ts";
import { figure } from "../src/base/words.ts";

const DEFAULT_BUDGET = 10_000_000;
/** A row's id, hash, time and index entry. */
const ROW_BYTES = 200;
const DAY_SECONDS = 86_400;
const INSTEAD = "Existing links still open, and a self-contained link needs no store.";

/** A setting that cannot be read stops new links: it must not mean no limit, or the default. */
export function budgetOf(setting: unknown = DEFAULT_BUDGET): number {
  if (/^\d+$/.test(String(setting))) return Number(setting);
  throw refusal("store-unavailable", `This site's DAILY_STORED_BYTES is not a whole number of bytes. ${INSTEAD}`);
}

/** What storing a token takes from the budget. Refuses one that no day could take. */
export function costOf(token: string, budget: number): number {
  const cost = token.length + ROW_BYTES;
  if (cost <= budget) return cost;
  const reason = `This site stores ${figure(budget)} bytes of links a day, and this one needs ${figure(cost)}.`;
  throw refusal("too-large", `${reason} ${INSTEAD}`);
}

export const budgetSpent = (): FarsightError =>
  refusal(
    "store-budget-spent",
    `This site has no room left today for this link. Try again after 00:00 UTC. ${INSTEAD}`,
  );

export const secondsToNextBudget = (): number => DAY_SECONDS - (Math.floor(Date.now() / 1000) % DAY_SECONDS);
