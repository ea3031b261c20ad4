// The search for an assignment with teams and minimums. Times are of the processor, since each runs once and for long.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { gunzipSync } from "node:zlib";
import { API_LIMITS, explain, loadOptimiser, solve } from "../../dist/index.js";
import { checkInstance } from "../../dist/instance/check.js";
import { buildMarket } from "../../dist/market/build.js";
import { rankAt } from "../../dist/market/market.js";
import { problemOf } from "../../dist/mechanisms/assignment-problem.js";
import { blendOf } from "../../dist/solvers/assignment/blend.js";
import { Budget } from "../../dist/solvers/assignment/budget.js";
import { modelData } from "../../dist/solvers/assignment/model.js";
import { optimiser, unloadOptimiser } from "../../dist/solvers/assignment/optimiser.js";
import { assignmentAt, programmeOf } from "../../dist/solvers/assignment/programme.js";
import { Relaxation } from "../../dist/solvers/assignment/relaxation.js";
import { SHARED } from "../support/helpers.js";
import { activityDay, packing } from "../support/markets.js";
import { rounded } from "./measure.js";

const PATIENCE_S = 120;
const ASSIGN = { mechanism: "assignment" };

const large = (name) => JSON.parse(gunzipSync(readFileSync(join(SHARED, `cases/large/${name}.json.gz`))));

/** Loads the optimiser afresh, and returns the seconds of processor time since. */
async function freshClock() {
  unloadOptimiser();
  await loadOptimiser();
  const start = process.cpuUsage();
  return () => {
    const { user, system } = process.cpuUsage(start);
    return (user + system) / 1e6;
  };
}

/** `note` takes each better assignment, as its number placed and its sum of ranks. Returns whether the last is proved. */
function byFarsight(instance, note) {
  const prefsOf = new Map(instance.proposers.map(({ id, prefs }) => [id, prefs]));
  const rankOf = ({ proposer, acceptor }) => prefsOf.get(proposer).indexOf(acceptor) + 1;
  const onBest = ({ matching }) =>
    note(
      matching.length,
      matching.reduce((sum, row) => sum + rankOf(row), 0),
    );
  return solve(instance, ASSIGN, { onBest }).summary.search.optimal;
}

function programmeFor(instance) {
  const profile = checkInstance(instance);
  const programme = programmeOf(problemOf({ profile, ...buildMarket(profile) }, "total"));
  return { programme, costs: blendOf(programme) };
}

/** With one weighted objective, and its default settings. */
function byHighs(instance, note, clock) {
  const { highs } = optimiser();
  const { callbackType, modelStatus } = highs.constants;
  const { programme, costs } = programmeFor(instance);
  const { market } = programme.problem;
  const data = { ...modelData(costs, programme, programme.rows), integrality: costs.map(() => 1) };
  return highs.withModel(data, (model) => {
    model.options.set({ output_flag: false, mip_rel_gap: 0, time_limit: 3 * PATIENCE_S });
    const run = model.run({
      [callbackType.mipImprovingSolution]({ data: { mip_solution: values } }) {
        const { entries } = assignmentAt(programme, Array.from(values, Math.round));
        if (clock() <= PATIENCE_S)
          note(
            entries.length,
            entries.reduce((sum, entry) => sum + rankAt(market, entry), 0),
          );
      },
      [callbackType.mipInterrupt](event) {
        if (clock() > PATIENCE_S) event.interrupt();
      },
    });
    return run.modelStatus === modelStatus.optimal;
  });
}

/** The least sum of ranks with fractions allowed. Everyone is placed there, and the blend counts a first choice as 0. */
function relaxedRankSum(instance) {
  const { programme, costs } = programmeFor(instance);
  const relaxation = new Relaxation(optimiser().highs, programme, costs, new Budget(Number.POSITIVE_INFINITY));
  return relaxation.solve().cost + instance.proposers.length;
}

export async function teams() {
  const rows = [];
  for (const people of SHARED ? [1000, 3000, 10_000] : []) {
    const instance = large(`teams-${people}`);
    await loadOptimiser();
    const bound = relaxedRankSum(instance);
    const above = ({ placed, rankSum }) =>
      placed < people ? `${people - placed} unplaced` : `${(100 * (rankSum / bound - 1)).toFixed(1)}%`;
    for (const [Solver, search] of Object.entries({ Farsight: byFarsight, HiGHS: byHighs })) {
      const clock = await freshClock();
      const found = [];
      const isProved = search(
        instance,
        (placed, rankSum) => void found.push({ placed, rankSum, time: clock() }),
        clock,
      );
      const first = found.find(({ placed }) => placed === people);
      rows.push({
        Students: people,
        Solver,
        "All placed (s)": first ? rounded(first.time) : "never",
        "Gap then": first ? above(first) : "–",
        "Ends (s)": rounded(Math.min(clock(), search === byHighs ? PATIENCE_S : Number.POSITIVE_INFINITY)),
        "Gap at the end": found.length > 0 ? above(found.at(-1)) : "no answer",
        Proved: isProved ? "yes" : "no",
      });
    }
  }
  return rows;
}

/** 2,000 pupils, and 80 workshops in each of 4 sessions. */
export async function timetables() {
  const size = { pupils: 2000, workshops: 80, sessions: 4 };
  const days = [
    ["Three choices for each session", {}, "leave"],
    ["The same, with 30% naming a friend and 5% listing nothing", { friends: 0.3, absent: 0.05 }, "fill"],
    ["One list of eight for all sessions", { hasOneList: true }, "leave"],
  ];
  const rows = [];
  for (const [Choices, shape, leftovers] of days) {
    const instance = activityDay({ ...size, ...shape });
    const clock = await freshClock();
    let full;
    const onBest = ({ matching }) => {
      if (matching.length === size.pupils * size.sessions) full ??= clock();
    };
    const { search, rankTotals } = solve(instance, { ...ASSIGN, leftovers, timeLimit: 60 }, { onBest }).summary;
    rows.push({
      Choices,
      "Every timetable full (s)": full === undefined ? "never" : rounded(full),
      "Ends (s)": rounded(clock()),
      "Gap at the end": search.optimal
        ? "none, proved"
        : `${((100 * search.gap.most) / rankTotals.proposers).toFixed(1)}%`,
    });
  }
  return rows;
}

/** Requests that take all that the API allows. */
export async function longest() {
  if (!SHARED) return [];
  const long = ["250 in teams, with 20 choices", large("slow-explain")];
  const school = ["1,000 with five choices", large("teams-1000")];
  const tight = ["A tight packing of 990", packing(220)];
  const generous = { objective: "generous" };
  const requests = [
    [long, explain, { ...generous, proposer: "s3_0" }],
    [long, explain, { ...generous, proposer: "s63_1" }],
    [long, explain, { proposer: "s63_1" }],
    [school, solve, { work: API_LIMITS.work }],
    [school, solve, { ...generous, leftovers: "fill", work: API_LIMITS.work }],
    [tight, solve, { work: API_LIMITS.work }],
  ];
  const rows = [];
  for (const [[Market, instance], operation, options] of requests) {
    const clock = await freshClock();
    const { warnings } = operation(instance, { ...ASSIGN, ...options }, { limits: API_LIMITS });
    rows.push({
      Market,
      Request: `${operation === solve ? "solve" : "explain"}?${new URLSearchParams(options)}`,
      "Time (s)": rounded(clock()),
      Proved: warnings.some(({ code }) => code === "not-optimal") ? "no" : "yes",
      "Memory (MiB)": Math.round(optimiser().highs.memoryBytes / 2 ** 20),
    });
  }
  return rows;
}
