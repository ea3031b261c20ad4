import { Directory, idText, UNKNOWN } from "../base/ids.ts";
import { checkLimit, type Limits } from "../base/limits.ts";
import { coursesIn } from "../rules/course.ts";
import type { Rows } from "../rules/rule.ts";
import { CodedList, type WrittenList } from "./coded-lists.ts";

/** The proposers' lists, with a tie of its runs wherever one names a course. An acceptor's own name comes first. */
export function withCoursesAsTies(
  lists: WrittenList[],
  rows: Rows["acceptors"],
  acceptors: Directory,
  limits: Limits,
): WrittenList[] {
  const courses = coursesIn(rows);
  if (courses.length === 0) return lists;
  const directory = new Directory(courses.map(({ name }) => name));
  const runs = courses.map(({ members }) => members.map((a) => acceptors.ids[a]));
  let entries = 0;
  const meaningOf = (name: unknown): unknown[] => {
    const text = idText(name);
    const course = text === undefined || acceptors.has(text) ? UNKNOWN : directory.find(text);
    const names = course === UNKNOWN ? [name] : runs[course];
    entries += names.length;
    checkLimit(limits, "entries", entries);
    return names;
  };
  return lists.map((list) =>
    (list instanceof CodedList ? list.choices() : list).map((choice) => {
      const meanings = (Array.isArray(choice) ? choice : [choice]).map(meaningOf);
      // Each name keeps its position, by which a fault is placed.
      const tie = [...meanings.map(([first]) => first), ...meanings.flatMap((names) => names.slice(1))];
      return Array.isArray(choice) || tie.length > 1 ? tie : tie[0];
    }),
  );
}
