import * as z from "zod";
import { isList } from "./coded-lists.ts";
import type { Fault, Faults, Place } from "./errors.ts";
import { Directory, hint, idText } from "./ids.ts";
import { TIES } from "./instance.ts";
import { quote } from "./words.ts";

export const ID_RULE = "A name is needed here: text that is not blank, or a number of up to 15 digits.";
const CAPACITY_RULE = "A capacity is a whole number from 0.";
const LIST_RULE = "A list of choices is needed here, best first; [] lists nobody.";

const id = z
  .union([z.string(), z.number()], ID_RULE)
  .refine((value) => idText(value) !== undefined, ID_RULE)
  .meta({ description: "Any text. A number stands for its text." });

/** Checks that a value is a list without walking it: entries are checked in the pass that resolves them. */
const unwalkedList = z.custom(isList, LIST_RULE);
const prefs = z
  .array(z.union([id, z.array(id).min(1)]))
  .meta({ id: "Preferences", description: "Best first. An inner list is a tie." });

const capacity = z.int(CAPACITY_RULE).min(0, CAPACITY_RULE);
const consent = z.boolean("Consent is true or false.");

const rule = <Schema extends z.ZodType>(schema: Schema, description: string) => schema.meta({ description }).optional();
const PLACES_RULE = "Places are a whole number from 1.";
const MINIMUM_RULE = "A minimum is a whole number from 0.";
const proposerRules = {
  fixed: rule(id, "The acceptor at which he is placed, whatever the lists say."),
  team: rule(id, "Those who share it go to one acceptor that all of them list, or all stay unplaced."),
  places: rule(z.int(PLACES_RULE).min(1, PLACES_RULE), "How many different acceptors he may take. Default 1."),
};
const acceptorRules = {
  minimum: rule(z.int(MINIMUM_RULE).min(0, MINIMUM_RULE), "It takes at least this many, or nobody."),
  group: rule(id, "The group whose limit it shares, and whose list, if the group has one."),
};

const settingsShape = {
  title: z.string("A title is text.").optional(),
  seed: z
    .union([z.string(), z.int()], "A seed is text or a whole number.")
    .optional()
    .meta({ description: 'The lottery\'s seed. Default "0".' }),
  unranked: z
    .enum(["reject", "last"], 'This is "reject" or "last".')
    .optional()
    .meta({ description: "What an acceptor does with an applicant that it did not list. Default reject." }),
  ties: z
    .enum(TIES, 'This is "lottery", "improve" or "most-placed".')
    .optional()
    .meta({ description: "What is made of ties. Default lottery." }),
};

const participantSchemas = (list: z.ZodType) => ({
  proposers: z.strictObject(
    { id, prefs: list, consent: consent.optional(), ...proposerRules },
    "A proposer is an object with id and prefs.",
  ),
  acceptors: z.strictObject(
    { id, prefs: list.optional(), capacity: capacity.optional(), ...acceptorRules },
    "An acceptor is an object with an id.",
  ),
  groups: z.strictObject(
    { id, capacity: capacity.optional(), prefs: list.optional() },
    "A group is an object with an id.",
  ),
});

export const participantEnvelopes = participantSchemas(unwalkedList);

export const isSide = (value: unknown) => typeof value === "object" && value !== null;
const SIDE_RULE = "This side is needed: a list of participants, or a dictionary from ids to lists.";

export const envelope = z.strictObject(
  {
    proposers: z.custom<object>(isSide, SIDE_RULE),
    acceptors: z.custom<object>(isSide, SIDE_RULE),
    capacities: z
      .custom<object>(
        (value) => isSide(value) && !Array.isArray(value),
        "Capacities are a dictionary from ids to seats.",
      )
      .optional(),
    groups: z.custom<unknown[]>(Array.isArray, "Groups are a list of objects, each with an id.").optional(),
    ...settingsShape,
  },
  "An instance is an object with proposers and acceptors.",
);

const whole = participantSchemas(prefs);

/** The envelopes above with their entries spelled out, for the OpenAPI document. */
export const instanceSchema = z
  .strictObject({
    proposers: z.array(whole.proposers),
    acceptors: z.array(whole.acceptors),
    groups: z.array(whole.groups).optional(),
    ...settingsShape,
  })
  .meta({ id: "Instance", description: "A market: two sides, their preferences and their seats." });

export const dictionaryInstanceSchema = z
  .strictObject({
    proposers: z.record(z.string(), prefs),
    acceptors: z.record(z.string(), z.union([prefs, z.null()])),
    capacities: z.record(z.string(), capacity).optional(),
    ...settingsShape,
  })
  .meta({ id: "DictionaryInstance", description: "The same market as dictionaries from ids to lists." });

export const broughtMatchingSchema = z
  .union([
    z.array(z.object({ proposer: id, acceptor: z.union([id, z.null()]) })),
    z.record(z.string(), z.union([id, z.null()])),
  ])
  .meta({ id: "BroughtMatching", description: "Rows as solve returns them, or a dictionary by proposer." });

/** Checks an object against a schema, and adds one fault for each bad or unknown key. */
export function checkShape<Schema extends z.ZodObject>(
  schema: Schema,
  value: unknown,
  faults: Faults,
  placeOf: (key: string | undefined) => Place,
  noun = "key",
): z.output<Schema> | undefined {
  const parsed = schema.safeParse(value);
  for (const issue of parsed.error?.issues ?? []) {
    if (issue.code !== "unrecognized_keys") {
      faults.add(() => ({ code: "invalid-value", message: issue.message, ...placeOf(issue.path[0]?.toString()) }));
      continue;
    }
    for (const key of issue.keys) faults.add(() => ({ ...unknownKey(key, schema, noun), ...placeOf(key) }));
  }
  return parsed.data;
}

function unknownKey(key: string, schema: z.ZodObject, noun: string): Fault {
  const known = Object.keys(schema.shape);
  const suggestion = new Directory(known).nearest(key);
  return { code: `unknown-${noun}`, message: `Unknown ${noun} ${quote(key)}.${hint(key, suggestion)}`, suggestion };
}
