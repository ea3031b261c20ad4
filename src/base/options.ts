import * as z from "zod/mini";
import { Faults } from "./errors.ts";
import { checkShape } from "./shape.ts";
import { figure } from "./words.ts";
import { marked, preprocessed } from "./zod.ts";

/** Option schemas. Flags and query strings give text, so numbers are accepted as text too. */

export const choiceOption = <const Values extends readonly [string, ...string[]]>(
  values: Values,
  description: string,
) => marked(z.enum(values, `Choose one of: ${values.join(", ")}.`), { description });

/** Some of the values, each once: as a list, or as text with commas. */
export function listOption<const Values extends readonly [string, ...string[]]>(values: Values, description: string) {
  const rule = `Choose one or more of these, separated by commas: ${values.join(", ")}.`;
  const split = (given: string | Values[number][]) =>
    typeof given === "string" ? given.split(",").map((name) => name.trim()) : given;
  const list = z.array(z.enum(values, rule), rule).check(
    z.minLength(1, rule),
    z.refine((names) => new Set(names).size === names.length, "Name each only once."),
  );
  return marked(preprocessed(split, list), { description, param: { explode: false } });
}

/** On or off. A flag or a query parameter with no value is on. */
export const switchOption = (description: string) =>
  marked(
    preprocessed(
      (value: boolean | string) => (value === "" || value === "true" ? true : value === "false" ? false : value),
      z.boolean("This is true or false."),
    ),
    { description },
  );

export const textOption = (description: string) => marked(z.string("This is text."), { description });

const numberFromText = (value: string | number) =>
  typeof value === "string" && value.trim() !== "" ? Number(value) : value;

export function numberOption(least: number, most: number, description: string, kind: "whole" | "real" = "whole") {
  const rule = `This is a ${kind === "whole" ? "whole " : ""}number from ${figure(least)} to ${figure(most)}.`;
  const number = (kind === "whole" ? z.int(rule) : z.number(rule)).check(z.gte(least, rule), z.lte(most, rule));
  return marked(preprocessed(numberFromText, number), { description });
}

/** Text that a program may well hold as a number: an id or a seed. */
export const nameOption = (description: string) =>
  marked(
    preprocessed(
      (value: string | number) => (typeof value === "number" ? String(value) : value),
      z.string("This is text."),
    ),
    { description },
  );

/** An unknown option is an error: a misspelt `mechanism` must not mean the default. */
export function checkOptions<Schema extends z.ZodMiniObject>(schema: Schema, options: unknown): z.output<Schema> {
  const faults = new Faults();
  const checked = checkShape(schema, options ?? {}, faults, (option) => ({ option }), "option");
  faults.throwIfAny("invalid-option");
  return checked as z.output<Schema>;
}
