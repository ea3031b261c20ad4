/** What someone types into a box: JSON, or else the plain text form. A link's token is taken too. */
import { looksLikeJson, parseJson } from "../formats/json/parse.ts";
import { readToken } from "../formats/link/read.ts";
import { readText } from "../formats/text/read.ts";
import type { InputKind } from "./load.ts";

export type Typed = { text: string } | { token: string };

export const TYPED: InputKind<Typed, Record<never, never>> = {
  options: {},
  read(input, context) {
    if ("token" in input) return { value: readToken(input.token, context.limits) };
    const { text } = input;
    return looksLikeJson(text)
      ? { value: parseJson(text, undefined, context.limits) }
      : readText(text, "", "", context);
  },
};
