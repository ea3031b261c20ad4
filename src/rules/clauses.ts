/** An instance's rules one by one, to find the few that conflict. */
import type { Phrase } from "../base/messages.ts";
import { quote } from "../base/words.ts";
import type { Instance, Participant } from "../instance/instance.ts";
import type { Spot } from "../instance/paths.ts";
import { MARKET_KEYS, RULE_NAMES, RULES, type RuleName } from "./rules.ts";

/** One key of one row, or one item of a key of the market. */
export interface Clause {
  rule: RuleName;
  spot: Spot;
  sentence: Phrase;
}

export function clausesOf(instance: Instance): Clause[] {
  return RULE_NAMES.flatMap((rule) => {
    const { keys, marketKeys = [] } = RULES[rule];
    const ofRows = keys.flatMap(({ key, section, value, changed, mayConflict }) =>
      (mayConflict ? (instance[section] ?? []) : []).flatMap((row: Participant, index): Clause[] => {
        const sentence = row[key] !== undefined && changed?.(quote(row.id), value.toText(row[key]), row[key]);
        return sentence ? [{ rule, spot: { side: section, index, key }, sentence }] : [];
      }),
    );
    const ofMarket = marketKeys.flatMap(({ key, stated }) =>
      (instance[key] ?? []).map(
        (item, index): Clause => ({ rule, spot: { side: "market", index, key }, sentence: stated(item) }),
      ),
    );
    return [...ofRows, ...ofMarket];
  });
}

/** A fixed placement passes over the lists. So that freeing it takes no seat away, the two then list each other. */
function listEachOther(instance: Instance, { id, fixed, prefs }: Instance["proposers"][number]): void {
  const acceptor = instance.acceptors.find((each) => each.id === fixed);
  const theirs = acceptor?.prefs ?? instance.groups?.find((group) => group.id === acceptor?.group)?.prefs;
  if (acceptor && !prefs.flat().includes(acceptor.id)) prefs.push(acceptor.id);
  if (theirs && !theirs.flat().includes(id)) theirs.push(id);
}

/** The instance without these clauses. Whatever keeps the rules of the whole keeps those of this too. */
export function withoutClauses(whole: Instance, dropped: Clause[]): Instance {
  const instance = structuredClone(whole);
  const spots = dropped.map(({ spot }) => spot);
  for (const { side, index, key } of spots) {
    if (side === "market") continue;
    if (key === "fixed") listEachOther(instance, instance.proposers[index]);
    Reflect.deleteProperty(instance[side]?.[index] ?? {}, key as string);
  }
  for (const { key } of MARKET_KEYS) {
    const gone = new Set(spots.filter((spot) => spot.side === "market" && spot.key === key).map(({ index }) => index));
    Object.assign(instance, {
      [key]: (instance[key] as unknown[] | undefined)?.filter((_, index) => !gone.has(index)),
    });
  }
  return instance;
}
