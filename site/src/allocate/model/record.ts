/** How an allocation came about, as subjects and notes. The printed page and the workbook both show it. */
import { figure, listed, ordinal } from "@core/base/words.ts";
import type { SolveResult } from "@core/operations/solve.ts";
import { GOALS, type GoalName, hasPriorities } from "./goals.ts";
import { inWords, many, plural } from "./words.ts";
import { describeChange, hashOf, type Problem, type Work } from "./work.ts";

function rulesIn({ instance, options }: Problem, { words: { person, topic }, market }: Work): string[] {
  const { proposers, acceptors, groups = [], unranked } = instance;
  const counts: [number, (count: number) => string][] = [
    [proposers.filter(({ fixed }) => fixed).length, (count) => `${many(count, person)} fixed`],
    [new Set(proposers.flatMap(({ team }) => team ?? [])).size, (count) => many(count, "team")],
    [proposers.filter(({ places = 1 }) => places > 1).length, (count) => `${many(count, person)} with several places`],
    [acceptors.filter(({ minimum = 0 }) => minimum > 1).length, (count) => `${many(count, topic)} with a minimum`],
    [
      groups.filter(({ capacity }) => capacity !== undefined).length,
      (count) => `${many(count, "supervisor")} with a limit`,
    ],
  ];
  return [
    ...counts.filter(([count]) => count > 0).map(([count, say]) => say(count)),
    ...(options.leftovers === "fill" ? ["free seats given to those left over"] : []),
    ...(unranked === "last" && !market?.priority
      ? [`${plural(topic)} also take ${plural(person)} whom they did not rank`]
      : []),
  ];
}

export function recordOf(work: Work, goal: GoalName, problem: Problem, { summary }: SolveResult): [string, string][] {
  const { words, sources, changes, seed } = work;
  const { title, promise, price } = GOALS[goal];
  const flags = Object.entries(problem.options).map(([name, value]) => `--${name} ${value}`);
  const unproved =
    summary.search && !summary.search.optimal ? " The search stopped early, so a better result may exist." : "";
  const priorities =
    problem.options.mechanism === "assignment"
      ? "The files give priorities, but this method does not use their order."
      : inWords(work.market?.priority ?? "As each acceptor gave them.", words);
  const later = summary.ranks.slice(5).reduce((sum, { count }) => sum + count, 0);
  const choices = [
    ...summary.ranks.slice(0, 5).map(({ rank, count }) => `${ordinal(rank)} choice: ${figure(count)}`),
    ...(later > 0 ? [`later choices: ${figure(later)}`] : []),
    ...(summary.unlisted > 0 ? [`not a choice: ${figure(summary.unlisted)}`] : []),
  ];
  return [
    ["Method", `${title}. ${promise(words)} ${price(words)}${unproved}`],
    [
      "Size",
      `${many(summary.proposers, words.person)}, and ${many(summary.acceptors, words.topic)} with ${many(summary.seats, "seat")}.`,
    ],
    [
      "Result",
      `${figure(summary.matched)} placed, and ${figure(summary.unmatched)} not placed. ${choices.join("; ")}.`,
    ],
    ...(hasPriorities(problem.instance) ? [["Priorities", priorities] as [string, string]] : []),
    ["Rules", `${listed(rulesIn(problem, work), 9) || "None but the seats"}.`],
    ...(changes.length > 0 ? changes : [undefined]).map((change): [string, string] => [
      "Changed by hand",
      change ? describeChange(change, words) : "Nothing.",
    ]),
    ["Lottery seed", seed],
    ["SHA-256 of the seed", hashOf(seed)],
    ...sources.map(({ name, data }): [string, string] => [`SHA-256 of ${name}`, hashOf(data)]),
    ["To check it", `farsight solve allocation.json ${flags.join(" ")}`],
  ];
}
