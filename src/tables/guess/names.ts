/** What the other tables say of a cell: the first evidence, since it holds in any language. */
import { Directory } from "../../base/ids.ts";
import type { Table } from "../../formats/table.ts";
import { piecesIn } from "../../formats/text/choice-list.ts";
import type { Aliases } from "../aliases.ts";
import { idIn } from "../values.ts";

const keyOf = (name: string) => idIn(name).toLowerCase().replaceAll(" ", "");

/** Past this many names, a slip is not looked for. */
const FEW = 2000;

/** A set of names, gathered only if anyone asks, together with some other such sets. */
export class Names {
  readonly #gather: () => Iterable<string>;
  readonly #others: Names[];
  readonly #aliases: Aliases | undefined;
  readonly #spell: () => string[];
  #spellings: Set<string> | undefined;
  #keys: Set<string> | undefined;
  #directory: Directory | undefined;

  /** `spellings` are further ways to write them, which are found but not counted. */
  constructor(gather: () => Iterable<string>, others: Names[] = [], aliases?: Aliases, spellings = (): string[] => []) {
    this.#spell = spellings;
    this.#aliases = aliases;
    this.#gather = gather;
    this.#others = others;
  }

  get #own(): Set<string> {
    if (this.#keys) return this.#keys;
    this.#keys = new Set();
    for (const name of this.#gather()) if (name !== "") this.#keys.add(keyOf(name));
    return this.#keys;
  }

  #some(test: (names: Names) => boolean): boolean {
    return test(this) || this.#others.some((other) => other.#some(test));
  }

  get size(): number {
    return this.#others.reduce((sum, { size }) => sum + size, this.#own.size);
  }

  has(cell: string): boolean {
    const key = keyOf(cell);
    return this.#some((names) => {
      if (names.#own.has(key)) return true;
      names.#spellings ??= new Set(names.#spell().map(keyOf));
      return names.#spellings.has(key) || names.#aliases?.exact(cell) !== undefined;
    });
  }

  /** Whether it is one of the names, or a slip for one. A number is never a slip for another. */
  resembles(cell: string): boolean {
    const isNear = (names: Names) => {
      names.#directory ??= new Directory(names.#own.size <= FEW ? [...names.#own] : []);
      return names.#directory.nearest(keyOf(cell)) !== undefined;
    };
    return this.has(cell) || (!/\d/.test(cell) && this.#some(isNear));
  }
}

export const shareOf = <Item>(items: Item[], test: (item: Item) => boolean): number =>
  items.filter(test).length / Math.max(items.length, 1);

/** A large table is known by this many cells from its top, and as many from its left edge. */
const MOST_CELLS = 50_000;
const EDGE = 3;
const LONGEST_LIST = 2000;

export function* cellsOf({ rows }: Table, from: number): Generator<string> {
  let count = 0;
  for (let row = from; row < rows.length && count < 2 * MOST_CELLS; row++) {
    for (const cell of rows.at(row, count < MOST_CELLS ? rows.widest : EDGE)) {
      count++;
      // Fractions are scores, and may all differ.
      if (!/^\d+[.,]\d*[1-9]/.test(cell)) yield cell;
      if (cell.length < LONGEST_LIST && /[;|>{[、，；]|, /.test(cell)) {
        const pieces = piecesIn(cell);
        count += pieces.length;
        yield* pieces;
      }
    }
  }
}
