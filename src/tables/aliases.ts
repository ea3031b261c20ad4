/** People write "P41 - A mobile app" for the row whose code is P41, and a person's name where the id is a number. */
import { meaningOf } from "./headers.ts";
import { cellAt, nameAt, type Sheet } from "./sheet.ts";

/** Lower-case words, each with a space on either side, so that "P4" is no part of "P41". */
const spaced = (text: string) =>
  ` ${text
    .normalize("NFKC")
    .toLowerCase()
    .replace(/[\s\-–—:,;()[\]|/_"“”]+|\.(?!\d)/g, " ")
    .replace(/ +/g, " ")
    .trim()} `;

const SEVERAL = -1;
const MOST_ROWS = 20_000;
const MOST_COLUMNS = 12;
const LONGEST = 300;

interface Row {
  id: string;
  /** Its cells, the longest first. */
  cells: string[];
}

export class Aliases {
  readonly #rows: Row[] = [];
  /** An id, a title or a whole name → its row. */
  readonly #keys = new Map<string, number>();
  /** The parts of an id such as "P41 - A mobile app" → its row. */
  readonly #parts = new Map<string, number>();
  /** How many words the keys have. */
  readonly #lengths = new Set<number>();
  readonly #found = new Map<string, string | undefined>();
  #gather: (() => void) | undefined;

  /**
   * `others` are the columns that describe a row, and `ids` the rows' ids where those are not their names.
   * Nothing is gathered until a name is not found as it stands.
   */
  constructor(sheet: Sheet, nameParts: number[], others: number[], ids?: string[]) {
    this.#gather = () => {
      const described = [...nameParts, ...others].slice(0, MOST_COLUMNS);
      const headed = (...meanings: string[]) =>
        described.filter((column) => meanings.includes(meaningOf(sheet.headers[column] ?? "") ?? ""));
      const body = sheet.body.length <= MOST_ROWS ? sheet.body : [];
      // A row's number is nobody's name, and a supervisor's name that repeats is no topic's.
      const names = (parts: number[]) => {
        const cells = body.map((row) => nameAt(sheet, row, parts)).filter(Boolean);
        return new Set(cells).size > 0.8 * cells.length && !cells.every((cell) => /^\d{1,3}$/.test(cell));
      };
      const halves = [...headed("given").slice(0, 1), ...headed("family").slice(0, 1)];
      const whole = halves.length === 2 ? [halves, halves.toReversed()] : [];
      const keyed = [nameParts, ...[...headed("name", "mail").map((column) => [column]), ...whole].filter(names)];
      for (const [at, row] of body.entries()) {
        const id = ids?.[at] ?? nameAt(sheet, row, nameParts);
        const keys = keyed.map((parts) => nameAt(sheet, row, parts));
        this.#add(id, keys, [...keys, ...described.map((column) => cellAt(sheet, row, column))]);
      }
    };
  }

  #add(id: string, keys: string[], cells: string[]): void {
    const words = (texts: string[]) =>
      texts
        .filter((text) => text.length <= LONGEST)
        .map(spaced)
        .filter((text) => text.trim());
    const row = this.#rows.push({ id, cells: words(cells).sort((x, y) => y.length - x.length) }) - 1;
    const enter = (index: Map<string, number>, key: string) =>
      index.set(key, this.#rows[index.get(key) ?? row]?.id === id ? row : SEVERAL);
    for (const key of words(keys)) {
      enter(this.#keys, key);
      this.#lengths.add(key.split(" ").length - 2);
    }
    for (const part of words(id.split(/ [-–—] |: |\. |[()[\]]/))) enter(this.#parts, part);
  }

  /** The keys that a text holds, but for those that lie within a longer one. */
  #keysIn(text: string): string[] {
    this.#gather?.();
    this.#gather = undefined;
    const words = text.trim().split(" ");
    const held = new Set<string>();
    for (const length of text.length <= 2 * LONGEST ? this.#lengths : []) {
      for (let from = 0; from + length <= words.length; from++) {
        const key = ` ${words.slice(from, from + length).join(" ")} `;
        if (this.#keys.has(key)) held.add(key);
      }
    }
    return [...held].filter((key) => ![...held].some((other) => other !== key && other.includes(key)));
  }

  /** Each name that stands for one row, with the row's id. */
  names(): [name: string, id: string][] {
    this.#keysIn("");
    return [...this.#keys].flatMap(([key, row]) => (row === SEVERAL ? [] : [[key.trim(), this.#rows[row].id]]));
  }

  /** The id of the one row whose own cells make up the whole text. */
  exact(written: string): string | undefined {
    if (this.#found.has(written)) return this.#found.get(written);
    const text = spaced(written);
    const fits = ({ id, cells }: Row) =>
      text !== spaced(id) && cells.reduce((left, cell) => left.replace(cell, " "), text).trim() === "";
    const rows = new Set(this.#keysIn(text).map((key) => this.#rows[this.#keys.get(key) ?? SEVERAL]));
    const fitting = [...rows].filter((row) => row && fits(row));
    const id = fitting.length === 1 ? fitting[0].id : undefined;
    return this.#found.set(written, id).get(written);
  }

  /** The id of the one row whose code or title the text holds, or is a part of. "Optics II" holds "Optics", so the user must agree. */
  loose(written: string): string | undefined {
    const text = spaced(written);
    const rows = new Set(this.#keysIn(text).map((key) => this.#keys.get(key)));
    const [row] = rows.size > 0 ? rows : [this.#parts.get(text)];
    return rows.size > 1 ? undefined : this.#rows[row ?? SEVERAL]?.id;
  }
}
