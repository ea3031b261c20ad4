/** For pages: asking an operation, and showing its result. */
export { jsonBytes } from "../formats/json/bytes.ts";
export { jsonChunks } from "../formats/json/chunks.ts";
export { INSTANCES } from "../intake/load.ts";
export type { TiedLiesResult } from "../operations/lies/lies.ts";
export { type AnyOperation, asFunction, type OptionsOf } from "../operations/operation.ts";
export { OPERATIONS, type OperationName, type Results } from "../operations/operations.ts";
export {
  chancesSentences,
  lotterySentence,
  percent,
  placeableSentence,
  roughly,
  searchSentence,
  softRuleSentences,
} from "../reports/sentences.ts";
export { type Compared, cutoffName, outcomesIn, shortTicket, spreadsIn, standingInWords } from "../reports/tables.ts";
export {
  labelsDuring,
  registersOf,
  type Session,
  seatsDuring,
  sessionsOf,
  type Timetable,
  timetablesOf,
} from "../reports/timetables.ts";
