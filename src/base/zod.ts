/** Schemas are Zod's mini kind, which a bundle takes a third as much of. This is what that kind leaves out. */
import * as z from "zod/mini";
import english from "zod/v4/locales/en.js";

/** For OpenAPI, and for the command line's help. It marks the schema itself, so nothing else may use that. */
export function marked<Schema extends z.ZodMiniType>(schema: Schema, meta: z.core.GlobalMeta): Schema {
  z.globalRegistry.add(schema, meta);
  return schema;
}

/** The same for a schema that may be shared, at the cost of a copy. */
export const withMeta = <Schema extends z.ZodMiniType>(schema: Schema, meta: z.core.GlobalMeta): Schema =>
  marked(schema.clone(), meta);

export const described = <Schema extends z.ZodMiniType>(schema: Schema, description: string): Schema =>
  withMeta(schema, { description });

export const optional = <Schema extends z.ZodMiniType>(schema: Schema, description: string) =>
  z.optional(described(schema, description));

export const preprocessed = <Given, Schema extends z.ZodMiniType>(
  change: (given: Given, payload: z.core.ParsePayload) => unknown,
  schema: Schema,
) => z.pipe(z.transform(change), schema);

const IN_ENGLISH = { error: english().localeError };

/** With words for any fault that the schema has none for. */
export const parseBy = <Schema extends z.ZodMiniType>(schema: Schema, value: unknown) =>
  schema.safeParse(value, IN_ENGLISH);
