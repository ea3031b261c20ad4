/**
 * The first half of reading tables: from what the user said, and from samples of the cells, to a whole plan.
 *
 * 1. Each table is framed, and its layout and names are found. Those that show a side's names come first.
 * 2. Grids and pairs are turned the way that fits those names.
 * 3. What the values mean is settled, and then what the remaining columns hold.
 *
 * A step that cannot tell asks, and goes on with the likeliest answer, so there is always a plan to show.
 */
import { type FarsightError, refusal, type Warning } from "../../../instance/errors.ts";
import { otherSide, SIDES, type SideName } from "../../../instance/instance.ts";
import type { ReadOptions } from "../../options.ts";
import type { SideSource } from "../../side-draft.ts";
import type { Table } from "../../table.ts";
import type { Parts } from "../part.ts";
import { type Plan, SIDE_OF, TABLE_ROLES, type TableRole } from "../plan.ts";
import { cellAt } from "../sheet.ts";
import { applyColumnOptions, toldOf } from "./edits.ts";
import { countTitles, namesInTop } from "./frame.ts";
import { guessLayout } from "./layout.ts";
import { cellsOf, Names } from "./names.ts";
import { type Known, learn, orientAll, settleStrangers } from "./orientation.ts";
import { claimHeadedColumns, claimOtherColumns } from "./own-columns.ts";
import { claimRules } from "./rules.ts";
import { guessPriorityOrder, guessValues } from "./scale.ts";
import { Study, type Surroundings } from "./study.ts";

export interface Guess {
  plan: Plan;
  /** The plan is not to be followed while any is open. Answering the first may settle the others. */
  questions: FarsightError[];
  warnings: Warning[];
  /** Why each table is read as it is. */
  notes: Partial<Record<TableRole, string[]>>;
}

type Basics = Pick<Surroundings, "options" | "questions" | "warnings">;

const ORDER: TableRole[] = ["capacities", "proposers", "roster", "acceptors"];

/** What a table shows the others: the cells below its top row, and those with the names in that row. */
function namesIn(table: Table): { below: Names; all: Names } {
  const top = countTitles(table);
  const inTop = new Names(() => namesInTop(table.rows.at(top)));
  // The top row may be a header, which shows a grid's names but proves nothing by being like another header.
  const below = table.rows.length > top + 1 ? new Names(() => cellsOf(table, top + 1)) : inTop;
  return { below, all: union([below, inTop]) };
}

const union = (sets: (Names | undefined)[]) =>
  new Names(
    () => [],
    sets.filter((set) => set !== undefined),
  );

/** The groups rank proposers as acceptors do, but have names of their own: those in the acceptors' column of groups. */
function studyGroups(table: Table, studies: Study[], { proposers }: Known, around: Basics): Study {
  const columns = studies.flatMap((study) => study.withRole("group").map(({ index }) => ({ study, index })));
  const own = new Names(() =>
    columns.flatMap(({ study: { sheet }, index }) => sheet.body.map((row) => cellAt(sheet, row, index))),
  );
  const all = union([own, proposers?.names]);
  const surroundings = { elsewhere: all, mentioned: all, own, partners: proposers?.names, isAlone: false };
  const study = new Study(table, "groups", toldOf("groups", around.options), { ...around, ...surroundings });
  const known = { proposers };
  applyColumnOptions(study, {}, []);
  claimHeadedColumns(study);
  guessLayout(study);
  orientAll([study], known);
  settleStrangers(study, known);
  guessValues(study, () => proposers?.names.size ?? study.withRole("value").length);
  claimRules(study, true);
  claimOtherColumns(study, false);
  return study;
}

/** `texts` are the sides that come as text, whose names need no guessing. */
export function guessPlan(parts: Parts, texts: Partial<Record<SideName, SideSource>>, options: ReadOptions): Guess {
  const unmet = TABLE_ROLES.find((role) => options.plan?.[role] && !parts[role]?.table);
  if (unmet)
    throw refusal("invalid-option", `The plan has a table of ${unmet}, but none was given.`, { option: "plan" });
  const guess: Guess = { plan: {}, questions: [], warnings: [], notes: {} };
  const basics = { options, questions: guess.questions, warnings: guess.warnings };
  const known: Known = {};
  for (const side of SIDES) {
    const text = texts[side];
    if (text) known[side] = { names: new Names(() => text.ids), noun: "" };
  }

  const [shown, inTexts] = [new Map<TableRole, ReturnType<typeof namesIn>>(), SIDES.map((side) => known[side]?.names)];
  for (const role of [...SIDES, "roster" as const]) if (parts[role]?.table) shown.set(role, namesIn(parts[role].table));

  const studies: Study[] = [];
  for (const role of ORDER) {
    const table = parts[role]?.table;
    if (!table) continue;
    const side = SIDE_OF[role];
    // The capacities are known by their names alone, since a count of seats is nobody's name.
    const seated = role === "capacities" || !parts.capacities ? undefined : known.acceptors?.names;
    const others = SIDES.filter((other) => other !== role).map((other) => shown.get(other));
    const inOthers = [...inTexts, ...others.map((names) => names?.all)];
    // A roster repeats the proposers' own columns, which must not pass for the acceptors' names.
    const onRoster = role === "proposers" ? shown.get("roster")?.all : undefined;
    const study = new Study(table, role, toldOf(role, options), {
      ...basics,
      elsewhere: union([seated, ...inTexts, ...others.map((names) => names?.below)]),
      mentioned: union([seated, ...inOthers]),
      own:
        (side === "acceptors" && seated) ||
        (role === "roster" && known.proposers?.names) ||
        union([...inOthers, onRoster]),
      partners: known[otherSide(side)]?.names,
      isAlone: role === "proposers" && !parts.acceptors && !parts.capacities,
    });
    applyColumnOptions(study, parts, studies);
    claimHeadedColumns(study);
    guessLayout(study);
    if (role !== "roster") learn(study, known);
    studies.push(study);
  }
  orientAll(studies, known);

  for (const study of studies.sort((x, y) => TABLE_ROLES.indexOf(x.holds) - TABLE_ROLES.indexOf(y.holds))) {
    settleStrangers(study, known);
    guessValues(study, () => known[otherSide(study.side)]?.names.size ?? study.withRole("value").length);
    guessPriorityOrder(study);
    claimRules(study, parts.groups?.role === "groups" || options.groupsSheet !== undefined);
    claimOtherColumns(study, parts.capacities !== undefined);
  }
  if (parts.groups?.table) studies.push(studyGroups(parts.groups.table, studies, known, basics));
  for (const study of studies) {
    guess.plan[study.holds] = study.toPlan();
    guess.notes[study.holds] = study.notes;
  }
  const [seats, spellings] = [options.seats ?? options.plan?.seats, options.plan?.spellings];
  Object.assign(guess.plan, seats !== undefined && { seats }, spellings && { spellings });
  return guess;
}
