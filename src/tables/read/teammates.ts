/** Teams from a column in which people name a partner. Whoever is linked, in either direction, is in one team. */

import { foldId, UNKNOWN } from "../../base/ids.ts";
import { countOf, say } from "../../base/messages.ts";
import { Tally } from "../../base/warnings.ts";
import { quote } from "../../base/words.ts";
import { directoryOf, type SideDraft } from "../../formats/side-draft.ts";
import type { RowDraft } from "../column-roles.ts";
import type { Reader } from "./planned.ts";

export function joinTeammates(proposers: SideDraft, { faults, warnings }: Reader): void {
  const { locate } = proposers;
  const rows: RowDraft[] = proposers.participants;
  if (rows.every(({ teammate }) => teammate === undefined)) return;
  const directory = directoryOf(proposers);
  const named = rows.map(({ teammate, team }, index) => {
    const mate = teammate === undefined ? UNKNOWN : directory.find(teammate);
    const place = () => locate({ side: "proposers", index, key: "teammate" });
    if (teammate !== undefined && mate === UNKNOWN)
      faults.add(() => ({ ...directory.miss(teammate, "proposer"), ...place() }));
    else if (mate !== UNKNOWN && (team ?? rows[mate].team) !== undefined) {
      const message = `${quote(rows[index].id)} names a team-mate, but one of the two has a team as well. Keep one or the other.`;
      faults.add(() => ({ code: "conflicting-rules", message, ...place() }));
    }
    return mate === index ? UNKNOWN : mate;
  });

  const links = rows.map((): number[] => []);
  const unreturned = new Tally();
  const chosen = new Set(named);
  named.forEach((mate, p) => {
    delete rows[p].teammate;
    if (mate === UNKNOWN) return;
    links[p].push(mate);
    links[mate].push(p);
    if (!chosen.has(p) || named[mate] === UNKNOWN)
      unreturned.add(() => `${quote(rows[p].id)} names ${quote(rows[mate].id)}`);
  });
  const taken = new Set(rows.map(({ team = "" }) => foldId(team)));
  let count = 0;
  for (const [first, row] of rows.entries()) {
    if (links[first].length === 0 || row.team !== undefined) continue;
    const members = new Set([first]);
    for (const p of members) for (const other of links[p]) members.add(other);
    do count++;
    while (taken.has(foldId(`Team ${count}`)));
    for (const p of members) rows[p].team = `Team ${count}`;
  }
  warnings.push(
    ...unreturned.warn(
      "teammate-one-way",
      (many) =>
        say`${countOf(many, "proposer", "names", "name")} a team-mate who does not name them back, and they are kept together all the same`,
    ),
  );
}
