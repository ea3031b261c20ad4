import type { Context } from "hono";

export interface AppEnv {
  /** Declared in wrangler.toml. */
  Bindings: { ASSETS: Fetcher; LINKS: D1Database; REQUESTS: RateLimit; STORES: RateLimit };
  Variables: { requestId: string; problem?: string };
}

export type AppContext = Context<AppEnv>;
