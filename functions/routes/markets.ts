import { Hono } from "hono";
import { example, examples } from "../../src/instance/examples.ts";
import { generate } from "../../src/instance/generate.ts";
import { API_LIMITS } from "../../src/instance/limits.ts";
import type { AppEnv } from "../env.ts";
import { queryOf } from "../request.ts";
import { asJson, respond } from "../respond.ts";

export const marketRoutes = new Hono<AppEnv>()
  .get("/examples", (c) => respond(c, asJson({ examples: examples() }), true))
  .get("/examples/:name", (c) => respond(c, asJson(example(c.req.param("name"))), true))
  .get("/generate", (c) => respond(c, asJson(generate(queryOf(c), API_LIMITS)), true));
