/** What is said and done about sessions, traits, quotas, keeping apart and wishes, beyond the optimum itself. */
import fc from "fast-check";
import { beforeAll, describe, expect, test } from "vitest";
import {
  API_LIMITS,
  audit,
  convert,
  explain,
  generate,
  loadOptimiser,
  share,
  solve,
  writeText,
} from "../../src/index.ts";
import { checkInstance } from "../../src/instance/check.ts";
import { buildMarket } from "../../src/market/build.ts";
import { problemOf } from "../../src/mechanisms/assignment-problem.ts";
import { Budget } from "../../src/solvers/assignment/budget.ts";
import { optimiser } from "../../src/solvers/assignment/optimiser.ts";
import { withFixed } from "../../src/solvers/assignment/problem.ts";
import { assignByShortlist } from "../../src/solvers/assignment/shortlist.ts";
import { AimsOracle } from "../support/aims-oracle.js";
import { codesOf, errorOf } from "../support/helpers.js";
import { activityDay } from "../support/markets.js";
import { allocationOf, forRuled, RulesOracle, rowsOf, ruledMarkets } from "../support/rules-oracle.js";
import { SIDE_RULES } from "../support/side-rules.js";

const ASSIGN = { mechanism: "assignment" };
const runs = (usual) => ({ numRuns: Number(process.env.FC_RUNS ?? usual) });
const EVERY_RULE = ["groups", "fixed", "team", "minimum", "places", ...SIDE_RULES];
const faultsIn = (input) => errorOf(() => solve(input, ASSIGN)).errors;

const DAY = {
  proposers: [
    { id: "Ana", prefs: ["Drama", "Chess"], traits: { year: "7" }, with: ["Bo"] },
    { id: "Bo", prefs: ["Chess", "Drama"], traits: { year: "9", needs: ["ramp"] } },
    { id: "Cy", prefs: ["Drama"], traits: { year: "9", needs: [] }, places: 1 },
  ],
  acceptors: [
    { id: "Drama am", capacity: 20, sessions: ["am"], course: "Drama" },
    { id: "Drama pm", capacity: 20, sessions: ["pm"], course: "Drama", mustRun: true },
    {
      id: "Chess",
      capacity: 12,
      sessions: ["am"],
      only: { year: ["7", "8"] },
      quotas: [{ trait: "needs", value: "ramp", reserved: 2 }],
    },
  ],
  quotas: [{ trait: "year", most: 10 }],
  apart: [["Ana", "Cy"]],
};
const changed = (change) => {
  const instance = structuredClone(DAY);
  change(instance);
  return instance;
};

test("sessions alone, nested caps, reserves and acceptors that must run need no optimiser", () => {
  const instance = changed(({ proposers, acceptors }) => {
    delete proposers[0].with;
    acceptors[0].course = "Mime";
    acceptors[1].minimum = 2;
  });
  instance.proposers[2].prefs = ["Drama am"];
  expect(allocationOf(solve(instance, ASSIGN))).toEqual({
    Ana: ["Drama pm", "Chess"],
    Bo: ["Drama pm"],
    Cy: ["Drama am"],
  });
  expect(errorOf(() => solve(DAY, ASSIGN)).code).toBe("optimiser-needed");
});

describe("as they are written", () => {
  test("a course in a list is a tie of its runs, under any mechanism", () => {
    const text = "Ana: Art, Bio\nBo: (Bio, art)\n\nArt 1 [course Art]: Bo\nArt 2 [course Art]: *\nBio: *";
    expect(convert(text).instance.proposers.map(({ prefs }) => prefs)).toEqual([
      [["Art 1", "Art 2"], "Bio"],
      [["Bio", "Art 1", "Art 2"]],
    ]);
    expect(solve(text, { ties: "improve" }).matching[0]).toEqual({ proposer: "Ana", acceptor: "Art 2", rank: 1 });
  });

  test("they come back whole from JSON, a link and plain text, whatever the names", () => {
    const names = fc.uniqueArray(fc.string({ unit: fc.constantFrom(...'ab,;=()[]:"|#\\ é'), maxLength: 5 }), {
      minLength: 6,
      maxLength: 6,
    });
    const check = (raw) => {
      const [trait, value, other, session, course, friend] = raw.map((name, at) => `${name}${at}`.trim());
      const { instance } = convert({
        proposers: [
          {
            id: "Ana",
            prefs: ["X"],
            traits: { [trait]: [value], b: [], c: other, d: [value, other] },
            with: [friend],
            places: 1,
          },
          { id: friend, prefs: [] },
        ],
        acceptors: [
          {
            id: "X",
            sessions: [session, "pm"],
            course,
            only: { [trait]: [value, other] },
            quotas: [{ trait, value, reserved: 1, most: 2 }],
          },
        ],
        quotas: [{ trait, most: 0 }],
        apart: [["Ana", friend]],
      });
      expect(instance.proposers[0]).toMatchObject({ traits: { [trait]: [value], b: [] }, places: 1 });
      for (const input of [JSON.stringify(instance), share(instance).token, writeText(instance)])
        expect(convert(input).instance).toEqual(instance);
    };
    fc.assert(fc.property(names, check), runs(100));
  });

  test.each([
    [(day) => (day.quotas[0].trait = "yaer"), { code: "unknown-trait", suggestion: "year", path: "$.quotas[0]" }],
    [(day) => (day.acceptors[2].only = { form: "A" }), { code: "unknown-trait", path: "$.acceptors[2].only" }],
    [(day) => (day.acceptors[2].only = { year: [] }), { code: "invalid-value", path: "$.acceptors[2].only" }],
    [
      (day) => day.acceptors[2].quotas.push({ trait: "year" }),
      { code: "invalid-value", path: "$.acceptors[2].quotas[1]" },
    ],
    [(day) => (day.quotas[0].max = 3), { code: "invalid-value", path: "$.quotas[0]" }],
    [(day) => day.apart.push(["Bo", "Cyy"]), { code: "unknown-id", suggestion: "Cy", path: "$.apart[1][1]" }],
    [(day) => day.apart.push(["Bo", "bo"]), { code: "repeated-id", path: "$.apart[1]" }],
    [(day) => day.proposers[0].with.push("Di"), { code: "unknown-id", path: "$.proposers[0].with[1]" }],
    [(day) => day.proposers[0].with.push("Ana"), { code: "invalid-value", path: "$.proposers[0].with" }],
    [(day) => (day.proposers[1].fixed = "Chess"), { rules: ["fixed", "only"], path: "$.proposers[1].fixed" }],
    [
      (day) => day.proposers.map((row) => Object.assign(row, { fixed: "Drama am" })),
      { rules: ["fixed", "apart"], path: "$.proposers[2].fixed" },
    ],
  ])("a fault names its place: %#", (change, fault) => {
    expect(faultsIn(changed(change))).toMatchObject([fault]);
  });

  test("a fault under [rules] names its line", () => {
    const text = "Ana: X\nBo: X\n\nX: *\n\n[rules]\napart: Ana, Bob\nquota: four of each\nnear: Ana, Bo\n";
    expect(
      faultsIn(text)
        .map(({ row }) => row)
        .sort(),
    ).toEqual([7, 8, 9]);
  });

  test("a value that nobody has is a warning", () => {
    const { warnings } = convert(DAY);
    expect(warnings.find(({ code }) => code === "unknown-value").message).toContain('"8" for "year"');
  });

  test("explain names who may come, under any mechanism", () => {
    const text = "Ana [traits (Year = 7)]: Rock climbing\n\nRock climbing [only (Year = 9, 10)]: *";
    const { reasons } = explain(text, { proposer: "Ana", leftovers: "fill" });
    expect(reasons).toMatchObject([
      { reason: "barred", rule: "only", text: "Rock climbing (1st choice): Rock climbing is for years 9 and 10." },
    ]);
  });

  test("the API refuses leftovers that it could not hold", () => {
    const instance = { ...generate({ proposers: 2000, acceptors: 200, listLength: 1 }), unranked: "last" };
    instance.apart = [instance.proposers.slice(0, 2).map(({ id }) => id)];
    expect(errorOf(() => solve(instance, { ...ASSIGN, leftovers: "fill" }, { limits: API_LIMITS })).status).toBe(413);
  });
});

describe("with the optimiser loaded", () => {
  beforeAll(() => loadOptimiser());

  test("audit takes exactly the matchings that keep the rules", () => {
    const verdicts = new Set();
    const check = (instance, oracle) => {
      if (oracle.feasible().length === 0) return;
      // Its candidates then have clashes too.
      const unruly = new RulesOracle({
        ...instance,
        proposers: instance.proposers.map((row) => ({ ...row, places: oracle.placesOf(row.id) })),
        acceptors: instance.acceptors.map(({ sessions, course, only, ...row }) => row),
      });
      const all = unruly.candidates();
      for (const allocation of all.filter((_, at) => at % Math.ceil(all.length / 12) === 0)) {
        const input = { ...instance, matching: rowsOf(allocation) };
        if (oracle.keepsRules(allocation)) {
          const { wishes, reservedFilled = 0 } = audit(input);
          expect([wishes?.unmet ?? [], reservedFilled]).toEqual([
            oracle.disappointed(allocation),
            oracle.reservedFilled(allocation),
          ]);
        } else for (const { rules = [] } of errorOf(() => audit(input)).errors) verdicts.add(rules[0]);
      }
    };
    forRuled(ruledMarkets(["places", ...SIDE_RULES], { most: 4 }), check, runs(80));
    expect([...verdicts]).toEqual(expect.arrayContaining(SIDE_RULES.filter((rule) => rule !== "wishes")));
  });

  test("the rules that a conflict names cannot hold together, though any fewer can", () => {
    const keys = {
      "must run": "mustRun",
      "runs only": "minimum",
      "is for": "only",
      "is in the team": "team",
      takes: "quotas",
    };
    let conflicts = 0;
    const check = (instance, oracle) => {
      if (oracle.feasible().length > 0) return;
      conflicts++;
      const [{ message }] = faultsIn(instance);
      const named = Array.from(
        message.matchAll(/"(\w+)" (must run|runs only|is for|is in the team|takes|reserves)/g),
        ([, id, words]) => `${id} ${keys[words] ?? "quotas"}`,
      );
      const holds = (kept) => {
        const strip = (row) =>
          Object.fromEntries(
            Object.entries(row).filter(
              ([key]) => !Object.values(keys).includes(key) || kept.includes(`${row.id} ${key}`),
            ),
          );
        const eased = {
          ...instance,
          proposers: instance.proposers.map(strip),
          acceptors: instance.acceptors.map(strip),
        };
        return new RulesOracle(eased).feasible().length > 0;
      };
      expect(holds(named), message).toBe(false);
      for (const one of named) expect(holds(named.filter((each) => each !== one)), message).toBe(true);
      const canFill = new AimsOracle(instance, oracle, { leftovers: "fill" }).feasible.length > 0;
      expect(message.includes("leftovers to fill"), message).toBe(canFill);
    };
    const ofRows = ruledMarkets(["team", "minimum", "mustRun", "only", "quotas"], { most: 4 }).map(
      ({ quotas, ...rest }) => rest,
    );
    forRuled(ofRows, check, runs(250));
    expect(conflicts).toBeGreaterThan(20);
  });

  test("a conflict names a rule of the whole market too, and no innocent one", () => {
    const text =
      "Ana: X\nBo: X\nCy: Y\n\nX [2 seats, minimum 2, must run]: *\nY [must run]: *\n[rules]\napart: Cy, Bo\napart: Ana, Bo";
    expect(faultsIn(text)).toMatchObject([
      {
        message:
          'With these lists and seats, no assignment keeps these rules together: "X" runs only with at least 2. "X" must run. Ana and Bo are kept apart. Relax any one of them.',
        rules: ["minimum", "mustRun", "apart"],
        row: 5,
      },
    ]);
  });

  test("with a shortlist for the leftovers, it keeps the rules and claims no more than is so", () => {
    const proofs = new Set();
    const check = (instance, oracle) => {
      const aims = new AimsOracle(instance, oracle, { leftovers: "fill" });
      if (aims.feasible.length === 0) return;
      const profile = checkInstance(instance);
      const problem = problemOf({ profile, ...buildMarket(profile), fills: true, limits: API_LIMITS }, "total");
      const { assignment, isProved } = assignByShortlist(optimiser().highs, problem, new Budget(1e10), {}, 0);
      const allocation = Object.fromEntries(oracle.proposers.map((p) => [p, []]));
      for (const { proposer, acceptor } of withFixed(problem.market, assignment))
        allocation[oracle.proposers[proposer]].push(oracle.acceptors[acceptor]);
      expect(oracle.keepsRules(allocation) && oracle.belowMinimum(allocation).length === 0).toBe(true);
      expect(aims.difference(allocation, aims.best()[0]) ?? {}).not.toHaveProperty("isMain");
      proofs.add(isProved);
    };
    forRuled(ruledMarkets(EVERY_RULE, { longest: 2 }), check, runs(150));
    expect([...proofs]).toEqual([true]);
  });

  test.each([[{}], [{ hasOneList: true }], [{ absent: 0.1, friends: 0.5 }]])(
    "with little work, a day %j has full timetables that pass the audit",
    (shape) => {
      const instance = activityDay({ pupils: 200, workshops: 12, sessions: 3, ...shape });
      const result = solve(instance, { ...ASSIGN, leftovers: "fill", work: 30_000_000 });
      expect(result.summary.placements).toBe(600);
      expect(new RulesOracle(convert(instance).instance).keepsRules(allocationOf(result))).toBe(true);
      expect(codesOf(audit({ ...instance, matching: result.matching }, { leftovers: "fill" }))).not.toContain(
        "below-minimum",
      );
    },
  );
});
