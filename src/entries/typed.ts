/** For the playground, which loads it on first use: a market from what was typed, or from a link. */
import { FarsightError } from "../base/errors.ts";
import { API_LIMITS } from "../base/limits.ts";
import { TYPED, type Typed } from "../intake/typed.ts";
import { inspectFrom, inspectionInWords } from "../operations/inspect.ts";

/** Rules that conflict do not stop it, so that they can be mended in the editor. */
export function readTyped(typed: Typed) {
  const { instance, warnings, faults, faultCount, error } = inspectionInWords(
    inspectFrom(TYPED, typed, {}, { limits: API_LIMITS }),
  );
  if (!instance) throw new FarsightError(error ?? "unreadable", faults, faultCount);
  return { instance, warnings };
}
