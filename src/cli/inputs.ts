import { readFileSync, statSync } from "node:fs";
import { basename } from "node:path";
import { FarsightError, refusal } from "../base/errors.ts";
import { checkLimit, LOCAL_LIMITS } from "../base/limits.ts";
import { type InputFile, ROLES, type Role } from "../formats/input.ts";

const STORED_LINK = /^(https?:\/\/[^/]+)(?:\/s\/|\/api\/v1\/links\/|\/playground\/?#(?:.*&)?link=)([\w-]+)/;

/** The bytes of a stream, within the limit. Whatever breaks it off becomes `failure`. */
async function bytesFrom(stream: AsyncIterable<Uint8Array>, file: string, failure: FarsightError): Promise<Uint8Array> {
  const chunks: Uint8Array[] = [];
  let size = 0;
  try {
    for await (const chunk of stream) {
      size += chunk.length;
      checkLimit(LOCAL_LIMITS, "bytes", size, { file });
      chunks.push(chunk);
    }
  } catch (error) {
    throw error instanceof FarsightError ? error : failure;
  }
  return Buffer.concat(chunks);
}

/** The one case in which the command line uses the network: the user gave it a stored link's address. */
async function fetchStored(origin: string, id: string): Promise<Uint8Array> {
  const response = await fetch(`${origin}/api/v1/links/${id}?format=token`, {
    signal: AbortSignal.timeout(60_000),
  }).catch(() => undefined);
  if (!response) throw refusal("store-unavailable", `${origin} did not answer.`);
  if (response.status === 404) throw refusal("not-found", "This stored link does not exist, or has been deleted.");
  if (!response.ok || !response.body)
    throw refusal("store-unavailable", `${origin} answered with status ${response.status}.`);
  if (response.headers.get("Content-Type")?.startsWith("text/html"))
    throw refusal("store-unavailable", `${origin} answered with a page, not a market. It may want you to sign in.`);
  const failure = refusal("store-unavailable", `The download from ${origin} broke off. Try again.`);
  return bytesFrom(response.body, "stored link", failure);
}

async function contentsOf(source: string): Promise<Omit<InputFile, "role">> {
  if (source === "-") {
    const name = "standard input";
    return {
      name,
      data: await bytesFrom(process.stdin, name, refusal("unreadable", "Standard input cannot be read.")),
    };
  }
  const stored = STORED_LINK.exec(source);
  if (stored) return { name: "stored link", data: await fetchStored(stored[1], stored[2]) };
  try {
    checkLimit(LOCAL_LIMITS, "bytes", statSync(source).size, { file: source });
    return { name: source, data: readFileSync(source) };
  } catch (error) {
    if (error instanceof FarsightError) throw error;
    if (/^(fs\d+_[\w\s-]*$|https?:\/\/\S*[#?&]instance=)/.test(source)) return { name: "link", data: source };
    if (/^https?:\/\//.test(source))
      throw refusal(
        "link-incomplete",
        "This link is incomplete: it carries no instance. Put quotes around it in a shell.",
      );
    const reasons: Record<string, string> = {
      ENOENT: "There is no such file.",
      EISDIR: "This is a folder, not a file.",
      EACCES: "This file may not be read.",
    };
    throw refusal("unreadable", reasons[(error as NodeJS.ErrnoException).code ?? ""] ?? "This file cannot be read.", {
      file: source.slice(0, 200),
    });
  }
}

/** Files by position and by role. Each may be a path, "-" for standard input, or a link. */
export async function gatherInputs(positional: string[], byRole: Partial<Record<Role, string>>): Promise<InputFile[]> {
  const sources: { source: string; role?: Role }[] = [
    ...positional.map((source) => ({ source })),
    ...ROLES.flatMap((role) => (byRole[role] === undefined ? [] : [{ source: byRole[role], role }])),
  ];
  if (sources.length === 0) {
    throw refusal(
      "unreadable",
      'Give a file, "-" for standard input, a link, or --proposers with --acceptors or --capacities.',
    );
  }
  if (sources.filter(({ source }) => source === "-").length > 1)
    throw refusal("unreadable", "Standard input can be read only once.");
  const files = await Promise.all(sources.map(async ({ source, role }) => ({ ...(await contentsOf(source)), role })));
  // A folder's name says nothing of what a file holds, and is kept only to tell two files apart.
  const short = files.map((file) => ({ ...file, name: basename(file.name ?? "") }));
  return new Set(short.map(({ name }) => name)).size === files.length ? short : files;
}
