/** Files to a market, with a view of each table as the plan has it, whether or not the reading got to the end. */

import { FarsightError, type Fault, type Warning } from "@core/base/errors.ts";
import { checkLimit, LOCAL_LIMITS as limits } from "@core/base/limits.ts";
import { checkOptions } from "@core/base/options.ts";
import type { Reading } from "@core/formats/reading.ts";
import { checkInstance } from "@core/instance/check.ts";
import { otherSide, type Section, type SideName } from "@core/instance/instance.ts";
import { toInstance } from "@core/instance/profile.ts";
import { workbookReaderFor } from "@core/intake/files.ts";
import { readMarket } from "@core/intake/read-files.ts";
import { buildMarket } from "@core/market/build.ts";
import type { ColumnRole } from "@core/tables/column-roles.ts";
import type { TablesContext } from "@core/tables/context.ts";
import { type ReadOptions, readOptions } from "@core/tables/options.ts";
import { otherColumns } from "@core/tables/other-columns.ts";
import { SIDE_OF, TABLE_ROLES, type TablePlan, type TableRole, unrankedUnder } from "@core/tables/plan.ts";
import { BY_PRIORITY } from "@core/tables/read/priority.ts";
import { cellAt, nameAt, toSheet } from "@core/tables/sheet.ts";
import { type Words, wordsFrom } from "../model/words.ts";
import type { Market, Source } from "../model/work.ts";

const ROWS_SHOWN = 4;
const COLUMNS_SHOWN = 80;

export interface TableView {
  file: string;
  holds: TableRole;
  plan: TablePlan;
  columns: { column: number; header: string; role: ColumnRole; cells: string[] }[];
  columnCount: number;
  /** As the spreadsheet numbers them. */
  rowNumbers: number[];
  /** The names that it declares, to mend a misspelling from. */
  names: Partial<Record<Section, string[]>>;
}

export interface Read {
  tables: TableView[];
  reading: Reading[];
  warnings: Warning[];
  faults: Fault[];
  faultCount: number;
  words: Words;
  market?: Market;
}

function viewsOf({ parts, plan: plans }: TablesContext): TableView[] {
  return TABLE_ROLES.flatMap((holds): TableView[] => {
    const table = parts?.[holds]?.table;
    const plan = plans?.[holds];
    if (!table || !plan) return [];
    const sheet = toSheet(table, plan);
    const { columns = [], rows: down = SIDE_OF[holds] } = plan;
    const shown = sheet.body.slice(0, ROWS_SHOWN);
    const nameParts = columns
      .filter(({ role }) => role === "name")
      .sort((x, y) => (x.place ?? 0) - (y.place ?? 0))
      .map(({ column = 1 }) => column - 1);
    return [
      {
        file: table.file,
        holds,
        plan: { ...plan, columns: undefined },
        columns: columns.slice(0, COLUMNS_SHOWN).map(({ column = 1, role }) => ({
          column,
          role,
          header: sheet.headers[column - 1] ?? "",
          cells: shown.map((row) => cellAt(sheet, row, column - 1).slice(0, 120)),
        })),
        columnCount: columns.length,
        rowNumbers: shown.map((row) => sheet.table.rowNumbers[row]),
        names:
          holds === "groups"
            ? { groups: sheet.body.map((row) => nameAt(sheet, row, nameParts)) }
            : down === SIDE_OF[holds]
              ? { [down]: [...new Set(sheet.body.map((row) => nameAt(sheet, row, nameParts)))] }
              : { [otherSide(down)]: columns.flatMap(({ of }) => of ?? []) },
      },
    ];
  });
}

function wordsIn(all: TableView[]): Words {
  const tables = all.filter(({ holds }) => holds !== "groups");
  const headers = (side: SideName, ...roles: ColumnRole[]) =>
    tables
      .filter(({ holds, plan }) => (plan.rows ?? SIDE_OF[holds]) === side)
      .flatMap(({ columns }) => columns.filter(({ role }) => roles.includes(role)).map(({ header }) => header));
  const files = (side: SideName) => tables.filter(({ holds }) => SIDE_OF[holds] === side).map(({ file }) => file);
  return wordsFrom({
    person: [...headers("proposers", "name"), ...files("proposers")],
    topic: [
      ...headers("acceptors", "name"),
      ...headers("proposers", "choice", "choices", "partner"),
      ...files("acceptors"),
    ],
  });
}

export async function read(sources: Source[], given: ReadOptions): Promise<Read> {
  const readWorkbook = await workbookReaderFor(sources);
  const context: TablesContext = { options: {}, limits, reading: [], warnings: [] };
  let outcome: Pick<Read, "market" | "faults" | "faultCount">;
  try {
    context.options = checkOptions(readOptions, { rules: "apply", ...given });
    checkLimit(
      limits,
      "bytes",
      sources.reduce((size, { data }) => size + data.length, 0),
    );
    const { value, ...draft } = readMarket(sources, context, readWorkbook);
    const profile = checkInstance(value, {
      ...draft,
      limits,
      seats: context.options.seats,
      unranked: unrankedUnder(context.plan),
    });
    context.warnings.push(...profile.warnings, ...buildMarket(profile).warnings);
    const roles = TABLE_ROLES.flatMap((holds) => context.plan?.[holds]?.columns?.map(({ role }) => role) ?? []);
    const market = {
      instance: toInstance(profile),
      otherColumns: context.parts ? otherColumns(context.parts, context, profile.proposers.directory.ids) : [],
      priority: context.reading.flatMap(({ notes }) => notes).find((note) => note.startsWith(BY_PRIORITY)),
      askedConsent: roles.includes("consent") || roles.includes("objection") || profile.consent.includes(0),
    };
    outcome = { market, faults: [], faultCount: 0 };
  } catch (error) {
    if (!(error instanceof FarsightError)) throw error;
    // Answers about a table that has been taken away wait for its successor.
    const gone = TABLE_ROLES.find((role) => given.plan?.[role] && context.parts && !context.parts[role]?.table);
    if (gone) return read(sources, { ...given, plan: { ...given.plan, [gone]: undefined } });
    outcome = { faults: error.errors, faultCount: error.errorCount };
  }
  const tables = viewsOf(context);
  return { ...outcome, tables, reading: context.reading, warnings: context.warnings, words: wordsIn(tables) };
}
