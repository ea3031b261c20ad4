/** The little XML that workbooks need, without building a tree. */

const ENTITIES: Record<string, string> = { amp: "&", lt: "<", gt: ">", quot: '"', apos: "'" };

export const unescaped = (text: string): string =>
  text.replace(/&(?:(amp|lt|gt|quot|apos)|#(x?[\da-f]{1,7}));/gi, (whole, name?: string, code?: string) =>
    name ? (ENTITIES[name] ?? whole) : String.fromCodePoint(Number(`0${code}`)),
  );

export function attribute(tag: string, name: string): string | undefined {
  let at = tag.indexOf(`${name}=`);
  while (at > 0 && tag[at - 1] > " ") at = tag.indexOf(`${name}=`, at + 1);
  const quote = at + name.length + 1;
  return at > 0 ? unescaped(tag.slice(quote + 1, tag.indexOf(tag[quote], quote + 1))) : undefined;
}

/** The opening tags of this name, under any prefix. A sheet's name may hold a bare ">". */
export function* tagsNamed(xml: string, name: string): Generator<string> {
  for (const [tag] of xml.matchAll(new RegExp(`<(?:\\w{1,20}:)?${name}\\s[^<]*`, "g"))) yield tag;
}
