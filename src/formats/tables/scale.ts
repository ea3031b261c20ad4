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

/** What a header says of its numbers: "1 = best" outweighs the word "rank". */
export function scaleNamedBy(labels: string[]): Scale["values"] | undefined {
  const words = labels.map(wordsOf).join(" . ");
  const key =
    /\b(\d+) (?:(?:is|being|for|means) )?(?:the |your )?(?:(best|first|top|most|favou?rite)|worst|last|least)\b/.exec(
      words,
    );
  if (key) return Number(key[1]) <= 1 === Boolean(key[2]) ? "ranks" : "scores";
  const ranks = /\b(ranks?|ranking|position|order)\b/.test(words);
  const scores = /\b(scores?|points|ratings?|rate|weight|gpa)\b/.test(words);
  if (ranks === scores) return undefined;
  return ranks ? "ranks" : "scores";
}

const countsFromOne = (list: number[]) => list.toSorted((x, y) => x - y).every((value, at) => value === at + 1);

export function detectScale({ lists, hasOrdinals, labels, choices }: Evidence, side: SideName, place: Place): Scale {
  if (hasOrdinals) return { values: "ranks", because: 'cells say "1st" and the like' };
  const named = scaleNamedBy(labels);
  if (named) return { values: named, because: "the header says so" };

  const some = (test: (value: number) => boolean) => lists.some((list) => list.some(test));
  if (some((value) => value > 0 && value < 1)) return { values: "scores", because: "some lie between 0 and 1" };
  if (lists.every((list) => new Set(list.filter((value) => value !== 0)).size <= 1)) {
    return { values: "scores", because: "nobody gives two different numbers, so either reading gives the same lists" };
  }
  // Tied ranks are often averaged, so halves prove nothing.
  if (some((value) => !Number.isInteger(2 * value)))
    return { values: "scores", because: "some are fractions", inferred: true };
  if (some((value) => value > Math.max(10, choices)))
    return { values: "scores", because: "some are too large to be ranks", inferred: true };
  if (lists.every(countsFromOne) && new Set(lists.map((list) => list.length).filter(Boolean)).size > 1) {
    return { values: "ranks", because: "every list, short or long, counts up from 1", inferred: true };
  }
  const largest = lists.reduce((most, list) => list.reduce((x, y) => Math.max(x, y), most), 0);
  const answers: [string, string][] = [
    ["ranks", "the lowest number is best"],
    ["scores", "the highest number is best"],
  ];
  throw question(`${side}Values`, `Does ${largest} mean best or worst in this table?`, answers, place);
}
