/** What the routes and the OpenAPI document must agree on. The site reads this too, so it needs no Worker. */
import * as z from "zod";
import { choiceOption } from "../src/instance/options.ts";
import type { OperationName } from "../src/operations/operations.ts";
import { groupingOption } from "../src/reports/options.ts";

export const API = "/api/v1";

export const CONTENT_TYPES = {
  json: "application/json",
  csv: "text/csv",
  xlsx: "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet",
};

export const formatsOf = (name: OperationName) =>
  name === "convert" ? (["json"] as const) : (["json", "csv", "xlsx"] as const);

/** The options that shape the response rather than the result. */
export const outputOptionsOf = (name: OperationName) =>
  z.strictObject({
    format: choiceOption(formatsOf(name), "The response's format.").default("json"),
    ...(name === "solve" && { by: groupingOption }),
  });
