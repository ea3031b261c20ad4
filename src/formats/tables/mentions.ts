import type { Table } from "../input.ts";
import { kindOf } from "./headers.ts";
import { idIn } from "./values.ts";

/** Whether the other tables have this name anywhere. It tells a topic called "Comments" from a column of comments. */
export type Mentioned = (name: string) => boolean;

/** The names are gathered only if anyone asks. */
export function mentionsIn(tables: Table[]): Mentioned {
  let names: Set<string> | undefined;
  return (name) => {
    if (!names) {
      names = new Set();
      for (const { rows } of tables) {
        for (const [at, row] of rows.entries()) {
          for (const cell of row) {
            if (at === 0 && kindOf(cell) !== "other") continue;
            // Fractions are scores, and there may be a million different ones.
            if (!/^\d+[.,]\d*[1-9]/.test(cell)) names.add(idIn(cell).toLowerCase());
          }
        }
      }
    }
    return name !== "" && names.has(name.toLowerCase());
  };
}
