/** For build time only. */

import { generate, solve } from "@core/index.ts";
import type { Curves } from "~/figures/GainChart.tsx";

const SIZES = [10, 40, 160];
const AGREEMENTS = [0, 0.2, 0.4, 0.6, 0.8, 0.9, 1];
/** Each point averages over about this many proposers. */
const SAMPLE = 1600;

/** The share of proposers who gain, in random one-seat markets with complete lists. */
export function gainCurves(): Curves {
  const share = (size: number, agreement: number) => {
    const gains = Array.from(
      { length: SAMPLE / size },
      (_, seed) => solve(generate({ proposers: size, agreement, seed })).summary.improved,
    );
    return gains.reduce((sum, gain) => sum + gain, 0) / SAMPLE;
  };
  return {
    agreements: AGREEMENTS,
    sample: SAMPLE,
    series: SIZES.map((size) => ({ size, shares: AGREEMENTS.map((agreement) => share(size, agreement)) })),
  };
}
