/** Reads the OpenAPI document into rows for the API reference. For build time only. */
import { openApiDocument } from "../../../functions/openapi/document.ts";

export interface Schema {
  $ref?: string;
  type?: string | string[];
  description?: string;
  default?: unknown;
  enum?: unknown[];
  items?: Schema;
  anyOf?: Schema[];
  oneOf?: Schema[];
  allOf?: Schema[];
  required?: string[];
  properties?: Record<string, Schema>;
  additionalProperties?: Schema | boolean;
}

interface Parameter {
  name: string;
  description?: string;
  schema: Schema;
}

interface Route {
  tags: string[];
  summary: string;
  parameters?: Parameter[];
  responses: Record<string, { description: string; content?: Record<string, { schema: Schema; example?: unknown }> }>;
}

const spec = openApiDocument() as unknown as {
  paths: Record<string, Record<string, Route>>;
  components: { schemas: Record<string, Schema> };
};

export function typeOf(schema: Schema): string {
  const variants = schema.anyOf ?? schema.oneOf ?? schema.allOf;
  if (schema.$ref) return schema.$ref.split("/").pop() ?? "";
  if (variants) return [...new Set(variants.map(typeOf).filter(Boolean))].join(" or ");
  if (schema.enum) return schema.enum.map((value) => JSON.stringify(value)).join(" or ");
  const orNull = Array.isArray(schema.type) && schema.type.includes("null") ? " or null" : "";
  if (schema.items) return `list of ${typeOf(schema.items)}${orNull}`;
  if (schema.properties) return `{ ${Object.keys(schema.properties).join(", ")} }${orNull}`;
  if (typeof schema.additionalProperties === "object") return `dictionary of ${typeOf(schema.additionalProperties)}`;
  return [schema.type ?? []].flat().join(" or ");
}

export const fieldRows = ({ properties = {}, required = [] }: Schema) =>
  Object.entries(properties).map(([name, field]) => ({
    Field: required.includes(name) ? name : `${name}?`,
    Type: typeOf(field),
    Meaning: field.description ?? field.allOf?.find(({ description }) => description)?.description ?? "",
  }));

export const optionRows = (parameters: Parameter[]) =>
  parameters.map(({ name, description = "", schema }) => ({
    Option: name,
    Values: typeOf(schema),
    Meaning: schema.default === undefined ? description : `${description} Default: ${schema.default}.`,
  }));

const parametersOf = (path: string) => spec.paths[path].post.parameters ?? [];

/** What `share` takes is what every reader of a market takes. */
export const READ_OPTIONS = parametersOf("/api/v1/share");

/** An operation's GET differs from its POST only in where the market comes from, so the two are shown as one. */
export const ROUTES = Object.entries(spec.paths).flatMap(([path, methods]) => {
  const isOperation = methods.post?.tags.includes("Operations");
  return Object.entries(methods)
    .filter(([method]) => !isOperation || method === "post")
    .map(([method, { summary, parameters = [], responses }]) => ({
      title: `${isOperation ? "POST, GET" : method.toUpperCase()} ${path}`,
      summary,
      options: optionRows(
        parameters.filter(({ name }) => method !== "post" || !READ_OPTIONS.some((shared) => shared.name === name)),
      ),
      success: Object.values(responses)[0].content?.["application/json"],
      statuses: Object.keys({ ...responses, ...(isOperation && methods.get.responses) }),
    }));
});

export const SCHEMAS = spec.components.schemas;
