import { Codes } from "../instance/coded-lists.ts";
import { utf8Text } from "./utf8.ts";

/** How one kind of name is written: the two bytes that end it, and one that starts something else in its place. */
export interface Kind {
  stop: number;
  otherStop: number;
  opener: number;
  /** Names that are not expected again take no slot. */
  isOnce: boolean;
}

/** How many names may have slots; and how many names, and mentions of them, make the table full. */
export interface Room {
  slots: number;
  names: number;
  mentions: number;
}

/** A slot is a key in two halves, and then 1 + a code, which is negated for a long name. An empty slot has 0. */
const SLOT = 3;
/** A name of up to this many bytes is its own key. A longer one's key is a hash, so its bytes have to be compared. */
const SHORT = 7;
/** A name that finds no place in this many slots is not known again, so names that are made to collide cost little. */
const TRIES = 24;

/** The first slot to try, of 2 to the power `bits`. */
const slotOf = (high: number, low: number, bits: number) =>
  (Math.imul(low ^ Math.imul(high, 0x85ebca6b), 0x9e3779b1) >>> (32 - bits)) * SLOT;

/**
 * Gives a number to each name in a file, reading it where it stands, so that a million mentions of a thousand names
 * make a thousand strings. Names of different kinds differ, as the string "1" does from the number.
 * Two names never share a code. One that was given no slot gets a new code each time.
 */
export class NameTable {
  /** A code for each name read, in order. */
  readonly codes: Codes;
  readonly #bytes: Uint8Array;
  readonly #words: DataView;
  readonly #room: Room;
  /** Every name's bytes, with a zero after each; and code → where its name begins there. */
  #pool = new Uint8Array(1024);
  readonly #starts = new Codes();
  /** Code → its kind's `stop`. */
  readonly #stops = new Codes();
  /** Open addressing, at most half full. */
  #bits: number;
  #slots: Int32Array;
  #taken = 0;

  constructor(bytes: Uint8Array, codes: Codes, room: Room) {
    this.#bytes = bytes;
    this.codes = codes;
    this.#words = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
    this.#room = room;
    // In a sparse table the first slot is nearly always the right one.
    this.#bits = Math.max(6, Math.min(16, 24 - Math.clz32(bytes.length)));
    this.#slots = new Int32Array(SLOT << this.#bits);
    this.#starts.push(0);
  }

  get size(): number {
    return this.#starts.length - 1;
  }

  /** A full table's file is past some limit, and must be given up. */
  get isFull(): boolean {
    return this.size > this.#room.names || this.codes.length > this.#room.mentions;
  }

  isOfKind(code: number, { stop }: Kind): boolean {
    return this.#stops.array[code] === stop;
  }

  /** Code → name. Undefined unless all are UTF-8, without a zero byte. */
  names(): string[] | undefined {
    const names = utf8Text(this.#pool.subarray(0, this.#starts.array[this.size]))?.split("\0", this.size + 2);
    return names?.pop() === "" && names.length === this.size ? names : undefined;
  }

  /**
   * Reads the name at `from`, and returns where it stops. The bytes from `gap` up to `from` part it from the name before.
   * For as long as the same bytes lead on to another name, it reads that one too, unless the table is full.
   * Nearly every byte of a large file passes through this loop and no other.
   */
  readRun(gap: number, from: number, kind: Kind): number {
    const { stop, otherStop, opener } = kind;
    const bytes = this.#bytes;
    const words = this.#words;
    const { length } = bytes;
    const width = from - gap;
    // A gap is compared as one word, less the bytes beyond it.
    const beyond = 32 - 8 * width;
    const lastGap = width > 0 && width <= 4 && from < length - 4 ? length - 5 : -1;
    const usual = lastGap < 0 ? 0 : words.getInt32(gap, true) << beyond;
    const { codes } = this;
    // Only a search can change these.
    let { array, length: count } = codes;
    let slots = this.#slots;
    let bits = this.#bits;
    for (let at = from; ; at += width) {
      const first = at;
      let high = 0;
      let low = stop;
      // The key shifts left by a byte at a time, and whatever falls off the top is stirred back in.
      for (; at < length; at++) {
        const byte = bytes[at];
        if (byte === stop || byte === otherStop) break;
        high = (high << 8) ^ (low >>> 24) ^ Math.imul(high >>> 24, 0x9e3779b1);
        low = (low << 8) | byte;
      }
      const slot = slotOf(high, low, bits);
      const held = slots[slot + 2];
      const isThere = slots[slot] === high && slots[slot + 1] === low && held > 0 && at - first <= SHORT;
      if (isThere && count < array.length) array[count++] = held - 1;
      else {
        codes.length = count++;
        codes.push(this.#search(kind, first, at, high, low));
        if (this.isFull) return at;
        array = codes.array;
        slots = this.#slots;
        bits = this.#bits;
      }
      if (at > lastGap || words.getInt32(at, true) << beyond !== usual || bytes[at + width] === opener) {
        codes.length = count;
        return at;
      }
    }
  }

  /** A new code for these bytes. */
  add({ stop }: Kind, from: number, to: number): number {
    let size = this.#starts.array[this.size];
    if (size + to - from + 1 > this.#pool.length) {
      const full = this.#pool;
      this.#pool = new Uint8Array(2 * (size + to - from + 1));
      this.#pool.set(full);
    }
    const pool = this.#pool;
    for (let at = from; at < to; at++) pool[size++] = this.#bytes[at];
    this.#starts.push(size + 1);
    this.#stops.push(stop);
    return this.size - 1;
  }

  #search(kind: Kind, from: number, to: number, high: number, low: number): number {
    const slots = this.#slots;
    const isShort = to - from <= SHORT;
    let slot = slotOf(high, low, this.#bits);
    for (let tries = 0; tries < TRIES && slots[slot + 2] !== 0; tries++) {
      const held = slots[slot + 2];
      const isAlike = slots[slot] === high && slots[slot + 1] === low && isShort === held > 0;
      if (isAlike && (isShort || this.#isAt(-held - 1, kind, from, to))) return Math.abs(held) - 1;
      slot = slot + SLOT === slots.length ? 0 : slot + SLOT;
    }
    const code = this.add(kind, from, to);
    if (kind.isOnce || this.#taken >= this.#room.slots) return code;
    if (2 * ++this.#taken > 1 << this.#bits) {
      this.#slots = new Int32Array(SLOT << ++this.#bits);
      for (let old = 0; old < slots.length; old += SLOT)
        if (slots[old + 2] !== 0) this.#place(slots[old], slots[old + 1], slots[old + 2]);
    }
    this.#place(high, low, isShort ? code + 1 : -code - 1);
    return code;
  }

  #isAt(code: number, kind: Kind, from: number, to: number): boolean {
    const bytes = this.#bytes;
    const pool = this.#pool;
    let at = this.#starts.array[code];
    if (this.#starts.array[code + 1] - at !== to - from + 1 || !this.isOfKind(code, kind)) return false;
    while (from < to) if (bytes[from++] !== pool[at++]) return false;
    return true;
  }

  #place(high: number, low: number, held: number): void {
    const slots = this.#slots;
    let slot = slotOf(high, low, this.#bits);
    for (let tries = 1; slots[slot + 2] !== 0; tries++) {
      if (tries === TRIES) return;
      slot = slot + SLOT === slots.length ? 0 : slot + SLOT;
    }
    slots[slot] = high;
    slots[slot + 1] = low;
    slots[slot + 2] = held;
  }
}

/** While one table lives, V8 keeps the readers' compiled code through a full collection. */
export const NO_NAMES = new NameTable(new Uint8Array(), new Codes(), { slots: 0, names: 0, mentions: 0 });
