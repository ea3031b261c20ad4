/** A plan on the command line: JSON, or a file of it. Several are laid over each other. */
import { readFile } from "node:fs/promises";
import * as z from "zod/mini";
import { edited, type Plan, planOption } from "../formats/tables/plan.ts";
import { refusal } from "../instance/errors.ts";
import { checkOptions } from "../instance/options.ts";

async function textOf(given: string): Promise<string> {
  if (given.trimStart().startsWith("{")) return given;
  const text = await readFile(given, "utf8").catch(() => {
    throw refusal("invalid-option", "This is neither JSON nor a file that can be read.", { option: "plan" });
  });
  return text.replace(/^\ufeff/, "");
}

export async function gatherPlan(given: string[] = []): Promise<Plan | undefined> {
  const texts = await Promise.all(given.map(textOf));
  const plans = texts.map((plan) => checkOptions(z.object({ plan: planOption }), { plan }).plan);
  return plans.length > 0 ? plans.reduce(edited) : undefined;
}
