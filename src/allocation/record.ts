/** How an allocation came about, as subjects and notes. The printed page and the workbook both show it. */

import { inWords, say } from "../base/messages.ts";
import { unprovedSentence } from "../base/search.ts";
import { figure, listed, ordinal, plural, quote } from "../base/words.ts";
import type { SolveResult } from "../operations/solve.ts";
import { RULE_NAMES, RULES } from "../rules/rules.ts";
import { describePriority } from "../tables/criteria.ts";
import type { Allocation, FiledMarket, Problem } from "./allocation.ts";
import { hashOf } from "./allocation.ts";
import { changesOf, describeChange } from "./changes.ts";
import { factsOf } from "./figures.ts";
import type { GoalName } from "./goals.ts";
import { GOALS, hasPriorities } from "./goals.ts";
import { columnsInUse, spareColumnsOf } from "./traits.ts";
import { many } from "./words.ts";

const priorityIn = (market?: FiledMarket) => (market?.criteria ? describePriority(market.criteria) : market?.priority);

function rulesIn(
  { instance, options, vocabulary }: Problem,
  { words: { person, topic }, market }: Allocation,
): string[] {
  const columns = market ? columnsInUse(instance, spareColumnsOf(market.instance, market.otherColumns)) : [];
  return [
    ...RULE_NAMES.flatMap((name) => RULES[name].extent?.(instance) || []).map((extent) => inWords(extent, vocabulary)),
    ...new Set(columns.map(({ header }) => `the column ${quote(header)} as a trait`)),
    ...(instance.lottery === "each" ? [`a separate lottery at each ${topic}`] : []),
    ...(options.leftovers === "fill" ? ["free seats given to those left over"] : []),
    ...(instance.unranked === "last" && !priorityIn(market)
      ? [`${plural(topic)} also take ${plural(person)} whom they did not rank`]
      : []),
  ];
}

/** A result without `turnsKept` is from a release that had no turns. */
function useOfPriorities({ search }: SolveResult["summary"]): string {
  if (search?.turnsKept === undefined) return "did not use their order";
  return `uses their order only to choose among equally good results${search.turnsKept ? "" : ", as far as its search went"}`;
}

export function recordOf(
  allocation: Allocation,
  goal: GoalName,
  problem: Problem,
  result: SolveResult,
): [string, string][] {
  const { summary } = result;
  const { words, sources, seed } = allocation;
  const changes = changesOf(allocation);
  const rules = rulesIn(problem, allocation);
  const { title, promise, price } = GOALS[goal];
  const terms = { instance: problem.instance, leftovers: allocation.leftovers };
  const flags = Object.entries(problem.options).map(([name, value]) => `--${name} ${value}`);
  const unproved = summary.search && !summary.search.optimal ? ` ${unprovedSentence(summary.search)}` : "";
  const priorities =
    problem.options.mechanism === "assignment"
      ? `The files give priorities, but this method ${useOfPriorities(summary)}.`
      : inWords(priorityIn(allocation.market) ?? say`As each {acceptor} gave them.`, problem.vocabulary);
  const { mechanism, leftovers } = problem.options;
  const mayDiffer =
    allocation.saved && (mechanism === "assignment" ? !summary.search?.turnsKept : leftovers === "fill");
  const later = summary.ranks.slice(5).reduce((sum, { count }) => sum + count, 0);
  const choices = [
    ...summary.ranks.slice(0, 5).map(({ rank, count }) => `${ordinal(rank)} choice: ${figure(count)}`),
    ...(later > 0 ? [`later choices: ${figure(later)}`] : []),
  ];
  return [
    ["Method", `${title}. ${promise(words, terms)} ${price(words, terms)}${unproved}`],
    [
      "Size",
      `${many(summary.proposers, words.person)}, and ${many(summary.acceptors, words.topic)} with ${many(summary.seats, "seat")}.`,
    ],
    [
      "Result",
      [
        `${figure(summary.matched)} placed, and ${figure(summary.unmatched)} not placed.`,
        ...(summary.placements > summary.matched ? [`${many(summary.placements, "seat")} were given.`] : []),
        ...(choices.length > 0 ? [`${choices.join("; ")}.`] : []),
        ...factsOf(problem.instance, result),
      ].join(" "),
    ],
    ...(hasPriorities(problem.instance) ? [["Priorities", priorities] as [string, string]] : []),
    ["Rules", `${listed(rules, rules.length) || "None but the seats"}.`],
    ...(changes.length > 0 ? changes : [undefined]).map((change): [string, string] => [
      "Changed by hand",
      change ? describeChange(change, problem.vocabulary) : "Nothing.",
    ]),
    ["Lottery seed", seed],
    ["SHA-256 of the seed", hashOf(seed)],
    ...sources.map(({ name, data }): [string, string] => [`SHA-256 of ${name}`, hashOf(data)]),
    ["To check it", `farsight solve allocation.json ${flags.join(" ")}`],
    ...(mayDiffer
      ? [
          ["If that differs", "This result was kept from an earlier search, and a new one may choose another."] as [
            string,
            string,
          ],
        ]
      : []),
  ];
}
