/** Loaded on first use. Runs in the browser: nothing is sent anywhere. */

import { API_LIMITS as limits } from "@core/base/limits.ts";
import type { Draft, ReadContext } from "@core/formats/input.ts";
import { looksLikeJson, parseJson } from "@core/formats/json/parse.ts";
import { readToken } from "@core/formats/link/read.ts";
import { readText } from "@core/formats/text/read.ts";
import { checkInstance } from "@core/instance/check.ts";
import type { Instance } from "@core/instance/instance.ts";
import { toInstance } from "@core/instance/profile.ts";

function checked({ value, ...draft }: Draft) {
  const profile = checkInstance(value, { ...draft, limits });
  return { instance: toInstance(profile), warnings: profile.warnings };
}

export function readTyped(text: string) {
  const context: ReadContext = { options: {}, limits, reading: [], warnings: [] };
  return checked(looksLikeJson(text) ? { value: parseJson(text, undefined, limits) } : readText(text, "", "", context));
}

export const openToken = (token: string): Instance => checked({ value: readToken(token, limits) }).instance;
