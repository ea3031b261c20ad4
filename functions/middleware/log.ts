import { createMiddleware } from "hono/factory";
import { matchedRoutes } from "hono/route";
import type { AppEnv } from "../env.ts";

const METHODS = ["GET", "HEAD", "POST", "DELETE", "OPTIONS"];

/** One line a request, made only of our own words: the route's pattern, never the URL, which holds tokens and names. */
export const log = createMiddleware<AppEnv>(async (c, next) => {
  const requestId = crypto.randomUUID();
  c.set("requestId", requestId);
  await next();
  c.header("X-Request-Id", requestId);
  console.log({
    event: "request",
    requestId,
    method: METHODS.includes(c.req.method) ? c.req.method : "other",
    route: matchedRoutes(c).findLast(({ path }) => !path.endsWith("*"))?.path ?? "none",
    status: c.res.status,
    problem: c.get("problem"),
  });
});
