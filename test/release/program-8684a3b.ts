// Written against release 8684a3b, for what it added. It must compile and run unchanged against every later one.
import * as farsight from "farsighted-matching";
import * as core from "farsighted-matching/core";

export type Named = [
  farsight.ColumnPlan,
  farsight.ColumnRole,
  farsight.OptimiserSource,
  farsight.TablePlan,
  core.Acceptor,
  core.AnyInstance,
  core.AuditResult,
  core.BroughtMatching,
  core.Choice,
  core.CompareResult,
  core.DictionaryInstance,
  core.ErrorCode,
  core.ExplainResult,
  core.Fault,
  core.Group,
  core.Instance,
  core.LatticeResult,
  core.LiesResult,
  core.Limits,
  core.Match,
  core.Mechanism,
  core.OptimiserSource,
  core.Place,
  core.Proposer,
  core.Settings,
  core.SolveResult,
  core.Step,
  core.Summary,
  core.Ties,
  core.TraceResult,
  core.Warning,
];

function check(actual: unknown, expected: string): void {
  if (String(actual) !== expected) throw new Error(`Expected ${expected}, but got ${actual}.`);
}

const ties: farsight.Ties = "lottery";
const group: farsight.Group = { id: "Dr Elm", capacity: 3 };
const market: farsight.Instance = {
  proposers: [
    { id: "Ana", prefs: ["Optics"], team: "A" },
    { id: "Bo", prefs: ["Soil", "Optics"], team: "A" },
    { id: "Cy", prefs: [], fixed: "Soil" },
    { id: "Di", prefs: ["Tides"], places: 2 },
  ],
  acceptors: [
    { id: "Optics", capacity: 2, minimum: 2, group: group.id },
    { id: "Soil", group: group.id },
    { id: "Tides" },
  ],
  groups: [group],
  ties,
};

await core.loadOptimiser();
const solved = core.solve(market, { mechanism: "assignment", objective: "generous", leftovers: "leave" });
check(
  solved.matching.map(({ acceptor }) => acceptor),
  "Optics,Optics,Soil,Tides",
);
check(solved.summary.search?.optimal, "true");

const plan: farsight.Plan = { proposers: { columns: [{ header: "Crew", role: "team" }] } };
const table = "Student,Crew,1st choice\nAna,A,Optics\nBo,A,Optics";
check(farsight.solve(table, { plan, seats: 2, mechanism: "assignment" }).summary.matched, "2");
