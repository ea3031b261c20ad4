/** What a column's header says that it holds. */
import { foldId } from "../../instance/ids.ts";
import type { SideName } from "../../instance/instance.ts";

export type HeaderKind =
  "time" | "mail" | "comment" | "seats" | "consent" | "choice" | "choices" | "value" | "name" | "other";

const ORDINAL_WORDS = "first second third fourth fifth sixth seventh eighth ninth tenth eleventh twelfth".split(" ");
const CHOICE_WORD =
  /\b(choices?|prefs?|preferences?|options?|picks?|wish|rank|priority|wahl|wunsch|choix|v(oe|œ)u|opci[oó]n|keuze)\b/;
const SIDE_WORDS: Record<SideName, RegExp> = {
  proposers: /\b(proposer|student|applicant|resident|candidate|pupil|intern|mentee|response)s?\b/,
  acceptors: /\b(acceptor|project|topic|school|hospital|cent(re|er)|course|college|supervisor|mentor|program(me)?)s?\b/,
};
const NAME_WORD = /\b(id|name|surname|number|no|nr|code|who|participant|person|title|nom)\b/;

/** Lower-case words, with `StudentID`, `choice_1` and `Choice1` taken apart. */
export const wordsOf = (header: string): string =>
  header
    .slice(0, 300)
    .normalize("NFKC")
    .replace(/([a-z])([A-Z])/g, "$1 $2")
    .replace(/(\p{L})(\d)/gu, "$1 $2")
    .toLowerCase()
    .replace(/[^\p{L}\d]+/gu, " ")
    .trim();

/** A form's grid question heads its columns `Question [Row]`. */
export const bracketed = (header: string): string | undefined =>
  /^[^[]*\[(.+)\]$/s.exec(header)?.[1].trim() || undefined;

/** The place that a header or a cell names: "1st", "Choice 2", "third choice". */
export function placeIn(text: string): number | undefined {
  const words = wordsOf(text);
  const bare = /^(\d+) ?(?:st|nd|rd|th)$/.exec(words);
  if (bare) return Number(bare[1]);
  if (!CHOICE_WORD.test(words) && !ORDINAL_WORDS.includes(words)) return undefined;
  // "Top 3 choices" and "Rank (1 = best)" hold a number, but name no place.
  if (/\b(choices|prefs|preferences|options|picks|best|worst|top \d|highest|lowest)\b/.test(words)) return undefined;
  const places = words.split(" ").flatMap((word) => {
    const number = /^(\d+)(?:st|nd|rd|th|er|e)?$/.exec(word);
    if (number) return [Number(number[1])];
    return ORDINAL_WORDS.includes(word) ? [ORDINAL_WORDS.indexOf(word) + 1] : [];
  });
  return places.length === 1 ? places[0] : undefined;
}

const KINDS: [HeaderKind, RegExp][] = [
  [
    "time",
    /\btimestamp\b|^(zeitstempel|horodateur|marca temporal)$|^((start|completion|submission|last modified) )?(time|date)( submitted)?$|^submitted( at| on)?$/,
  ],
  ["mail", /\b(e ?mail|mail)\b|^username$/],
  ["comment", /\b(comments?|notes?|remarks?|reasons?|why|motivation|feedback|description)\b/],
  ["consent", /\b(consents?|waive[rs]?)\b/],
  [
    "seats",
    /^(?!min).*\b(seats?|capacity|capacities|places|quota|slots|spots|vacancies|plätze)\b|^(cap|max|maximum)( students| size)?$/,
  ],
];

export function kindOf(header: string): HeaderKind {
  const words = wordsOf(header);
  const kind = KINDS.find(([, pattern]) => pattern.test(words))?.[0];
  if (kind) return kind;
  if (placeIn(header) !== undefined) return "choice";
  if (
    /^(rank|score|rating|points|position|order|value|weight|priority|preference)\b(?! (the|your|these)\b)/.test(words)
  )
    return "value";
  if (/\b(choices?|prefs|preferences|ranking|rank|wishes)\b/.test(words)) return "choices";
  return !/\d/.test(words) && (NAME_WORD.test(words) || sideNamedBy(header)) ? "name" : "other";
}

/** The side that a header, a sheet's name or a file's name speaks of first. */
export function sideNamedBy(text: string): SideName | undefined {
  const words = wordsOf(text);
  const [proposers, acceptors] = [words.search(SIDE_WORDS.proposers), words.search(SIDE_WORDS.acceptors)];
  if (proposers < 0) return acceptors < 0 ? undefined : "acceptors";
  return acceptors < 0 || proposers < acceptors ? "proposers" : "acceptors";
}

/** What a header calls its participants: "project" for "ProjectID". Empty for "Name". */
export const nounOf = (header: string): string =>
  foldId(wordsOf(header).replace(/\b(id|name|number|no|nr|code|your|full)\b/g, "")).replace(/s$/, "");
