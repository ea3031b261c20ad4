/** What the routes and the OpenAPI document must agree on. The site reads this too, so it needs no Worker. */
import * as z from "zod/mini";
import { choiceOption } from "../src/base/options.ts";
import type { OperationName } from "../src/operations/operations.ts";
import { groupingOptionsOf } from "../src/reports/options.ts";

export const API = "/api/v1";

export const CONTENT_TYPES = {
  json: "application/json",
  csv: "text/csv",
  xlsx: "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet",
};

export type Format = keyof typeof CONTENT_TYPES;
export const FORMATS = ["json", "csv", "xlsx"] as const;

export const formatsOf = (name: OperationName) => (name === "convert" ? (["json"] as const) : FORMATS);

export const CACHE_CONTROL = "public, max-age=300, must-revalidate";

/** The headers that are ours to explain. Any origin may read them. */
export const HEADERS = {
  "X-Request-Id": "Names this request in the log.",
  "Cache-Control": `For an answer with an ETag: ${CACHE_CONTROL}. Otherwise no-store.`,
  ETag: "Names this answer until the next deploy. Absent for stored links, which are never cached.",
  Vary: "Accept, wherever there is an ETag.",
  "Content-Disposition": "For CSV and workbooks: a file name.",
  "Farsight-Warnings": "For CSV and workbooks: the codes of the result's warnings, separated by commas.",
  Location: "Where the market is.",
  "Retry-After": "Seconds to wait.",
  "WWW-Authenticate": "Bearer.",
};

export const storedLinkOptions = z.object({
  format: z._default(choiceOption(["json", "token"], "The market in full, or as the token that was stored."), "json"),
});

/** The options that shape the response rather than the result. */
export const outputOptionsOf = (name: OperationName) =>
  z.strictObject({
    format: z._default(choiceOption(formatsOf(name), "The response's format, in place of the header Accept."), "json"),
    ...groupingOptionsOf(name),
  });
