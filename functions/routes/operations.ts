import { Hono } from "hono";
import { API_LIMITS, pastLimit } from "../../src/base/limits.ts";
import { checkOptions } from "../../src/base/options.ts";
import type { OutputTable } from "../../src/formats/cells.ts";
import { csvChunks } from "../../src/formats/csv/write.ts";
import { WORKBOOK_CELL_COST } from "../../src/formats/workbook/archive.ts";
import { inputKindFor } from "../../src/intake/files.ts";
import { type AnyOperation, inTwoSteps } from "../../src/operations/operation.ts";
import { OPERATION_NAMES, OPERATIONS, type OperationName, type Results } from "../../src/operations/operations.ts";
import { type Grouping, sheetsOf, tableOf } from "../../src/reports/tables.ts";
import { formatsOf, outputOptionsOf } from "../contract.ts";
import type { AppContext, AppEnv } from "../env.ts";
import { cached } from "../middleware/cache.ts";
import { withinMemory } from "../optimiser.ts";
import { readRequest } from "../request.ts";
import { acceptedFormat, respond, respondWithJson } from "../respond.ts";

function checkWorkbook(sheets: OutputTable[]): void {
  const cells = sheets
    .flatMap(({ rows }) => rows)
    .reduce((sum, row) => sum + row.length * WORKBOOK_CELL_COST + row.join("").length / 8, 0);
  if (cells > API_LIMITS.cells)
    throw pastLimit(API_LIMITS, "cells", "Ask for CSV: as a workbook, this result would weigh");
}

async function respondWithWorkbook(c: AppContext, sheets: OutputTable[]): Promise<Response> {
  const { writeWorkbook } = await import("../../src/formats/workbook/workbook.ts");
  return respond(c, "xlsx", sheets, () => {
    checkWorkbook(sheets);
    return [writeWorkbook(sheets)];
  });
}

export const operationRoutes = new Hono<AppEnv>();

for (const name of OPERATION_NAMES) {
  const operation: AnyOperation = OPERATIONS[name];
  const outputOptions = outputOptionsOf(name);
  operationRoutes.on(["GET", "POST"], `/${name}`, cached, async (c) => {
    const { input, options } = await readRequest(c);
    const { format: formatText, by: byText, ...own } = options;
    const { format, by } = checkOptions(outputOptions, {
      format: formatText ?? acceptedFormat(c, formatsOf(name)),
      ...(byText !== undefined && { by: byText }),
    });
    const { onBest, answer } = withinMemory();
    const ready = inTwoSteps(operation, await inputKindFor(input))(input, own, { limits: API_LIMITS, onBest });
    const result = (await answer(ready)) as Results[OperationName];
    if (format === "json") return respondWithJson(c, result);

    const file =
      format === "csv"
        ? respond(c, format, tableOf(name, result, by as Grouping | undefined).rows, csvChunks)
        : await respondWithWorkbook(c, sheetsOf(name, result));
    file.headers.set("Content-Disposition", `attachment; filename="farsight-${name}.${format}"`);
    // A table has no room for warnings. Their codes are our own words, and so are safe in a header.
    if (result.warnings.length > 0)
      file.headers.set("Farsight-Warnings", result.warnings.map(({ code }) => code).join(", "));
    return file;
  });
}
