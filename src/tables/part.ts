import type { InputFile, Role } from "../formats/input.ts";
import type { Table } from "../formats/table.ts";
import type { TableRole } from "./plan.ts";

/** A file, or one sheet of it. What is not a table is JSON, or text that holds one side's lists. */
export interface Part {
  role?: Role;
  source: InputFile;
  file: string;
  table?: Table;
  text?: string;
  encoding?: string;
  json?: unknown;
}

export type Parts = { proposers: Part } & Partial<Record<TableRole, Part>>;

export const titleOf = (part: Part): string => part.table?.title ?? part.file;
