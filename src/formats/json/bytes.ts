/** Text that JSON writes as it stands, a byte a character. */
const PLAIN = /^[ !#-[\]-~]*$/;

/**
 * The UTF-8 size of `JSON.stringify(value)`, without writing it. Counting stops soon after `most`, so the time
 * depends on that and not on how far past it the text would run.
 */
export function jsonBytes(value: unknown, most: number): number {
  const encoder = new TextEncoder();
  // A result is large because it repeats ids, so each is measured once.
  const measured = new Map<string, number>();
  function textBytes(text: string): number {
    let size = measured.get(text);
    if (size === undefined) {
      size = PLAIN.test(text) ? text.length + 2 : encoder.encode(JSON.stringify(text)).length;
      measured.set(text, size);
    }
    return size;
  }

  let bytes = 0;
  function add(item: unknown): void {
    if (bytes > most) return;
    if (typeof item === "string") bytes += textBytes(item);
    else if (typeof item !== "object" || item === null) bytes += JSON.stringify(item ?? null).length;
    else if (Array.isArray(item)) {
      bytes += 1 + Math.max(item.length, 1);
      for (const element of item) add(element);
    } else {
      let fields = 0;
      for (const key in item) {
        const field = (item as Record<string, unknown>)[key];
        if (field === undefined) continue;
        fields++;
        bytes += textBytes(key) + 1;
        add(field);
      }
      bytes += 1 + Math.max(fields, 1);
    }
  }
  add(value);
  return bytes;
}
