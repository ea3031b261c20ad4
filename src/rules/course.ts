import { countOf, say } from "../base/messages.ts";
import { Tally } from "../base/warnings.ts";
import { counted, quote } from "../base/words.ts";
import { NONE } from "../instance/lists.ts";
import { checkLengths, type Named, namedNote, sharedNames } from "./parts.ts";
import type { Resolving, Rows, Rule } from "./rule.ts";
import { NAME } from "./values.ts";

export interface Courses {
  /** Each with its runs. */
  all: Named[];
  /** Acceptor → its course, or NONE. */
  of: Int32Array;
}

export const coursesIn = (acceptors: Rows["acceptors"]): Named[] => sharedNames(acceptors, "course");

function resolve({ acceptors }: Rows, context: Resolving): Courses | undefined {
  const all = coursesIn(acceptors);
  if (all.length === 0) return undefined;
  checkLengths(all, "acceptors", "course", context);
  const of = new Int32Array(acceptors.length).fill(NONE);
  const namesakes = new Tally();
  const { directory } = context.acceptors;
  for (const [at, { name, members }] of all.entries()) {
    for (const a of members) of[a] = at;
    if (directory.has(name) && members.some((a) => a !== directory.find(name))) namesakes.add(() => quote(name));
  }
  context.warnings.push(
    ...namesakes.warn(
      "course-named-like-acceptor",
      (count) =>
        say`${counted(count, "course has", "courses have")} the name of {an acceptor}. In a list it means that {acceptor} alone, and not every run`,
    ),
  );
  return { all, of };
}

/** With one place each nobody could have two runs, so it demands nothing of a mechanism beyond what places do. */
export const course = {
  keys: [
    {
      key: "course",
      section: "acceptors",
      value: NAME,
      label: "Course",
      meaning: say`{Acceptors} with the same course are runs of it, and nobody has two of them. A list may name the course, which stands for a tie of its runs.`,
      note: namedNote("course", "Drama"),
      changed: (id, name) => (name === undefined ? say`${id} is part of no course.` : say`${id} is a run of ${name}.`),
    },
  ],
  columns: {
    course: {
      of: "acceptors",
      kind: "linked",
      holds: say`the course of which each {acceptor} is a run`,
      title: "Course, taken only once",
      headed: [["course"]],
    },
  },
  words: {
    course: ["^course( name)?$|^run of$", "^kurs$", "^cours$", "^curso$", "^curso$", "^corso$", "^cursus$"],
  },
  reasons: { "same-course": "is a run of a course that the proposer already has" },

  resolve,
  write({ all }, { acceptors }) {
    for (const { name, members } of all) for (const a of members) acceptors[a].course = name;
  },
  extent({ acceptors }) {
    const { length } = coursesIn(acceptors).filter(({ members }) => members.length > 1);
    return length > 0 && `${counted(length, "course")} with several runs`;
  },

  *breaches({ all, of }, seats) {
    for (const [p, rows] of seats.byProposer) {
      const courseAt = (row: number) => of[seats.placements[row].acceptor];
      for (const taken of new Set(rows.map(courseAt))) {
        const at = rows.filter((row) => courseAt(row) === taken);
        const describe = (where: string) =>
          say`${quote(seats.proposerId(p))} is given ${countOf(at.length, "acceptor")} of the course ${quote(all[taken].name)}: ${where}.`;
        if (taken !== NONE && at.length > 1) yield { code: "course-repeated", at, allowed: 1, describe };
      }
    }
  },
  exclusive: ({ all }) => all.map(({ members }) => members),
  blocks({ of }, { seats, proposer, acceptor, leaves }) {
    if (of[acceptor] === NONE) return false;
    const other = seats.acceptorsOf(proposer).find((a) => of[a] === of[acceptor] && !leaves.includes(a));
    if (other === undefined) return false;
    const clashesWith = seats.acceptorId(other);
    const text = `${seats.proposerId(proposer)} has ${clashesWith}, and nobody takes one course twice.`;
    return { reason: "same-course", clashesWith, text };
  },
} satisfies Rule<Courses>;
