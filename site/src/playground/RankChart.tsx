import { figure, ordinal } from "@core/instance/words.ts";
import type { CompareResult } from "@core/operations/compare.ts";
import { scaleLinear } from "d3-scale";
import { COMPARED, MECHANISMS } from "~/lib/mechanisms.ts";

/** Later choices share the last row. */
const ROWS = 6;

/** How many got each choice, under each mechanism. */
export function RankChart({ mechanisms }: Pick<CompareResult, "mechanisms">) {
  const summaries = COMPARED.map((name) => mechanisms[name].summary);
  const worst = Math.max(0, ...summaries.map(({ ranks }) => ranks.at(-1)?.rank ?? 0));
  const rows = Array.from({ length: Math.min(worst, ROWS) }, (_, row) => ({
    label: row + 1 === ROWS && worst > ROWS ? `${ordinal(ROWS)} or later` : `${ordinal(row + 1)} choice`,
    counts: summaries.map(({ ranks }) =>
      ranks.reduce((sum, { rank, count }) => sum + (Math.min(rank, ROWS) === row + 1 ? count : 0), 0),
    ),
  }));
  if (summaries[0].unmatched > 0)
    rows.push({ label: "Unmatched", counts: summaries.map(({ unmatched }) => unmatched) });
  const width = scaleLinear([0, Math.max(1, ...rows.flatMap(({ counts }) => counts))], [0, 80]);
  return (
    <dl class="ranks" aria-label="How many got each choice">
      {rows.map(({ label, counts }) => (
        <div key={label}>
          <dt>{label}</dt>
          {COMPARED.map((name, at) => (
            <dd key={name} class={name}>
              <span aria-hidden="true">{MECHANISMS[name].mark}</span>
              <span class="unseen">{MECHANISMS[name].label}</span>
              <span class="bar" style={{ width: `${width(counts[at])}%` }} />
              {figure(counts[at])}
            </dd>
          ))}
        </div>
      ))}
    </dl>
  );
}
