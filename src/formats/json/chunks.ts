const CHUNK = 65_536;

/** Values few enough to write in one piece. */
function isSmall(value: unknown, allowance = { values: 200 }): boolean {
  if (typeof value !== "object" || value === null) return --allowance.values >= 0;
  if (Array.isArray(value)) return value.every((item) => isSmall(item, allowance));
  return Object.values(value).every((item) => isSmall(item, allowance));
}

function* pieces(value: unknown): Generator<string> {
  if (isSmall(value)) {
    yield JSON.stringify(value);
  } else if (Array.isArray(value)) {
    for (let from = 0; from < value.length; from += 32) {
      const batch = value.slice(from, from + 32);
      yield from === 0 ? "[" : ",";
      if (isSmall(batch)) yield JSON.stringify(batch).slice(1, -1);
      else for (const [i, item] of batch.entries()) yield* i === 0 ? pieces(item) : after(",", item);
    }
    yield "]";
  } else {
    const fields = Object.entries(value as object).filter(([, field]) => field !== undefined);
    yield "{";
    for (const [i, [key, field]] of fields.entries())
      yield* after(`${i === 0 ? "" : ","}${JSON.stringify(key)}:`, field);
    yield "}";
  }
}

function* after(prefix: string, value: unknown): Generator<string> {
  yield prefix;
  yield* pieces(value);
}

export function* inChunks(parts: Iterable<string>): Generator<string> {
  let chunk = "";
  for (const part of parts) {
    chunk += part;
    if (chunk.length < CHUNK) continue;
    yield chunk;
    chunk = "";
  }
  if (chunk !== "") yield chunk;
}

/** The text of `JSON.stringify`, in chunks. A result repeats ids, so its text can far outweigh it in memory. */
export const jsonChunks = (value: unknown): Generator<string> => inChunks(pieces(value));
