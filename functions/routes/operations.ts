import { Hono } from "hono";
import { csvChunks } from "../../src/formats/csv.ts";
import { writeWorkbook } from "../../src/formats/workbook.ts";
import { WORKBOOK_CELL_COST } from "../../src/formats/workbook-archive.ts";
import { API_LIMITS, pastLimit } from "../../src/instance/limits.ts";
import { checkOptions } from "../../src/instance/options.ts";
import type { AnyOperation } from "../../src/operations/operation.ts";
import { OPERATION_NAMES, OPERATIONS, type OperationName, type Results } from "../../src/operations/operations.ts";
import { type Grouping, sheetsOf, tableOf } from "../../src/reports/tables.ts";
import { outputOptionsOf } from "../contract.ts";
import type { AppEnv } from "../env.ts";
import { readRequest } from "../request.ts";
import { asJson, type Body, respond } from "../respond.ts";

function asFile(name: OperationName, result: Results[OperationName], format: "csv" | "xlsx", by?: Grouping): Body {
  if (format === "csv") return { format, chunks: () => csvChunks(tableOf(name, result, by).rows) };
  const sheets = sheetsOf(name, result);
  const cells = sheets
    .flatMap(({ rows }) => rows)
    .reduce((sum, row) => sum + row.length * WORKBOOK_CELL_COST + row.join("").length / 8, 0);
  if (cells > API_LIMITS.cells)
    throw pastLimit(API_LIMITS, "cells", "Ask for CSV: as a workbook, this result would weigh");
  const workbook = writeWorkbook(sheets);
  return { format, chunks: () => [workbook] };
}

export const operationRoutes = new Hono<AppEnv>();

for (const name of OPERATION_NAMES) {
  const operation: AnyOperation = OPERATIONS[name];
  const outputOptions = outputOptionsOf(name);
  operationRoutes.on(["GET", "POST"], `/${name}`, async (c) => {
    const { input, options, isCacheable } = await readRequest(c);
    const { format: formatText, by: byText, ...own } = options;
    const { format, by } = checkOptions(outputOptions, {
      format: formatText,
      ...(byText !== undefined && { by: byText }),
    });
    const result = operation.perform(input, own, { limits: API_LIMITS });
    if (format === "json") return respond(c, asJson(result), isCacheable);

    const body = asFile(name, result as Results[OperationName], format, by as Grouping | undefined);
    c.header("Content-Disposition", `attachment; filename="farsight-${name}.${format}"`);
    // A table has no room for warnings. Their codes are our own words, and so are safe in a header.
    if (result.warnings.length > 0) c.header("Farsight-Warnings", result.warnings.map(({ code }) => code).join(", "));
    return respond(c, body, isCacheable);
  });
}
