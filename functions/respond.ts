import { sha256 } from "@noble/hashes/sha2.js";
import { bytesToHex } from "@noble/hashes/utils.js";
import { jsonChunks } from "../src/formats/json-chunks.ts";
import { CONTENT_TYPES } from "./contract.ts";
import type { AppContext } from "./env.ts";

export interface Body {
  format: keyof typeof CONTENT_TYPES;
  /** Called once for the ETag, if there is one, and once to send. A large body is never whole in memory. */
  chunks(): Iterable<string | Uint8Array>;
}

export const asJson = (value: unknown): Body => ({ format: "json", chunks: () => jsonChunks(value) });

function* bytesOf(body: Body): Generator<Uint8Array> {
  const encoder = new TextEncoder();
  for (const chunk of body.chunks()) yield typeof chunk === "string" ? encoder.encode(chunk) : chunk;
}

/** A hash of the answer itself, so it changes exactly when a release changes the answer. */
function etagOf(body: Body): string {
  const hash = sha256.create();
  for (const chunk of bytesOf(body)) hash.update(chunk);
  return `"${bytesToHex(hash.digest().subarray(0, 16))}"`;
}

function streamOf(body: Body): ReadableStream<Uint8Array> | Uint8Array<ArrayBuffer> {
  const chunks = bytesOf(body);
  const ahead = [chunks.next(), chunks.next()];
  if (ahead[1].done) return ahead[0].value;
  return new ReadableStream({
    pull(controller) {
      const next = ahead.shift() ?? chunks.next();
      if (next.done) controller.close();
      else controller.enqueue(next.value);
    },
  });
}

export function respond(c: AppContext, body: Body, isCacheable: boolean): Response {
  if (isCacheable) {
    const etag = etagOf(body);
    c.header("ETag", etag);
    c.header("Cache-Control", "public, max-age=300, must-revalidate");
    // Cloudflare weakens an ETag when it compresses, so the comparison is the weak one.
    const held = (c.req.header("If-None-Match") ?? "").split(",").map((tag) => tag.trim().replace(/^W\//, ""));
    if (held.includes(etag) || held.includes("*")) return c.body(null, 304);
  }
  c.header("Content-Type", CONTENT_TYPES[body.format] + (body.format === "csv" ? "; charset=utf-8" : ""));
  return c.body(streamOf(body));
}
