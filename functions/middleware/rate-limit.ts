import { createMiddleware } from "hono/factory";
import { expandIPv6 } from "hono/utils/ipaddr";
import { refusal } from "../../src/base/errors.ts";
import type { AppEnv } from "../env.ts";

/** One IPv6 subscriber has a whole /64 of addresses. */
const callerOf = (address: string) =>
  address.includes(":") && !address.includes(".") ? expandIPv6(address).slice(0, 19) : address;

export const rateLimit = (binding: "REQUESTS" | "STORES", what: string) =>
  createMiddleware<AppEnv>(async (c, next) => {
    let allowed = true;
    try {
      allowed = (await c.env[binding].limit({ key: callerOf(c.req.header("CF-Connecting-IP") ?? "unknown") })).success;
    } catch {
      // A limiter that is down must not take the API with it.
      console.error({ event: "rate-limiter-down", requestId: c.get("requestId") });
    }
    if (!allowed) throw refusal("rate-limited", `Too many ${what} from this address. Try again in a minute.`);
    await next();
  });
