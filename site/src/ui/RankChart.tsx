import { figure, ordinal } from "@core/entries/words.ts";
import type { Summary } from "@core/index.ts";
import { scaleLinear } from "d3-scale";
import { type Bar, Bars } from "./Bars.tsx";

/** Later choices share the last row. */
const ROWS = 6;

export interface Series extends Pick<Bar, "label" | "mark" | "tone"> {
  summary: Summary;
}

/** How many got each choice, in each of several results. */
export function RankChart({ series }: { series: Series[] }) {
  const summaries = series.map(({ summary }) => summary);
  const worst = Math.max(0, ...summaries.map(({ ranks }) => ranks.at(-1)?.rank ?? 0));
  const rows = Array.from({ length: Math.min(worst, ROWS) }, (_, row) => ({
    label: row + 1 === ROWS && worst > ROWS ? `${ordinal(ROWS)} or later` : `${ordinal(row + 1)} choice`,
    counts: summaries.map(({ ranks }) =>
      ranks.reduce((sum, { rank, count }) => sum + (Math.min(rank, ROWS) === row + 1 ? count : 0), 0),
    ),
  }));
  const others = [
    { label: "Not chosen", counts: summaries.map(({ unlisted }) => unlisted) },
    { label: "Not placed", counts: summaries.map(({ unmatched }) => unmatched) },
  ];
  rows.push(...others.filter(({ counts }) => counts.some((count) => count > 0)));
  const width = scaleLinear([0, Math.max(1, ...rows.flatMap(({ counts }) => counts))], [0, 80]);
  const barsOf = (counts: number[]) =>
    series.map((look, at) => ({ ...look, width: width(counts[at]), text: figure(counts[at]) }));
  return (
    <Bars label="How many got each choice" rows={rows.map(({ label, counts }) => ({ label, bars: barsOf(counts) }))} />
  );
}
