/** Groups from tables: a column says whose each acceptor is, and a table of their own or another column gives the limits. */

import { refusal } from "../../base/errors.ts";
import { foldId, UNKNOWN } from "../../base/ids.ts";
import type { Phrase } from "../../base/messages.ts";
import { say } from "../../base/messages.ts";
import { Tally } from "../../base/warnings.ts";
import { quote } from "../../base/words.ts";
import { directoryOf, type SideDraft } from "../../formats/side-draft.ts";
import type { RowDraft } from "../column-roles.ts";
import type { Reader } from "./planned.ts";
import type { TableSide } from "./table-side.ts";

/** Without a table, a group exists by being named. */
function groupsNamedBy({ participants, locate }: SideDraft): SideDraft {
  const firsts = new Map<string, { id: string; index: number }>();
  for (const [index, { group: id }] of participants.entries())
    if (id !== undefined && !firsts.has(foldId(id))) firsts.set(foldId(id), { id, index });
  const named = [...firsts.values()];
  return {
    participants: named.map(({ id }) => ({ id })),
    locate: ({ index }) => locate({ side: "acceptors", index: named[index].index, key: "group" }),
  };
}

function moveLimits(acceptors: SideDraft, groups: SideDraft, { faults }: Reader): void {
  const directory = directoryOf(groups);
  acceptors.participants.forEach((acceptor: RowDraft, index) => {
    const { id, group: name, groupSeats: seats } = acceptor;
    if (seats === undefined) return;
    delete acceptor.groupSeats;
    const complain = (message: Phrase) =>
      faults.add(() => ({ code: "conflicting-rules", message, ...acceptors.locate({ side: "acceptors", index }) }));
    if (name === undefined) complain(say`${quote(id)} has {a group'} limit of ${seats}, but no {group}.`);
    else if (directory.find(name) !== UNKNOWN) {
      const group = groups.participants[directory.find(name)];
      group.capacity ??= seats;
      if (group.capacity !== seats)
        complain(`${quote(name)} has a limit of ${seats} here, but ${group.capacity} elsewhere.`);
    }
  });
}

/** `isNoted` says that a column of groups was found, though it may not be applied. */
export function readGroups(
  table: TableSide | undefined,
  { proposers, acceptors }: Record<"proposers" | "acceptors", SideDraft>,
  isNoted: boolean,
  reader: Reader,
): SideDraft | undefined {
  const own = table?.readLists(directoryOf(proposers));
  const groups = own ?? groupsNamedBy(acceptors);
  moveLimits(acceptors, groups, reader);
  if (acceptors.participants.every(({ group }) => group === undefined)) {
    if (!table || isNoted) return undefined;
    const message = say`There is a table of {groups}, but no column says which {acceptors} are in each. Head one "Supervisor" or "Group".`;
    throw refusal("invalid-instance", message, { file: table.table.sheet.table.file });
  }
  const unlimited = new Tally();
  for (const { id, capacity } of groups.participants) if (capacity === undefined) unlimited.add(() => quote(id));
  reader.warnings.push(
    ...unlimited.warn(
      "group-without-limit",
      (count) => say`No limit is given for ${count} of the {groups}, so only their {acceptors'} own seats count`,
    ),
  );
  return groups;
}
