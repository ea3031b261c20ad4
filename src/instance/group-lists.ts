import type { WrittenGroups } from "../rules/groups.ts";
import { indices, type Lists, rankIn } from "./lists.ts";

/** The acceptors' lists, with a group's list written out for each of its acceptors. `onSize` hears of the entries first. */
export function withGroupLists(
  own: Lists,
  groups: WrittenGroups,
  proposers: number,
  onSize: (entries: number) => void,
): Lists {
  const sources = Array.from(groups.of, (g, a): [Lists, number] => (groups.hasList[g] ? [groups, g] : [own, a]));
  const size = sources.reduce((sum, [{ start }, owner]) => sum + start[owner + 1] - start[owner], 0);
  onSize(size);
  const lists = {
    start: new Int32Array(own.start.length),
    partner: indices(size, proposers),
    rank: indices(size, proposers),
  };
  let at = 0;
  sources.forEach(([source, owner], a) => {
    for (let entry = source.start[owner]; entry < source.start[owner + 1]; entry++, at++) {
      lists.partner[at] = source.partner[entry];
      lists.rank[at] = rankIn(source, owner, entry);
    }
    lists.start[a + 1] = at;
  });
  return lists;
}
