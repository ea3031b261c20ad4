/** Priorities as districts state them, from the ways in which applications are tabled. Everyone is made up. */
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { convert, LOCAL_LIMITS, waitlists } from "../../src/index.ts";
import { criteriaAmong, criteriaIn, criteriaInText } from "../../src/tables/criteria.ts";
import { codesOf, errorOf, files as inRoles } from "../support/helpers.js";
import { randomFrom, shuffled } from "../support/markets.js";
import { byId, csv, filesOf, warningOf } from "../support/rule-tables.js";

const ZONES = { Hill: ["North"], Lake: ["South"], "Old Mill": ["East", "South"] };
const NAMES = Object.keys(ZONES);
const SCHOOLS = csv([["School", "Seats", "Zones"], ...NAMES.map((id) => [id, 2, ZONES[id].join(", ")])]);
const PUPILS = "Ana Bo Cy Di Ed Flo Gus Hal Ida Jo Kit Lev Mo Nan".split(" ");
const ORDINALS = ["1st", "2nd", "3rd"];
const yes = (isSo) => (isSo ? "yes" : "no");

function pupilsFrom(seed) {
  const random = randomFrom(seed);
  const pick = (items) => items[Math.floor(random() * items.length)];
  return PUPILS.map((id, at) => ({
    id,
    prefs: at < 3 ? [...NAMES.slice(at), ...NAMES.slice(0, at)] : shuffled(NAMES, random).slice(pick([0, 1, 2])),
    zone: pick(["North", "South", "East"]),
    siblings: NAMES.filter((_, school) => school === at || random() < 0.15),
    distance: Object.fromEntries(NAMES.map((id) => [id, pick([0.4, 0.9, 1.5, 12])])),
  }));
}

const atChoices = (pupil, cell) => ORDINALS.map((_, at) => (pupil.prefs[at] ? cell(pupil.prefs[at]) : ""));
const choices = (pupil) => atChoices(pupil, (id) => id);
const CHOICES = ORDINALS.map((place) => `${place} choice`);

const LAYOUTS = {
  "a column for each choice": (pupils) => ({
    form: csv([
      ["Pupil", "Sibling", "Zone", ...CHOICES, "Distance 1", "Distance 2", "Distance 3"],
      ...pupils.map((p) => [
        p.id,
        p.siblings.join("; "),
        p.zone,
        ...choices(p),
        ...atChoices(p, (id) => p.distance[id]),
      ]),
    ]),
  }),
  "a yes for each choice, and a column for each school": (pupils) => ({
    form: csv([
      [
        "Pupil",
        "Zone",
        ...CHOICES,
        ...CHOICES.map((c) => `Sibling at ${c}`),
        ...NAMES.map((id) => `Distance to ${id}`),
      ],
      ...pupils.map((p) => [
        ...[p.id, p.zone, ...choices(p)],
        ...atChoices(p, (id) => yes(p.siblings.includes(id))),
        ...NAMES.map((id) => p.distance[id]),
      ]),
    ]),
  }),
  "a row for each application": (pupils) => ({
    form: csv([
      ["Pupil", "School", "Rank", "Sibling", "Zone", "Distance"],
      ...pupils.flatMap((p) =>
        p.prefs.map((id, at) => [p.id, id, at + 1, p.siblings.includes(id) ? "yes" : "", p.zone, p.distance[id]]),
      ),
    ]),
  }),
  "the district's own facts on a roll": (pupils) => ({
    form: csv([["Pupil", ...CHOICES], ...pupils.map((p) => [p.id, ...choices(p)])]),
    roll: csv([
      ["Pupil", "Sibling", "Zone", ...NAMES.map((id) => `${id} distance`)],
      ...pupils.toReversed().map((p) => [p.id, p.siblings.join(", "), p.zone, ...NAMES.map((id) => p.distance[id])]),
    ]),
  }),
};

const tiersOf = (prefs) => prefs.map((place) => [place].flat().sort());

function expectedAt(school, pupils) {
  const cost = (p) => 1000 * !p.siblings.includes(school) + 100 * !ZONES[school].includes(p.zone) + p.distance[school];
  const applicants = pupils.filter(({ prefs }) => prefs.includes(school));
  const costs = [...new Set(applicants.map(cost))].sort((x, y) => x - y);
  return costs.map((each) => applicants.filter((p) => cost(p) === each).map(({ id }) => id));
}

test.each(Object.keys(LAYOUTS))("sibling, zone and distance, from %s", (layout) => {
  const check = (seed) => {
    const pupils = pupilsFrom(seed);
    const files = filesOf({ ...LAYOUTS[layout](pupils), schools: SCHOOLS });
    const result = convert(files, { priority: "Sibling, Zone, Distance, lottery", rules: "apply" });
    const { instance, plan } = result;
    expect(byId(instance.proposers, "prefs")).toEqual(byId(pupils, "prefs"));
    for (const { id, prefs, only } of instance.acceptors)
      expect([tiersOf(prefs), only]).toEqual([expectedAt(id, pupils), undefined]);
    expect(codesOf(result).filter((code) => code !== "lottery")).toEqual([]);
    expect(convert(files, { plan }).instance).toEqual(instance);
  };
  fc.assert(fc.property(fc.integer(), check), { numRuns: 15 });
});

const formWith = (header, cells) =>
  csv([["Pupil", "1st choice", "2nd choice", header], ...cells.map((cell, at) => [`P${at}`, "Hill", "Lake", cell])]);
const read = (form, priority, more = {}, schools = SCHOOLS) =>
  convert(filesOf({ form, schools }), { priority, ...more });
const atHill = (...given) => read(...given).instance.acceptors[0].prefs;
const listsFrom = (proposers, capacities, options) =>
  byId(convert(inRoles({ proposers, capacities }), options).instance.acceptors, "prefs");
const faultOf = (...given) => errorOf(() => read(...given)).errors[0];

describe("who goes first", () => {
  test.each([
    ["In care", ["no", "yes", ""], "In care", ["P1", ["P0", "P2"]]],
    ["Band", ["B", "C", "A"], "Band: A > B", ["P2", "P0", "P1"]],
    ["Catchment", ["Lake", "none", "hill"], "Catchment", ["P2", ["P0", "P1"]]],
    ["Lottery", [3, 1, 2], "Lottery: lowest", ["P1", "P2", "P0"]],
    ["Miles to school", [3, 1, 2], "Miles to school", ["P1", "P2", "P0"]],
    ["Mark, in: points", [3, 1, 2], "Mark, in: points", ["P0", "P2", "P1"]],
  ])("%j with %j", (header, cells, priority, prefs) => {
    expect(atHill(formWith(header, cells), priority)).toEqual(prefs);
  });

  test.each([
    ["Band", ["B", "C", "A"], ["P2", "P0", "P1"]],
    ["Years here", [3, 1, 2], ["P0", "P2", "P1"]],
  ])("%j shows no order, and the first answer to the question works", (header, cells, prefs) => {
    const form = formWith(header, cells);
    const { code, option, choices } = faultOf(form, `${header}, lottery`);
    expect([code, option]).toEqual(["ambiguous", "priority"]);
    expect(atHill(form, choices[0].value)).toEqual(prefs);
  });

  test("a choice that is left empty keeps its number", () => {
    const form = "Pupil,1st choice,2nd choice,Distance 1,Distance 2\nAna,,Hill,0.1,9\nBo,Hill,Lake,5,1";
    expect(atHill(form, "Distance")).toEqual(["Bo", "Ana"]);
  });

  test("a column may be a criterion and a quota's trait", () => {
    const schools = "School,Seats,Reserved for In care\nHill,2,1\nLake,2,";
    const { instance } = read(formWith("In care", ["no", "yes"]), "In care", { rules: "apply" }, schools);
    expect(instance.acceptors[0]).toMatchObject({ prefs: ["P1", "P0"], quotas: [{ trait: "In care", reserved: 1 }] });
  });

  test("a number keeps its order when the acceptors have a column of the same header", () => {
    const hillBy = (header, options) =>
      listsFrom(formWith(header, [2, 4, 3]), `School,Seats,${header}\nHill,1,2\nLake,1,3`, {
        priority: header,
        ...options,
      }).Hill;
    expect(hillBy("GPA")).toEqual(["P1", "P2", "P0"]);
    expect(hillBy("Area", { priorityOrder: "lowest" })).toEqual(["P0", "P2", "P1"]);
    const { choices } = errorOf(() => hillBy("Area")).errors[0];
    expect(choices.map(({ value }) => hillBy("Area", { priority: value }))).toEqual([
      ["P1", "P2", "P0"],
      ["P0", "P2", "P1"],
      ["P0", ["P1", "P2"]],
    ]);
  });

  test("a column that is headed like the acceptors' names names them", () => {
    expect(atHill(formWith("School", ["Lake", "Hill"]), "School")).toEqual(["P1", "P0"]);
  });

  test.each([
    "Pupil,Zone,1st choice,2nd choice\nAna,North,Kayak,Drama\nBo,South,Kayak,Drama",
    "Pupil,Topic,Rank,Zone\nAna,Kayak,1,North\nAna,Drama,2,North\nBo,Kayak,1,South\nBo,Drama,2,South",
  ])("each run has its own topic's zone: %#", (form) => {
    const topics = "Topic,Zone,AM,PM\nDrama,North,1,1\nKayak,South,1,\nChess,North,1,";
    expect(listsFrom(form, topics, { priority: "Zone" })).toEqual({
      "Drama (AM)": ["Ana", "Bo"],
      "Drama (PM)": ["Ana", "Bo"],
      Kayak: ["Bo", "Ana"],
      Chess: [],
    });
  });

  test("one number keeps the plan of earlier releases", () => {
    const { plan } = read(formWith("Points", [1, 2]), "Points");
    expect([plan.priority, plan.proposers.priorityOrder]).toEqual([undefined, "highest"]);
  });
});

describe("nothing is passed over in silence", () => {
  test.each([
    ["Sibling at", ["Hill", "Lake", "Hil"], { code: "unknown-id", suggestion: "Hill" }],
    ["In care", ["yes", "no", "perhaps"], { code: "invalid-value" }],
    ["Distance", [1, 2, ""], { code: "invalid-value" }],
  ])("%j with %j is one fault, at its cell", (header, cells, fault) => {
    const { errors } = errorOf(() => read(formWith(header, cells), `${header}, lottery`));
    expect(errors).toEqual([expect.objectContaining({ ...fault, row: 4, column: 4 })]);
  });

  test("a choice without a column of distances", () => {
    expect(faultOf(formWith("Distance 1", [1, 2]), "Distance").message).toContain('"P0" has none for "Lake"');
  });

  test("a column that is about no choice and no school", () => {
    expect(faultOf(formWith("Distance unit", [1, 2]), "Distance")).toMatchObject({ option: "priority", column: 4 });
  });

  test("a criterion without a column, and a lottery that is not last", () => {
    for (const priority of ["Points, Sibling", "lottery, Points"])
      expect(faultOf(formWith("Points", [1, 2]), priority).message).toContain("There is no column");
  });

  test("a plan whose priority column has gone", () => {
    const { plan } = read(formWith("Points", [1, 2]), "Points");
    expect(faultOf(formWith("Other", [1, 2]), undefined, { plan }).message).toContain('no column "Points"');
  });

  test.each([
    ["Zone", ["North", "Nroth"], "Zone", '"Nroth"'],
    ["Band", ["A", "B"], "Band: AA > B", '"AA"'],
  ])("a value of %j that meets nothing", (header, cells, priority, named) => {
    expect(warningOf(read(formWith(header, cells), priority), "priority-unmatched")).toContain(named);
  });
});

test("a cutoff has what its last applicant had under each criterion", () => {
  const pupils = pupilsFrom(1);
  const files = filesOf({ ...LAYOUTS["a column for each choice"](pupils), schools: SCHOOLS });
  const options = { priority: "Sibling, Zone, Distance", mechanism: "gale-shapley" };
  for (const { acceptor, cutoffs } of waitlists(files, options).acceptors) {
    const last = pupils.find(({ id }) => id === expectedAt(acceptor, pupils)[cutoffs[0].priority - 1][0]);
    expect(cutoffs[0].standing).toEqual([
      { by: "Sibling", value: yes(last.siblings.includes(acceptor)) },
      { by: "Zone", value: yes(ZONES[acceptor].includes(last.zone)) },
      { by: "Distance", value: String(last.distance[acceptor]) },
    ]);
  }
});

test("each criterion counts against the limit on entries", () => {
  const files = filesOf({ ...LAYOUTS["a column for each choice"](pupilsFrom(1)), schools: SCHOOLS });
  const choiceCount = pupilsFrom(1).flatMap(({ prefs }) => prefs).length;
  const settings = { limits: { ...LOCAL_LIMITS, entries: 2 * choiceCount } };
  expect(convert(files, { priority: "Zone, Distance" }, settings).instance.acceptors).toHaveLength(3);
  expect(errorOf(() => convert(files, { priority: "Sibling, Zone, Distance" }, settings)).code).toBe("too-large");
});

test("criteria come back from their text", () => {
  const criteria = [{ by: 'Mark, "final": 2026' }, { by: "Band", first: ["yes"] }, { by: "X", first: ["A > B", "C"] }];
  expect(criteriaIn(criteriaInText(criteria), () => false)).toEqual(criteria);
});

test("headers that differ only in their choice are offered as one criterion", () => {
  const headers = ["Zone", "Distance 1", "Distance 2", "Hill sibling", "Lake sibling"];
  expect(criteriaAmong(headers)).toEqual(["Distance", "sibling", ...headers]);
});
