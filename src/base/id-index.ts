export const UNKNOWN = -1;

/** A longer id goes into the Map, for the engine keeps a string's hash, where we would compute it at every lookup. */
const SHORT = 12;
/** So does one that finds no place in this many slots, so ids that are made to collide cost little. */
const TRIES = 16;

function hashOf(id: string): number {
  let hash = 0;
  for (let at = 0; at < id.length; at++) hash = Math.imul(hash ^ (hash >>> 15) ^ id.charCodeAt(at), 0x9e3779b1);
  return hash;
}

/** Id → the index of its first use. For a large side, a Map alone would take several times the time and the memory. */
export class IdIndex {
  readonly hasRepeats: boolean = false;
  readonly #ids: string[];
  /** Open addressing, at most half full. A slot is a hash, and then 1 + an index, or 0. */
  readonly #slots: Int32Array;
  readonly #shift: number;
  readonly #others = new Map<string, number>();

  constructor(ids: string[]) {
    this.#ids = ids;
    this.#shift = Math.clz32(ids.length | 1) - 1;
    this.#slots = new Int32Array(2 << (32 - this.#shift));
    for (let index = 0; index < ids.length; index++)
      if (this.#seek(ids[index], index) !== index) this.hasRepeats = true;
  }

  find(id: string): number {
    return this.#seek(id, UNKNOWN);
  }

  /** The id's index. If it has none, it gets `next`. */
  #seek(id: string, next: number): number {
    if (id.length <= SHORT) {
      const slots = this.#slots;
      const hash = hashOf(id);
      for (let tries = 0; tries < TRIES; tries++) {
        const slot = (2 * ((hash >>> this.#shift) + tries)) & (slots.length - 1);
        const index = slots[slot + 1] - 1;
        if (index === UNKNOWN) {
          if (next === UNKNOWN) return UNKNOWN;
          slots[slot] = hash;
          slots[slot + 1] = next + 1;
          return next;
        }
        if (slots[slot] === hash && this.#ids[index] === id) return index;
      }
    }
    const index = this.#others.get(id);
    if (index === undefined && next !== UNKNOWN) this.#others.set(id, next);
    return index ?? next;
  }
}
