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

function ordinalIn(word = ""): number | undefined {
  const number = /^(\d+)(?:st|nd|rd|th|er|e)$/.exec(word)?.[1];
  return number ? Number(number) : ORDINAL_WORDS.indexOf(word) + 1 || undefined;
}

/** The place that a header or a cell names: "1st", "Choice 2", "third choice". Other numbers in it do not count. */
export function placeIn(text: string): number | undefined {
  const phrase = wordsOf(text)
    .replace(/(\d) (st|nd|rd|th)\b/g, "$1$2")
    .replace(/\btop (choice|pick)\b/, "first $1");
  const words = phrase.split(" ");
  if (words.length === 1) return ordinalIn(phrase);
  // "Top 3 choices" and "Rank (1 = best)" hold a number, but name no place.
  if (
    text.includes("=") ||
    /\b(choices|prefs|preferences|options|picks|best|worst|top \d|highest|lowest)\b/.test(phrase)
  )
    return undefined;
  const beside = (find: (at: number) => number | undefined) =>
    words.map((word, at) => (CHOICE_WORD.test(word) ? find(at) : undefined)).find((place) => place !== undefined);
  const numberAfter = (at: number) => {
    const [next = "", following = ""] = words.slice(at + 1).filter((word) => !/^(no|nr|number)$/.test(word));
    if (/^[a-h]$/.test(next) && following === "") return next.charCodeAt(0) - 96;
    // "Rank 3 topics" counts them.
    return /^\d+$/.test(next) && !following.endsWith("s") ? Number(next) : undefined;
  };
  const ordinals = words.flatMap((word) => ordinalIn(word) ?? []);
  return (
    beside((at) => ordinalIn(words[at - 1])) ??
    beside(numberAfter) ??
    beside((at) => (at === 1 && /^\d+\. ?\S+$/.test(text) ? Number(words[0]) : undefined)) ??
    beside(() => (ordinals.length === 1 ? ordinals[0] : undefined))
  );
}

const KINDS: [HeaderKind, RegExp][] = [
  [
    "time",
    /\btimestamp\b|^(zeitstempel|horodateur|marca temporal)$|^((start|end|recorded|completion|submission|last modified) )?(time|date)( submitted)?$|^submitted( at| on)?$/,
  ],
  // Consent to something else is no waiver of priority.
  ["comment", /\b(gdpr|privacy|photo\w*|newsletter)\b|\bconsent\b.*\b(data|terms|contact\w*)\b|\bdata\b.*\bconsent\b/],
  ["consent", /\b(consent\w*|waiv\w+|ranked below you)\b/],
  ["mail", /\b(e ?mail|mail)\b|^username$/],
  ["comment", /\b(comments?|notes?|remarks?|reasons?|why|motivation|feedback|description)\b/],
  [
    "seats",
    /^(?!min).*\b(seats?|capacity|capacities|places|quota|slots|spots|spaces|openings|intake|vacancies|plätze)\b/,
  ],
  ["seats", /^(cap|limit|(group |team )?size|max(imum)?( \w+){0,3}|(number|no|nr|num) (of )?(students|people))$/],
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
  if (/\b(choices?|prefs|preferences|ranking|rank|wishes|preferred \w+s)\b/.test(words)) return "choices";
  return !/\d/.test(words) && (NAME_WORD.test(words) || sideNamedBy(header)) ? "name" : "other";
}

/** Whether "yes" under this header would mean that consent is withheld. */
export const negatesConsent = (header: string): boolean =>
  /\b((no|non|not|without|don t) (\w+ )?(consent|waiv)|withh[eo]ld|object|refus|declin|opt out)/.test(wordsOf(header));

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
