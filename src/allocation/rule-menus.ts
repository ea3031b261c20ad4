/** The rules that are made by filling in a sentence. Every other key in the table of rules is a column of the editor. */
import { foldId } from "../base/ids.ts";
import { type Phrase, say } from "../base/messages.ts";
import type { Instance, Participant, Quota, SideName, Traits } from "../instance/instance.ts";
import type { Change } from "../rules/changes.ts";
import type { KeyName, MarketKeyName } from "../rules/rule.ts";
import { namesFromText } from "../rules/values.ts";

/** What has been filled in, by the name of each gap. */
export interface Filled {
  acceptors: string[];
  proposers: string[];
  friends: string[];
  count?: number;
  /** A trait, with one of its values or for each. */
  whom?: Pick<Quota, "trait" | "value">;
  trait: string;
  values: string[];
  /** A new or a known name: of a session, a course or a trait. */
  name: string;
  text: string;
}

export const NOTHING_FILLED: Filled = {
  acceptors: [],
  proposers: [],
  friends: [],
  trait: "",
  values: [],
  name: "",
  text: "",
};

export interface Gap {
  gap: keyof Filled;
  label: Phrase;
  /** For a list. Default 1. */
  fewest?: number;
  /** For a name: those that the instance already uses. */
  known?(instance: Instance): string[];
}

export interface RuleMenu {
  /** The sentence with its gaps left open, to choose it by. */
  title: Phrase;
  parts: (Gap | Phrase)[];
  changes(filled: Filled, instance: Instance): Change[];
}

export interface RuleKind {
  heading: string;
  menus: RuleMenu[];
}

export const isGap = (part: Gap | Phrase): part is Gap => typeof part === "object" && "gap" in part;

export const needsTraits = ({ parts }: RuleMenu): boolean =>
  parts.filter(isGap).some(({ gap }) => gap === "whom" || gap === "trait");

export const isComplete = ({ parts }: RuleMenu, filled: Filled): boolean =>
  parts.filter(isGap).every(({ gap, fewest = 1 }) => {
    const value = filled[gap];
    return Array.isArray(value) ? value.length >= fewest : value !== undefined && value !== "";
  });

const ACCEPTORS: Gap = { gap: "acceptors", label: say`Which {acceptor}` };
const PROPOSERS: Gap = { gap: "proposers", label: say`Which {proposer}` };

/** Sets one key in each row that was picked, from what that row has. */
const setting =
  (section: SideName, key: KeyName, next: (filled: Filled, row: Participant) => unknown): RuleMenu["changes"] =>
  (filled, instance) =>
    instance[section]
      .filter(({ id }) => filled[section].includes(id))
      .map((row) => ({ section, id: row.id, key, value: next(filled, row) }));

const isSame = (x = "", y = "") => foldId(x) === foldId(y);

const withTrait = (traits: Traits = {}, name: string, values: string | string[]): Traits =>
  Object.fromEntries([...Object.entries(traits).filter(([other]) => !isSame(other, name)), [name, values]]);

/** Two quotas on the same people would both hold, so a new number takes the place of the old one. */
function quotaMenu(term: "most" | "reserved", title: Phrase, before: string, between: string): RuleMenu {
  const merged = ({ whom, count }: Filled, quotas: Quota[] = []) => {
    const old = quotas.filter(({ trait, value }) => isSame(trait, whom?.trait) && isSame(value, whom?.value));
    return { old, quota: Object.assign({}, whom, ...old, { [term]: count }) as Quota };
  };
  const atSome = setting("acceptors", "quotas", (filled, { quotas = [] }) => {
    const { old, quota } = merged(filled, quotas);
    return [...quotas.filter((each) => !old.includes(each)), quota];
  });
  return {
    title,
    parts: [
      before,
      { gap: "count", label: "How many" },
      between,
      { gap: "whom", label: "Of whom" },
      "in",
      { ...ACCEPTORS, fewest: 0 },
    ],
    changes(filled, instance) {
      if (filled.acceptors.length > 0) return atSome(filled, instance);
      const { old, quota } = merged(filled, instance.quotas);
      const at = { section: "market", key: "quotas" } as const;
      return [...old.map((item) => ({ ...at, item, isDropped: true })), { ...at, item: quota }];
    },
  };
}

const only: RuleMenu = {
  title: say`{An acceptor} is only for …`,
  parts: [ACCEPTORS, "is only for", { gap: "trait", label: "By what" }, { gap: "values", label: "Which of them" }],
  changes: setting("acceptors", "only", ({ trait, values }, row) => withTrait(row.only, trait, values)),
};

const apart: RuleMenu = {
  title: "Keep … and … apart",
  parts: ["Keep", { ...PROPOSERS, fewest: 2 }, "apart"],
  // In the order of the rows, so that the same people make the same rule.
  changes: ({ proposers: picked }, { proposers }) => [
    { section: "market", key: "apart", item: proposers.map(({ id }) => id).filter((id) => picked.includes(id)) },
  ],
};

const wish: RuleMenu = {
  title: say`{A proposer} would like to be with …`,
  parts: [PROPOSERS, "would like to be with", { gap: "friends", label: "With whom" }],
  changes: setting("proposers", "with", ({ friends }, row) => {
    const all = [...new Set([...(row.with ?? []), ...friends])].filter((id) => id !== row.id);
    return all.length > 0 ? all : undefined;
  }),
};

const mustRun: RuleMenu = {
  title: say`{An acceptor} must run`,
  parts: [ACCEPTORS, "must run"],
  changes: setting("acceptors", "mustRun", () => true),
};

const sessions: RuleMenu = {
  title: say`{An acceptor} is in the session …`,
  parts: [
    ACCEPTORS,
    "is in the session",
    { gap: "name", label: "Session", known: ({ acceptors }) => acceptors.flatMap((row) => row.sessions ?? []) },
  ],
  changes: setting("acceptors", "sessions", ({ name }) => namesFromText(name)),
};

const course: RuleMenu = {
  title: say`Nobody takes two of these {acceptors} …`,
  parts: [
    "Nobody takes two of",
    ACCEPTORS,
    "as they are runs of",
    { gap: "name", label: "Course", known: ({ acceptors }) => acceptors.flatMap((row) => row.course ?? []) },
  ],
  changes: setting("acceptors", "course", ({ name }) => name),
};

const traits: RuleMenu = {
  title: say`{A proposer} has a trait, such as Year 9`,
  parts: [
    PROPOSERS,
    "has",
    {
      gap: "name",
      label: "Trait",
      known: ({ proposers }) => proposers.flatMap((row) => Object.keys(row.traits ?? {})),
    },
    { gap: "text", label: "Value" },
  ],
  changes: setting("proposers", "traits", ({ name, text }, row) => {
    const values = namesFromText(text);
    return withTrait(row.traits, name, values.length === 1 ? values[0] : values);
  }),
};

/** A key of the market has no row to be a column of, so it must be here. */
const KINDS: Record<MarketKeyName, RuleKind> & Partial<Record<KeyName, RuleKind>> = {
  apart: { heading: "Kept apart", menus: [apart] },
  quotas: {
    heading: "Caps and reserved seats",
    menus: [
      quotaMenu("most", say`At most … from each … in any {acceptor}`, "At most", "from"),
      quotaMenu("reserved", "Reserve … seats for …", "Reserve", "seats for"),
    ],
  },
  only: { heading: "Who may come", menus: [only] },
  mustRun: { heading: "Must run", menus: [mustRun] },
  with: { heading: "Wishes to be with someone", menus: [wish] },
  sessions: { heading: "Sessions", menus: [sessions] },
  course: { heading: "Runs of one course", menus: [course] },
  traits: { heading: "Traits", menus: [traits] },
};

export const RULE_KINDS = Object.entries(KINDS).map(([key, kind]) => ({ key: key as keyof typeof KINDS, ...kind }));
