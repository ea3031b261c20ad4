import { convert, generate, solve } from "../../dist/index.js";
import { checkInstance } from "../../dist/instance/check.js";
import { buildMarket } from "../../dist/market/build.js";
import { drawAll } from "../../dist/market/lottery.js";
import { withConsent } from "../../dist/market/market.js";
import { galeShapley } from "../../dist/solvers/gale-shapley.js";
import { improve } from "../../dist/solvers/ties/improve.js";
import { SHARED, sharedCases, wpiFiles } from "../support/helpers.js";
import { cpuOnce, entriesIn, median, rounded, timeEach } from "./measure.js";

/** Gale-Shapley and its improvements, on a built market. */
function improver(instance, mechanism, spend = () => {}) {
  const { market } = buildMarket(checkInstance(instance));
  const order = drawAll(
    instance.acceptors.map(({ id }) => id),
    "0",
  );
  const stages = [withConsent(market, 0), ...(mechanism === "farsighted" ? [market] : [])];
  const start = () => galeShapley(market);
  const whole = () => stages.reduce((matching, stage) => improve(stage, matching, order, spend), start());
  return Object.assign(whole, { start });
}

export function ties() {
  if (!SHARED) return [];
  return ["2017-2018", "2019-2020"].flatMap((year) => {
    const { instance } = convert(wpiFiles(year));
    return ["lottery", "improve", "most-placed"].flatMap((setting) =>
      ["gale-shapley", "farsighted"].map((mechanism) => {
        const run = () => solve(instance, { mechanism, ties: setting });
        const { proposers, matched, ranks, againstLottery } = run().summary;
        return {
          Year: `${year}, of ${proposers}`,
          ties: setting,
          Mechanism: mechanism,
          Placed: matched,
          "Top tier": ranks[0].count,
          "Worse than by lottery": againstLottery?.worseOff,
          "Time (ms)": rounded(timeEach([run], setting === "most-placed" ? 1 : 9)[0]),
          "Solver (ms)": setting === "improve" ? rounded(timeEach([improver(instance, mechanism)])[0]) : undefined,
        };
      }),
    );
  });
}

const ROUNDS = 7;

export const tiedCity = () =>
  [1, 10].map((scale) => {
    const sizes = { proposers: 90_000 * scale, acceptors: 700 * scale, seats: 129, listLength: 12 };
    const instance = generate({ ...sizes, agreement: 0.3, tieChance: 0.3, tiers: 4 });
    let summary;
    const time = cpuOnce(() => {
      ({ summary } = solve(instance, { ties: "improve" }));
    });
    let steps = 0;
    const solver = improver(instance, "farsighted", (more) => {
      steps += more;
    });
    globalThis.gc();
    const seconds = (action) => rounded(median(Array.from({ length: ROUNDS }, () => cpuOnce(action))) / 1000);
    return {
      Proposers: sizes.proposers,
      Entries: entriesIn(instance),
      "Better than by lottery": summary.againstLottery.betterOff,
      "Newly placed": summary.againstLottery.newlyPlaced,
      "Time (s)": rounded(time / 1000),
      "Solver (s)": seconds(solver),
      "Gale-Shapley alone (s)": seconds(solver.start),
      "Steps of search": steps / ROUNDS,
    };
  });

export function mostPlaced() {
  if (!SHARED) return [];
  const cases = sharedCases("most-placed");
  const total = (count) => cases.reduce((sum, each) => sum + count(each), 0);
  const placed = (setting) => total(({ instance }) => solve(instance, { ties: setting }).summary.matched);
  return [
    {
      lottery: placed("lottery"),
      improve: placed("improve"),
      "most-placed": placed("most-placed"),
      Optimum: total((each) => each.mostPlaced),
    },
  ];
}
