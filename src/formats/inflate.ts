import { Inflate } from "fflate";

/** Deflate expands a thousandfold at most, so a step this size overshoots a limit by a megabyte or so. */
const STEP = 1024;

/** Feeds a decompressor in small steps, so that its listener can stop it by throwing. */
export function feed(stream: { push(chunk: Uint8Array, final: boolean): void }, bytes: Uint8Array): void {
  for (let at = 0; at < bytes.length; at += STEP) stream.push(bytes.subarray(at, at + STEP), at + STEP >= bytes.length);
}

/** `onSize` hears the running total after each step. */
export function inflate(bytes: Uint8Array, onSize: (size: number) => void): Uint8Array {
  const chunks: Uint8Array[] = [];
  let size = 0;
  const inflater = new Inflate((chunk) => {
    size += chunk.length;
    onSize(size);
    chunks.push(chunk);
  });
  feed(inflater, bytes);
  const whole = new Uint8Array(size);
  for (const chunk of chunks.reverse()) {
    size -= chunk.length;
    whole.set(chunk, size);
  }
  return whole;
}
