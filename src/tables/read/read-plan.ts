/** The second half of reading tables: from a whole plan to a market. Nothing here guesses. */

import { type Faults, refusal } from "../../base/errors.ts";
import { Directory, foldId, UNKNOWN } from "../../base/ids.ts";
import type { Phrase } from "../../base/messages.ts";
import { advice, countOf, say } from "../../base/messages.ts";
import { counted, quote } from "../../base/words.ts";
import { directoryOf, type SideDraft, type SideSource, type Sides } from "../../formats/side-draft.ts";
import type { SideName } from "../../instance/instance.ts";
import { checkLists } from "../check/chosen-names.ts";
import { checkChosenNames, checkStrays } from "../check/spellings.ts";
import type { TablesContext } from "../context.ts";
import { describePriority } from "../context.ts";
import type { Parts } from "../part.ts";
import type { Plan, TableRole } from "../plan.ts";
import { readGroups } from "./groups.ts";
import { addCapacities, withRoster } from "./join.ts";
import { planned, type Reader } from "./planned.ts";
import { rankByPriority } from "./priority.ts";
import { TableSide } from "./table-side.ts";
import { joinTeammates } from "./teammates.ts";

export interface Sources {
  parts: Parts;
  /** The sides that come as text. */
  texts: Partial<Record<SideName, SideSource>>;
  /** To go first in each table's report. */
  notes: Partial<Record<TableRole, Phrase[]>>;
}

/** What a form or a person writes for a choice that was not made. */
const NO_CHOICE = /^([-–—]|n\/a|not answered( yet)?)$/i;

function completeSeats(
  { proposers, acceptors }: Record<SideName, SideDraft>,
  notes: Phrase[],
  { plan, warnings }: Reader,
): void {
  const unseated = acceptors.participants.filter(({ capacity }) => capacity === undefined);
  if (plan.seats !== undefined) {
    for (const acceptor of unseated) acceptor.capacity = plan.seats;
    if (unseated.length > 0)
      notes.push(
        say`As asked, ${countOf(unseated.length, "acceptor", "has", "have")} ${counted(plan.seats, "seat")} each.`,
      );
  } else if (unseated.length === acceptors.participants.length) {
    notes.push(say`No seats are given, so each {acceptor} has one.`);
    const message = say`No seats were found, so each {acceptor} has one: ${unseated.length} for ${countOf(proposers.participants.length, "proposer")}. If there are more, head their column "Seats"${advice`, or set {option seats}`}.`;
    if (proposers.participants.length > unseated.length) warnings.push({ code: "default-capacity", message });
  }
}

export function readByPlan(
  plan: Plan,
  { parts, texts, notes }: Sources,
  faults: Faults,
  context: TablesContext,
): Sides {
  const spellings = new Map(Object.entries(plan.spellings ?? {}));
  const nobody = new Set(plan.nobody?.map(foldId));
  const joined = new Map<string, string>();
  const isAlone = !parts.acceptors && !parts.capacities;
  const reader: Reader = {
    ...context,
    plan,
    faults,
    spelt: (name) => (spellings.size > 0 ? (spellings.get(name) ?? name) : name),
    isNobody: (cell) => NO_CHOICE.test(cell) || (nobody.size > 0 && nobody.has(foldId(cell))),
    aliased(side, name, loosely = plan.looseNames) {
      for (const source of side === "proposers" ? [ofProposers] : [ofCapacities, ofAcceptors]) {
        const id = source?.aliases?.exact(name) ?? (loosely ? source?.aliases?.loose(name) : undefined);
        if (id === undefined) continue;
        if (loosely === plan.looseNames) joined.set(name, id);
        return reader.spelt(id);
      }
      return undefined;
    },
  };
  const open = (role: TableRole, seated?: Directory) => {
    const table = parts[role]?.table;
    const tablePlan = plan[role];
    const isDistinct = (one: string, other: string) =>
      seated !== undefined && [one, other].every((id) => seated.indexOf(id) !== UNKNOWN);
    return (
      table &&
      tablePlan &&
      new TableSide(planned(table, role, tablePlan, isAlone), notes[role] ?? [], isDistinct, reader)
    );
  };
  const ofCapacities = open("capacities");
  const ofRoster = open("roster");
  const seated = ofCapacities && new Directory(ofCapacities.ids);
  const ofProposers = open("proposers", seated);
  const ofAcceptors = open("acceptors", seated);
  const chooser = (ofProposers ?? texts.proposers) as SideSource;
  const chosen = ofAcceptors ?? texts.acceptors;

  if (ofCapacities?.table.columns("seats").length === 0 && plan.seats === undefined) {
    const message = say`No column of seats was found. Head one "Seats", or ${advice`set {option seats} to `}give every {acceptor} the same number.`;
    throw refusal("invalid-instance", message, { file: ofCapacities.table.sheet.table.file, option: "seats" });
  }

  const capacities = ofCapacities && { ...ofCapacities.readLists(new Directory()), directory: seated };
  const implied = chosen || capacities ? undefined : chooser.partners();
  // Names are checked against the capacities where those are complete, so that a slip is blamed on the right cell.
  const isComplete = !chosen || plan.seats === undefined;
  const acceptorNames =
    (isComplete && seated) || (chosen ? new Directory(chosen.ids) : directoryOf(implied as SideDraft));
  const answered = chooser.readLists(acceptorNames);
  const enrolled = ofRoster && withRoster(answered, ofRoster.readLists(new Directory()), reader);
  const proposers = enrolled ?? answered;
  joinTeammates(proposers, reader);
  const listed = chosen?.readLists(directoryOf(proposers)) ?? ((capacities ?? implied) as SideDraft);
  if (chosen && acceptorNames.isOf(chosen.ids)) listed.directory = acceptorNames;
  const acceptors = chosen && capacities ? addCapacities(listed, capacities, reader) : listed;
  const isNoted = [ofAcceptors, ofCapacities].some((source) => source?.table.columns("group").length);
  const groups = readGroups(open("groups"), { proposers, acceptors }, isNoted, reader);
  const sides = { proposers, acceptors, groups };

  const file = ofProposers?.table.sheet.table.file ?? parts.proposers.file;
  if (faults.count === 0 && ofProposers && proposers.participants.every(({ prefs }) => !prefs?.length))
    throw refusal(
      "invalid-instance",
      say`Nobody in this table has a choice. If the choices are there, say where${advice` in {option plan}`}.`,
      { file },
    );
  if (ofProposers && faults.count === 0)
    checkLists(ofProposers.table, answered.participants, directoryOf(proposers), implied && acceptorNames, reader);
  if (implied && !chooser.namesPartners) checkChosenNames(proposers.participants, acceptorNames, { file }, reader);
  if (!ofRoster && ofProposers && ofProposers.table.columns("time", "partner").length > 0)
    checkStrays(sides, directoryOf(proposers), reader);

  const report = context.reading.findLast(
    ({ holds }) => holds === (chosen ? "acceptors" : capacities ? "capacities" : "proposers"),
  );
  const closing = report?.notes ?? [];
  if (implied) closing.push(say`The {acceptors} are the ${counted(implied.participants.length, "name")} in this file.`);
  for (const [written, id] of [...joined].slice(0, 1))
    closing.push(
      `${quote(written)} means ${quote(id)}${joined.size > 1 ? `, and likewise for ${counted(joined.size - 1, "other name")}` : ""}.`,
    );
  const ranking = [ofProposers, ofRoster].filter((source) => source?.table.columns("priority").length);
  if (ranking.length > 1)
    throw refusal("invalid-option", say`The {proposers'} table and the roster both have a priority.`, {
      option: "plan",
    });
  const indexIn = (p: number) =>
    ranking[0] === ofRoster ? (enrolled?.onRoster[p] as number) : p < answered.participants.length ? p : -1;
  if (ranking[0]) {
    context.priority = rankByPriority(ranking[0], indexIn, sides, reader);
    closing.push(describePriority(context.priority));
  } else if ([acceptors, groups].every((side) => !side?.participants.some(({ prefs }) => prefs)))
    closing.push(say`The {acceptors} have no preferences, so they choose by lottery.`);
  completeSeats(sides, closing, reader);
  return sides;
}
