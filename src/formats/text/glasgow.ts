/**
 * The format of the Glasgow matching research group. A header gives the two sizes, as `5 3` or as the three
 * lines `0`, `5`, `3`. Then each participant has a line: its number, for an acceptor perhaps a capacity,
 * and its list, with ties in round brackets. With a third size, the acceptors are projects, each with a capacity
 * and a lecturer, and the lecturers follow, each with a capacity and a list.
 *
 * Frances Cooper's generator adds a target for each lecturer, and ends with its parameters. Its lower quotas must be met.
 */

import { Faults, refusal } from "../../base/errors.ts";
import { Directory } from "../../base/ids.ts";
import { checkLimit } from "../../base/limits.ts";
import type { Phrase } from "../../base/messages.ts";
import { countOf, say } from "../../base/messages.ts";
import { counted, listed } from "../../base/words.ts";
import type { Choice } from "../../instance/instance.ts";
import type { Draft, ReadContext } from "../input.ts";
import { question } from "../question.ts";
import { joinSides, type ParticipantDraft, type SideDraft } from "../side-draft.ts";
import { ChoiceReader } from "./choice-list.ts";
import { entryCounter, firstLines, isComment, type Line, linesOf } from "./lines.ts";

interface Row {
  id: string;
  /** Numbers that a colon sets apart from the list: the capacity, perhaps after a lower quota and a target. */
  quotas: string[];
  prefs: Choice[];
  line: Line;
}

function headerOf(lines: Line[]): { length: number; sizes: number[] } | undefined {
  const [first = "", ...rest] = lines.slice(0, 3).map(({ text }) => text.trim());
  if (/^\d+(\s+\d+){1,2}$/.test(first)) return { length: 1, sizes: first.split(/\s+/).map(Number) };
  if (first === "0" && rest.length === 2 && rest.every((size) => /^\d+$/.test(size)))
    return { length: 3, sizes: rest.map(Number) };
  return undefined;
}

export const looksLikeGlasgow = (text: string): boolean =>
  headerOf(firstLines(text, 40).filter((line) => !isComment(line))) !== undefined;

/** The first number of an acceptor's list may be a capacity. The lists themselves nearly always show which. */
function hasCapacities(proposers: Row[], acceptors: Row[], file: string): boolean {
  if (acceptors.some(({ prefs }) => typeof prefs[0] !== "string")) return false;
  const known = new Set(proposers.map(({ id }) => id));
  const applicants = new Map(acceptors.map(({ id }) => [id, new Set<string>()]));
  for (const { id, prefs } of proposers) for (const choice of prefs.flat()) applicants.get(choice)?.add(id);

  const firsts = acceptors.map(({ id, prefs }) => {
    const [first, ...rest] = prefs.flat();
    const applied = applicants.get(id) as Set<string>;
    const restFits = rest.every((other) => applied.has(other));
    return {
      impossible: !known.has(first) || rest.includes(first),
      exactWithout: restFits && applied.has(first) && rest.length + 1 === applied.size,
      exactWith: restFits && rest.length === applied.size,
      complete: rest.length + 1 === known.size,
    };
  });
  if (firsts.every((line) => line.exactWith) || firsts.every((line) => line.impossible)) return true;
  if (firsts.some((line) => line.impossible)) {
    // One odd line among lists that otherwise fit is more likely a slip than proof.
    if (!firsts.some((line) => !line.impossible && (line.exactWithout || line.complete))) return true;
  } else if (firsts.every((line) => line.exactWithout) || firsts.every((line) => line.complete)) return false;
  const answers: [string, string][] = [
    ["yes", "it is the capacity"],
    ["no", "it is the first choice"],
  ];
  throw question("glasgowCapacities", say`Is the second number on {an acceptor'} line its capacity?`, answers, {
    file,
    row: acceptors[0].line.row,
  });
}

type Complain = (line: Line, message: Phrase) => void;

const lowerQuotaOf = ({ quotas }: Row) => (quotas.length > 1 ? Number(quotas[0]) : 0);
const minimumOf = (row: Row) => lowerQuotaOf(row) > 0 && { minimum: lowerQuotaOf(row) };

const PARAMETERS = /^\s*instance generation parameters\s*$/;

const draftOf = (rows: Row[], file: string, describe: (row: Row) => Omit<ParticipantDraft, "id">): SideDraft => ({
  participants: rows.map((row) => ({ id: row.id, ...describe(row) })),
  locate: ({ index, text: name }) => {
    const { line } = rows[index];
    const at = name ? [...line.text.matchAll(/\d+/g)].findLast(([number]) => number === name)?.index : 0;
    return { file, row: line.row, column: (at ?? 0) + 1 };
  },
});

/** Each lecturer is a group, whose projects share its limit and its list. */
function withLecturers(projects: Row[], lecturers: Row[], file: string, complain: Complain, mustRun: boolean) {
  const numbersOf = ({ quotas, prefs }: Row) => [...quotas.slice(-1), ...prefs];
  const haveLists = lecturers.some((row) => numbersOf(row).length > 1);
  const acceptors = draftOf(projects, file, (row) => {
    const [capacity, group, extra] = numbersOf(row);
    if (typeof capacity !== "string" || typeof group !== "string" || extra)
      complain(row.line, "A project's line is its number, its capacity and the number of a lecturer below.");
    return { capacity: Number(capacity), ...minimumOf(row), group: String(group) };
  });
  const assured = new Map<unknown, number>();
  for (const { group, minimum = 0 } of mustRun ? acceptors.participants : [])
    assured.set(group, (assured.get(group) ?? 0) + minimum);
  const groups = draftOf(lecturers, file, (row) => {
    const [capacity, ...prefs] = numbersOf(row);
    if (typeof capacity !== "string") complain(row.line, "This lecturer has no capacity.");
    if (lowerQuotaOf(row) > (assured.get(row.id) ?? 0))
      complain(
        row.line,
        "A lower quota is supported for a project, but not for a lecturer, beyond what their projects must take.",
      );
    return { capacity: Number(capacity), ...(haveLists && { prefs }) };
  });
  const note = say`Each lecturer is {a group}, with a limit over all their projects and ${haveLists ? "one list for them" : "no preferences"}.`;
  return { acceptors, groups, note };
}

function withoutLecturers(proposers: Row[], rows: Row[], file: string, complain: Complain, told?: string) {
  const marked = rows.some(({ quotas }) => quotas.length > 0);
  const seated = marked || (told ? told === "yes" : rows.length > 0 && hasCapacities(proposers, rows, file));
  const acceptors = draftOf(rows, file, (row) => {
    if (!seated) return { prefs: row.prefs };
    const capacity = marked ? row.quotas.at(-1) : row.prefs.shift();
    if (typeof capacity !== "string") complain(row.line, say`This {acceptor} has no capacity.`);
    return { prefs: row.prefs, capacity: Number(capacity), ...minimumOf(row) };
  });
  const note = seated
    ? say`Each {acceptor'} line gives its capacity before its list.`
    : say`No capacities are given, so each {acceptor} has one seat.`;
  return { acceptors, note };
}

export function readGlasgow(text: string, file: string, encoding: string, context: ReadContext): Draft {
  const lines: Line[] = [];
  let hasParameters = false;
  for (const line of linesOf(text)) {
    hasParameters ||= PARAMETERS.test(line.text);
    const isParameter = hasParameters && !/^\s*\d/.test(line.text);
    if (!isComment(line) && !isParameter) checkLimit(context.limits, "participants", lines.push(line) - 3);
  }
  const { length, sizes } = headerOf(lines) as { length: number; sizes: number[] };
  const [n, m, lecturers = 0] = sizes;
  if (lines.length !== length + n + m + lecturers) {
    const message = `The header promises ${listed(sizes.map((size, side) => counted(size, ["proposer", "acceptor", "lecturer"][side])))}, but ${counted(lines.length - length, "line follows", "lines follow")}.`;
    throw refusal("invalid-instance", message, { file, row: lines[0].row });
  }

  const faults = new Faults();
  const complain = ({ row }: Line, message: Phrase) => faults.add(() => ({ code: "invalid-line", message, file, row }));
  const reader = new ChoiceReader(new Directory(), entryCounter(context.limits, file));
  const rows = lines.slice(length).map((line, index): Row => {
    const parts = /^\s*(\d+)\b:?((?:\s{0,9}\d+\s{0,9}:){0,3})([\d\s()]*)$/.exec(line.text);
    const quotas = parts?.[2].match(/\d+/g) ?? [];
    if (!parts || quotas.length > (index < n ? 0 : index < n + m ? 2 : 3))
      complain(line, "A line is a number and then a list of numbers, with ties in round brackets.");
    const list = (parts?.[3] ?? "").split(/\s+/, context.limits.entries + 2).join(",");
    return { id: parts?.[1] ?? "", quotas, prefs: reader.read(list, (message) => complain(line, message)), line };
  });
  faults.throwIfAny("invalid-instance");

  const proposers = rows.slice(0, n);
  const hasTargets = rows.some(({ quotas }) => quotas.length === 3);
  const mustRun = hasParameters || hasTargets;
  const { note, ...others } =
    sizes.length > 2
      ? withLecturers(rows.slice(n, n + m), rows.slice(n + m), file, complain, mustRun)
      : withoutLecturers(proposers, rows.slice(n), file, complain, context.options.glasgowCapacities);
  faults.throwIfAny("invalid-instance");
  const bound = mustRun ? others.acceptors.participants.filter(({ minimum }) => minimum) : [];
  for (const acceptor of bound) acceptor.mustRun = true;
  const notes = [
    note,
    ...(bound.length > 0 ? [say`Lower quotas must be met, so ${countOf(bound.length, "acceptor")} must run.`] : []),
    ...(hasTargets ? ["The lecturers' targets are not rules, and play no part."] : []),
  ];
  const summary = say`${encoding} text in the Glasgow format: ${countOf(n, "proposer")} and ${countOf(m, "acceptor")}.`;
  context.reading.push({ file, holds: "market", layout: "glasgow", summary, notes });
  return joinSides({ proposers: draftOf(proposers, file, ({ prefs }) => ({ prefs })), ...others });
}
