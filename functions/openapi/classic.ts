import * as classic from "zod";
import { ZodMiniType } from "zod/mini";

type Constructors = Record<string, new (definition: unknown) => classic.ZodType>;

const rebuilt = new Map<ZodMiniType, classic.ZodType>();

function asClassic(schema: ZodMiniType): classic.ZodType {
  const Type = (classic as unknown as Constructors)[schema.constructor.name.replace("Mini", "")];
  const copy = new Type(withClassicSchemas({ ...schema.def }));
  const meta = classic.globalRegistry.get(schema);
  return meta ? copy.meta(meta) : copy;
}

/** Our schemas are Zod's mini kind, and the writer of OpenAPI reads only the classic one. Both are made from one definition. */
export function withClassicSchemas(value: unknown): unknown {
  if (value instanceof ZodMiniType) {
    if (!rebuilt.has(value)) rebuilt.set(value, asClassic(value));
    return rebuilt.get(value);
  }
  if (Array.isArray(value)) return value.map(withClassicSchemas);
  if (value?.constructor !== Object) return value;
  return Object.fromEntries(Object.entries(value).map(([key, field]) => [key, withClassicSchemas(field)]));
}
