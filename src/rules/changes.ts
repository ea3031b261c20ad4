/** Changes by hand to the rules of an instance. */
import { type Phrase, say } from "../base/messages.ts";
import type { Instance, Participant, Section } from "../instance/instance.ts";
import type { KeyName, MarketKey, MarketKeyName, RuleKey } from "./rule.ts";
import { MARKET_KEYS, RULE_KEYS } from "./rules.ts";

/** The keys that an editor offers. */
export const EDITABLE_KEYS: RuleKey[] = RULE_KEYS.filter(({ changed }) => changed);

export const editableKey = (section: Section, key: KeyName): RuleKey | undefined =>
  EDITABLE_KEYS.find((each) => each.section === section && each.key === key);

export const marketKey = (key: MarketKeyName): MarketKey => MARKET_KEYS.find((each) => each.key === key) as MarketKey;

/** One key of one row. Without a value, the key goes. */
export interface RowChange {
  section: Section;
  id: string;
  key: KeyName;
  value?: unknown;
}

/** One item of a key of the market comes or goes. The others stay, so a later file may bring more. */
export interface MarketChange {
  section: "market";
  key: MarketKeyName;
  item: unknown;
  isDropped?: boolean;
}

export type Change = RowChange | MarketChange;

export const isOfMarket = (change: Change): change is MarketChange => change.section === "market";
export const isOfRow = (change: Change): change is RowChange => change.section !== "market";

/** Whether another item of the same key says what this change's does. */
export function sameItemAs({ key, item }: MarketChange): (other: unknown) => boolean {
  const { toText } = marketKey(key).item;
  return (other) => toText(other) === toText(item);
}

/** A change in a sentence. `subject` stands for its row, if it has one. */
export function changeInWords(change: Change, subject: Phrase = ""): Phrase {
  if (isOfMarket(change)) {
    const sentence = marketKey(change.key).stated(change.item);
    return change.isDropped ? say`No longer a rule: ${sentence}` : sentence;
  }
  const { section, key, value } = change;
  const rule = editableKey(section, key);
  return rule?.changed?.(subject, value === undefined ? undefined : rule.value.toText(value), value) ?? "";
}

/** An instance's rules under one key, each as the change that would make it. */
export function rulesUnder(instance: Instance, key: KeyName | MarketKeyName): Change[] {
  const ofMarket = MARKET_KEYS.filter((each) => each.key === key).flatMap((each) =>
    (instance[each.key] ?? []).map((item): Change => ({ section: "market", key: each.key, item })),
  );
  const ofRows = EDITABLE_KEYS.filter((each) => each.key === key).flatMap(({ section, key: own, usual }) =>
    (instance[section] ?? []).flatMap(({ id, [own]: value = usual }: Participant): Change[] =>
      value === usual ? [] : [{ section, id, key: own, value }],
    ),
  );
  return [...ofMarket, ...ofRows];
}

/** The change that takes away the rule which this one makes. */
export const removalOf = (change: Change): Change =>
  isOfMarket(change) ? { ...change, isDropped: true } : { section: change.section, id: change.id, key: change.key };

function withMarketChange(instance: Instance, change: MarketChange): Instance {
  const { [change.key]: items = [], ...rest } = instance;
  const isSame = sameItemAs(change);
  const next = [...items.filter((item) => !isSame(item)), ...(change.isDropped ? [] : [change.item])];
  return { ...rest, ...(next.length > 0 && { [change.key]: next }) };
}

function withRowChanges<Row extends { id: string }>(rows: Row[], changes: RowChange[]): Row[] {
  const ids = new Set(changes.map(({ id }) => id));
  const apply = (row: Row, { id, key, value }: RowChange): Row => {
    const { [key as keyof Row]: _, ...rest } = row;
    return id !== row.id ? row : ({ ...rest, ...(value !== undefined && { [key]: value }) } as Row);
  };
  return changes.length === 0 ? rows : rows.map((row) => (ids.has(row.id) ? changes.reduce(apply, row) : row));
}

/** A group comes into being when an acceptor is put in it. */
export function withChanges(instance: Instance, changes: Change[]): Instance {
  const ofRows = changes.filter(isOfRow);
  const changesTo = (section: Section) => ofRows.filter((change) => change.section === section);
  const groups = [...(instance.groups ?? [])];
  for (const { section, key, value } of ofRows)
    if (editableKey(section, key)?.names === "groups" && value !== undefined && !groups.some(({ id }) => id === value))
      groups.push({ id: String(value) });
  return {
    ...changes.filter(isOfMarket).reduce(withMarketChange, instance),
    proposers: withRowChanges(instance.proposers, changesTo("proposers")),
    acceptors: withRowChanges(instance.acceptors, changesTo("acceptors")),
    ...(groups.length > 0 && { groups: withRowChanges(groups, changesTo("groups")) }),
  };
}
