/** A plan on the command line: JSON, or a file of it. Several are laid over each other, and then the flags for its parts. */
import { readFileSync } from "node:fs";
import * as z from "zod/mini";
import { refusal } from "../base/errors.ts";
import { checkOptions } from "../base/options.ts";
import { edited, type Plan, planOption } from "../tables/plan.ts";

function textOf(given: string): string {
  if (given.trimStart().startsWith("{")) return given;
  try {
    return readFileSync(given, "utf8").replace(/^\ufeff/, "");
  } catch {
    throw refusal("invalid-option", "This is neither JSON nor a file that can be read.", { option: "plan" });
  }
}

export function gatherPlan(given: string[] = [], edits: Plan[] = []): Plan | undefined {
  const plans = [...given.map(textOf), ...edits].map(
    (plan) => checkOptions(z.object({ plan: planOption }), { plan }).plan,
  );
  return plans.length > 0 ? plans.reduce(edited) : undefined;
}
