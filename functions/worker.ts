import { Hono } from "hono";
import { refusal } from "../src/instance/errors.ts";
import { API } from "./contract.ts";
import type { AppEnv } from "./env.ts";
import { inertContent, publicHeaders } from "./middleware/headers.ts";
import { log } from "./middleware/log.ts";
import { rateLimit } from "./middleware/rate-limit.ts";
import { openApiDocument } from "./openapi/document.ts";
import { problemResponse } from "./problem.ts";
import { asJson, respond } from "./respond.ts";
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
  .get(`${API}/openapi.json`, (c) => respond(c, asJson(openApiDocument()), true));

const routes = app.routes.filter(({ method }) => method !== "ALL");
for (const path of new Set(routes.map((route) => route.path))) {
  const allowed = [...new Set(routes.filter((route) => route.path === path).map(({ method }) => method))].join(", ");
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
