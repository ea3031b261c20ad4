/** Whether a table's numbers are ranks or scores. A wrong guess would turn every list upside down. */
import type { Place } from "../../instance/errors.ts";
import type { SideName } from "../../instance/instance.ts";
import { question } from "../options.ts";
import { wordsOf } from "./headers.ts";

export interface Scale {
  values: "ranks" | "scores";
  because: string;
  /** The evidence is good but not conclusive, so the user is warned. */
  inferred?: boolean;
}

export interface Evidence {
  /** Each participant's numbers. */
  lists: number[][];
  /** Whether any cell spelled a place, such as "1st". */
  hasOrdinals: boolean;
  /** Headers and titles. */
  labels: string[];
  /** How many there are to choose from. */
  choices: number;
}

const BEST = "best|first|top|highest|most|favou?rite|love";
const WORST = "worst|last|lowest|least|hate";
const KEYS = [
  `(?<number>\\d+)\\)?\\s?(?:[=:(–-]|is|being|for|means|as)\\s?(?:the |your )?(?:(?<best>${BEST})|${WORST})\\b`,
  `\\b(?:(?<best>${BEST})|${WORST})(?: preferred)?\\s?[(=]\\s?(?<number>\\d+)`,
].map((pattern) => new RegExp(pattern));

/** What headers say of their numbers. A key such as "1 = best" outweighs the word "rank"; one not understood is "unclear". */
export function scaleNamedBy(labels: string[]): Scale["values"] | "unclear" | undefined {
  const text = labels.map((label) => label.slice(0, 300).toLowerCase()).join(" . ");
  const key = KEYS.map((pattern) => pattern.exec(text)?.groups).find(Boolean);
  if (key) return Number(key.number) <= 1 === Boolean(key.best) ? "ranks" : "scores";
  const words = labels.map(wordsOf).join(" . ");
  const ranks = /\b(ranks?|ranking|position|order)\b/.test(words);
  const scores = /\b(scores?|points|ratings?|rate|weight|gpa)\b/.test(words);
  if (/\blow(er|est)? (is )?(better|best)\b/.test(words)) return "ranks";
  // A "higher rank" may well be a lower number.
  if (/\bhigh(er|est)? (is )?(better|best)\b/.test(words)) return ranks ? "unclear" : "scores";
  if (/=|\b(least|most|worst|worse|lower|lowest|higher|highest|give|giving)\b/.test(text)) return "unclear";
  if (ranks === scores) return undefined;
  return ranks ? "ranks" : "scores";
}

const countsFromOne = (list: number[]) => list.toSorted((x, y) => x - y).every((value, at) => value === at + 1);

function scaleShownBy(lists: number[][], choices: number): Scale | undefined {
  const some = (test: (value: number) => boolean) => lists.some((list) => list.some(test));
  if (some((value) => value > 0 && value < 1)) return { values: "scores", because: "some lie between 0 and 1" };
  if (lists.every((list) => new Set(list).size <= 1)) {
    return { values: "scores", because: "nobody gives two different numbers, so either reading gives the same lists" };
  }
  // Tied ranks are often averaged, so halves prove nothing.
  if (some((value) => !Number.isInteger(2 * value)))
    return { values: "scores", because: "some are fractions", inferred: true };
  // One large number alone, such as 99, may stand for "unranked".
  const isLarge = (value: number) => value > Math.max(10, choices);
  const large = lists.find((list) => list.some(isLarge))?.find(isLarge);
  if (some((value) => isLarge(value) && value !== large))
    return { values: "scores", because: "some are too large to be ranks", inferred: true };
  if (lists.every(countsFromOne) && new Set(lists.map((list) => list.length).filter(Boolean)).size > 1) {
    return { values: "ranks", because: "every list, short or long, counts up from 1", inferred: true };
  }
  return undefined;
}

export function detectScale({ lists, hasOrdinals, labels, choices }: Evidence, side: SideName, place: Place): Scale {
  if (hasOrdinals) return { values: "ranks", because: 'cells say "1st" and the like' };
  const named = scaleNamedBy(labels);
  if (named && named !== "unclear") return { values: named, because: "the header says so" };
  const shown = named ? undefined : scaleShownBy(lists, choices);
  if (shown) return shown;
  const largest = lists.reduce((most, list) => list.reduce((x, y) => Math.max(x, y), most), 0);
  const answers: [string, string][] = [
    ["ranks", "the lowest number is best"],
    ["scores", "the highest number is best"],
  ];
  throw question(`${side}Values`, `Does ${largest} mean best or worst in this table?`, answers, place);
}
