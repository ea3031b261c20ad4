import type { InputFile, Progress, ReadContext } from "../formats/input.ts";
import type { ReadOptions } from "../formats/options.ts";
import { readMarket, readMatching } from "../formats/read.ts";
import { unrankedUnder } from "../formats/tables/plan.ts";
import { readWorkbook } from "../formats/workbook.ts";
import { checkInstance, isRecord, unwrapped } from "../instance/check.ts";
import { type Place, refusal } from "../instance/errors.ts";
import type { AnyInstance, BroughtMatching } from "../instance/instance.ts";
import { checkLimit, type Limits, LOCAL_LIMITS } from "../instance/limits.ts";
import type { Profile } from "../instance/profile.ts";

/** An instance in either JSON form; the text or bytes of one file, a link included; or several files. */
export type Input = (AnyInstance & { matching?: BroughtMatching }) | string | Uint8Array | InputFile[];

export interface Settings {
  limits?: Limits;
  progress?: Progress;
}

/** A matching as the user brought it, not yet checked. */
export interface Brought {
  value: unknown;
  locate?: (index: number, key?: string) => Place;
}

export interface Loaded extends ReadContext {
  profile: Profile;
  brought?: Brought;
}

const isFile = (file: unknown) => isRecord(file) && (typeof file.data === "string" || file.data instanceof Uint8Array);

function filesIn(input: Input): InputFile[] | undefined {
  if (typeof input === "string" || input instanceof Uint8Array) return [{ data: input }];
  return Array.isArray(input) && input.length > 0 && input.every(isFile) ? input : undefined;
}

/** The options of an operation that bear on how tables are read. */
interface Purpose {
  mechanism?: string;
  mechanisms?: string[];
  leftovers?: string;
}

/** Reads and checks any input. Only `audit` takes a matching beside the instance. */
export function load(input: Input, given: ReadOptions & Purpose, settings: Settings, takesMatching = false): Loaded {
  const isAssignment = [given.mechanism, given.mechanisms].flat().includes("assignment");
  const options = { ...given, rules: given.rules ?? (isAssignment ? "apply" : "planned") };
  const context: ReadContext = {
    options,
    limits: settings.limits ?? LOCAL_LIMITS,
    progress: settings.progress,
    reading: [],
    warnings: [],
  };
  const files = filesIn(input);
  checkLimit(context.limits, "bytes", files?.reduce((size, { data }) => size + data.length, 0) ?? 0);
  const [matchingFile, another] = files?.filter(({ role }) => role === "matching") ?? [];
  if (matchingFile && !takesMatching)
    throw refusal("invalid-option", "Only audit takes a matching.", { option: "matching" });

  const draft = files
    ? readMarket(
        files.filter(({ role }) => role !== "matching"),
        context,
        readWorkbook,
      )
    : { value: unwrapped(input) };
  let { value } = draft;
  let brought: Brought | undefined = matchingFile && readMatching(matchingFile, context, readWorkbook);
  if (another || (brought && isRecord(value) && "matching" in value))
    throw refusal("invalid-matching", "Give one matching, not two.");
  if (takesMatching && isRecord(value) && "matching" in value) {
    const { matching, ...instance } = value;
    value = instance;
    if (matching !== undefined) brought = { value: matching };
  }
  if (options.priority && !context.plan?.proposers && !context.plan?.roster)
    throw refusal("invalid-option", "A priority column needs the proposers as a table.", { option: "priority" });
  if (options.plan && !context.plan)
    throw refusal("invalid-option", "A plan is for tables, and this market is not in one.", { option: "plan" });

  context.progress?.("Checking", 0);
  const profile = checkInstance(value, {
    ...draft,
    limits: context.limits,
    seed: options.seed,
    unranked: options.unranked ?? (options.leftovers === "fill" ? unrankedUnder(context.plan) : undefined),
    ties: options.ties,
    seats: options.seats,
  });
  // Kept through an operation, the tables' cells would take the Worker past its memory.
  return { ...context, parts: undefined, warnings: [...context.warnings, ...profile.warnings], profile, brought };
}
