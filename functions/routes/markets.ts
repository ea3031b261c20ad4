import { Hono } from "hono";
import { API_LIMITS } from "../../src/base/limits.ts";
import { example, examples } from "../../src/instance/examples.ts";
import { generate } from "../../src/instance/generate.ts";
import type { AppEnv } from "../env.ts";
import { cached } from "../middleware/cache.ts";
import { queryOf } from "../request.ts";
import { respondWithJson } from "../respond.ts";

export const marketRoutes = new Hono<AppEnv>()
  .get("/examples", cached, (c) => respondWithJson(c, { examples: examples() }))
  .get("/examples/:name", cached, (c) => respondWithJson(c, example(c.req.param("name"))))
  .get("/generate", cached, (c) => respondWithJson(c, generate(queryOf(c), API_LIMITS)));
