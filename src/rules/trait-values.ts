/** Traits with their values, as a person has them and as `only` asks for them. In text: `year = 7; needs = ramp, lift`. */
import * as z from "zod/mini";
import { cleanId, idText } from "../base/ids.ts";
import { piecesOf, quotedIfNeeded, unquoted } from "../base/quoting.ts";
import type { Traits } from "../instance/instance.ts";
import { nameSchema, namesFromText, namesIn, namesToText, type ValueKind } from "./values.ts";

/** With clean names, and nothing that is no name. A city has many, so this makes no list of them. */
export function forEachTrait(written: unknown, visit: (trait: string, values: string | string[]) => void): void {
  if (typeof written !== "object" || written === null || Array.isArray(written)) return;
  for (const trait of Object.keys(written)) {
    const values = (written as Record<string, unknown>)[trait];
    visit(cleanId(trait), Array.isArray(values) ? namesIn(values) : (idText(values) ?? []));
  }
}

export function traitsIn(written: unknown): [trait: string, values: string | string[]][] {
  const traits: ReturnType<typeof traitsIn> = [];
  forEachTrait(written, (trait, values) => traits.push([trait, values]));
  return traits;
}

/** A comma makes a list, so a list of one ends in a comma. */
function toText(traits: unknown): string {
  const valuesText = (values: string | string[]) =>
    namesToText(values) + (Array.isArray(values) && values.length === 1 ? "," : "");
  return traitsIn(traits)
    .map(([trait, values]) => `${quotedIfNeeded(trait)} = ${valuesText(values)}`.trimEnd())
    .join("; ");
}

function fromText(text: string): Traits | undefined {
  const pairs = piecesOf(text, ";")
    .filter(Boolean)
    .map((piece) => piecesOf(piece, "="));
  const names = new Set(pairs.map(([trait]) => unquoted(trait)));
  if (names.size < pairs.length || pairs.some((pair) => pair.length !== 2 || pair[0] === "")) return undefined;
  const valuesIn = (written: string) =>
    written === "" || piecesOf(written, ",").length > 1 ? namesFromText(written) : unquoted(written);
  return Object.fromEntries(pairs.map(([trait, values]) => [unquoted(trait), valuesIn(values)]));
}

const isName = (value: unknown) => idText(value) !== undefined;

/** `fewest` is the length of the shortest list of values. */
export const traitValues = (fewest: number, invalid: string): ValueKind => ({
  schema: z
    .record(
      z.string(),
      z.union([nameSchema(invalid), z.array(nameSchema(invalid)).check(z.minLength(fewest, invalid))], invalid),
      invalid,
    )
    .check(z.refine((traits) => Object.keys(traits).every(cleanId), "A trait needs a name.")),
  isPlain: (traits) =>
    typeof traits === "object" &&
    traits !== null &&
    Object.getPrototypeOf(traits) === Object.prototype &&
    Object.entries(traits).every(
      ([trait, values]) =>
        isName(trait) &&
        (Array.isArray(values) ? values.length >= fewest && [...values].every(isName) : isName(values)),
    ),
  fromText,
  toText,
  invalid,
  invalidText: 'Name each trait once, with its values, as in "year = 9, 10; form = A".',
  isCompound: true,
});
