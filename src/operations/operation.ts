import * as z from "zod";
import { readingSchema, readOptions } from "../formats/options.ts";
import { refusal } from "../instance/errors.ts";
import { cleanId, UNKNOWN } from "../instance/ids.ts";
import { oneOf, type SideName } from "../instance/instance.ts";
import { checkOptions } from "../instance/options.ts";
import { type BuiltMarket, buildMarket } from "../market/build.ts";
import { type Input, type Loaded, load, type Settings } from "./load.ts";

/** A market ready to work on. An operation adds to its `warnings`. */
export interface Job extends Loaded, BuiltMarket {
  proposerIds: string[];
  acceptorIds: string[];
}

export const warningsSchema = z.array(z.object({ code: z.string(), message: z.string() }).meta({ id: "Warning" }));

/** What every result has besides its own fields. */
const reportShape = {
  warnings: warningsSchema,
  reading: z
    .array(readingSchema)
    .optional()
    .meta({ description: "How each file was read. Absent for JSON and links." }),
};

interface Definition<Options extends z.ZodRawShape, Result extends z.ZodRawShape> {
  name: string;
  summary: string;
  options: Options;
  result: Result;
  takesMatching?: boolean;
  run(job: Job, options: z.output<z.ZodObject<Options>>): z.output<z.ZodObject<Result>>;
}

/** Defines an operation once, for the library, the API and the command line alike. */
export function defineOperation<Options extends z.ZodRawShape, Result extends z.ZodRawShape>(
  definition: Definition<Options, Result>,
) {
  const { name, summary, takesMatching = false, run } = definition;
  const options = z.strictObject({ ...definition.options, ...readOptions.shape });
  const result = z
    .object({ ...definition.result, ...reportShape })
    .meta({ id: `${name[0].toUpperCase()}${name.slice(1)}Result` });
  type Own = z.ZodObject<Options>;
  type Output = z.output<z.ZodObject<Result>> & z.output<z.ZodObject<typeof reportShape>>;

  function perform(input: Input, given?: z.input<Own> & z.input<typeof readOptions>, settings: Settings = {}): Output {
    const checked = checkOptions(options, given) as z.output<Own> & z.output<typeof readOptions>;
    const loaded = load(input, checked, settings, takesMatching);
    const { profile, reading } = loaded;
    loaded.progress?.("Building the market", 0);
    const built = buildMarket(profile);
    const warnings = [...loaded.warnings, ...built.warnings];
    const ids = { proposerIds: profile.proposers.directory.ids, acceptorIds: profile.acceptors.directory.ids };
    loaded.progress?.("Solving", 0);
    return {
      ...run({ ...loaded, ...built, ...ids, warnings }, checked),
      warnings,
      ...(reading.length > 0 && { reading }),
    };
  }

  return { name, summary, takesMatching, ownOptions: definition.options, options, result, perform };
}

/** An operation as the API and the command line see it: options arrive as text, and are checked by `perform`. */
export interface AnyOperation {
  name: string;
  summary: string;
  takesMatching: boolean;
  ownOptions: z.ZodRawShape;
  options: z.ZodObject;
  result: z.ZodType;
  perform(
    input: Input,
    options?: object,
    settings?: Settings,
  ): { warnings: { code: string; message: string }[]; reading?: z.output<typeof readingSchema>[] };
}

export type OptionsOf<Operation extends AnyOperation> = NonNullable<Parameters<Operation["perform"]>[1]>;
export type ResultOf<Operation extends AnyOperation> = ReturnType<Operation["perform"]>;

/** The participant that an option names. */
export function participantNamed({ profile }: Job, side: SideName, id: string, option: string = oneOf(side)): number {
  const { directory } = profile[side];
  const index = directory.find(cleanId(id));
  if (index !== UNKNOWN) return index;
  const { message, ...miss } = directory.miss(cleanId(id), oneOf(side));
  throw refusal("invalid-option", message, { ...miss, option });
}
