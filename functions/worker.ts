import { Hono } from "hono";
import { refusal } from "../src/base/errors.ts";
import { API, CONTENT_TYPES } from "./contract.ts";
import type { AppEnv } from "./env.ts";
import { cached } from "./middleware/cache.ts";
import { inertContent, publicHeaders } from "./middleware/headers.ts";
import { log } from "./middleware/log.ts";
import { rateLimit } from "./middleware/rate-limit.ts";
import { problemResponse } from "./problem.ts";
import { linkRoutes, shortLinkRoutes } from "./routes/links.ts";
import { marketRoutes } from "./routes/markets.ts";
import { operationRoutes } from "./routes/operations.ts";

const app = new Hono<AppEnv>()
  .use(log, publicHeaders, rateLimit("REQUESTS", "requests"))
  .use("/api/*", inertContent)
  .route(API, operationRoutes)
  .route(API, marketRoutes)
  .route(API, linkRoutes)
  .route("/", shortLinkRoutes)
  .get(`${API}/openapi.json`, cached, async (c) => {
    // The site's build makes it.
    const file = await c.env.ASSETS.fetch(new URL(c.req.path, c.req.url));
    if (!file.ok) throw new Error("The OpenAPI document was not built.");
    return c.newResponse(file.body, 200, { "Content-Type": CONTENT_TYPES.json });
  });

const routes = app.routes.filter(({ method }) => method !== "ALL");
for (const path of new Set(routes.map((route) => route.path))) {
  const methods = new Set(routes.filter((route) => route.path === path).map(({ method }) => method));
  const allowed = [...methods, ...(methods.has("GET") ? ["HEAD"] : []), "OPTIONS"].sort().join(", ");
  app.all(path, (c) => {
    c.header("Allow", allowed);
    throw refusal("method-not-allowed", `This route takes ${allowed}.`);
  });
}

app.notFound((c) =>
  problemResponse(refusal("not-found", `There is no such route. ${API}/openapi.json lists them all.`), c),
);
app.onError(problemResponse);

export default app;
