/** Sessions as people name them, in cells and in headers: "AM", "Morning session", "Period 2", "All day". */
import { ordinalIn } from "./headers.ts";
import { itemsIn } from "./values.ts";
import { reworded, says, saysOnly, wordsOf } from "./vocabulary.ts";

function plainWords(text: string): string {
  const full = reworded(reworded(wordsOf(text), "morning", "morning"), "afternoon", "afternoon");
  // In "am Nachmittag", "am" is no time of day.
  const timed = /morning|afternoon/.test(full)
    ? full
    : full.replace(/\ba ?m\b/, "morning").replace(/\bp ?m\b/, "afternoon");
  return reworded(timed, "session", "session")
    .replace(/(\w+) session\b(?! \d+\b)/, (whole, word) => (ordinalIn(word) ? `session ${ordinalIn(word)}` : whole))
    .replace(/\w+/g, (word) => (saysOnly(word, "weekday") ? word.slice(0, 3) : word));
}

/** The same for every way of writing one session. */
export const sessionKey = (text: string): string => reworded(plainWords(text), "", "session") || text;

/** Whether the words alone show that this is a session: "PM", "Monday" or "Session 2". */
export function isPeriod(text: string): boolean {
  const rest = reworded(plainWords(text), "", "morning", "afternoon", "session");
  const isDay = saysOnly(reworded(wordsOf(text), "", "morning", "afternoon").replace(/ [ap]m$/, ""), "weekday");
  return (
    isDay || (rest === "" ? /morning|afternoon/.test(plainWords(text)) : /^session (\d+|[a-z])$/.test(plainWords(text)))
  );
}

/** The one session that a header speaks of. A bare number needs its noun, since choices are numbered too. */
export function sessionNamedBy(header: string, sessions: string[]): string | undefined {
  if (sessions.length === 0) return undefined;
  const words = ` ${plainWords(header)} `;
  const named = sessions
    .map((name) => ({ name, key: sessionKey(name) }))
    .filter(({ key }) => words.includes(/^(\d+|[a-z])$/.test(key) ? ` session ${key} ` : ` ${key} `))
    .sort((x, y) => y.key.length - x.key.length);
  return named.every(({ key }) => named[0].key.includes(key)) ? named[0]?.name : undefined;
}

export interface SessionCells {
  /** Each in its first spelling. */
  all: string[];
  of: Map<string, string[]>;
}

/** Past this many, the cells are no timetable, and are not compared with each other. */
export const MOST_SESSIONS = 200;

/** "9:00-12:00" or "Periods 1-2" as two numbers, and the words around them. One time by itself is both. */
function spanOf(cell: string): { words: string; from: number; to: number } | undefined {
  const times = Array.from(cell.matchAll(/(\d+)(?:[:.h](\d\d))?/g), ([, hours, minutes = 0]) => 60 * +hours + +minutes);
  const words = sessionKey(cell.replace(/[\d:.–-]+/g, " "))
    .replace(/ ?(morning|afternoon)/g, "")
    .trim();
  const isSpan = times.length === 1 || (times.length === 2 && /[-–]/.test(cell) && times[0] < times[1]);
  return isSpan ? { words, from: times[0], to: times[times.length - 1] } : undefined;
}

/** Cell → the shorter ones that lie within its times, where there are several. */
function spanning(cells: string[]): Map<string, string[]> {
  const spans = cells.flatMap((cell) => [spanOf(cell) ?? []].flat().map((span) => ({ cell, ...span })));
  const inside = (outer: (typeof spans)[0]) =>
    spans.filter(
      ({ words, from, to }) =>
        words === outer.words && from >= outer.from && to <= outer.to && to - from < outer.to - outer.from,
    );
  return new Map(
    spans.flatMap((span) => (inside(span).length > 1 ? [[span.cell, inside(span).map(({ cell }) => cell)]] : [])),
  );
}

/** What each cell of a column of sessions occupies. */
export function sessionsIn(column: string[]): SessionCells {
  const cells = [...new Set(column)].filter(Boolean);
  const alone = new Set(cells.map(sessionKey));
  const isDay = (item: string) => says(wordsOf(item), "weekday");
  // "Monday, 9:00" is one session.
  const isList = (items: string[]) =>
    items.some((item) => alone.has(sessionKey(item))) ||
    items.every((item) => isPeriod(item) && isDay(item) === isDay(items[0]));
  const spellings = new Map<string, string>();
  const spelt = (name: string) => {
    const key = sessionKey(name);
    return spellings.get(key) ?? (spellings.set(key, name) && name);
  };
  const isLong = (cell: string) => cells.length <= MOST_SESSIONS && says(wordsOf(cell), "allDay");
  const of = new Map<string, string[]>();
  const spans = spanning(cells.length <= MOST_SESSIONS ? cells : []);
  for (const cell of cells.filter((each) => !isLong(each) && !spans.has(each))) {
    const items = itemsIn(cell);
    of.set(cell, [...new Set((items.length > 1 && isList(items) ? items : [cell]).map(spelt))]);
  }
  for (const [cell, parts] of spans) of.set(cell, [...new Set(parts.filter((part) => !spans.has(part)).map(spelt))]);
  const short = [...spellings];
  for (const cell of cells.filter(isLong)) {
    // "Monday, all day" takes Monday's alone.
    const day = plainWords(reworded(wordsOf(cell), "", "allDay"));
    const within = short.filter(([key]) => day === "" || ` ${key} `.includes(` ${day} `)).map(([, name]) => name);
    of.set(cell, within.length > 0 ? within : [spelt(cell)]);
  }
  return { all: [...spellings.values()], of };
}
