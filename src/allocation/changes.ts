/** An allocation's changes by hand: keeping them, and saying them. */
import { inWords, one, say, type Vocabulary } from "../base/messages.ts";
import { capital } from "../base/words.ts";
import { type Instance, oneOf, type Participant } from "../instance/instance.ts";
import {
  type Change,
  changeInWords,
  editableKey,
  isOfMarket,
  isOfRow,
  type MarketChange,
  type RowChange,
  sameItemAs,
} from "../rules/changes.ts";
import { withNamesIn } from "./renaming.ts";

/** As an allocation keeps them. Everything in `changes` has a row, which a later export may lack. */
export interface Changes {
  changes: RowChange[];
  marketChanges: MarketChange[];
}

export const changesOf = ({ changes, marketChanges }: Changes): Change[] => [...changes, ...marketChanges];

export const keptAs = (all: Change[]): Changes => ({
  changes: all.filter(isOfRow),
  marketChanges: all.filter(isOfMarket),
});

function withRowChange(all: Change[], change: RowChange, filed?: Instance): Change[] {
  const { section, id, key, value } = change;
  const row: Participant | undefined = filed?.[section]?.find((each) => each.id === id);
  const usual = editableKey(section, key)?.usual;
  const others = all.filter((other) => other.section !== section || other.id !== id || other.key !== key);
  return JSON.stringify(row?.[key] ?? usual) === JSON.stringify(value ?? usual) ? others : [...others, change];
}

function withMarketChange(all: Change[], change: MarketChange, filed?: Instance): Change[] {
  const isSame = sameItemAs(change);
  const isFiled = filed?.[change.key]?.some(isSame) ?? false;
  const others = all.filter((other) => !isOfMarket(other) || other.key !== change.key || !isSame(other.item));
  return isFiled === !change.isDropped ? others : [...others, change];
}

/** Each new change replaces any earlier one to the same rule, and is dropped if it only restores what the files say. */
export function changesWith(kept: Changes, added: Change[], filed?: Instance): Changes {
  const add = (all: Change[], change: Change) =>
    isOfMarket(change) ? withMarketChange(all, change, filed) : withRowChange(all, change, filed);
  return keptAs(added.reduce(add, changesOf(kept)));
}

/** `nameOf` gives what to call a proposer. Without it, they go by their ids. */
export function describeChange(change: Change, vocabulary?: Vocabulary, nameOf = (id: string) => id): string {
  const named = withNamesIn(change, "proposers", nameOf);
  if (isOfMarket(named)) return inWords(changeInWords(named), vocabulary);
  const name = named.section === "proposers" ? nameOf(named.id) : named.id;
  // A sentence that began with a bare number would read as a count.
  const subject = /^\d+$/.test(name) ? say`${one(oneOf(named.section))} ${name}` : name;
  const sentence = inWords(changeInWords(named, subject), vocabulary);
  return subject === name ? sentence : capital(sentence);
}
