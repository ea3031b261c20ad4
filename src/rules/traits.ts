import { Directory, foldId, hint } from "../base/ids.ts";
import { checkLimit } from "../base/limits.ts";
import { type Phrase, say } from "../base/messages.ts";
import { Tally, type Warning } from "../base/warnings.ts";
import { counted, listed, quote } from "../base/words.ts";
import type { Traits } from "../instance/instance.ts";
import type { Spot } from "../instance/paths.ts";
import { bracketedNote, type Named } from "./parts.ts";
import type { Resolving, Rows, Rule } from "./rule.ts";
import { traitsIn, traitValues } from "./trait-values.ts";

/** Names and values that differ only in case or spacing are one. */
export interface Trait {
  name: string;
  /** By `foldId`. Each has the proposers who have it. */
  values: Map<string, Named>;
  /** Proposer → their values, for those who have any. Most have one, and share its list. */
  of: Map<number, Named[]>;
}

/** Finds the traits and the values that other rules name, and reports those that nobody has. */
export class TraitIndex {
  readonly #traits = new Map<string, Trait>();
  readonly #folded = new Map<string, string>();
  readonly #alone = new Map<Named, Named[]>();
  readonly #context: Resolving;
  readonly #unheld = new Tally();
  readonly #reported = new Set<string>();
  /** Kept, since each has a budget for its suggestions. */
  readonly #directories = new Map<Trait | undefined, Directory>();

  constructor({ proposers }: Rows, context: Resolving) {
    this.#context = context;
    proposers.forEach((row, p) => {
      for (const [name, values] of traitsIn(row?.traits)) {
        const trait = this.#traitCalled(name);
        if (typeof values === "string") this.#add(p, trait, values);
        else for (const value of values) this.#add(p, trait, value);
      }
    });
  }

  /** A few names are written again and again. */
  #fold(name: string): string {
    const known = this.#folded.get(name);
    if (known !== undefined) return known;
    this.#folded.set(name, foldId(name));
    return foldId(name);
  }

  #traitCalled(name: string): Trait {
    const key = this.#fold(name);
    if (!this.#traits.has(key)) this.#traits.set(key, { name, values: new Map(), of: new Map() });
    return this.#traits.get(key) as Trait;
  }

  #add(p: number, trait: Trait, written: string): void {
    const folded = this.#fold(written);
    if (!trait.values.has(folded)) trait.values.set(folded, { name: written, members: [] });
    const value = trait.values.get(folded) as Named;
    if (value.members.at(-1) === p) return;
    value.members.push(p);
    const own = trait.of.get(p);
    const alone = this.#alone.get(value) ?? [value];
    if (value.members.length === 1) this.#alone.set(value, alone);
    if (own && own.length > 1) own.push(value);
    else trait.of.set(p, own ? [...own, value] : alone);
  }

  /** The nearest value of a trait, or without one the nearest trait. */
  #nearest(written: string, trait?: Trait): string | undefined {
    const names = () => [...(trait?.values ?? this.#traits).values()].map(({ name }) => name);
    const directory = this.#directories.get(trait) ?? new Directory(names());
    this.#directories.set(trait, directory);
    return directory.nearest(written);
  }

  trait(written: string, spot: Spot): Trait | undefined {
    const found = this.#traits.get(foldId(written));
    if (found) return found;
    this.#context.faults.add(() => {
      const suggestion = this.#nearest(written);
      const message = say`No {proposer} has the trait ${quote(written)}.${hint(written, suggestion)}`;
      return { code: "unknown-trait", message, suggestion, ...this.#context.locate(spot) };
    });
    return undefined;
  }

  value(trait: Trait, written: string): Named | undefined {
    const found = trait.values.get(foldId(written));
    const key = JSON.stringify([trait.name, foldId(written)]);
    if (found || this.#reported.has(key)) return found;
    this.#reported.add(key);
    this.#unheld.add(() => {
      const nearest = this.#nearest(written, trait);
      return `${quote(written)} for ${quote(trait.name)}${nearest ? ` (the nearest is ${quote(nearest)})` : ""}`;
    });
    return undefined;
  }

  /** `rule` is as the subject of a sentence. */
  warnings(rule: string): Warning<Phrase>[] {
    return this.#unheld.warn(
      "unknown-value",
      (count) => say`${rule} ${counted(count, "value")} that no {proposer} has`,
    );
  }
}

const longestOf = (values: string | string[]): number =>
  Array.isArray(values) ? values.reduce((most, { length }) => Math.max(most, length), 0) : values.length;

/** Proposer → their traits, as written. By themselves they bind nothing. */
export const traits = {
  keys: [
    {
      key: "traits",
      section: "proposers",
      value: traitValues(0, 'Traits are an object such as {"year": "7", "needs": ["ramp"]}, with no blank value.'),
      label: "Traits",
      meaning: say`Facts about {a proposer}, for other rules to use. Each is one value, or a list that may be empty.`,
      note: bracketedNote("traits", "year = 7; needs = ramp, lift"),
      changed(id, _, value) {
        const facts = traitsIn(value).flatMap(([trait, values]) => [values].flat().map((each) => `${trait} ${each}`));
        return say`${id} has ${facts.length > 0 ? listed(facts, 10) : "no traits"}.`;
      },
    },
  ],
  columns: {
    trait: {
      of: "proposers",
      kind: "linked",
      several: true,
      holds: "a trait, for rules to use",
      title: "A trait, such as the year",
      headed: [["year", "age", "kind"]],
    },
  },
  words: {
    year: [
      "(school )?(years?|yrs?|grades?)( (groups?|levels?))?|^y(?= \\d)",
      "jahrgang(e|sstufen?)?|(klassen)?stufen?|jg",
      "niveaux?|annees?",
      "nivel(es)?|grados?|anos?",
      "series?",
      "ann[oi]",
      "(leer)?ja(ar|ren)|jaarla(ag|gen)",
    ],
    age: ["ages?( (range|groups?))?", "alter", "ages?", "edad(es)?", "idades?", "eta", "leeftijd"],
    /** Other things by which people are commonly counted. */
    kind: [
      "forms?|class(es)?|houses?|gender|sex",
      "klassen?|geschlecht",
      "classes?|sexe|genre",
      "clases?|sexo|genero",
      "turmas?",
      "classi|sesso",
      "klas|geslacht",
    ],
  },

  resolve({ proposers }, { limits, locate }): (Traits | undefined)[] | undefined {
    if (proposers.every((row) => row?.traits === undefined)) return undefined;
    return proposers.map((row, index) => {
      const written = traitsIn(row?.traits);
      const longest = written.reduce((most, [trait, values]) => Math.max(most, trait.length, longestOf(values)), 0);
      if (longest > limits.idLength)
        checkLimit(limits, "idLength", longest, locate({ side: "proposers", index, key: "traits" }));
      return written.length > 0 ? Object.fromEntries(written) : undefined;
    });
  },
  write(written, { proposers }) {
    for (const [p, own] of written.entries()) if (own) proposers[p].traits = structuredClone(own);
  },
} satisfies Rule<(Traits | undefined)[]>;
