import { writeToken } from "@core/entries/editing.ts";
import type { OPERATIONS, OperationName, OptionsOf, Results } from "@core/entries/results.ts";
import type { Fault, GenerateOptions, Instance } from "@core/index.ts";

/** How a figure asks for a result: of the API in a browser, and of the library while the site is built. */
export type Call = <Name extends OperationName>(
  name: Name,
  instance: Instance,
  options?: OptionsOf<(typeof OPERATIONS)[Name]>,
) => Promise<Results[Name]>;

/** Something to show the user. The library's own error has this shape too. */
export interface Trouble {
  detail: string;
  errors?: Fault[];
  errorCount?: number;
}

export const troubleOf = (error: unknown): Trouble =>
  error instanceof Object && "detail" in error
    ? (error as Trouble)
    : { detail: "Farsight could not be reached. Check your connection." };

const PATIENCE_MS = 60_000;

export function apiPath(path: string, options: object = {}): string {
  const given = Object.entries(options).filter(([, value]) => value !== undefined);
  return `/api/v1/${path}${given.length > 0 ? `?${new URLSearchParams(given)}` : ""}`;
}

/** Resolves only with a successful response. Anything else is thrown for `troubleOf`. */
export async function request(path: string, init: RequestInit = {}): Promise<Response> {
  const response = await fetch(path, { ...init, signal: AbortSignal.timeout(PATIENCE_MS) });
  if (response.ok) return response;
  const problem = await response.json().catch(() => undefined);
  throw problem?.detail ? problem : { detail: `The API is not answering properly (status ${response.status}).` };
}

const tokens = new WeakMap<Instance, string>();

/** A token names each id once, where JSON repeats it in every list. An edit makes a new instance, so one packing lasts. */
export function tokenOf(instance: Instance): string {
  const token = tokens.get(instance) ?? writeToken(instance);
  tokens.set(instance, token);
  return token;
}

export const post = (path: string, instance: Instance, options?: object): Promise<Response> =>
  request(apiPath(path, options), { method: "POST", body: tokenOf(instance) });

export const callApi: Call = async (name, instance, options) => (await post(name, instance, options)).json();

export const randomMarket = async (options: GenerateOptions): Promise<Instance> =>
  (await request(apiPath("generate", { seed: Math.random().toString(36).slice(2, 8), ...options }))).json();
