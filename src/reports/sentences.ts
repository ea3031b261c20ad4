/** Figures of a summary in words, for the terminal and the site alike. */

import { gapInWords } from "../base/search.ts";
import type { Warning } from "../base/warnings.ts";
import { counted, figure, listed } from "../base/words.ts";
import type { Mechanism } from "../mechanisms/mechanisms.ts";
import type { Summary } from "../operations/results/summary.ts";

export function lotterySentence({ againstLottery }: Summary): string[] {
  if (!againstLottery) return [];
  const { betterOff, newlyPlaced, worseOff, newlyUnplaced } = againstLottery;
  const lost = newlyUnplaced > 0 ? ` (${figure(newlyUnplaced)} no longer placed)` : "";
  return [
    `Against the same mechanism by lottery: ${figure(betterOff)} better off (${figure(newlyPlaced)} newly placed), ${figure(worseOff)} worse off${lost}.`,
  ];
}

export function softRuleSentences({ wishes, reservedFilled }: Pick<Summary, "wishes" | "reservedFilled">): string[] {
  const unmet = wishes?.unmet.length ? ` Not met: ${listed(wishes.unmet, 30)}.` : "";
  return [
    ...(wishes ? [`Wishes to be with someone: ${figure(wishes.met)} of ${figure(wishes.made)} met.${unmet}`] : []),
    ...(reservedFilled === undefined
      ? []
      : [`Reserved seats filled by those whom they are for: ${figure(reservedFilled)}.`]),
  ];
}

export function searchSentence(mechanism: Mechanism, { search }: Summary): string[] {
  if (!search) return [];
  if (mechanism === "assignment") {
    const better = search.gap
      ? `Another could ${gapInWords(search.gap)}.`
      : `None gives more than ${counted(search.bound, "seat")} from the lists.`;
    return [search.optimal ? "This assignment is proved optimal." : `This assignment is not proved optimal. ${better}`];
  }
  return [
    search.optimal
      ? "No weakly stable matching places more."
      : `No weakly stable matching places more than ${figure(search.bound)}. It is not known whether one places more than this.`,
  ];
}

/** A result that falls short of a minimum may give more. */
export function placeableSentence({
  placeable,
  warnings,
}: {
  placeable: number | null;
  warnings: Warning[];
}): string[] {
  if (placeable === null) return [];
  const proviso = warnings.some(({ code }) => code === "below-minimum") ? "keeping minimums" : "stable or not";
  return [`The most seats that any matching gives from the lists, ${proviso}, is ${figure(placeable)}.`];
}
