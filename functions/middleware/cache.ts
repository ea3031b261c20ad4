import { sha256 } from "@noble/hashes/sha2.js";
import { bytesToHex, utf8ToBytes } from "@noble/hashes/utils.js";
import { createMiddleware } from "hono/factory";
import { API, CACHE_CONTROL, FORMATS } from "../contract.ts";
import type { AppEnv } from "../env.ts";
import { acceptedFormat } from "../respond.ts";

/** The cache may read faster than the client, and what lies between them is held in memory. */
const HEAVIEST_CACHED = 4 * 2 ** 20;

/**
 * For routes whose GET is settled by the deployed version and the request. A hash of those two is both the ETag and
 * the key at the edge, so neither a 304 nor a hit computes anything, and no version meets another's answers.
 */
export const cached = createMiddleware<AppEnv>(async (c, next) => {
  const { origin, pathname, search, searchParams } = new URL(c.req.url);
  const version = c.env.VERSION?.id;
  // A stored link can be deleted.
  if (c.req.method === "POST" || searchParams.has("link") || !version) return next();

  const question = JSON.stringify([version, pathname, search, acceptedFormat(c, FORMATS)]);
  const hash = bytesToHex(sha256(utf8ToBytes(question)).subarray(0, 16));
  const etag = `"${hash}"`;
  const key = `${origin}${API}/cached/${hash}`;
  const headers = { ETag: etag, "Cache-Control": CACHE_CONTROL, Vary: "Accept" };
  // Cloudflare weakens an ETag when it compresses, so the comparison is the weak one.
  const held = (c.req.header("If-None-Match") ?? "").split(",").map((tag) => tag.trim().replace(/^W\//, ""));
  if (held.includes(etag)) return c.body(null, 304, headers);

  // A cache that is down must not take the API with it.
  const hit = await caches.default.match(key).catch(() => undefined);
  if (hit) c.res = new Response(hit.body, hit);
  else await next();
  if (c.res.status !== 200) return;
  if (held.includes("*")) c.res = new Response(null, { status: 304 });
  for (const [name, value] of Object.entries(headers)) c.header(name, value);
  if (!hit && c.res.ok && (c.get("weight") ?? 0) <= HEAVIEST_CACHED)
    c.executionCtx.waitUntil(caches.default.put(key, c.res.clone()).catch(() => {}));
});
