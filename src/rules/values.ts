/** The kinds of value that a rule's key may have. A rule with a new kind brings it, and nothing else need change. */
import * as z from "zod/mini";
import { idText } from "../base/ids.ts";
import { described } from "../base/zod.ts";

export interface ValueKind {
  /** In JSON. */
  schema: z.ZodMiniType;
  /** In a note of the text form, and in an editor's field. Undefined for text that does not fit. */
  fromText(text: string): unknown;
  toText(value: unknown): string;
  /** The sentence for a value that does not fit. */
  invalid: string;
  isNumber?: boolean;
}

export const ID_RULE = "A name is needed here: text that is not blank, or a number of up to 15 digits.";

export const NAME: ValueKind = {
  schema: described(
    z.union([z.string(), z.number()], ID_RULE).check(z.refine((value) => idText(value) !== undefined, ID_RULE)),
    "Any text. A number stands for its text.",
  ),
  fromText: (text) => text,
  toText: String,
  invalid: ID_RULE,
};

export const countFrom = (least: number, invalid: string): ValueKind => ({
  schema: z.int(invalid).check(z.gte(least, invalid)),
  fromText: (text) => (/^\d+$/.test(text) ? Number(text) : undefined),
  toText: String,
  invalid,
  isNumber: true,
});

export const yesOrNo = (invalid: string): ValueKind => ({
  schema: z.boolean(invalid),
  fromText: (text) => (/^(yes|no)$/i.test(text) ? text.toLowerCase() === "yes" : undefined),
  toText: (value) => (value ? "yes" : "no"),
  invalid,
});
