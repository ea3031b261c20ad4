import { accepts } from "hono/accepts";
import { refusal } from "../src/base/errors.ts";
import { API_LIMITS, API_OUTPUT_BYTES } from "../src/base/limits.ts";
import { figure } from "../src/base/words.ts";
import { jsonBytes } from "../src/formats/json/bytes.ts";
import { jsonChunks } from "../src/formats/json/chunks.ts";
import { CONTENT_TYPES, type Format } from "./contract.ts";
import type { AppContext } from "./env.ts";

/** The format that `Accept` ranks highest. JSON wins a draw, and stands in for whatever cannot be had. */
export function acceptedFormat(c: AppContext, formats: readonly Format[]): Format {
  const best = accepts(c, {
    header: "Accept",
    supports: [...formats.map((format) => CONTENT_TYPES[format]), "*/*"],
    default: CONTENT_TYPES.json,
    match(named, { supports }) {
      const quality = (wanted: string) => named.find(({ type }) => type.toLowerCase() === wanted)?.q ?? 0;
      return supports.reduce((leader, type) => (quality(type) > quality(leader) ? type : leader));
    },
  });
  return formats.find((format) => CONTENT_TYPES[format] === best) ?? "json";
}

function* bytesOf(chunks: Iterable<string | Uint8Array>): Generator<Uint8Array> {
  const encoder = new TextEncoder();
  for (const chunk of chunks) yield typeof chunk === "string" ? encoder.encode(chunk) : chunk;
}

/** A large body is never whole in memory. */
function streamOf(chunks: Generator<Uint8Array>): ReadableStream<Uint8Array> | Uint8Array<ArrayBuffer> {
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

/** Sends `content` as `write` puts it. It is weighed first, so nothing is written of an answer past the limit. */
export function respond<Content>(
  c: AppContext,
  format: Format,
  content: Content,
  write: (content: Content) => Iterable<string | Uint8Array>,
): Response {
  const weight = jsonBytes(content, API_OUTPUT_BYTES);
  if (weight > API_OUTPUT_BYTES) {
    const limit = `the limit of ${figure(API_OUTPUT_BYTES)} bytes of output`;
    throw refusal("too-large", `This answer would be past ${limit}. Shorter names weigh less. ${API_LIMITS.advice}`);
  }
  c.set("weight", weight);
  return c.body(streamOf(bytesOf(write(content))), 200, {
    "Content-Type": CONTENT_TYPES[format] + (format === "csv" ? "; charset=utf-8" : ""),
  });
}

export const respondWithJson = (c: AppContext, value: unknown): Response => respond(c, "json", value, jsonChunks);
