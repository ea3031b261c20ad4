import { createWriteStream } from "node:fs";
import { extname } from "node:path";
import { pipeline } from "node:stream/promises";
import * as z from "zod/mini";
import { refusal } from "../base/errors.ts";
import { choiceOption, textOption } from "../base/options.ts";
import { csvChunks } from "../formats/csv/write.ts";
import { inChunks, jsonChunks } from "../formats/json/chunks.ts";
import type { OperationName, Results } from "../operations/operations.ts";
import { type Grouping, rowsOf, sheetsOf } from "../reports/tables.ts";
import { linesFor } from "./for-people.ts";
import { prepareColumnsFor, printable } from "./terminal.ts";

const FORMATS = ["table", "json", "csv", "xlsx"] as const;
type Format = (typeof FORMATS)[number];

export const outputOptions = {
  format: z.optional(
    choiceOption(FORMATS, "How to print the result. Default: by the name of --output, or else table."),
  ),
  output: z.optional(textOption("A file to write, in place of standard output.")),
};

export const formatFor = (format: Format | undefined, output = ""): Format =>
  format ?? FORMATS.find((known) => extname(output).toLowerCase() === `.${known}`) ?? "table";

function* terminated(lines: Iterable<string>): Generator<string> {
  for (const line of lines) yield `${printable(line)}\n`;
}

export const textChunks = (lines: Iterable<string>): Iterable<string> => inChunks(terminated(lines));

export function* jsonLine(value: unknown): Generator<string> {
  yield* jsonChunks(value);
  yield "\n";
}

export async function render<Name extends OperationName>(
  name: Name,
  result: Results[Name],
  format: Format,
  by?: Grouping,
): Promise<Iterable<string | Uint8Array>> {
  if (format === "json") return jsonLine(result);
  if (format === "csv") return csvChunks(rowsOf(name, result, by));
  if (format === "xlsx")
    return [(await import("../formats/workbook/workbook.ts")).writeWorkbook(sheetsOf(name, result))];
  await prepareColumnsFor(result);
  return textChunks(linesFor(name, result, by));
}

export async function emit(chunks: Iterable<string | Uint8Array>, file?: string): Promise<void> {
  try {
    await pipeline(chunks, file === undefined ? process.stdout : createWriteStream(file));
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException;
    // `head` closes the pipe once it has seen enough.
    if (code === "EPIPE") return;
    throw code
      ? refusal("invalid-option", `The result could not be written (${code}).`, { file, option: "output" })
      : error;
  }
}

/** Reports and warnings go to standard error, so that standard output holds the result alone. */
export function inform(lines: string[]): void {
  for (const line of lines) process.stderr.write(`${printable(line)}\n`);
}
