/** From a request to an operation's input and options. */

import { refusal } from "../src/base/errors.ts";
import { API_LIMITS, checkLimit } from "../src/base/limits.ts";
import { quote } from "../src/base/words.ts";
import { type InputFile, ROLES } from "../src/formats/input.ts";
import { readToken, tokenIn } from "../src/formats/link/read.ts";
import type { Input } from "../src/intake/files.ts";
import type { AppContext } from "./env.ts";
import { storedToken } from "./link-store.ts";

export type Query = Record<string, string>;

const MOST_FIELDS = 50;

function addOption(options: Query, option: string, value: string): void {
  if (Object.hasOwn(options, option)) throw refusal("invalid-option", "This is given more than once.", { option });
  options[option] = value;
}

export function queryOf(c: AppContext): Query {
  const options: Query = Object.create(null);
  for (const [option, value] of new URL(c.req.url).searchParams) addOption(options, option, value);
  return options;
}

/** Counts bytes as they come, since a chunked body declares no length. */
async function bodyOf(request: Request): Promise<Uint8Array> {
  const declared = Number(request.headers.get("Content-Length")) || 0;
  checkLimit(API_LIMITS, "bytes", declared);
  let bytes = new Uint8Array(declared);
  let size = 0;
  const reader = request.body?.getReader();
  const read = () =>
    reader?.read().catch(() => {
      throw refusal("unreadable", "The request's body broke off.");
    });
  for (let part = await read(); part && !part.done; part = await read()) {
    const chunk: Uint8Array = part.value;
    if (size + chunk.length > bytes.length) {
      if (size + chunk.length > API_LIMITS.bytes) reader?.releaseLock();
      checkLimit(API_LIMITS, "bytes", size + chunk.length);
      const grown = new Uint8Array(Math.min(2 * (size + chunk.length), API_LIMITS.bytes));
      grown.set(bytes);
      bytes = grown;
    }
    bytes.set(chunk, size);
    size += chunk.length;
  }
  return bytes.subarray(0, size);
}

/** Fields named for a role, `file` or `instance` are files. Any other is an option. */
async function filesOf(body: Uint8Array, contentType: string, options: Query): Promise<InputFile[]> {
  const form = await new Response(body, { headers: { "Content-Type": contentType } }).formData().catch(() => {
    throw refusal("unreadable", "The body is not valid multipart/form-data.");
  });
  const files: InputFile[] = [];
  let fields = 0;
  for (const [field, value] of form) {
    if (++fields > MOST_FIELDS) throw refusal("too-large", `A form has at most ${MOST_FIELDS} fields.`);
    const role = ROLES.find((known) => known === field);
    const holdsFile = role !== undefined || field === "file" || field === "instance";
    if (typeof value !== "string") {
      if (!holdsFile)
        throw refusal("invalid-option", `Unknown field ${quote(field)}. Files go in ${ROLES.join(", ")} or file.`, {
          option: field.slice(0, 200),
        });
      // A browser sends an empty part for a file input that was left alone.
      if (value.name !== "" || value.size > 0)
        files.push({ role, name: value.name.slice(0, 200) || field, data: await value.bytes() });
    } else if (value.includes("\ufffd")) {
      throw refusal("unreadable", "This field is not UTF-8. Send it as a file, whose encoding can then be found.", {
        file: field.slice(0, 200),
      });
    } else if (holdsFile) files.push({ role, name: field, data: value });
    else addOption(options, field, value);
  }
  return files;
}

/** The market comes from exactly one of a body, `instance` and `link`. */
export async function readRequest(c: AppContext): Promise<{ input: Input; options: Query }> {
  const { instance, link, ...rest } = queryOf(c);
  const options: Query = Object.assign(Object.create(null), rest);
  const body = c.req.method === "POST" ? await bodyOf(c.req.raw) : new Uint8Array();
  const sources = [instance !== undefined, link !== undefined, body.length > 0].filter(Boolean).length;
  if (sources === 0)
    throw refusal("unreadable", "No market was given. POST one as the body, or pass ?instance=<token> or ?link=<id>.");
  if (sources > 1)
    throw refusal("invalid-option", "Give the market in one way only: as the body, as instance, or as link.", {
      option: link ? "link" : "instance",
    });

  if (instance !== undefined) return { input: readToken(tokenIn(instance) ?? instance, API_LIMITS), options };
  if (link !== undefined) return { input: await storedToken(c.env.LINKS, link), options };
  const contentType = c.req.header("Content-Type") ?? "";
  const input = /^multipart\/form-data/i.test(contentType) ? await filesOf(body, contentType, options) : body;
  if (input.length === 0) throw refusal("unreadable", `The form has no files. They go in ${ROLES.join(", ")} or file.`);
  return { input, options };
}
