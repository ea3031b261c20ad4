/** The operations as the package's main entry offers them: synchronous, and with every reader at hand. */

import { readWorkbook } from "./formats/workbook/workbook.ts";
import { fileInput, type Input } from "./intake/files.ts";
import type { Settings } from "./intake/load.ts";
import { auditOperation } from "./operations/audit/audit.ts";
import { chancesOperation } from "./operations/chances/chances.ts";
import { compareOperation } from "./operations/compare.ts";
import { convertOperation } from "./operations/convert.ts";
import { explainOperation } from "./operations/explain/explain.ts";
import type { Inspection, InspectOptions } from "./operations/inspect.ts";
import { inspectFrom, inspectionInWords } from "./operations/inspect.ts";
import { latticeOperation } from "./operations/lattice.ts";
import { type Lies, type LiesOptions, liesOperation } from "./operations/lies/lies.ts";
import { asFunction } from "./operations/operation.ts";
import { type ShareOptions, type ShareResult, shareFrom } from "./operations/share.ts";
import { solveOperation } from "./operations/solve.ts";
import { traceOperation } from "./operations/trace/trace.ts";
import { waitlistsOperation } from "./operations/waitlists/waitlists.ts";

const FILES = /* @__PURE__ */ fileInput(readWorkbook);

/**
 * Finds a matching: by default the farsighted one, which is never worse than Gale-Shapley for any proposer.
 *
 * @example
 * const { matching } = solve({ proposers: { Ana: ["Optics"] }, acceptors: { Optics: ["Ana"] } });
 * // [{ proposer: "Ana", acceptor: "Optics", rank: 1 }]
 */
export const solve = /* @__PURE__ */ asFunction(solveOperation, FILES);

/**
 * Mechanisms side by side.
 *
 * @example
 * compare(example("example-1")).mechanisms.farsighted.gainers; // ["b3", "b6", "b7"]
 */
export const compare = /* @__PURE__ */ asFunction(compareOperation, FILES);

/**
 * Typed events from the real solver, enough to replay its run.
 *
 * @example
 * for (const step of trace(example("example-1"), { mechanism: "gale-shapley" }).steps) console.log(step.text);
 */
export const trace = /* @__PURE__ */ asFunction(traceOperation, FILES);

/**
 * Checks a mechanism's result, or a `matching` given beside the instance's own keys.
 *
 * @example
 * audit(example("example-1"), { mechanism: "top-trading-cycles" }).accomplices; // ["b2", "b5", "b6"]
 */
export const audit = /* @__PURE__ */ asFunction(auditOperation, FILES);

/**
 * Why a proposer did not get each better choice, or why an acceptor's seats stayed empty.
 *
 * @example
 * explain(example("example-1"), { proposer: "b5" }).sentences.join("\n");
 */
export const explain = /* @__PURE__ */ asFunction(explainOperation, FILES);

/**
 * Reported lists that get a proposer, or an acceptor, a truly better match.
 *
 * @example
 * lies(example("example-2"), { proposer: "b2" }).lies[0].reported; // ["g1", "g4", "g3"]
 */
export const lies = /* @__PURE__ */ asFunction(liesOperation, FILES) as Lies<Input, LiesOptions>;

/**
 * All stable matchings, or all of Wako's set, with the covering relation between them.
 *
 * @example
 * lattice(example("example-1"), { set: "wako" }).matchings[0].labels; // ["farsighted"]
 */
export const lattice = /* @__PURE__ */ asFunction(latticeOperation, FILES);

/**
 * Each acceptor's cutoffs, and those who want it in its own order.
 *
 * @example
 * waitlists(example("example-1"), { mechanism: "gale-shapley" }).acceptors[0].waiting;
 */
export const waitlists = /* @__PURE__ */ asFunction(waitlistsOperation, FILES);

/**
 * Each proposer's chance of each seat, and the spread of the summary's figures, over many lotteries.
 *
 * @example
 * chances({ proposers: { Ana: ["Art"], Bo: ["Art"] }, acceptors: { Art: null } }, { runs: 1000 }).proposers[0].outcomes;
 */
export const chances = /* @__PURE__ */ asFunction(chancesOperation, FILES);

/**
 * Reads JSON, a link, plain text, tables or a workbook. For tables it returns the plan that it followed, which every
 * operation takes back, whole or in part, as the option `plan`.
 *
 * @example
 * const { instance, plan, reading } = convert([
 *   { role: "proposers", data: "Student,1st choice\nAna,Optics" },
 *   { role: "capacities", data: "Topic,Seats\nOptics,2" },
 * ]);
 */
export const convert = /* @__PURE__ */ asFunction(convertOperation, FILES);

/**
 * Packs a whole instance into a link. Nothing is stored, and every operation takes the token or the URL as input.
 *
 * @example
 * const { token } = share(example("example-1"), { origin: "https://farsight.example" });
 * solve(token);
 */
export const share = (input: Input, options?: ShareOptions, settings?: Settings): ShareResult =>
  shareFrom(FILES, input, options, settings);

/**
 * Reads an input as the other operations do, but returns its faults and questions where they would throw. It also gives
 * the first rows of each table, and the mechanisms that apply.
 *
 * @example
 * inspect({ proposers: [{ id: "Ana", prefs: ["Art"], places: 2 }], acceptors: [{ id: "Art" }] }).mechanisms; // ["assignment"]
 */
export const inspect = (input: Input, options?: InspectOptions, settings?: Settings): Inspection =>
  inspectionInWords(inspectFrom(FILES, input, options, settings), settings?.vocabulary);
