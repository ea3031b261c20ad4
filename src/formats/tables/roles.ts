/** Which file or sheet holds the proposers, the acceptors and the capacities. */
import { refusal } from "../../instance/errors.ts";
import { foldId } from "../../instance/ids.ts";
import { listed, quote } from "../../instance/words.ts";
import type { ReadContext } from "../input.ts";
import { question } from "../options.ts";
import type { Part, Parts } from "./assemble.ts";
import { kindOf, sideNamedBy } from "./headers.ts";
import { toSheet } from "./sheet.ts";

const TABLE_ROLES = ["proposers", "acceptors", "capacities"] as const;
type TableRole = (typeof TABLE_ROLES)[number];

const titleOf = (part: Part) => part.table?.title ?? part.file;

/** What a part looks like. "nothing" is a sheet of notes; undefined is preferences of either side. */
function apparentRole(part: Part): TableRole | "nothing" | undefined {
  if (!part.table) return sideNamedBy(part.file);
  const { columns } = toSheet(part.table, true);
  const has = (...kinds: string[]) => columns.some((column) => kinds.includes(column.kind));
  const numeric = columns.slice(1).filter((column) => column.numeric).length;
  if (columns.length < 2 || /^(notes?|read ?me|instructions?|help|about)$/i.test(titleOf(part))) return "nothing";
  if (has("seats")) return has("choice", "choices", "value") || numeric > 1 ? "acceptors" : "capacities";
  if (kindOf(titleOf(part)) === "seats") return "capacities";
  if (has("consent")) return "proposers";
  // Lists belong to those who head their rows, even on a sheet called "Project choices". A grid's rows need not be its owners.
  const firstNamed = sideNamedBy(columns.find(({ kind }) => kind === "name")?.header ?? "");
  if (firstNamed && has("choice", "choices")) return firstNamed;
  return sideNamedBy(titleOf(part)) ?? (has("value") ? firstNamed : undefined);
}

export function assignRoles(parts: Part[], { options, reading, warnings }: ReadContext): Parts {
  const roles: Partial<Parts> = {};
  const free = new Set(parts);
  const take = (role: TableRole, part: Part) => {
    roles[role] = part;
    free.delete(part);
  };
  const eligible = (role: TableRole) => {
    const given = [...free].filter((part) => part.role === role);
    return given.length > 0 ? given : [...free].filter((part) => !part.role);
  };
  const looks = new Map<Part, ReturnType<typeof apparentRole>>();
  const lookOf = (part: Part) => (looks.has(part) ? looks : looks.set(part, apparentRole(part))).get(part);
  const ask = (role: TableRole, among: Part[]) =>
    question(
      `${role}Sheet`,
      `Which of these holds the ${role}?`,
      among.slice(0, 20).map((part) => [titleOf(part), titleOf(part)]),
      { file: among[0].file },
    );

  for (const role of TABLE_ROLES) {
    const given = parts.filter((part) => part.role === role);
    if (new Set(given.map(({ source }) => source)).size > 1)
      throw refusal("unreadable", `Two files were given as the ${role}.`, { file: given[1].file });
    const title = options[`${role}Sheet`];
    const named =
      title === undefined ? undefined : eligible(role).find((part) => foldId(titleOf(part)) === foldId(title));
    if (title !== undefined && !named) {
      const message = `There is no sheet or file ${quote(title)} left to choose. There are ${listed(
        parts.map((part) => quote(titleOf(part))),
        20,
      )}.`;
      throw refusal("invalid-option", message, { option: `${role}Sheet` });
    }
    if (named ?? given.length === 1) take(role, named ?? given[0]);
  }
  for (const role of TABLE_ROLES.filter((open) => !roles[open])) {
    const alike = eligible(role).filter((part) => lookOf(part) === role);
    if (alike.length > 1) throw ask(role, alike);
    if (alike.length === 1) take(role, alike[0]);
  }
  for (const role of TABLE_ROLES.filter((open) => !roles[open])) {
    const candidates = eligible(role).filter(
      (part) => lookOf(part) !== "nothing" && (part.role || (role !== "capacities" && lookOf(part) !== "capacities")),
    );
    if (candidates.length > 1) throw ask(role, candidates);
    if (candidates.length === 1) take(role, candidates[0]);
  }

  if (parts.length === 1 && !parts[0].role && !(roles.proposers && parts[0].table?.rows.length !== 1)) {
    throw refusal(
      "unreadable",
      "This is not a market in any form that Farsight reads: JSON, a link, plain text, the Glasgow format or a workbook. Tables come as separate proposers, acceptors and capacities.",
      { file: parts[0].file },
    );
  }
  if (!roles.proposers)
    throw refusal(
      "invalid-instance",
      "The proposers' preferences are missing. If one of these holds them, name it in the option proposersSheet.",
      { file: parts[0].file },
    );
  for (const part of free) {
    const file = part.table?.file ?? part.file;
    if (lookOf(part) !== "nothing")
      warnings.push({ code: "table-passed-over", message: `${file} holds a table, but was not used.` });
    reading.push({
      file,
      holds: "nothing",
      layout: "none",
      summary: "Passed over.",
      notes: [],
    });
  }
  return { ...roles, proposers: roles.proposers };
}
