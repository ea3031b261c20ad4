import { convert, generate, loadOptimiser } from "../../dist/index.js";
import { checkInstance } from "../../dist/instance/check.js";
import { buildMarket } from "../../dist/market/build.js";
import { drawAll } from "../../dist/market/lottery.js";
import { rankAt } from "../../dist/market/market.js";
import { assignByFlow } from "../../dist/solvers/assignment/by-flow.js";
import { optimiser } from "../../dist/solvers/assignment/optimiser.js";
import { turnsOf } from "../../dist/solvers/assignment/turns.js";
import { SHARED, wpiFiles } from "../support/helpers.js";
import { cpuOnce, median, rounded } from "./measure.js";

const highs = () => optimiser().highs;

const PATIENCE_S = 180;
/** More than any chain of moves costs in these markets, which the comparison of optima confirms. */
const REWARD = 1000;

/** The optimum of the market as a linear programme, or undefined if HiGHS runs out of time. */
function byHighs(market) {
  const { partner } = market.proposers;
  const n = market.consent.length;
  const columns = Array.from(partner.keys());
  const size = { numCols: columns.length, numRows: n + market.capacity.length };
  const indices = columns.flatMap((entry) => [
    market.acceptors.partner[market.proposers.twin[entry]],
    n + partner[entry],
  ]);
  const data = {
    ...size,
    colCost: columns.map((entry) => rankAt(market, entry) - REWARD),
    colLower: columns.map(() => 0),
    colUpper: columns.map(() => 1),
    rowLower: Array(size.numRows).fill(0),
    rowUpper: [...Array(n).fill(1), ...market.capacity],
    matrix: {
      format: "csc",
      ...size,
      starts: [...columns, columns.length].map((column) => 2 * column),
      indices,
      values: indices.map(() => 1),
    },
  };
  return highs().withModel(data, (model) => {
    model.options.set({ output_flag: false, time_limit: PATIENCE_S });
    return model.run().modelStatus === highs().constants.modelStatus.optimal
      ? Math.round(model.getObjectiveValue())
      : undefined;
  });
}

const city = (scale) =>
  generate({ proposers: 90_000 * scale, acceptors: 700 * scale, seats: 129, listLength: 12, agreement: 0.3 });

export async function assignment() {
  await loadOptimiser();
  const markets = [
    ...(SHARED ? [["WPI 2019-2020", () => convert(wpiFiles("2019-2020")).instance]] : []),
    ["9,000 × 12 choices", () => city(0.1)],
    ["90,000 × 12 choices", () => city(1)],
  ];
  return markets.map(([name, make]) => {
    const instance = make();
    const { market } = buildMarket(checkInstance(instance));
    const [proposers, acceptors] = [instance.proposers, instance.acceptors].map((side) =>
      drawAll(
        side.map(({ id }) => id),
        "0",
      ),
    );
    let [entries, optimum] = [];
    const flow = () => {
      const draw = { proposers: () => proposers, acceptors: () => acceptors };
      const turns = turnsOf([market.acceptors], proposers);
      ({ entries } = assignByFlow({ market, objective: "total", draw, turns }, () => {}));
    };
    const ours = median(Array.from({ length: proposers.length > 50_000 ? 3 : 9 }, () => cpuOnce(flow)));
    const theirs = cpuOnce(() => {
      optimum = byHighs(market);
    });
    const cost = entries.reduce((sum, entry) => sum + rankAt(market, entry) - REWARD, 0);
    if (optimum !== undefined && optimum !== cost)
      throw new Error(`${name}: HiGHS has ${optimum}, and we have ${cost}.`);
    return {
      Market: name,
      Placed: entries.length,
      "Flow (ms)": rounded(ours),
      "HiGHS (ms)": optimum === undefined ? `not done in ${PATIENCE_S} s` : rounded(theirs),
    };
  });
}
