/** Small, made-up copies of layouts that people really have. */
import { expect, test } from "vitest";
import { convert, solve } from "../../src/index.ts";
import { codesOf, errorOf, fixture } from "../support/helpers.js";

const ROLES = { "seats.csv": "capacities", "choices.csv": "capacities", "topics.csv": "acceptors" };

/** The first of several files holds the proposers. */
function filesOf(path) {
  const [folder, ...names] = path.split(/[/ ]/);
  const roleOf = (name, at) => ROLES[name] ?? (at === 0 && names.length > 1 ? "proposers" : undefined);
  return names.map((name, at) => ({ name, role: roleOf(name, at), data: fixture(`trouble/${folder}/${name}`) }));
}

const brief = (side) =>
  side
    .map(
      ({ id, capacity, prefs }) =>
        `${id}${capacity === undefined ? "" : ` [${capacity}]`}${prefs ? `: ${prefs.map((tie) => [tie].flat().join("=")).join(", ")}` : ""}`,
    )
    .join(". ");

const ranked = "Soil, Optics, Tides";
const ranks = { proposersValues: "ranks" };

test.each([
  ["namesakes-merged/in.csv seats.csv", "Léa Brun: Soil, Optics. Noé Brun: Tides, Soil. Zoé Gay: Optics, Soil"],
  ["namesakes-merged/de.csv seats.csv", "Lena Quast: Optics, Soil. Lena Dorn: Soil, Tides"],
  ["wrong-name-column/in.csv seats.csv", "Sem Vink: Soil, Optics. Fien Mol: Tides, Soil"],
  ["ranking-becomes-tie/in.csv seats.csv", `Ana Vela: ${ranked}. Bo Lind: Tides, Soil, Optics`],
  ["spaces-table-accepted/in.csv seats.csv", `Ana: ${ranked}. Bo: Optics, Tides, Soil`, ranks],
  ["dates-in-words/in.csv seats.csv", "Ana: Soil, Optics"],
  ["moodle-export/in.csv seats.csv", "Ana Vela: Optics, Soil. Bo Lind: Soil, Tides. Cy Moss: Soil, Optics"],
  [
    "qualtrics-name-column/in.csv seats.csv",
    `Ana Vela: ${ranked}. Bo Lind: Optics, Tides, Soil. Cy Moss: Tides, Soil, Optics`,
  ],
  ["two-row-header/in.csv seats.csv", `ana: ${ranked}. bo: Optics, Tides, Soil`],
  ["bare-bracket-headers/in.csv seats.csv", "Red: Optics, Soil, Tides. Blue: Soil, Tides, Optics", ranks],
  ["lists-down-columns/in.csv topics.csv", "Ana: Optics, Soil. Bo: Soil, Optics. Cy: Soil"],
  ["ods/market.ods", "Ana Reyes: Optics, Soil. Bo Lind: Soil, Optics. Chloé Moss: Optics"],
  ["preflib/in.soi seats.csv", "1: Optics, Soil. 2: Optics, Tides. 3: Optics, Tides. 4: Optics, Tides, Soil"],
  ["json-other-keys/in.json", "Ana: North"],
])("the proposers of %s", (path, proposers, options) => {
  expect(brief(convert(filesOf(path), options).instance.proposers)).toBe(proposers);
});

test.each([
  ["moodle-export/in.csv choices.csv", "Optics [2]. Soil. Tides [0]"],
  ["no-seats-column/in.csv seats.csv", "Optics. Soil", { seats: 1 }],
  ["no-seats-column/in.csv", "Optics. Soil", { seats: 1 }],
  [
    "priority-in-roster/in.csv seats.csv roster.csv",
    "Optics [2]: . Soil: Bo, Ana. Tides: ",
    { priority: "Year", priorityOrder: "highest" },
  ],
  ["lists-down-columns/in.csv topics.csv", "Optics: Bo, Ana. Soil: Cy, Ana, Bo"],
  ["headerless-with-seats/in.csv topics.csv", "Optics [2]: Ana, Bo. Soil: Bo, Cy, Ana"],
  ["preflib/in.soi", "Optics. Soil. Tides"],
])("the acceptors of %s", (path, acceptors, options) => {
  expect(brief(convert(filesOf(path), options).instance.acceptors)).toBe(acceptors);
});

test.each([
  [
    "namesakes-merged/en.csv seats.csv",
    /"7a".*"9c"/,
    ["Lena 7a: Optics, Soil. Lena 9c: Soil, Tides", "Lena: Soil, Tides"],
  ],
  ["empty-name-column/in.csv seats.csv", /"Name" is empty/, ["Row 2: Soil, Optics. Row 3: Soil, Tides"]],
  ["room-number-as-seats/in.csv seats.csv", /"Room".*101/, ["Ana: Optics. Bo: Optics"]],
  [
    "words-in-grid/in.csv seats.csv",
    /"Keen", "If need be" and "Cannot"/,
    ["Ana: Optics, Soil. Bo: Soil=Tides", "Ana: Optics, Soil, Tides. Bo: Soil=Tides, Optics"],
  ],
  [
    "words-in-grid/neg.csv seats.csv",
    /"-1"/,
    ["Ana: Optics, Soil. Bo: Soil=Tides", "Ana: Optics, Soil, Tides. Bo: Soil=Tides, Optics"],
  ],
  [
    "blocks-called-pairs/in.csv seats.csv",
    /Early_1.*Late_1/,
    ["Ana: Optics, Soil. Bo: Soil, Tides", "Ana: Tides, Soil. Bo: Optics, Soil"],
  ],
])("%s is read after one question", (path, words, markets) => {
  const { code, errors } = errorOf(() => convert(filesOf(path)));
  expect([code, errors]).toMatchObject(["ambiguous", [{ message: expect.stringMatching(words) }]]);
  const [{ option, choices }] = errors;
  const answered = markets.map((_, at) => convert(filesOf(path), { [option]: choices[at].value }));
  expect(answered.map(({ instance }) => brief(instance.proposers))).toEqual(markets);
});

test.each(["moodle-export", "qualtrics-name-column", "two-row-header"])("%s is known below a title", (name) => {
  const [choices, seats] = filesOf(`${name}/in.csv seats.csv`);
  const titled = { ...choices, data: `Spring\nExported,2026-03-09\n${choices.data}` };
  expect(convert([titled, seats]).instance).toEqual(convert([choices, seats]).instance);
});

test("without seats, the error names the option", () => {
  for (const path of ["no-seats-column/in.csv seats.csv", "no-seats-column/in.csv"])
    expect(errorOf(() => convert(filesOf(path))).errors).toMatchObject([
      { option: "seats", message: expect.stringContaining("option seats") },
    ]);
});

test("a minimum and a supervisor are read", () => {
  const files = filesOf("rules-passed-over/in.csv seats.csv");
  expect(convert(files).plan.capacities.columns.map(({ role }) => role)).toEqual(["name", "minimum", "seats", "group"]);
  expect(codesOf(solve(files))).toEqual(expect.arrayContaining(["rule-not-applied", "below-minimum"]));
});

test("three sides in the Glasgow format are a market with groups", () => {
  const { acceptors, groups } = convert(filesOf("glasgow-three-sides/in.txt")).instance;
  expect([acceptors.map(({ group }) => group), brief(groups)]).toEqual([["1", "1"], "1 [2]: 2, 1"]);
});

test("JSON under other keys keeps its order, and its faults keep their paths", () => {
  expect(brief(convert('{"students":{"10":["X"],"9":[]},"projects":{"X":null}}').instance.proposers)).toBe(
    "10: X. 9: ",
  );
  expect(errorOf(() => convert({ students: { Ana: ["Y"] }, schools: { X: [] } })).errors[0].path).toBe(
    "$.students.Ana[0]",
  );
});

const PREFLIB = "# DATA TYPE: toi\n# NUMBER VOTERS: 2\n# ALTERNATIVE NAME 1: A, b\n# ALTERNATIVE NAME 2: C\n";

test("PrefLib has ties", () =>
  expect(brief(convert(`${PREFLIB}2: {2, 1}`).instance.proposers)).toBe("1: C=A, b. 2: C=A, b"));

test.each([
  ["2: 1,3", "no alternative 3"],
  ["2: {1,2", "A line is"],
  ["2: 1 2", "A line is"],
  ["1: 1", "promises 2 voters"],
  ["99999999999: 1", "limit"],
])("PrefLib's line %j is refused", (line, words) =>
  expect(errorOf(() => convert(PREFLIB + line)).detail).toContain(words),
);

test("that one name is one person settles no other name", () => {
  const rows = ["Ana,a@x.org", "Bo,b@x.org", "Ana,a2@x.org", "Bo,b2@x.org"];
  const form = `Timestamp,Name,Email,1st choice\n${rows.map((row, at) => `2026-03-0${at + 1} 09:00,${row},Soil`).join("\n")}`;
  const questionAfter = (plan) => errorOf(() => convert(form, { seats: 1, plan })).errors[0];
  const second = questionAfter(questionAfter().choices[1].value);
  expect(second.message).toContain('Is "Bo" one person');
  expect(convert(form, { seats: 1, plan: second.choices[1].value }).instance.proposers).toHaveLength(2);
});

test("a roster goes by the names that the form does", () => {
  const { instance } = convert(
    [
      { role: "proposers", data: "Student ID,Name,Email,Choice 1\n1,Ana Vela,a@x.org,Soil\n2,Bo Lind,b@x.org,Soil" },
      {
        role: "roster",
        data: "Student ID,Surname,First name,Email\n1,Vela,Ana,a@x.org\n2,Lind,Bo,b@x.org\n3,Roy,Cy,c@x.org",
      },
    ],
    { seats: 1 },
  );
  expect(instance.proposers.map(({ prefs }) => prefs.length)).toEqual([1, 1, 0]);
});
