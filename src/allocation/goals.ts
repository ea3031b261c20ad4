/** The few ways to allocate that suit a market, in an organiser's words. */
import { plural } from "../base/words.ts";
import type { Instance } from "../instance/instance.ts";
import type { Mechanism } from "../mechanisms/mechanisms.ts";
import type { SolveOptions } from "../operations/solve.ts";
import type { Words } from "./words.ts";

export interface Goal {
  title: string;
  options: Pick<SolveOptions, "objective"> & { mechanism: Mechanism };
  usesPriorities?: boolean;
  promise(words: Words): string;
  price(words: Words): string;
}

const assignmentPrice = ({ person }: Words) =>
  `No order of priority is kept, and a ${person} may gain by listing few choices.`;

const TABLE = {
  overall: {
    title: "Best overall",
    options: { mechanism: "assignment" },
    promise: () => "Places as many as possible, with the best average choice.",
    price: assignmentPrice,
  },
  kindest: {
    title: "Fewest poor choices",
    options: { mechanism: "assignment", objective: "generous" },
    promise: () => "Places as many as possible, with the worst choice given as good as it can be.",
    price: (words) => `Fewer may get a first choice. ${assignmentPrice(words)}`,
  },
  firsts: {
    title: "Most first choices",
    options: { mechanism: "assignment", objective: "greedy" },
    promise: () => "Places as many as possible, with as many first choices as that allows.",
    price: (words) => `A few may get a poor choice. ${assignmentPrice(words)}`,
  },
  lottery: {
    title: "Plain lottery",
    options: { mechanism: "gale-shapley" },
    promise: ({ person }) =>
      `Each ${person} in turn, by lot, takes the best choice left. Nobody gains by hiding true wishes.`,
    price: () => "It often places fewer, and gives worse choices.",
  },
  priorities: {
    title: "Priorities kept",
    usesPriorities: true,
    options: { mechanism: "gale-shapley" },
    promise: ({ topic }) =>
      `Nobody misses a preferred ${topic} while someone with lower priority has a seat there, fixed placements aside.`,
    price: () =>
      "Fewer may be placed, and some swaps that would hurt nobody are not made. Where there are ties, a false list can pay.",
  },
  swaps: {
    title: "Priorities, with swaps",
    usesPriorities: true,
    options: { mechanism: "farsighted" },
    promise: () => "Starts from the priorities, and then makes swaps that help some and hurt nobody.",
    price: ({ person }) =>
      `A seat can go to someone with lower priority, so ${plural(person)} should agree beforehand. A false list can pay.`,
  },
} satisfies Record<string, Goal>;

export type GoalName = keyof typeof TABLE;
export const GOALS: Record<GoalName, Goal> = TABLE;

export const hasPriorities = ({ acceptors, groups = [] }: Instance): boolean =>
  [...acceptors, ...groups].some(({ prefs }) => prefs);
