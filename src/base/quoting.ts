/** Names inside plain text, where a comma or a bracket would otherwise end them. */
import { cleanId } from "./ids.ts";

/** Quotes keep a name whole. Inside them, JSON's escapes work. */
export function unquoted(text: string): string {
  if (!/^"[^"]*"$/.test(text)) return text;
  try {
    return cleanId(JSON.parse(text));
  } catch {
    return cleanId(text.slice(1, -1));
  }
}

export function quotedIfNeeded(id: string): string {
  if (!/[,;|>()"[\]:=\p{C}\u2028\u2029]|^[#*]/u.test(id)) return id;
  return `"${JSON.stringify(id).slice(1, -1).replaceAll('\\"', "\\u0022")}"`;
}

/** The pieces between the marks that stand outside quotes, trimmed. Empty pieces are kept. */
export function piecesOf(text: string, mark: string): string[] {
  const pieces: string[] = [];
  let from = 0;
  for (let at = 0, isQuoted = false; at < text.length; at++) {
    if (text[at] === '"') isQuoted = !isQuoted;
    if (isQuoted || text[at] !== mark) continue;
    pieces.push(text.slice(from, at));
    from = at + 1;
  }
  return [...pieces, text.slice(from)].map(cleanId);
}
