import type { Reading } from "../formats/reading.ts";

export const readingLines = (reading: Reading[]): string[] =>
  reading.flatMap(({ file, summary, notes }) => [`read ${file}: ${summary}`, ...notes.map((note) => `  ${note}`)]);
