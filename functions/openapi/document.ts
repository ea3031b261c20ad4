import { OpenAPIHono, type RouteConfig } from "@hono/zod-openapi";
import * as z from "zod/mini";
import manifest from "../../package.json" with { type: "json" };
import { type ErrorCode, PROBLEMS, refusal } from "../../src/base/errors.ts";
import { textOption } from "../../src/base/options.ts";
import { withMeta } from "../../src/base/zod.ts";
import { example, examples } from "../../src/instance/examples.ts";
import { generate, generateOptions } from "../../src/instance/generate.ts";
import { instanceOptions } from "../../src/instance/options.ts";
import { instanceSchema } from "../../src/instance/schema.ts";
import { fileInput } from "../../src/intake/files.ts";
import { share } from "../../src/library.ts";
import { type AnyOperation, asFunction, resultSchemaOf } from "../../src/operations/operation.ts";
import { OPERATION_NAMES, OPERATIONS, type OperationName } from "../../src/operations/operations.ts";
import { readOptions } from "../../src/tables/options.ts";
import { API, CONTENT_TYPES, formatsOf, HEADERS, outputOptionsOf, storedLinkOptions } from "../contract.ts";
import { withClassicSchemas } from "./classic.ts";
import * as schemas from "./schemas.ts";

/** A `RouteConfig`, but with our own schemas in it. */
type Route = Omit<RouteConfig, "request" | "responses"> & { request?: object; responses: Responses };
type Responses = Record<number, object>;

/** Every example in the document is computed from this market. */
const sample = () => example("useless-proposal");
const SAMPLE_OPTIONS: Partial<Record<OperationName, Record<string, unknown>>> = {
  explain: { proposer: "Cy" },
  trace: { limit: 3 },
};
const SAMPLE_ID = "q3Zp0d9mXk2LwY7tB1cVeA";

const json = (schema: z.ZodMiniType, value?: unknown) => ({ "application/json": { schema, example: value } });
const headers = (...names: (keyof typeof HEADERS)[]) =>
  Object.fromEntries(
    ["X-Request-Id", "Cache-Control", ...names].map((name) => [name, { $ref: `#/components/headers/${name}` }]),
  );
const CACHED = ["ETag", "Vary"] as const;
const NOT_MODIFIED = {
  304: { description: "The answer still has the ETag in If-None-Match.", headers: headers(...CACHED) },
};
const PROBLEM_HEADERS: Record<number, (keyof typeof HEADERS)[]> = {
  401: ["WWW-Authenticate"],
  429: ["Retry-After"],
  503: ["Retry-After"],
};

function problems(...statuses: number[]): Responses {
  const responses = [...statuses, 429, 500].map((status) => {
    const codes = (Object.keys(PROBLEMS) as ErrorCode[]).filter((code) => PROBLEMS[code][0] === status);
    const value = {
      ...refusal(codes[0], `${PROBLEMS[codes[0]][1]}.`).toJSON(),
      requestId: "00000000-0000-4000-8000-000000000000",
    };
    const content = { "application/problem+json": { schema: schemas.problemSchema, example: value } };
    return [status, { description: codes.join(", "), content, headers: headers(...(PROBLEM_HEADERS[status] ?? [])) }];
  });
  return Object.fromEntries(responses);
}

const marketBody = (takesMatching = false) => ({
  description: "The market. Its format is told from its bytes, so no Content-Type is needed except for a form.",
  required: true,
  content: {
    ...json(takesMatching ? schemas.auditedMarketSchema : schemas.marketSchema, sample()),
    "multipart/form-data": { schema: schemas.formSchema(takesMatching) },
    "application/octet-stream": { schema: schemas.binary },
  },
});

function operationRoutes(name: OperationName): Route[] {
  const operation: AnyOperation = OPERATIONS[name];
  const { summary, takesMatching } = operation;
  const own = { ...operation.options, ...outputOptionsOf(name).shape };
  const files = formatsOf(name)
    .filter((format) => format !== "json")
    .map((format) => [CONTENT_TYPES[format], { schema: schemas.binary }]);
  const ofFiles = files.length > 0 ? (["Content-Disposition", "Farsight-Warnings"] as const) : [];
  const ok = {
    description: "The result.",
    headers: headers(...ofFiles),
    content: {
      ...json(resultSchemaOf(operation), asFunction(operation, fileInput())(sample(), SAMPLE_OPTIONS[name])),
      ...Object.fromEntries(files),
    },
  };
  const links = {
    instance: z.optional(
      withMeta(z.string(), { description: "A self-contained link's token.", example: share(sample()).token }),
    ),
    link: z.optional(textOption("A stored link's id, in place of a token.")),
  };
  const common = { path: `${API}/${name}`, tags: ["Operations"] };
  return [
    {
      ...common,
      method: "post",
      operationId: name,
      summary,
      request: { query: z.object({ ...own, ...readOptions.shape }), body: marketBody(takesMatching) },
      responses: { 200: ok, ...problems(400, 413, 422) },
    },
    {
      ...common,
      method: "get",
      operationId: `${name}ByLink`,
      summary: `${summary} The market comes from a link.`,
      request: { query: z.object({ ...links, ...own, ...instanceOptions }) },
      responses: {
        200: { ...ok, headers: headers(...ofFiles, ...CACHED) },
        ...NOT_MODIFIED,
        ...problems(400, 404, 413, 422, 503),
      },
    },
  ];
}

function marketRoutes(): Route[] {
  const get = (
    path: string,
    operationId: string,
    summary: string,
    content: ReturnType<typeof json>,
    statuses: number[],
    request = {},
  ): Route => ({
    method: "get",
    path: API + path,
    tags: ["Markets"],
    operationId,
    summary,
    request,
    responses: {
      200: { description: "The answer.", content, headers: headers(...CACHED) },
      ...NOT_MODIFIED,
      ...problems(...statuses),
    },
  });
  const name = withMeta(z.string(), { description: "A name from the list of examples.", example: "example-1" });
  return [
    get(
      "/examples",
      "listExamples",
      "List the built-in markets.",
      json(schemas.examplesSchema, { examples: examples().slice(0, 2) }),
      [],
    ),
    get("/examples/{name}", "getExample", "Get a built-in market.", json(instanceSchema, sample()), [404], {
      params: z.object({ name }),
    }),
    get(
      "/generate",
      "generate",
      "Make a seeded random market.",
      json(instanceSchema, generate({ proposers: 2 })),
      [413, 422],
      { query: generateOptions },
    ),
    get(
      "/openapi.json",
      "getOpenApi",
      "Get this document.",
      json(z.looseObject({ openapi: z.string() }), { openapi: "3.1.0" }),
      [],
    ),
  ];
}

function newLinkRoutes(): Route[] {
  const tags = ["Links"];
  const upload = { query: readOptions, body: marketBody() };
  const origin = "https://farsight.example";
  const stored = { id: SAMPLE_ID, url: `${origin}/s/${SAMPLE_ID}`, deleteKey: "keep-this-secret", warnings: [] };
  return [
    {
      method: "post",
      path: `${API}/share`,
      tags,
      operationId: "share",
      summary: "Pack a market into a link. Nothing is stored.",
      request: upload,
      responses: {
        200: {
          description: "The link.",
          content: json(schemas.shareSchema, share(sample(), { origin })),
          headers: headers(),
        },
        ...problems(400, 413, 422),
      },
    },
    {
      method: "post",
      path: `${API}/links`,
      tags,
      operationId: "storeLink",
      summary: "Store a market. Anyone who has the link can read it.",
      request: upload,
      responses: {
        201: {
          description: "The link and its delete key.",
          content: json(schemas.newLinkSchema, stored),
          headers: headers("Location"),
        },
        ...problems(400, 413, 422, 503),
      },
    },
  ];
}

function storedLinkRoutes(): Route[] {
  const tags = ["Links"];
  const params = z.object({ id: withMeta(z.string(), { description: "A stored link's id.", example: SAMPLE_ID }) });
  return [
    {
      method: "get",
      path: `${API}/links/{id}`,
      tags,
      operationId: "getLink",
      summary: "Get a stored market.",
      request: { params, query: storedLinkOptions },
      responses: {
        200: {
          description: "The market.",
          content: { ...json(schemas.storedLinkSchema, { instance: sample() }), "text/plain": { schema: z.string() } },
          headers: headers(),
        },
        303: { description: "To format=token: in full, it is past the limit on output.", headers: headers("Location") },
        ...problems(404, 422, 503),
      },
    },
    {
      method: "delete",
      path: `${API}/links/{id}`,
      tags,
      operationId: "deleteLink",
      summary: "Delete a stored market, with its key as a bearer token.",
      request: { params },
      security: [{ deleteKey: [] }],
      responses: { 204: { description: "Deleted.", headers: headers() }, ...problems(401, 403, 404, 503) },
    },
    {
      method: "get",
      path: "/s/{id}",
      tags,
      operationId: "openLink",
      summary: "Open a stored market in the playground.",
      request: { params },
      responses: {
        302: { description: "To the playground.", headers: headers("Location") },
        ...problems(404, 503),
      },
    },
  ];
}

/** For build time only: the Worker serves the file that the site makes of this. */
export function openApiDocument() {
  const api = new OpenAPIHono();
  api.openAPIRegistry.registerComponent("securitySchemes", "deleteKey", { type: "http", scheme: "bearer" });
  for (const [name, description] of Object.entries(HEADERS))
    api.openAPIRegistry.registerComponent("headers", name, { description, schema: { type: "string" } });
  const routes = [
    ...OPERATION_NAMES.flatMap(operationRoutes),
    ...marketRoutes(),
    ...newLinkRoutes(),
    ...storedLinkRoutes(),
  ];
  for (const route of routes) api.openAPIRegistry.registerPath(withClassicSchemas(route) as RouteConfig);
  return api.getOpenAPI31Document({
    openapi: "3.1.0",
    info: {
      title: "Farsight",
      version: manifest.version,
      description: manifest.description,
      license: { name: "MIT" },
    },
    servers: [{ url: "/" }],
    security: [],
    tags: [
      { name: "Operations", description: "Questions about one market." },
      { name: "Markets", description: "Markets to start from." },
      { name: "Links", description: "Markets as links." },
    ],
  });
}
