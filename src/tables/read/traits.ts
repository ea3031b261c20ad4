/** The people's traits, from the form and the roster, and the acceptors' rules on them, in the same spellings. */
import { describePlace } from "../../base/errors.ts";
import { foldId } from "../../base/ids.ts";
import { countOf, type Phrase, say } from "../../base/messages.ts";
import { piecesOf, unquoted } from "../../base/quoting.ts";
import { Tally } from "../../base/warnings.ts";
import { quote } from "../../base/words.ts";
import type { ParticipantDraft } from "../../formats/side-draft.ts";
import type { Quota } from "../../instance/instance.ts";
import { QUOTAS } from "../../rules/quota-value.ts";
import { checkTraitCount } from "../../rules/traits.ts";
import { isDate, meansEveryone, numberOf, TraitValues } from "../trait-cells.ts";
import { countIn } from "../values.ts";
import { cellsOf, type Joined, type RuleCell } from "./joined.ts";
import type { Reader } from "./planned.ts";

interface Trait {
  name: string;
  values: TraitValues;
}

/** By `foldId` of the name. */
type Traits = Map<string, Trait>;

/** A trait may be called "constructor". */
const ownValues = (traits: ParticipantDraft["traits"] = {}, name = ""): string[] =>
  Object.hasOwn(traits, name) ? [traits[name]].flat() : [];

/** Each trait's name and its different cells. A city's cells are too many to keep. */
function surveyOf(people: Joined, reader: Reader) {
  const found = new Map<string, { name: string; texts: Set<string> }>();
  let count = 0;
  for (const { of, text } of cellsOf(people, "trait", reader)) {
    checkTraitCount(reader.limits, ++count);
    if (!found.get(foldId(of))?.texts.add(text)) found.set(foldId(of), { name: of, texts: new Set([text]) });
  }
  return found;
}

/** The roster is read last, and counts where the two differ, since an office keeps it. */
function readOwn(people: Joined, reader: Reader): Traits {
  const traits: Traits = new Map();
  for (const [key, { name, texts }] of surveyOf(people, reader))
    traits.set(key, { name, values: new TraitValues([...texts]) });
  const differing = new Tally();
  for (const source of people.sources) {
    /** Trait → those who have had a cell of it in this table. */
    const seen = new Map(Array.from(traits.values(), (trait) => [trait, new Set<ParticipantDraft>()]));
    for (const { owner, text, of, place } of cellsOf({ ...people, sources: [source] }, "trait", reader)) {
      const trait = traits.get(foldId(of)) as Trait;
      const had = ownValues(owner.traits, trait.name);
      // Two columns of one table, such as "Language 1" and "Language 2", add up.
      const isBeside = seen.get(trait)?.has(owner);
      const own = isBeside ? [...new Set([...had, ...trait.values.of(text)])] : trait.values.of(text);
      if (had.length > 0 && !isBeside && String(had.toSorted()) !== String(own.toSorted()))
        differing.add(
          () => `${quote(owner.id)} has ${quote(had.join(", "))} and ${quote(text)} (${describePlace(place())})`,
        );
      seen.get(trait)?.add(owner);
      // Unlike an assignment, this takes a trait that is called "__proto__".
      owner.traits = Object.defineProperty(owner.traits ?? {}, trait.name, {
        value: own.length === 1 ? own[0] : own,
        enumerable: true,
        writable: true,
        configurable: true,
      });
    }
  }
  reader.warnings.push(
    ...differing.warn(
      "trait-differs",
      (count) =>
        say`The {proposers'} table and the roster differ in a trait for ${countOf(count, "proposer")}, and the roster counts`,
    ),
  );
  return traits;
}

const complain = ({ faults }: Reader, { place }: RuleCell, message: Phrase) =>
  faults.add(() => ({ code: "invalid-value", message, ...place() }));

/** A trait that nobody has is left for the instance's check to report. */
const traitCalled = (name: string, traits: Traits): Trait =>
  traits.get(foldId(name)) ?? { name, values: new TraitValues([]) };

const ONLY_ROLES = ["only", "onlyFrom", "onlyUpTo"] as const;

function valuesIn(text: string, role: (typeof ONLY_ROLES)[number], values: TraitValues): string[] | undefined {
  if (role === "only") return values.namedBy(text);
  const end = numberOf(text);
  if (end === undefined) return undefined;
  return role === "onlyFrom" ? values.between(end, Infinity) : values.between(-Infinity, end);
}

/** Two columns on one trait, such as its lowest and its highest, both hold. Returns the traits that bar anyone. */
function readOnly(topics: Joined, traits: Traits, reader: Reader): Set<string> {
  const used = new Set<string>();
  for (const role of ONLY_ROLES) {
    for (const cell of cellsOf(topics, role, reader)) {
      const { owner, text } = cell;
      const { name, values } = traitCalled(cell.of, traits);
      if (values.find(text) === undefined && meansEveryone(text)) continue;
      const named = valuesIn(text, role, values);
      const earlier = ownValues(owner.only, name);
      const left = earlier.length > 0 ? named?.filter((value) => earlier.includes(value)) : named;
      const forms = role === "only" ? '"9, 10", "7 to 9" or "All"' : '"9"';
      if (left?.length) owner.only = { ...owner.only, [name]: left };
      else if (left) complain(reader, cell, `With ${quote(text)}, this row leaves nobody who may come.`);
      else if (isDate(text))
        complain(
          reader,
          cell,
          `${quote(text)} is a date. A spreadsheet makes one of a range such as "7-9", so write "7 to 9".`,
        );
      else
        complain(
          reader,
          cell,
          `${quote(text)} does not say who may come. Write values of ${quote(name)}, such as ${forms}.`,
        );
      if (traits.has(foldId(name))) used.add(name);
    }
  }
  return used;
}

function readQuotas(topics: Joined, traits: Traits, reader: Reader): void {
  const add = ({ owner }: RuleCell, { trait, value, ...terms }: Quota) => {
    const { name, values } = traitCalled(trait, traits);
    const quota = { trait: name, ...(value !== undefined && { value: values.find(value) ?? value }), ...terms };
    owner.quotas = [...(owner.quotas ?? []), quota];
  };
  for (const cell of cellsOf(topics, "quotas", reader)) {
    const quotas = QUOTAS.fromText(cell.text) as Quota[] | undefined;
    if (!quotas) complain(reader, cell, `${quote(cell.text)} is no quota. ${QUOTAS.invalidText}`);
    for (const quota of quotas ?? []) add(cell, quota);
  }
  for (const term of ["most", "reserved"] as const) {
    for (const cell of cellsOf(topics, term, reader)) {
      const [trait, value] = piecesOf(cell.of, "=").map(unquoted);
      const seats = countIn(cell.text);
      if (seats === undefined)
        complain(reader, cell, `A quota is a whole number from 0. ${quote(cell.text)} is not that.`);
      else add(cell, { trait, value, [term]: seats });
    }
  }
}

/** Among years, "#N/A" is as good as none, while "Reception" counts if a rule names it. */
function warnOfMissing(name: string, values: TraitValues, people: Joined, topics: Joined, reader: Reader): void {
  const named = new Set(topics.side.participants.flatMap(({ only }) => ownValues(only, name)));
  const isUsable = (value: string) => !values.areNumbers || numberOf(value) !== undefined || named.has(value);
  const lacking = new Tally();
  for (const { id, traits } of people.side.participants) {
    const own = ownValues(traits, name);
    if (!own.some(isUsable)) lacking.add(() => (own.length > 0 ? `${quote(id)} (${quote(own[0])})` : quote(id)));
  }
  reader.warnings.push(
    ...lacking.warn(
      "trait-missing",
      (count) =>
        say`${countOf(count, "proposer", "has", "have")} no usable ${quote(name)}, and so cannot come to any {acceptor} that is only for some`,
    ),
  );
}

export function readTraits(people: Joined, topics: Joined, reader: Reader): void {
  const traits = readOwn(people, reader);
  for (const name of readOnly(topics, traits, reader))
    warnOfMissing(name, traitCalled(name, traits).values, people, topics, reader);
  readQuotas(topics, traits, reader);
}
