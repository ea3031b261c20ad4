/** Small helpers for sentences that people read. */

export const figure = (value: number): string => String(value).replace(/\B(?=(\d{3})+$)/g, ",");

export const counted = (count: number, one: string, many = `${one}s`): string =>
  `${figure(count)} ${count === 1 ? one : many}`;

/** Users' text inside a message: quoted, escaped, and cut to a readable length. */
export const quote = (text: string): string => JSON.stringify(text.length > 60 ? `${text.slice(0, 57)}…` : text);

/** "a, b and c", or "a, b and 7 more" past `most`. */
export function listed(items: readonly string[], most = 5, total = items.length): string {
  const shown = items.slice(0, most);
  if (total > shown.length) shown.push(`${figure(total - shown.length)} more`);
  return shown.length < 2 ? shown.join("") : `${shown.slice(0, -1).join(", ")} and ${shown.at(-1)}`;
}

export function ordinal(rank: number): string {
  const teen = rank % 100 >= 11 && rank % 100 <= 13;
  return `${rank}${(!teen && ["th", "st", "nd", "rd"][rank % 10]) || "th"}`;
}

const IRREGULAR = new Map([
  ["child", "children"],
  ["person", "people"],
]);

export function plural(word: string): string {
  if (/(s|x|ch|sh)$/.test(word)) return `${word}es`;
  return IRREGULAR.get(word) ?? (/[^aeiou]y$/.test(word) ? `${word.slice(0, -1)}ies` : `${word}s`);
}

export const capital = (text: string): string => text.charAt(0).toUpperCase() + text.slice(1);

export const kebab = (name: string): string => name.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`);
