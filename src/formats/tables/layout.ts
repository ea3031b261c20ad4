/** Which layout a table has, and what each of its columns is for. */
import { refusal } from "../../instance/errors.ts";
import type { SideName } from "../../instance/instance.ts";
import type { Table } from "../input.ts";
import { question, type ReadOptions } from "../options.ts";
import { numberedColumns, runColumn, withOverflow } from "./choice-columns.ts";
import type { Column } from "./columns.ts";
import { addFullNames, idColumn } from "./id-column.ts";
import type { Mentioned } from "./mentions.ts";
import { cellAt, columnNamed, isPlainlyHeader, placeAt, type Sheet, soleColumn, toSheet } from "./sheet.ts";
import { idIn } from "./values.ts";

/** A sheet with the columns that mean the same in every layout. */
interface Common {
  sheet: Sheet;
  seats?: Column;
  consent?: Column;
  priority?: Column;
  time?: Column;
}

export interface Layout extends Common {
  /** "roster": participants without preferences. */
  kind: "lists" | "grid" | "pairs" | "roster";
  id: Column;
  /** Lists: the choices, best first. Grid: the values. Pairs: the second name, then the value. */
  data: Column[];
  /** Lists only: a cell holds a run of choices, not one place. */
  runs?: boolean;
}

interface Clues {
  common: Common;
  /** The other columns. */
  free: Column[];
  mentioned: Mentioned;
  idAmong(columns: Column[]): Column;
}

function lists({ common, free, idAmong }: Clues, columns: Column[], runs = false): Layout {
  const data = withOverflow(common.sheet, columns);
  const choices = new Set(data);
  return { kind: "lists", ...common, id: idAmong(free.filter((column) => !choices.has(column))), data, runs };
}

const nameColumns = (free: Column[]) =>
  free.filter(
    ({ kind, empty, shownAt }) => ["name", "other", "mail"].includes(kind) && !empty && shownAt === undefined,
  );

/** Lists whose headers say so. */
function headedLists(clues: Clues, isTold: boolean): Layout | undefined {
  const { common, free, mentioned } = clues;
  const numbered = numberedColumns(common.sheet, free, mentioned);
  // A grid's topics may be called "Option 1" and "Option 2".
  const namesTopics = numbered.some(
    ({ numeric, label }) => numeric && mentioned(label) && !/\d(st|nd|rd|th)\b/.test(label),
  );
  if (numbered.length > 0 && (isTold || !namesTopics)) return lists(clues, numbered);
  const run = runColumn(
    common.sheet,
    free.filter(({ numeric, label }) => !(numeric && mentioned(label))),
  );
  // In "Student, Choice, Project" the numbers are ranks of pairs.
  return run && (isTold || !run.numeric || nameColumns(free).length < 2) ? lists(clues, [run], true) : undefined;
}

function pairs({ common, free, mentioned }: Clues, isTold: boolean): Layout | undefined {
  const { sheet } = common;
  const values = free.filter(
    ({ kind, numeric, question: asked }) => (kind === "value" || kind === "choices") && numeric && !asked,
  );
  let names = nameColumns(free);
  const hasTwoNames =
    names.length === 2 || names.filter(({ numeric, kind }) => !numeric || kind === "name").length >= 2;
  if (!isTold && (values.length === 0 || !hasTwoNames || free.some(({ numeric, question: asked }) => numeric && asked)))
    return undefined;

  const value = soleColumn(sheet, values, "ranks or scores") ?? free[free.length - 1];
  const isMentioned = (column: Column) =>
    sheet.body.slice(0, 50).some((row) => mentioned(idIn(cellAt(sheet, row, column))));
  names = names.filter((column) => column !== value);
  for (const narrower of [({ kind }: Column) => kind === "name", isMentioned]) {
    if (names.length > 2 && names.filter(narrower).length >= 2) names = names.filter(narrower);
  }
  if (names.length === 2) return { kind: "pairs", ...common, id: names[0], data: [names[1], value] };
  const message = `A table of pairs has two columns of names, and this has ${names.length}. Name any others in the option ignore.`;
  throw refusal("ambiguous", message, { ...placeAt(sheet, sheet.headerAt), option: "ignore" });
}

/** The table as a grid would be, whether or not it is one. */
function asGrid({ common, free, mentioned, idAmong }: Clues): Layout {
  const isForm = free.some((column) => column.question && column.numeric);
  const holdsValues = ({ kind, numeric, empty, header, label, question: asked }: Column) =>
    isForm
      ? asked !== undefined
      : mentioned(label) || (numeric && kind === "name") || (kind === "other" && (numeric || (empty && header !== "")));
  const id = idAmong(
    free.filter(
      (column, at) => at === 0 || !holdsValues(column) || (column.kind === "name" && !mentioned(column.label)),
    ),
  );
  const data = free.filter(
    (column) =>
      column !== id &&
      holdsValues(column) &&
      (isForm || column.index > (id.shownAt ?? id.index) || mentioned(column.label)),
  );
  return { kind: "grid", ...common, id, data };
}

/** With numbers for names, a row of them reads equally well as a list of choices. */
function couldBeLists({ sheet, data }: Layout, isHeaded: boolean): boolean {
  if (!data.every(({ label }, at) => (isHeaded ? label === String(at + 1) : /^\d*$/.test(label)))) return false;
  return sheet.body.every((row) => {
    const cells = data.map((column) => cellAt(sheet, row, column));
    const named = cells.filter(Boolean);
    return (
      named.every((cell, at) => /^[1-9]\d*$/.test(cell) && cell === cells[at]) && new Set(named).size === named.length
    );
  });
}

function headerless(table: Table): Layout {
  const sheet = toSheet(table, false);
  const [id, ...data] = sheet.columns;
  if (!id) throw refusal("invalid-instance", "No column of names was found.", { file: table.file });
  sheet.notes.push("There is no header: each row is a name and then its choices, best first.");
  return { kind: "lists", sheet, id, data, runs: data.length === 1 };
}

function cluesIn(sheet: Sheet, side: SideName, options: ReadOptions, mentioned: Mentioned): Clues {
  // "Channel capacity" may be a topic. Then the other files mention it.
  const ofKind = (kind: Column["kind"]) =>
    sheet.columns.filter((column) => column.kind === kind && !(column.numeric && mentioned(column.label)));
  const priority =
    side === "proposers" && options.priority ? columnNamed(sheet, options.priority, "priority") : undefined;
  const [seats, consent] = (["seats", "consent"] as const).map((kind) => soleColumn(sheet, ofKind(kind), kind));
  const toldId = options[`${side}Id`];
  return {
    common: { sheet, seats, consent, priority, time: ofKind("time").at(-1) },
    free: sheet.columns.filter((column) => ![seats, consent, priority].includes(column)),
    mentioned,
    idAmong: (columns) =>
      toldId ? columnNamed(sheet, toldId, `${side}Id`) : idColumn(sheet, columns, side, mentioned),
  };
}

export function detectLayout(table: Table, side: SideName, options: ReadOptions, mentioned: Mentioned): Layout {
  const sheet = toSheet(table, true, options.ignore, mentioned);
  const [header, corner] = [table.rows[sheet.headerAt], sheet.columns[0]];
  const isHeaded = isPlainlyHeader(header) || corner?.header === "" || corner?.kind !== "other";
  if (isHeaded && sheet.body.length === 0)
    throw refusal("invalid-instance", "This table has a header, but no rows.", placeAt(sheet, sheet.headerAt));
  addFullNames(sheet);
  const clues = cluesIn(sheet, side, options, mentioned);
  const told = options[`${side}Layout`];
  const found = (told ?? "lists") === "lists" ? headedLists(clues, told === "lists") : undefined;
  const headed = found ?? ((told ?? "pairs") === "pairs" ? pairs(clues, told === "pairs") : undefined);
  if (headed) return headed;

  const grid = asGrid(clues);
  if (told === "grid") return grid;
  if (told === "lists") {
    const isChoice = ({ index, kind, shownAt }: Column) =>
      index > grid.id.index && shownAt === undefined && (kind === "name" || kind === "other");
    return isHeaded ? lists(clues, clues.free.filter(isChoice)) : headerless(table);
  }
  if (grid.data.some(({ numeric }) => numeric) && couldBeLists(grid, isHeaded)) {
    const answers: [string, string][] = [
      ["lists", "the cells name choices, best first"],
      ["grid", "the cells rank or score the names in the top row"],
    ];
    throw question(
      `${side}Layout`,
      "Do the numbers in this table name choices, or rank them?",
      answers,
      placeAt(sheet, sheet.headerAt),
    );
  }
  // Under topics' names, even ticks and words are a grid, and get its errors.
  if (grid.data.some(({ numeric, label, empty }) => numeric || (isHeaded && !empty && mentioned(label)))) return grid;
  return isHeaded ? { ...grid, kind: "roster", data: [] } : headerless(table);
}
