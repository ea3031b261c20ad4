/** The quick readers take a file as it stands, if it is UTF-8. Anything else is for `decode`. */
import { withNewlines } from "./decode.ts";

/** Undefined if the bytes are not UTF-8. */
export function utf8Text(bytes: Uint8Array): string | undefined {
  try {
    return new TextDecoder("utf-8", { fatal: true, ignoreBOM: true }).decode(bytes);
  } catch {
    return undefined;
  }
}

/** Places in a file are kept in 32 bits. */
const MOST_BYTES = 2 ** 30;

const isMarked = (bytes: Uint8Array) => bytes[0] === 0xef && bytes[1] === 0xbb && bytes[2] === 0xbf;

/** A file's bytes, after any byte-order mark. Half a surrogate pair has none. */
export function utf8Bytes(data: string | Uint8Array): Uint8Array | undefined {
  if (typeof data === "string" && !data.isWellFormed?.()) return undefined;
  const whole = typeof data === "string" ? new TextEncoder().encode(data) : data;
  // A plain view, even of Node's Buffer, so that the readers' loops meet one kind of array.
  const skipped = isMarked(whole) ? 3 : 0;
  const bytes = new Uint8Array(whole.buffer, whole.byteOffset + skipped, whole.length - skipped);
  return isMarked(bytes) || bytes.length > MOST_BYTES ? undefined : bytes;
}

/** At least this many characters from the start, as `decode` would give them if it took the file for UTF-8. */
export const openingOf = (bytes: Uint8Array, characters: number): string =>
  withNewlines(new TextDecoder().decode(bytes.subarray(0, 3 * characters + 3)));
