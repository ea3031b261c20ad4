import { type Command, InvalidArgumentError, Option } from "commander";
import * as z from "zod/mini";
import { kebab } from "../base/words.ts";

/** A flag given twice is refused, since keeping only the last would lose a file or a setting in silence. */
export const once = (value: string, previous: string | undefined): string => {
  if (previous !== undefined) throw new InvalidArgumentError("It may be given only once.");
  return value;
};

interface Facts {
  description?: string;
  values?: string[];
  fallback?: unknown;
  type: string;
}

/** Looks through whatever wraps a schema. Writing JSON Schema for this would be a fifth of the command's start-up. */
function factsOf(schema: z.core.$ZodType): Facts {
  const { def } = (schema as z.core.$ZodTypes)._zod;
  const inner = def.type === "pipe" ? def.out : "innerType" in def ? def.innerType : undefined;
  const description = z.globalRegistry.get(schema)?.description;
  return {
    ...(inner ? factsOf(inner) : { type: def.type }),
    ...(def.type === "enum" && { values: Object.keys(def.entries) }),
    ...(def.type === "default" && { fallback: def.defaultValue }),
    ...(description && { description }),
  };
}

/** One flag for each option of a schema. Values stay text: the operation checks them, as it does for the API. */
export function addFlags(command: Command, shape: z.core.$ZodShape, group: string): void {
  for (const [name, schema] of Object.entries(shape)) {
    const { description = "", values, fallback, type } = factsOf(schema);
    const hints = [values?.join(", "), fallback !== undefined && `default: ${fallback}`].filter(Boolean).join("; ");
    const placeholder = type === "number" ? "number" : "value";
    command.addOption(
      new Option(
        `--${kebab(name)}${type === "boolean" ? "" : ` <${placeholder}>`}`,
        hints ? `${description} (${hints})` : description,
      )
        .argParser((value, previous: string | undefined) => once(value ?? "true", previous))
        .helpGroup(group),
    );
  }
}
