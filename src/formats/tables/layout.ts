/** Which layout a table has, and what each of its columns is for. */
import { refusal } from "../../instance/errors.ts";
import { foldId } from "../../instance/ids.ts";
import type { SideName } from "../../instance/instance.ts";
import { listed, quote } from "../../instance/words.ts";
import type { Table } from "../input.ts";
import { question, type ReadOptions } from "../options.ts";
import { bracketed, placeIn, wordsOf } from "./headers.ts";
import { type Column, cellAt, columnName, isPlainlyHeader, placeAt, type Sheet, toSheet } from "./sheet.ts";
import { idIn } from "./values.ts";

export interface Layout {
  /** "roster": participants without preferences. */
  kind: "lists" | "grid" | "pairs" | "roster";
  sheet: Sheet;
  id: Column;
  /** Lists: the choices, best first. Grid: the values. Pairs: the second name, then the value. */
  data: Column[];
  /** Lists only: a cell holds a run of choices, not one place. */
  runs?: boolean;
  seats?: Column;
  consent?: Column;
  priority?: Column;
  time?: Column;
}

type Mentioned = (name: string) => boolean;

export function columnNamed(sheet: Sheet, header: string, option: keyof ReadOptions): Column {
  const found = sheet.columns.find((column) => foldId(column.header) === foldId(header));
  if (found) return found;
  const message = `There is no column ${quote(header)}. The columns are ${listed(sheet.columns.map(columnName), 12)}.`;
  throw refusal("invalid-option", message, { file: sheet.table.file, option });
}

/** At most one column may be of this kind. */
export function soleColumn(sheet: Sheet, columns: Column[], holding: string): Column | undefined {
  if (columns.length < 2) return columns[0];
  const message = `${listed(columns.map(columnName))} each seem to hold ${holding}. Name all but one in the option ignore.`;
  throw refusal("ambiguous", message, { ...placeAt(sheet, sheet.headerAt, columns[1]), option: "ignore" });
}

/** Of "Student ID", "Name" and "Email", the one that the other files use. */
export function idColumn(sheet: Sheet, free: Column[], mentioned: Mentioned): Column {
  const filled = free.filter((column) => !column.empty || sheet.body.length === 0 || column === free[0]);
  const first =
    filled.find((column) => column.kind !== "time" && column.kind !== "mail") ??
    filled.find((column) => column.kind === "mail");
  const candidates = filled.filter(
    (column) => column.kind === "name" || column.kind === "mail" || (column === first && !bracketed(column.header)),
  );
  if (candidates.length === 0)
    throw refusal("invalid-instance", "No column of names was found.", placeAt(sheet, sheet.headerAt));
  if (candidates.length === 1) return candidates[0];

  const sample = sheet.body.slice(0, 200);
  const isForm = sheet.columns.some((column) => column.kind === "time");
  const merit = (column: Column) => {
    const known = sample.filter((row) => mentioned(idIn(cellAt(sheet, row, column)))).length / sample.length;
    // A form numbers its responses, and a data frame its rows. Neither number is a name.
    if (column.numeric && (column.header === "" || (isForm && wordsOf(column.header) === "id"))) return -1;
    return (known > 0.5 ? (column.numeric ? 2 : 3) : 0) + (column.kind === "name" ? 1 : 0);
  };
  return candidates.reduce((best, column) => (merit(column) > merit(best) ? column : best));
}

/** Columns headed "1st", "2nd" or "Topic 1", "Topic 2", in that order whatever their order in the file. */
function numberedColumns(sheet: Sheet, free: Column[]): Column[] {
  let numbered = free
    .filter((column) => column.kind === "choice")
    .map((column) => ({ column, place: placeIn(column.label) ?? placeIn(column.header) ?? 0 }));
  if (numbered.length === 0) {
    const candidates = free.filter((column) => column.kind === "other" && /^\D*\d+$/.test(wordsOf(column.label)));
    const stems = new Set(candidates.map((column) => wordsOf(column.label).replace(/\d+$/, "")));
    if (stems.size !== 1 || candidates.some((column) => column.numeric) || candidates.every((column) => column.empty))
      return [];
    numbered = candidates.map((column) => ({ column, place: Number(/\d+$/.exec(wordsOf(column.label))) }));
  }
  numbered.sort((x, y) => x.place - y.place);
  const twice = numbered.find(({ place }, at) => place === numbered[at + 1]?.place);
  if (twice)
    soleColumn(
      sheet,
      numbered.filter(({ place }) => place === twice.place).map(({ column }) => column),
      `choice ${twice.place}`,
    );
  return numbered.map(({ column }) => column);
}

/** A row may run on past its headers. Such cells are further choices, not waste. */
function withOverflow(sheet: Sheet, columns: Column[]): Column[] {
  const last = columns[columns.length - 1];
  const after = sheet.columns.filter((column) => column.index > last.index);
  const end = after.findIndex((column) => column.header !== "");
  return [...columns, ...(end < 0 ? after : after.slice(0, end))];
}

/** With numbers for names, a row of them reads equally well as a list of choices. */
function couldBeLists(sheet: Sheet, id: Column, data: Column[]): boolean {
  const headed = isPlainlyHeader(sheet.table.rows[sheet.headerAt]) || id.header === "";
  if (!data.every(({ label }, at) => (headed ? label === String(at + 1) : /^\d*$/.test(label)))) return false;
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

export function detectLayout(table: Table, side: SideName, options: ReadOptions, mentioned: Mentioned): Layout {
  const sheet = toSheet(table, true, options.ignore);
  const told = options[`${side}Layout`];
  const toldId = options[`${side}Id`];
  // "Channel capacity" may be a topic. Then the other files mention it.
  const isOwn = (column: Column) => !(column.numeric && (bracketed(column.header) || mentioned(column.label)));
  const ofKind = (kind: Column["kind"]) => sheet.columns.filter((column) => column.kind === kind && isOwn(column));
  const priority =
    side === "proposers" && options.priority ? columnNamed(sheet, options.priority, "priority") : undefined;
  const seats = soleColumn(sheet, ofKind("seats"), "seats");
  const consent = soleColumn(sheet, ofKind("consent"), "consent");
  const extras = { sheet, seats, consent, priority, time: ofKind("time").at(-1) };
  const free = sheet.columns.filter((column) => ![seats, consent, priority].includes(column));
  const idAmong = (columns: Column[]) =>
    toldId ? columnNamed(sheet, toldId, `${side}Id`) : idColumn(sheet, columns, mentioned);
  const lists = (data: Column[], runs = false): Layout => {
    const choices = new Set(withOverflow(sheet, data));
    return {
      kind: "lists",
      ...extras,
      id: idAmong(free.filter((column) => !choices.has(column))),
      data: [...choices],
      runs,
    };
  };

  const names = free.filter((column) => ["name", "other", "mail"].includes(column.kind) && !column.empty);
  const values = free.filter((column) => column.kind === "value" && column.numeric && !bracketed(column.header));
  if (told === "lists" || !told) {
    const numbered = numberedColumns(sheet, free);
    const isGridHeader = numbered.some(
      (column) => column.numeric && mentioned(column.label) && !/\d(st|nd|rd|th)\b/.test(column.label),
    );
    if (numbered.length > 0 && (told || !isGridHeader)) return lists(numbered);
    const isRun = (column: Column) =>
      !bracketed(column.header) &&
      (column.kind === "choices"
        ? !column.numeric || values.length === 0
        : column.kind === "value" && !column.numeric && !column.empty);
    const run = soleColumn(
      sheet,
      free.slice(1).filter((column) => isRun(column) && isOwn(column)),
      "the choices",
    );
    if (run && !(run.kind === "choices" && run.numeric && names.length > 1)) return lists([run], true);
    if (run) values.push(run);
  }
  if (
    told === "pairs" ||
    (!told &&
      values.length > 0 &&
      names.length >= 2 &&
      (names.length === 2 || names.filter((column) => !column.numeric || column.kind === "name").length >= 2))
  ) {
    return pairs(extras, names, soleColumn(sheet, values, "ranks or scores") ?? free[free.length - 1], mentioned);
  }

  const plainlyHeaded = isPlainlyHeader(table.rows[sheet.headerAt]);
  if (told === "lists" && !plainlyHeaded && free[0]?.header && free[0].kind === "other") return headerless(table);
  const hasBrackets = free.some((column) => bracketed(column.header) && column.numeric);
  const isGridColumn = (column: Column) =>
    hasBrackets
      ? bracketed(column.header) !== undefined
      : mentioned(column.label) ||
        ((column.numeric || (column.empty && column.header !== "")) &&
          (column.kind === "other" || (column.kind === "name" && column.numeric)));
  const id = idAmong(
    free.filter(
      (column, at) => at === 0 || !isGridColumn(column) || (column.kind === "name" && !mentioned(column.label)),
    ),
  );
  const rest = free.filter((column) => column !== id);
  if (told === "lists")
    return lists(rest.filter((column) => column.index > id.index && ["name", "other"].includes(column.kind)));

  const data = rest.filter((column) => isGridColumn(column) && (column.index > id.index || mentioned(column.label)));
  if (told === "grid" || data.some((column) => column.numeric)) {
    if (told || !couldBeLists(sheet, id, data)) return { kind: "grid", ...extras, id, data };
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
  if (!plainlyHeaded && id.header !== "" && (sheet.columns.length > 1 || id.kind !== "name")) return headerless(table);
  return { kind: "roster", ...extras, id, data: [] };
}

function pairs(
  extras: Omit<Layout, "kind" | "id" | "data">,
  names: Column[],
  value: Column,
  mentioned: Mentioned,
): Layout {
  const { sheet } = extras;
  const isMentioned = (column: Column) =>
    sheet.body.slice(0, 50).some((row) => mentioned(idIn(cellAt(sheet, row, column))));
  let columns = names.filter((column) => column !== value);
  for (const narrower of [(column: Column) => column.kind === "name", isMentioned]) {
    if (columns.length > 2 && columns.filter(narrower).length >= 2) columns = columns.filter(narrower);
  }
  if (columns.length === 2) return { kind: "pairs", ...extras, id: columns[0], data: [columns[1], value] };
  const message = `A table of pairs has two columns of names, and this has ${columns.length}. Name any others in the option ignore.`;
  throw refusal("ambiguous", message, { ...placeAt(sheet, sheet.headerAt), option: "ignore" });
}
