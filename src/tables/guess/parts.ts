/** Which file or sheet holds the proposers, the acceptors, the capacities, the groups and the roster. */

import { refusal } from "../../base/errors.ts";
import { foldId } from "../../base/ids.ts";
import { advice, say } from "../../base/messages.ts";
import { listed, quote } from "../../base/words.ts";
import { question } from "../../formats/question.ts";
import type { Table } from "../../formats/table.ts";
import { cropped } from "../block.ts";
import type { TablesContext } from "../context.ts";
import { type Meaning, meaningOf, sideNamedBy } from "../headers.ts";
import type { ReadOptions } from "../options.ts";
import { type Part, type Parts, titleOf } from "../part.ts";
import { roleInWords, TABLE_ROLES, type TablePlan, type TableRole } from "../plan.ts";
import { MOST_SESSIONS } from "../session-names.ts";
import { says, saysOnly, wordsOf } from "../vocabulary.ts";
import { holdsNames } from "./choice-columns.ts";
import { type Column, headerSays, isAllDifferent, means, namesCompanions } from "./columns.ts";
import { formToolOf } from "./form-tools.ts";
import { isChosenBy, isSupersededBy, outlineOf, sharesRows } from "./kinship.ts";
import { countTitles, isPlainlyHeader } from "./margins.ts";
import { cellsOf, Names, shareOf } from "./names.ts";
import { isCriterion } from "./priority.ts";
import { namesProposers } from "./seats.ts";
import { headsSessionSeats } from "./sessions.ts";

/** More tables than this are told apart by their headers alone. */
const MOST_COMPARED = 12;

const hasChoices = (table: Table) =>
  outlineOf(table).columns.some(
    (column) => means(column, "choice", "choices", "time") || column.question !== undefined,
  );

/** "nothing" is a sheet of notes; undefined is preferences of either side. */
type Look = TableRole | "nothing" | undefined;

/** Proposers whom another table names too, with nothing beside them that could be a choice. */
function looksLikeRoster(part: Part, columns: Column[], others: Table[], options: ReadOptions): boolean {
  const mentioned = new Names(() => others.flatMap((table) => [...cellsOf(table, 0)]));
  const isAbout = ({ meaning }: Column) => ["name", "given", "family", "mail", "class"].includes(meaning ?? "");
  const mayBeChoice = (column: Column) =>
    means(column, "choice", "choices", "seats") ||
    column.question !== undefined ||
    sideNamedBy(column.header) === "acceptors" ||
    (!column.meaning && (mentioned.has(column.label) || /\d/.test(column.label))) ||
    (!isAbout(column) &&
      !namesCompanions(column) &&
      !isCriterion(column.header, options) &&
      column.kind === "text" &&
      holdsNames(column, mentioned));
  const isSaid =
    says(wordsOf(titleOf(part)), "roster") ||
    columns.some(({ header }) => sideNamedBy(header) === "proposers" || isCriterion(header, options));
  const names = columns.filter(({ meaning }) => meaning === "name");
  const isListed =
    columns.some(isAbout) && isAllDifferent(names[0] ?? { cells: [] }) && sideNamedBy(titleOf(part)) !== "acceptors";
  const mayBePairs =
    names.length > 1 && columns.some(({ meaning }) => meaning === "value") && !names.every(isAllDifferent);
  return isSaid && isListed && !mayBePairs && !columns.some(mayBeChoice);
}

const namesGroups = (column: Column) => column.kind === "text" && headerSays(column, "group");

/** A table of those whom the acceptors' table names as supervisors, and whom no third table mentions, as it would a choice. */
function groupsAmong(candidates: Part[], parts: Part[], look: (part: Part) => Look): Part[] {
  const isOfAcceptors = (part: Part) => ["acceptors", "capacities"].includes(part.role ?? look(part) ?? "");
  const isIn = ({ table, text }: Part) => {
    const names = table && new Names(() => cellsOf(table, 0));
    return (cell: string) => names?.has(cell) ?? text?.includes(cell) ?? false;
  };
  for (const source of parts.length > 2 ? parts.filter(isOfAcceptors).slice(0, 5) : []) {
    const columns = source.table ? outlineOf(source.table).columns : [];
    const named = columns.find(namesGroups);
    if (!named) continue;
    const isNaming = (part: Part) => shareOf(named.cells, isIn(part)) > 0.5;
    const holdsLimits = (part: Part) => {
      const own = part.table && part !== source ? outlineOf(part.table).columns : [];
      const isShaped = isOfAcceptors(part) || (own.length === 2 && own[1].kind === "number");
      // The acceptors' own table has other names beside the supervisors'.
      const others = own.filter(
        (column) => column.meaning === "name" && column.kind === "text" && !namesGroups(column),
      );
      return own.length > 0 && isShaped && (own.some(namesGroups) ? others.length === 0 : isNaming(part));
    };
    const found = candidates.filter(holdsLimits);
    const isChosen = parts.some(
      (part) => part !== source && !found.includes(part) && isNaming(part) && look(part) !== "roster",
    );
    if (found.length === 1 && !isChosen) return found;
  }
  return [];
}

/** Numbers under such a header rank nobody. */
const headsRule = (column: Column) =>
  headerSays(column, "year", "age", "only", "session", "reserved", "mustRun") ||
  (headerSays(column, "most") && headerSays(column, "per"));

/** Topics that a form chooses among, with a column of seats for each session. */
function looksLikeTimetable(table: Table, columns: Column[], others: Table[]): boolean {
  const bySession = columns.slice(0, MOST_SESSIONS).filter(headsSessionSeats);
  const isAgainst = (column: Column) =>
    means(column, "choice", "choices", "time", "seats") && !bySession.includes(column) && !headsRule(column);
  return (
    bySession.length > 1 &&
    !columns.some(isAgainst) &&
    others.slice(0, MOST_COMPARED).some((other) => hasChoices(other) && isChosenBy(table, other))
  );
}

function lookByHeaders(part: Part, parts: Part[], options: ReadOptions): Look {
  const { table } = part;
  if (!table) return sideNamedBy(part.file);
  const all = outlineOf(table).columns;
  const columns = namesProposers(all) && all.length > 2 ? all.filter((column) => !headerSays(column, "places")) : all;
  const has = (...meanings: Meaning[]) => columns.some(({ meaning }) => meaning && meanings.includes(meaning));
  const title = titleOf(part);
  const others = parts.flatMap((other) => (other !== part && other.table ? [other.table] : []));
  const isRule = (column: Column) => column.meaning === "minimum" || (others.length > 0 && headsRule(column));
  const numeric = columns.slice(1).filter((column) => column.kind === "number" && !isRule(column)).length;

  if (saysOnly(wordsOf(title), "notes")) return "nothing";
  if (columns.length < 2) {
    const side = columns[0]?.meaning === "name" && table.rows.length > 1 ? sideNamedBy(columns[0].header) : undefined;
    return side === "proposers" ? "roster" : side && options.seats !== undefined ? "capacities" : "nothing";
  }
  if (formToolOf(table.rows)?.plan.columns?.some(({ role }) => role === "seats")) return "capacities";
  if (looksLikeTimetable(table, columns, others)) return "capacities";
  const isNumbered = ({ header, kind }: Column) => kind === "text" && /\d/.test(header);
  // A first row that begins with "Max" is someone's.
  if (columns.some((column, at) => column.meaning === "seats" && (at > 0 || column.kind !== "text")))
    return has("choice", "choices", "value") || numeric > 1 || columns.some(isNumbered) ? "acceptors" : "capacities";
  if (meaningOf(title) === "seats") return "capacities";
  if (others.length > 0 && looksLikeRoster(part, columns, others, options)) return "roster";
  if (has("consent")) return "proposers";
  // Lists belong to those who head their rows, even on a sheet called "Project choices". A grid's rows need not be its owners.
  const firstNamed = sideNamedBy(columns.find(({ meaning }) => meaning === "name")?.header ?? "");
  if (firstNamed && has("choice", "choices")) return firstNamed;
  return sideNamedBy(title) ?? (has("value") ? firstNamed : undefined);
}

/** Headers give each table a look. The names that the tables share then fill in what headers leave open, or get wrong. */
function looksOf(parts: Part[], options: ReadOptions): (part: Part) => Look {
  const looks = new Map<Part, Look>();
  const look = (part: Part) =>
    (looks.has(part) ? looks : looks.set(part, lookByHeaders(part, parts, options))).get(part);
  const tables = parts.flatMap((part) => (part.table ? [{ part, table: part.table }] : []));
  if (tables.length > MOST_COMPARED || parts.every(({ role }) => role)) return look;
  const is = (part: Part, ...roles: Look[]) => roles.some((role) => role === (part.role ?? look(part)));
  const isNotes = (part: Part) => saysOnly(wordsOf(titleOf(part)), "notes");

  for (const { part, table } of tables) {
    if (part.role || isNotes(part) || is(part, "capacities")) continue;
    const { columns } = outlineOf(table);
    const others = tables.filter((other) => other.part !== part);
    if (columns.some((column) => means(column, "choice", "choices") || column.question !== undefined)) continue;
    const chooses = () => others.some((other) => isChosenBy(other.table, table));
    const choosers = others.filter((other) => is(other.part, "proposers", undefined));
    const lacksAcceptors = !parts.some((other) => other !== part && is(other, "acceptors", "capacities"));
    const chooser = lacksAcceptors ? choosers.find((other) => isChosenBy(table, other.table)) : undefined;
    if (chooser && !sharesRows(table, chooser.table) && !chooses()) {
      looks.set(part, columns.length > 1 ? "acceptors" : "capacities");
      looks.set(chooser.part, "proposers");
    } else if (!is(part, "roster") && columns.length > 1 && !columns.some((column) => means(column, "seats", "time"))) {
      const form = choosers.find((other) => sharesRows(table, other.table) && hasChoices(other.table));
      if (form && !chooses() && !(lacksAcceptors && is(part, "acceptors") && chooser)) looks.set(part, "roster");
    }
  }
  return look;
}

/** Files that a later export of the same table replaces. Two sheets of one workbook may be a draft and its rival. */
function supersededAmong(parts: Part[]): Map<Part, Part> {
  const open = parts.length > MOST_COMPARED ? [] : parts.filter(({ role }) => !role);
  const isOlder = (part: Part, later: Part) =>
    part.source !== later.source && part.table && later.table && isSupersededBy(part.table, later.table);
  return new Map(
    open.flatMap((part) => open.filter((later) => isOlder(part, later)).map((later) => [part, later] as const)),
  );
}

/** Every workbook may call its sheet "Sheet1". Then it is the one with the plan's headers, or the later export of it. */
function likeliestFor(planned: TablePlan | undefined, namesakes: Part[]): Part | undefined {
  if (namesakes.length < 2 || namesakes.length > MOST_COMPARED) return namesakes[0];
  const wanted = new Set(planned?.columns?.flatMap(({ header }) => (header ? foldId(header) : [])));
  const agreement = ({ table }: Part) =>
    table ? outlineOf(table).columns.filter(({ header }) => wanted.has(foldId(header))).length : 0;
  const older = supersededAmong(namesakes);
  return namesakes.filter((part) => !older.has(part)).sort((x, y) => agreement(y) - agreement(x))[0];
}

/** The part that the user gave or named for a role, if they did. */
function statedFor(role: TableRole, parts: Part[], free: Set<Part>, options: ReadOptions): Part | undefined {
  const given = parts.filter((part) => part.role === role);
  if (new Set(given.map(({ source }) => source)).size > 1)
    throw refusal("unreadable", say`Two files were given as the ${roleInWords(role)}.`, { file: given[1].file });
  const option = options[`${role}Sheet`];
  const planned = options.plan?.[role];
  const title = option ?? planned?.sheet;
  // Two blocks of one sheet may be two tables.
  const nameable = given.length > 0 ? given : parts.filter((part) => planned?.cells || (free.has(part) && !part.role));
  const named =
    title === undefined
      ? undefined
      : likeliestFor(
          planned,
          nameable.filter((part) => foldId(titleOf(part)) === foldId(title)),
        );
  // Next year's file has another name. A plan that has headers will notice a wrong table by them.
  const mayDiffer = option === undefined && (given.length === 1 || planned?.columns?.some(({ header }) => header));
  if (title !== undefined && !named && !mayDiffer) {
    const titles = listed(
      parts.map((part) => quote(titleOf(part))),
      20,
    );
    const message = `There is no sheet or file ${quote(title)} left to choose. There are ${titles}.`;
    throw refusal("invalid-option", message, { option: option === undefined ? "plan" : `${role}Sheet` });
  }
  return named ?? (given.length === 1 ? given[0] : undefined);
}

/** Refuses an input in which nobody chooses. */
function checkedProposers(proposers: Part | undefined, parts: Part[]): Part {
  const [only] = parts;
  if (parts.length === 1 && only.table?.rows.length === 1 && isPlainlyHeader(only.table.rows.at(0)))
    throw refusal("unreadable", "This table has a header, but no rows.", {
      file: only.table.file,
      row: only.table.rowNumbers[0],
    });
  if (parts.length === 1 && !parts[0].role && !(proposers && parts[0].table?.rows.length !== 1)) {
    throw refusal(
      "unreadable",
      "This is not a market in any form that Farsight reads: JSON, a link, plain text, the Glasgow format, PrefLib, a table of choices or a workbook.",
      { file: parts[0].file },
    );
  }
  if (!proposers)
    throw refusal(
      "invalid-instance",
      say`The {proposers'} preferences are missing.${advice` If one of these holds them, name it in {option proposersSheet}.`}`,
      { file: parts[0].file },
    );
  return proposers;
}

interface Sorting {
  /** Those that got no role. */
  free: Set<Part>;
  superseded: Map<Part, Part>;
  look(part: Part): Look;
}

function reportUnused(parts: Part[], { free, superseded, look }: Sorting, { reading, warnings }: TablesContext): void {
  for (const part of free) {
    const file = part.table?.file ?? part.file;
    const remedy = look(part) === "roster" ? advice` If it is a roster, name it in {option rosterSheet}.` : "";
    const later = superseded.get(part);
    const isUsed = (other: Part) => !free.has(other);
    const isKin = ({ table }: Part) =>
      table &&
      part.table &&
      parts.length <= MOST_COMPARED &&
      (sharesRows(part.table, table) || isChosenBy(part.table, table));
    // A workbook may have a sheet of notes, but a file is brought to be read.
    const isOfNote =
      look(part) !== "nothing" ||
      !parts.some((other) => isUsed(other) && other.source === part.source) ||
      parts.filter(isUsed).some(isKin);
    if (later && isUsed(later))
      warnings.push({
        code: "table-superseded",
        message: `${file} was not used, since ${later.file} has all of its rows, and more.`,
      });
    else if (isOfNote)
      warnings.push({ code: "table-passed-over", message: say`${file} holds a table, but was not used.${remedy}` });
    reading.push({ file, holds: "nothing", layout: "none", summary: "Passed over.", notes: [] });
  }
}

export function assignParts(parts: Part[], context: TablesContext): Parts {
  const { options } = context;
  const roles: Partial<Parts> = {};
  const free = new Set(parts);
  const take = (role: TableRole, part: Part) => {
    const cells = options.plan?.[role]?.cells;
    roles[role] = cells && part.table ? { ...part, table: cropped(part.table, cells) } : part;
    free.delete(part);
  };
  const eligible = (role: TableRole) => {
    const given = [...free].filter((part) => part.role === role);
    return given.length > 0 ? given : [...free].filter((part) => !part.role && !superseded.has(part));
  };
  const superseded = supersededAmong(parts);
  const look = looksOf(
    parts.filter((part) => !superseded.has(part)),
    options,
  );
  const takeSole = (role: TableRole, among: Part[]) => {
    const answers = among.slice(0, 20).map((part): [string, string] => [titleOf(part), titleOf(part)]);
    if (among.length > 1)
      throw question(`${role}Sheet`, say`Which of these holds the ${roleInWords(role)}?`, answers, {
        file: among[0].file,
      });
    if (among.length === 1) take(role, among[0]);
  };

  for (const role of TABLE_ROLES) {
    const stated = statedFor(role, parts, free, options);
    if (stated) take(role, stated);
  }
  if (parts.length === 1 && !roles.proposers && free.size === 0 && options.plan?.proposers?.cells)
    take("proposers", parts[0]);
  if (!roles.groups)
    takeSole(
      "groups",
      parts.some(({ role }) => role === "groups")
        ? eligible("groups").filter((part) => look(part) !== "nothing")
        : groupsAmong(eligible("groups"), parts, look),
    );
  const open = () => TABLE_ROLES.filter((role) => !roles[role] && role !== "roster" && role !== "groups");
  for (const role of open())
    takeSole(
      role,
      eligible(role).filter((part) => look(part) === role),
    );
  for (const role of open()) {
    const fits = (part: Part) =>
      look(part) !== "nothing" &&
      (part.role || (role !== "capacities" && look(part) !== "capacities" && look(part) !== "roster"));
    const candidates = eligible(role).filter(fits);
    const isLastHope = role === "proposers" && candidates.length === 0;
    takeSole(role, isLastHope ? eligible(role).filter((part) => look(part) === "roster") : candidates);
  }
  // A count beside people's names, such as "Shifts", makes them look like acceptors. But someone must choose.
  const { acceptors } = roles;
  if (!roles.proposers && acceptors?.table && !acceptors.role && !options.acceptorsSheet && !options.plan?.acceptors) {
    const { columns } = outlineOf(acceptors.table);
    if (parts.length === 1 || sideNamedBy(columns[0].header) !== "acceptors") {
      roles.proposers = acceptors;
      delete roles.acceptors;
    }
  }
  // A roster adds people, so one that is only lying in a workbook is used where nothing else explains it.
  const rosters = roles.roster ? [] : eligible("roster").filter((part) => part.role || look(part) === "roster");
  const holdsPriority = ({ table }: Part) =>
    table?.rows.at(countTitles(table)).some((header) => isCriterion(header, options));
  const isWanted = (part: Part) =>
    part.role ||
    options.plan?.roster ||
    (part.table?.rows.width(countTitles(part.table)) !== 1 && !roles.acceptors) ||
    holdsPriority(part);
  takeSole("roster", rosters.filter(isWanted));

  const proposers = checkedProposers(roles.proposers, parts);
  reportUnused(parts, { free, superseded, look }, context);
  return { ...roles, proposers };
}
