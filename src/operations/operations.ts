import { auditOperation } from "./audit/audit.ts";
import { chancesOperation } from "./chances/chances.ts";
import { compareOperation } from "./compare.ts";
import { convertOperation } from "./convert.ts";
import { explainOperation } from "./explain/explain.ts";
import { latticeOperation } from "./lattice.ts";
import { liesOperation } from "./lies/lies.ts";
import type { ResultOf } from "./operation.ts";
import { solveOperation } from "./solve.ts";
import { traceOperation } from "./trace/trace.ts";
import { waitlistsOperation } from "./waitlists/waitlists.ts";

/** The API's routes and the command line's commands are both made from this. */
export const OPERATIONS = {
  solve: solveOperation,
  compare: compareOperation,
  trace: traceOperation,
  audit: auditOperation,
  explain: explainOperation,
  lies: liesOperation,
  lattice: latticeOperation,
  waitlists: waitlistsOperation,
  chances: chancesOperation,
  convert: convertOperation,
};

export type OperationName = keyof typeof OPERATIONS;
export type Results = { [Name in OperationName]: ResultOf<(typeof OPERATIONS)[Name]> };

export const OPERATION_NAMES = Object.keys(OPERATIONS) as OperationName[];
