/** The organiser's own words for the two sides. */
import { counted } from "@core/base/words.ts";

export interface Words {
  person: string;
  topic: string;
}

export const DEFAULT_WORDS: Words = { person: "student", topic: "topic" };

const KNOWN = {
  person:
    /\b(student|pupil|child|participant|applicant|candidate|trainee|intern|resident|doctor|teacher|volunteer|member|camper|employee)/i,
  topic:
    /\b(topic|project|school|course|workshop|seminar|module|elective|club|centre|center|hospital|placement|activit(?:y|ie)|session|lab)s?\b/i,
};

/** `clues` are headers and the names of files, best first. */
export function wordsFrom(clues: Record<keyof Words, string[]>): Words {
  const find = (key: keyof Words) =>
    clues[key]
      .map((clue) => KNOWN[key].exec(clue.replace(/_|(?<=[a-z])(?=[A-Z])/g, " "))?.[1])
      .find(Boolean)
      ?.toLowerCase()
      .replace(/ie$/, "y") ?? DEFAULT_WORDS[key];
  return { person: find("person"), topic: find("topic") };
}

const IRREGULAR = new Map([
  ["child", "children"],
  ["person", "people"],
]);

export const plural = (word: string): string =>
  IRREGULAR.get(word) ??
  (/(s|x|ch|sh)$/.test(word) ? `${word}es` : /[^aeiou]y$/.test(word) ? `${word.slice(0, -1)}ies` : `${word}s`);

export const capital = (text: string): string => text.charAt(0).toUpperCase() + text.slice(1);
export const many = (count: number, word: string): string => counted(count, word, plural(word));

/** One of the library's sentences in these words. What it quotes is the user's own text, and stays. */
export function inWords(sentence: string, { person, topic }: Words): string {
  const translate = (text: string) =>
    text
      .replace(/\b(?:(an?) )?(proposer|acceptor)(s?)\b/gi, (whole: string, article = "", side: string, s: string) => {
        const word = side.toLowerCase() === "proposer" ? person : topic;
        const phrase = `${article && (/^[aeiou]/i.test(word) ? "an " : "a ")}${s ? plural(word) : word}`;
        return /^[A-Z]/.test(whole) ? capital(phrase) : phrase;
      })
      .replace(/\bgroup(s?)\b/g, "supervisor$1")
      // Options belong to the API and the command line. Here there are controls for them.
      .replace(/\s*\b(?:Set|Raise) the option .*?\.(?=\s+[A-Z]|$)/g, "")
      .replace(/,? (?:or set|unless) the option [^.:]*/g, "");
  return sentence
    .split(/("(?:[^"\\]|\\.)*")/)
    .map((piece, at) => (at % 2 === 1 ? piece : translate(piece)))
    .join("");
}
