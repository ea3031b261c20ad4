import { type Lists, rankIn } from "../instance/lists.ts";
import { componentsOf } from "./graph.ts";

/**
 * One list of which each of these is a part: proposer → their place in it. Each stands as high as the lists allow. Undefined if
 * the lists disagree, as when two are tied in one list and not in another.
 */
export function mergedList(lists: Lists, owners: number[]): Map<number, number> | undefined {
  const nodeOf = new Map<number, number>();
  /** Node → those who come right after it in some list, and by how many places at least. */
  const after: { node: number; gap: number }[][] = [];
  const nodeFor = (p: number) => nodeOf.get(p) ?? (nodeOf.set(p, after.push([]) - 1).get(p) as number);
  for (const owner of owners) {
    for (let entry = lists.start[owner]; entry < lists.start[owner + 1]; entry++) {
      const node = nodeFor(lists.partner[entry]);
      if (entry === lists.start[owner]) continue;
      const before = nodeFor(lists.partner[entry - 1]);
      const gap = rankIn(lists, owner, entry) - rankIn(lists, owner, entry - 1);
      after[before].push({ node, gap });
      if (gap === 0) after[node].push({ node: before, gap });
    }
  }
  const tie = componentsOf({
    nodes: after.length,
    degree: (node) => after[node].length,
    head: (node, arc) => after[node][arc].node,
  });
  const below = after.map((): number[] => []);
  const above = new Int32Array(after.length);
  for (const [node, arcs] of after.entries()) {
    for (const { node: next } of arcs.filter(({ gap }) => gap > 0)) {
      if (tie[next] === tie[node]) return undefined;
      below[tie[node]].push(tie[next]);
      above[tie[next]]++;
    }
  }
  const place = new Int32Array(after.length).fill(1);
  const ready = [...new Set(tie)].filter((each) => above[each] === 0);
  for (const each of ready) {
    for (const next of below[each]) {
      place[next] = Math.max(place[next], place[each] + 1);
      if (--above[next] === 0) ready.push(next);
    }
  }
  return new Map(Array.from(nodeOf, ([p, node]) => [p, place[tie[node]]]));
}
