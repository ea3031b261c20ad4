/** Figures of a summary in words, for the terminal and the site alike. */
import { figure } from "../base/words.ts";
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

export function searchSentence(mechanism: Mechanism, { search }: Summary): string[] {
  if (!search) return [];
  if (mechanism === "assignment")
    return [
      search.optimal
        ? "This assignment is proved optimal."
        : `This assignment is not proved optimal. None places more than ${figure(search.bound)} from the lists.`,
    ];
  return [
    search.optimal
      ? "No weakly stable matching places more."
      : `No weakly stable matching places more than ${figure(search.bound)}. It is not known whether one places more than this.`,
  ];
}

export const placeableSentence = (placeable: number | null): string[] =>
  placeable === null
    ? []
    : [`The most seats that any matching gives from the lists, stable or not, is ${figure(placeable)}.`];
