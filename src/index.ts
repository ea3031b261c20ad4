/** The library's public face. Everything here runs unchanged in Node, workerd and browsers. */
export type { OutputCell, OutputTable } from "./formats/cells.ts";
export type { InputFile, Progress, Role } from "./formats/input.ts";
export type { Reading } from "./formats/reading.ts";
export type { ColumnRole } from "./formats/tables/column-roles.ts";
export type { ColumnPlan, Plan, TablePlan } from "./formats/tables/plan.ts";
export { writeWorkbook } from "./formats/workbook.ts";
export { writeCsv } from "./formats/write-csv.ts";
export { writeText } from "./formats/write-text.ts";
export { type ErrorCode, FarsightError, type Fault, type Place, type Warning } from "./instance/errors.ts";
export { type ExampleName, example, examples } from "./instance/examples.ts";
export { type GenerateOptions, generate } from "./instance/generate.ts";
export type {
  Acceptor,
  AnyInstance,
  BroughtMatching,
  Choice,
  DictionaryInstance,
  Group,
  Instance,
  Proposer,
  Ties,
} from "./instance/instance.ts";
export { API_LIMITS, type Limits, LOCAL_LIMITS } from "./instance/limits.ts";
export { audit, compare, convert, explain, lattice, lies, share, solve, trace } from "./library.ts";
export { lotteryTicket } from "./market/lottery.ts";
export type { AuditOptions, AuditResult } from "./operations/audit/audit.ts";
export type { CompareOptions, CompareResult } from "./operations/compare.ts";
export type { ConvertOptions, ConvertResult } from "./operations/convert.ts";
export type { ExplainOptions, ExplainResult } from "./operations/explain/explain.ts";
export type { Input } from "./operations/files.ts";
export type { LatticeOptions, LatticeResult } from "./operations/lattice.ts";
export type { LiesOptions, LiesResult } from "./operations/lies/lies.ts";
export type { Settings } from "./operations/load.ts";
export type { Mechanism } from "./operations/mechanisms/mechanisms.ts";
export type { Match } from "./operations/results/outcome.ts";
export type { Summary } from "./operations/results/summary.ts";
export type { ShareOptions, ShareResult } from "./operations/share.ts";
export type { SolveOptions, SolveResult } from "./operations/solve.ts";
export type { Step } from "./operations/trace/steps.ts";
export type { TraceOptions, TraceResult } from "./operations/trace/trace.ts";
export { byAcceptor, byProposer } from "./reports/tables.ts";
export { loadOptimiser, type OptimiserSource } from "./solvers/assignment/optimiser.ts";
