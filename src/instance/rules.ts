/** Resolves the names in an instance's rules. Whether the rules can be met together is the market's question. */
import type { Faults } from "../base/errors.ts";
import { type Directory, foldId, idText, UNKNOWN } from "../base/ids.ts";
import { checkLimit, type Limits } from "../base/limits.ts";
import { quote } from "../base/words.ts";
import type { Acceptor, Group, Proposer } from "./instance.ts";
import type { Locate, Spot } from "./paths.ts";
import { indices, type Lists, NONE, type Rules, rankIn, type WrittenGroups, type WrittenLists } from "./profile.ts";

/** Rows whose shape has been checked, though perhaps found wrong. */
export interface RuleRows {
  proposers: (Partial<Proposer> | null)[];
  acceptors: (Partial<Acceptor> | null)[];
  groups: (Partial<Group> | null)[];
}

interface Context {
  locate: Locate;
  faults: Faults;
  limits: Limits;
}

/** One key of every row, as a number. Undefined if all have the default. */
function numbersIn<Row>(rows: (Row | null)[], key: keyof Row, fallback: number): Float64Array | undefined {
  if (rows.every((row) => (row?.[key] ?? fallback) === fallback)) return undefined;
  return Float64Array.from(rows, (row) => (typeof row?.[key] === "number" ? row[key] : fallback));
}

function resolve(
  written: unknown,
  directory: Directory,
  noun: string,
  spot: Spot,
  { faults, locate }: Context,
): number {
  const text = idText(written);
  const found = text === undefined ? NONE : directory.find(text);
  if (text !== undefined && found === UNKNOWN)
    faults.add(() => ({ ...directory.miss(text, noun), ...locate({ ...spot, text }) }));
  return found;
}

/** A team exists by being named, so names that differ only in case or spacing are one team. */
function teamsIn({ proposers }: RuleRows, { faults, limits, locate }: Context): Rules["teams"] {
  const teams = new Map<string, { id: string; members: number[] }>();
  proposers.forEach((row, index) => {
    const id = idText(row?.team);
    if (id === undefined) return;
    const spot = (key: string) => locate({ side: "proposers", index, key });
    if (id.length > limits.idLength) checkLimit(limits, "idLength", id.length, spot("team"));
    const team = teams.get(foldId(id)) ?? { id, members: [] };
    teams.set(foldId(id), team);
    team.members.push(index);
    const first = proposers[team.members[0]];
    if ((first?.places ?? 1) === (row?.places ?? 1)) return;
    const message = `The team ${quote(id)} goes everywhere together, so ${quote(String(first?.id))} and ${quote(String(row?.id))} need the same number of places.`;
    faults.add(() => ({ code: "conflicting-rules", message, ...spot("places") }));
  });
  return teams.size > 0 ? [...teams.values()] : undefined;
}

function groupsIn(rows: RuleRows, lists: WrittenLists, context: Context): WrittenGroups | undefined {
  if (rows.groups.length === 0 && rows.acceptors.every((row) => row?.group === undefined)) return undefined;
  const hasList = Uint8Array.from(rows.groups, (row) => (row?.prefs ? 1 : 0));
  const of = Int32Array.from(rows.acceptors, (row, index) => {
    const g = resolve(row?.group, lists.directory, "group", { side: "acceptors", index, key: "group" }, context);
    if (hasList[g] && row?.prefs) {
      const message = `${quote(String(row.id))} shares the list of its group ${quote(lists.directory.ids[g])}, and so cannot have its own.`;
      context.faults.add(() => ({
        code: "conflicting-rules",
        message,
        ...context.locate({ side: "acceptors", index, key: "group" }),
      }));
    }
    return g;
  });
  const unlimited = Number.POSITIVE_INFINITY;
  const capacity = numbersIn(rows.groups, "capacity", unlimited) ?? new Float64Array(hasList.length).fill(unlimited);
  return { ...lists, of, capacity, hasList };
}

export function rulesIn(rows: RuleRows, acceptors: Directory, groupLists: WrittenLists, context: Context): Rules {
  const fixedOf = (row: RuleRows["proposers"][number], index: number) =>
    resolve(row?.fixed, acceptors, "acceptor", { side: "proposers", index, key: "fixed" }, context);
  return {
    groups: groupsIn(rows, groupLists, context),
    minimum: numbersIn(rows.acceptors, "minimum", 0),
    fixed: rows.proposers.some((row) => row?.fixed !== undefined)
      ? Int32Array.from(rows.proposers, fixedOf)
      : undefined,
    teams: teamsIn(rows, context),
    places: numbersIn(rows.proposers, "places", 1),
  };
}

/** The acceptors' lists, with a group's list written out for each of its acceptors. `onSize` hears of the entries first. */
export function withGroupLists(
  own: Lists,
  groups: WrittenGroups,
  proposers: number,
  onSize: (entries: number) => void,
): Lists {
  const sources = Array.from(groups.of, (g, a): [Lists, number] => (groups.hasList[g] ? [groups, g] : [own, a]));
  const size = sources.reduce((sum, [{ start }, owner]) => sum + start[owner + 1] - start[owner], 0);
  onSize(size);
  const lists = {
    start: new Int32Array(own.start.length),
    partner: indices(size, proposers),
    rank: indices(size, proposers),
  };
  let at = 0;
  sources.forEach(([source, owner], a) => {
    for (let entry = source.start[owner]; entry < source.start[owner + 1]; entry++, at++) {
      lists.partner[at] = source.partner[entry];
      lists.rank[at] = rankIn(source, owner, entry);
    }
    lists.start[a + 1] = at;
  });
  return lists;
}
