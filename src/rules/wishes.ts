import { say } from "../base/messages.ts";
import { counted, quote } from "../base/words.ts";
import { NONE } from "../instance/lists.ts";
import type { Occupancy } from "./occupancy.ts";
import { bracketedNote, rowNamed } from "./parts.ts";
import type { Resolving, Rows, Rule } from "./rule.ts";
import { namesFrom, namesIn } from "./values.ts";

/** Proposer → those whom they would like to be with, for those who say. */
export type Wishes = Map<number, number[]>;

function resolve({ proposers }: Rows, context: Resolving): Wishes | undefined {
  const all: Wishes = new Map();
  proposers.forEach((row, index) => {
    if (!Array.isArray(row?.with)) return;
    const spot = { side: "proposers", index, key: "with" } as const;
    const named = row.with.map((name, at) => rowNamed(name, "proposers", { ...spot, position: [at] }, context));
    const message = `${quote(String(row.id))} asks to be with themselves. Name someone else, or nobody.`;
    if (named.includes(index)) context.faults.add(() => ({ code: "invalid-value", message, ...context.locate(spot) }));
    const friends = [...new Set(named)].filter((p) => p !== NONE);
    if (friends.length > 0) all.set(index, friends);
  });
  return all.size > 0 ? all : undefined;
}

/** Those who share no acceptor with anyone whom they named. Someone without a seat shares none. */
export function disappointed(all: Wishes, seats: Occupancy): number[] {
  const share = (p: number, friend: number) => seats.acceptorsOf(friend).some((a) => seats.acceptorsOf(p).includes(a));
  return [...all].filter(([p, friends]) => !friends.some((friend) => share(p, friend))).map(([p]) => p);
}

export const wishes = {
  keys: [
    {
      key: "with",
      section: "proposers",
      value: namesFrom(0, 'A wish is a list of names, such as ["Bo"].', "A wish is names between commas."),
      names: "proposers",
      label: "Would like to be with",
      blank: "anyone",
      meaning: say`A wish, and not a rule. It is met if the {proposer} shares {an acceptor} with at least one of those named.`,
      note: bracketedNote("with", "Bo, Cy"),
      changed(id, _, value) {
        const friends = namesIn(value).join(" or ");
        return friends ? say`${id} would like to be with ${friends}.` : say`${id} has named no friend.`;
      },
    },
  ],
  columns: {
    with: {
      of: "proposers",
      kind: "people",
      several: true,
      holds: "a wish to be with someone",
      title: "Would like to be with",
      headed: [["friend", "wish"]],
      unless: ["apart"],
    },
  },
  words: {
    friend: [
      "friends?",
      "freund(in|e|innen)?",
      "amie?s?|copains?|copines?",
      "amig[oa]s?",
      "amig[oa]s?",
      "amic[oai]|amiche",
      "vriend(in|en|innen|je|jes)?",
    ],
    wish: [
      "(like|want|wish|prefer|hope)s? to (be|go|sit)( \\w+){0,4} with",
      "mit wem mochtest du|gerne? (zusammen )?mit",
      "avec qui (aimerais|veux|souhaite[sz])",
      "con quien (quieres|te gustaria)",
      "com quem (queres?|gostarias?)",
      "con chi (vuoi|vorresti)",
      "met wie wil je|graag (samen )?met",
    ],
    /** These leave open whether it is a wish or a team. */
    together: [
      "with|together|budd(y|ies)|partners?|classmates?",
      "mit|zusammen",
      "avec|ensemble",
      "con|junt[oa]s?",
      "com",
      "insieme",
      "met|samen|maatje",
    ],
  },
  demand: {
    title: "with",
    use: "wishes to be with someone",
    otherwise: { reason: "it goes by each person's list alone", remedy: "take out the wishes" },
  },

  resolve,
  write(all, { proposers }) {
    for (const [p, friends] of all) proposers[p].with = friends.map((friend) => proposers[friend].id);
  },
  extent({ proposers }) {
    const { length } = proposers.filter((proposer) => proposer.with?.length);
    return length > 0 && `${counted(length, "wish", "wishes")} to be with someone`;
  },
} satisfies Rule<Wishes>;
