import * as z from "zod/mini";
import type { Instance } from "../instance/instance.ts";
import { toInstance } from "../instance/profile.ts";
import { instanceSchema } from "../instance/schema.ts";
import { planSchema } from "../tables/plan.ts";
import { defineOperation, type OptionsOf, type ResultOf } from "./operation.ts";

export const convertOperation = defineOperation({
  name: "convert",
  summary: "Read any input, and return it as an instance with a report of how it was read.",
  options: {},
  result: { instance: instanceSchema as z.ZodMiniType as z.ZodMiniType<Instance>, plan: z.optional(planSchema) },
  run: (job) => ({ instance: toInstance(job.profile), ...(job.plan && { plan: job.plan }) }),
});

export type ConvertOptions = OptionsOf<typeof convertOperation>;
export type ConvertResult = ResultOf<typeof convertOperation>;
