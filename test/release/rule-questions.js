// What is asked about ties and rules. `freezing/held.js` says which parts of the answers a later release must repeat.
import { cellsOf, typesOf } from "./questions.js";

const ASSIGNMENT = { mechanism: "assignment" };

/** These are asked of every market, so their answers include each mechanism's refusals. */
const OPERATIONS = [
  ["convert", {}],
  ["solve", {}],
  ["solve", { mechanism: "gale-shapley" }],
  ["solve", { mechanism: "gale-shapley", optimal: "acceptors" }],
  ["solve", { algorithm: "iterated" }],
  ["solve", { mechanism: "top-trading-cycles" }],
  ["solve", { mechanism: "egalitarian" }],
  ["solve", { mechanism: "strongly-stable" }],
  ["solve", { mechanism: "super-stable" }],
  ["solve", { ties: "improve" }],
  ["solve", { mechanism: "gale-shapley", ties: "improve" }],
  ["solve", { ties: "most-placed" }],
  ["solve", { mechanism: "gale-shapley", ties: "most-placed" }],
  ["solve", { leftovers: "fill" }],
  ["solve", ASSIGNMENT],
  ["solve", { ...ASSIGNMENT, objective: "greedy" }],
  ["solve", { ...ASSIGNMENT, objective: "generous" }],
  ["solve", { ...ASSIGNMENT, leftovers: "fill" }],
  ["compare", {}],
  ["trace", {}],
  ["trace", { ties: "improve" }],
  ["audit", {}],
  ["audit", { ties: "improve" }],
  ["audit", ASSIGNMENT],
  ["explain", { everyone: true }],
  ["explain", { ...ASSIGNMENT, everyone: true }],
];

const EXPLAINED = [{}, { ties: "improve" }, ASSIGNMENT];
const TABLES = ["proposer", "acceptor"].map((by) => ({ ...ASSIGNMENT, format: "csv", by }));

const files = (byName) => Object.entries(byName).map(([name, data]) => ({ name: `${name}.csv`, data }));
const RULE_COLUMNS = {
  "a table of supervisors": files({
    students:
      'Student,Team,Fixed,Places,Choices\nAna,A,,,"Optics, Soil"\nBo,A,,,"Soil, Optics"\nCy,,Tides,,Optics\nDi,,,2,"Optics, Tides"',
    topics: "Topic,Minimum,Maximum,Supervisor\nOptics,2,3,Dr Elm\nSoil,,2,Dr Elm\nTides,,2,Dr Oak",
    supervisors: "Supervisor,Limit\nDr Elm,3\nDr Oak,2",
  }),
  "partners, and a column of limits": files({
    students: "Student,Partner,1st choice,2nd choice\nAna,Bo,Optics,Soil\nBo,Ana,Optics,Soil\nCy,,Soil,Tides",
    topics: "Topic,Seats,Supervisor,Supervisor limit\nOptics,2,Dr Elm,2\nSoil,2,Dr Elm,2\nTides,1,Dr Oak,1",
  }),
  "the Glasgow format with lecturers": "3 3 2\n1 1 2\n2 2 3\n3 1 3\n1 1 1\n2 2 1\n3 1 2\n1 2 3 1 2\n2 1 2 3\n",
};

const pair = (ana, bo, optics) => ({
  proposers: [
    { id: "Ana", prefs: ["Optics"], ...ana },
    { id: "Bo", prefs: ["Optics"], ...bo },
  ],
  acceptors: [{ id: "Optics", ...optics }, { id: "Soil" }],
});
const FIXED = { fixed: "Optics" };
const TEAM = { team: "A" };

const REFUSED = {
  "more fixed than seats": ["solve", pair(FIXED, FIXED)],
  "fixed below a minimum": ["solve", pair(FIXED, { prefs: [] }, { capacity: 2, minimum: 2 }), ASSIGNMENT],
  "a team fixed apart": ["solve", pair({ ...TEAM, ...FIXED }, { ...TEAM, fixed: "Soil" }), ASSIGNMENT],
  "fixed to an unknown acceptor": ["solve", pair({ fixed: "Optcs" })],
  "an unknown group": ["solve", { ...pair({}, {}, { group: "Dr Elk" }), groups: [{ id: "Dr Elm" }] }],
  "no places": ["solve", pair({ places: 0 }), ASSIGNMENT],
  "another mechanism's option": ["solve", pair(), { objective: "greedy" }],
  "an unknown objective": ["solve", pair(), { ...ASSIGNMENT, objective: "best" }],
  "egalitarian with ties improved": ["solve", pair(), { mechanism: "egalitarian", ties: "improve" }],
  "the steps of an assignment": ["trace", pair(), ASSIGNMENT],
  "the lattice with teams": ["lattice", pair(TEAM, TEAM, { capacity: 2 })],
  "a split team": ["audit", { ...pair(TEAM, TEAM, { capacity: 2 }), matching: { Ana: "Optics", Bo: null } }],
  "a fixed seat not given": ["audit", { ...pair(FIXED), matching: { Ana: null, Bo: "Optics" } }],
};

/** As keys, so that a later release may name more faults, and in another order. */
const setOf = (values) => Object.fromEntries(values.filter(Boolean).map((value) => [value, true]));

/** Gives a refusal as an answer. Any other error is a crash, and stays one. */
function attempt(action) {
  try {
    return action();
  } catch (error) {
    if (error.name !== "FarsightError") throw error;
    const { code, status, errors } = error;
    const faults = setOf(errors.map((fault) => fault.code));
    const options = setOf(errors.map((fault) => fault.option));
    return { refused: { code, status, faults, options } };
  }
}

/** Adds what every one of several equal optima has in common, whoever sits where. */
function withShape(result) {
  // A key without a value is no part of the shape.
  const sent = JSON.parse(JSON.stringify(result));
  const { matching, summary } = sent;
  const shape = {
    result: typesOf(sent),
    summary: typesOf(summary),
    proposers: [...new Set(matching.map(({ proposer }) => proposer))],
    hasWholeRows: matching.every(({ acceptor, rank }) => acceptor !== undefined && rank !== undefined),
  };
  return { ...result, shape, listedSeats: summary.placements - summary.unlisted };
}

const titleOf = (name, options) => `${name} ${new URLSearchParams(options)}`.trim();

/** `markets` maps names to tokens. Returns question → case → answer. */
export async function askAboutRules({ library, core, post }, markets) {
  await library.loadOptimiser();
  await core.loadOptimiser();
  const answers = {};
  const each = (question, cases, answer) => {
    const entries = Object.entries(cases).map(([name, value]) => [name, attempt(() => answer(value))]);
    answers[question] = Object.fromEntries(entries);
  };
  const instances = Object.fromEntries(
    Object.entries(markets).map(([name, token]) => [name, library.convert(token).instance]),
  );

  for (const [name, options] of OPERATIONS)
    each(titleOf(name, options), instances, (market) => {
      const result = library[name](market, options);
      const mayVary = options.mechanism === "assignment" || options.leftovers || options.ties === "most-placed";
      return name === "solve" && mayVary ? withShape(result) : result;
    });
  for (const options of EXPLAINED) {
    each(titleOf("explain-proposers", options), instances, (market) => ({
      each: market.proposers.slice(0, 6).map(({ id }) => library.explain(market, { ...options, proposer: id })),
    }));
    each(titleOf("explain-acceptor", options), instances, (market) =>
      library.explain(market, { ...options, acceptor: market.acceptors[0].id }),
    );
  }
  each("audit-of-the-fixed-alone", instances, (market) => {
    const matching = market.proposers.map(({ id, fixed }) => ({ proposer: id, acceptor: fixed ?? null }));
    return library.audit({ ...market, matching });
  });
  each(titleOf("light-solve", ASSIGNMENT), instances, (market) => ({
    matching: core.solve(market, ASSIGNMENT).matching,
  }));
  for (const options of TABLES) {
    const tables = {};
    for (const [name, token] of Object.entries(markets))
      tables[name] = { rows: cellsOf(await (await post(`solve?${new URLSearchParams(options)}`, token)).text()) };
    answers[titleOf("table", options)] = tables;
  }

  for (const options of [{}, { rules: "apply" }])
    each(titleOf("rule-columns", options), RULE_COLUMNS, (input) => {
      const { instance, warnings } = library.convert(input, options);
      return { instance, warnings };
    });
  // Naming the assignment applies the columns.
  each("rule-columns-when-assigned", RULE_COLUMNS, (input) => ({
    instance: library.convert(input, { rules: "apply" }).instance,
    matching: library.solve(input, ASSIGNMENT).matching,
  }));
  each("refusals", REFUSED, ([name, ...args]) => library[name](...args));
  return answers;
}
