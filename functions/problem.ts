import type { ContentfulStatusCode } from "hono/utils/http-status";
import { FarsightError, refusal } from "../src/base/errors.ts";
import type { AppContext } from "./env.ts";
import { secondsToNextBudget } from "./store-budget.ts";

/** The rate limiter's period. */
const RETRY_SECONDS = 60;

/** The one place where errors become responses. */
export function problemResponse(error: unknown, c: AppContext): Response {
  const known =
    error instanceof FarsightError
      ? error
      : refusal("internal", "Something went wrong on our side. Please report this request's id.");
  // An unexpected error's message might quote users' data; its kind and its frames cannot.
  if (known !== error) {
    const { name, message = "", stack = "" } = error as Partial<Error>;
    const frames = stack.slice(stack.indexOf(message) + message.length).match(/[\w.-]+:\d+:\d+/g);
    console.error({ event: "internal-error", requestId: c.get("requestId"), name, frames });
  }
  c.set("problem", known.code);
  c.header("Content-Type", "application/problem+json");
  c.header("Cache-Control", "no-store");
  if (known.status === 429 || known.status === 503)
    c.header("Retry-After", String(known.code === "store-budget-spent" ? secondsToNextBudget() : RETRY_SECONDS));
  if (known.status === 401) c.header("WWW-Authenticate", "Bearer");
  return c.body(
    JSON.stringify({ ...known.toJSON(), requestId: c.get("requestId") }),
    known.status as ContentfulStatusCode,
  );
}
