import { countOf, type Phrase, say } from "../base/messages.ts";
import { quote } from "../base/words.ts";
import { choicesOf, NONE, type WrittenLists } from "../instance/lists.ts";
import { SEATS } from "./capacity.ts";
import { namedNote, numbersIn, rowNamed, tooMany } from "./parts.ts";
import type { Resolving, Rows, Rule } from "./rule.ts";
import { NAME } from "./values.ts";

export interface WrittenGroups extends WrittenLists {
  /** Acceptor → its group, or NONE. */
  of: Int32Array;
  /** Group → seats, or Infinity. */
  capacity: Float64Array;
  /** Group → 1 if it has a list, which is then each of its acceptors' too. */
  hasList: Uint8Array;
}

const UNLIMITED = Number.POSITIVE_INFINITY;

export const groupNameAt = (groups: WrittenGroups | undefined, a: number): string =>
  groups?.directory.ids[groups.of[a]] ?? "";

export const allSeatsTaken = (group: string): Phrase => say`all the seats of its {group}, ${group}, were taken`;

function resolve(rows: Rows, context: Resolving): WrittenGroups | undefined {
  if (rows.groups.length === 0 && rows.acceptors.every((row) => row?.group === undefined)) return undefined;
  const hasList = Uint8Array.from(rows.groups, (row) => (row?.prefs ? 1 : 0));
  const of = Int32Array.from(rows.acceptors, (row, index) => {
    const spot = { side: "acceptors", index, key: "group" } as const;
    const g = rowNamed(row?.group, "groups", spot, context);
    if (hasList[g] && row?.prefs) {
      const message = say`${quote(String(row.id))} shares the list of its {group} ${quote(context.groups.directory.ids[g])}, and so cannot have its own.`;
      context.faults.add(() => ({ code: "conflicting-rules", message, ...context.locate(spot) }));
    }
    return g;
  });
  const capacity = numbersIn(rows.groups, "capacity", UNLIMITED) ?? new Float64Array(hasList.length).fill(UNLIMITED);
  return { ...context.groups, of, capacity, hasList };
}

export const groups = {
  keys: [
    {
      key: "group",
      section: "acceptors",
      value: NAME,
      names: "groups",
      label: say`{Group}`,
      meaning: say`{Acceptors} with the same {group} share one limit, and one list if the {group} has one.`,
      note: namedNote("group", "Elm"),
      changed: (id, value) => (value === undefined ? say`${id} has no {group}.` : say`${id} has the {group} ${value}.`),
    },
    {
      ...SEATS,
      section: "groups",
      label: "Limit",
      blank: "none",
      mayConflict: true,
      meaning: say`A limit counts over all of {a group'} {acceptors} together.`,
      changed: (id, value) =>
        value === undefined
          ? say`${id} has no limit on {proposers}.`
          : say`${id} takes at most ${countOf(Number(value), "proposer")} in all.`,
    },
  ],
  columns: {
    groupSeats: {
      of: "acceptors",
      kind: "count",
      holds: say`the {group'} seats`,
      title: say`{Group'} limit on {proposers}`,
      headed: [["group"], ["seats", "limit"]],
    },
    group: {
      of: "acceptors",
      kind: "name",
      holds: say`each {acceptor'} {group}`,
      title: say`{Group}`,
      headed: [["group"]],
    },
  },
  words: {
    limit: ["limit|max(imum)?|cap|load", "obergrenze", "limite|plafond", "limite", "limite", "limite", "limiet"],
    group: [
      "supervisor|tutor|lecturer|advis[oe]r|lab|department|staff|^group( (limit|seats|capacity))?$",
      "betreuer(in)?|dozent(in)?",
      "encadrant|tuteur",
      "director|profesor",
      "orientador",
      "relatore|docente",
      "begeleider|docent",
    ],
  },
  demand: {
    title: "groups",
    use: say`{groups}`,
    otherwise: { reason: say`it knows no limit that {acceptors} share`, remedy: say`take out the {groups'} limits` },
  },
  reasons: { "group-full": "had a seat, but its group had none" },

  resolve,
  write(written, instance, { proposers }) {
    const { directory, of, capacity, hasList } = written;
    for (const [a, acceptor] of instance.acceptors.entries()) if (of[a] !== NONE) acceptor.group = directory.ids[of[a]];
    instance.groups = directory.ids.map((id, g) => ({
      id,
      ...(capacity[g] !== UNLIMITED && { capacity: capacity[g] }),
      ...(hasList[g] && { prefs: choicesOf(written, g, proposers.directory.ids) }),
    }));
  },
  extent({ groups = [] }) {
    const { length } = groups.filter(({ capacity }) => capacity !== undefined);
    return length > 0 && say`${countOf(length, "group")} with a limit`;
  },

  *breaches({ directory, of, capacity }, seats) {
    for (const [g, at] of seats.by(({ acceptor }) => of[acceptor])) {
      if (g !== NONE && at.length > capacity[g])
        yield tooMany("over-group-capacity", say`The {group} ${quote(directory.ids[g])}`, capacity[g], "seat", at);
    }
  },
  limit: ({ of, capacity }) => ({ poolOf: (a) => of[a], capacity }),
  blocks(written, { acceptor, room }) {
    const group = groupNameAt(written, acceptor);
    return room("groups") <= 0 && { reason: "group-full", group, text: say`It had room, but ${allSeatsTaken(group)}.` };
  },
} satisfies Rule<WrittenGroups>;
