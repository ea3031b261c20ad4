import type * as z from "zod/mini";
import type { Fault, Faults, Place } from "./errors.ts";
import { Directory, hint } from "./ids.ts";
import { quote } from "./words.ts";
import { parseBy } from "./zod.ts";

/** Checks an object against a schema, and adds one fault for each bad or unknown key. */
export function checkShape<Schema extends z.ZodMiniObject>(
  schema: Schema,
  value: unknown,
  faults: Faults,
  placeOf: (key: string | undefined, position: number[]) => Place,
  noun = "key",
): z.output<Schema> | undefined {
  const parsed = parseBy(schema, value);
  for (const issue of parsed.error?.issues ?? []) {
    const [outer, item] = issue.path;
    if (issue.code !== "unrecognized_keys" || outer !== undefined) {
      const position = typeof item === "number" ? [item] : [];
      faults.add(() => ({ code: "invalid-value", message: issue.message, ...placeOf(outer?.toString(), position) }));
      continue;
    }
    for (const key of issue.keys) faults.add(() => ({ ...unknownKey(key, schema, noun), ...placeOf(key, []) }));
  }
  return parsed.data;
}

function unknownKey(key: string, schema: z.ZodMiniObject, noun: string): Fault {
  const known = Object.keys(schema.shape);
  const suggestion = new Directory(known).nearest(key);
  return { code: `unknown-${noun}`, message: `Unknown ${noun} ${quote(key)}.${hint(key, suggestion)}`, suggestion };
}
