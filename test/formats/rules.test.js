/** Rules as columns, notes and lines. */
import { describe, expect, test } from "vitest";
import { WORKBOOK_TEMPLATES } from "../../site/src/lib/templates.ts";
import { writeText } from "../../src/formats/text/write.ts";
import { writeWorkbook } from "../../src/formats/workbook/workbook.ts";
import { convert, solve } from "../../src/index.ts";
import { withOptimiser } from "../../src/operations/with-optimiser.ts";
import { tableOf } from "../../src/reports/tables.ts";
import { codesOf, errorOf } from "../support/helpers.js";

const files = (tables, roles = []) =>
  Object.entries(tables).map(([name, data]) => ({ name, data, role: roles.includes(name) ? name : undefined }));
const seats = ({ matching }) => matching.map(({ acceptor }) => acceptor);
const APPLY = { rules: "apply" };

const proposers = "Student,Grade,1st choice,2nd choice\nAna,3,Optics,Tides\nBo,2,Soil,Tides\nCy,1,Optics,Soil";
const capacities = "Topic,Seats,Supervisor\nOptics,2,Elm\nSoil,1,Elm\nTides,2,Oak";
const groups = "Supervisor,Limit\nElm,1\nOak,2";
const LIMITS = [
  { id: "Elm", capacity: 1 },
  { id: "Oak", capacity: 2 },
];

describe("supervisors' limits", () => {
  test.each([
    ["a table of their own", { proposers, capacities, other: groups }],
    ["a table headed by name and capacity", { proposers, capacities, other: "name,capacity\nElm,1\nOak,2" }],
    [
      "a table, where the supervisors stand first",
      { proposers, capacities: "Supervisor,Seats,Topic\nElm,2,Optics\nElm,1,Soil\nOak,2,Tides", other: groups },
    ],
    ["a table without a header", { proposers, capacities, other: "Elm,1\nOak,2" }],
    [
      "a column",
      { proposers, capacities: "Topic,Seats,Group,Group limit\nOptics,2,Elm,1\nSoil,1,elm,\nTides,2,Oak,2" },
    ],
    [
      "a column before the names",
      { proposers, capacities: "Supervisor,Supervisor limit,Topic,Seats\nElm,1,Optics,2\nElm,1,Soil,1\nOak,2,Tides,2" },
    ],
  ])("come from %s", (_, tables) => {
    for (const roles of [[], ["proposers", "capacities"]]) {
      const { instance } = convert(files(tables, roles), APPLY);
      expect(instance.groups).toEqual(LIMITS);
      expect(instance.acceptors.map(({ id, capacity = 1, group }) => [id, capacity, group])).toEqual([
        ["Optics", 2, "Elm"],
        ["Soil", 1, "Elm"],
        ["Tides", 2, "Oak"],
      ]);
    }
  });

  test.each([
    ["lists", "Supervisor,Limit,1st,2nd,3rd\nElm,1,Cy,Bo,Ana\nOak,2,Ana,Bo,"],
    ["a grid", "Supervisor,Limit,Ana,Bo,Cy\nElm,1,3rd,2nd,1st\nOak,2,1st,2nd,"],
  ])("come with preferences as %s", (_, table) => {
    const given = files({ proposers, capacities, groups: table }, ["groups"]);
    expect(convert(given).instance.groups.map(({ prefs }) => prefs)).toEqual([
      ["Cy", "Bo", "Ana"],
      ["Ana", "Bo"],
    ]);
    expect(seats(solve(given))).toEqual(["Tides", "Tides", "Optics"]);
  });

  test("share one list from a priority column", () => {
    const options = { priority: "Grade", priorityOrder: "highest" };
    expect(seats(solve(files({ proposers, capacities, groups }, ["groups"]), options))).toEqual([
      "Optics",
      "Tides",
      null,
    ]);
  });

  test("supervisors who are chosen themselves are no groups", () => {
    const { instance } = convert(
      files({
        students: "Student,1st choice\nAna,Elm\nBo,Oak",
        lists: "No,Supervisor,1st choice\n1,Elm,Ana\n2,Oak,Bo",
        seats: "Supervisor,Seats\nElm,1\nOak,2",
      }),
      APPLY,
    );
    expect([instance.groups, instance.acceptors.map(({ id }) => id)]).toEqual([undefined, ["Elm", "Oak"]]);
  });

  test.each([
    [
      { capacities: capacities.replace("1,Elm", "1,Elmm") },
      { file: "capacities", row: 3, column: 3, suggestion: "Elm" },
    ],
    [{ groups: "Supervisor,Limit\nElm,few\nOak,2" }, { file: "groups", row: 2, column: 2 }],
    [
      { capacities: "Topic,Seats\nOptics,2\nSoil,1\nTides,2" },
      { file: "groups", message: expect.stringMatching(/no column says/) },
    ],
    [
      { capacities: "Topic,Seats,Group,Group limit\nOptics,2,Elm,1\nSoil,1,Elm,3\nTides,2,Oak,2" },
      { row: 3, code: "conflicting-rules" },
    ],
  ])("a fault names its place: %j", (tables, fault) => {
    const given = files({ proposers, capacities, groups, ...tables }, ["proposers", "capacities", "groups"]);
    expect(errorOf(() => convert(given, APPLY)).errors).toMatchObject([fault]);
  });

  test("a supervisor without a limit is named", () =>
    expect(convert(files({ proposers, capacities }), APPLY).warnings[0]).toEqual({
      code: "group-without-limit",
      count: 2,
      message: expect.stringContaining('"Elm"'),
    }));
});

describe("a rule that was only found", () => {
  const given = files({ proposers, capacities, limits: groups });
  const unlimited = ["Optics", "Soil", "Optics"];
  const atElm = (result) => seats(result).filter((seat) => seat === "Optics" || seat === "Soil").length;

  test("leaves a stable matching as it was, and says how to apply it", () => {
    const result = solve(given);
    expect(seats(result)).toEqual(unlimited);
    expect(result.warnings).toContainEqual({
      code: "rule-not-applied",
      option: "rules",
      message: expect.stringContaining("option rules"),
    });
    expect(seats(solve(given, { plan: convert(given).plan }))).toEqual(unlimited);
  });

  test.each([
    [{ mechanism: "assignment" }],
    [{ mechanism: "assignment", plan: convert(given).plan }],
    [APPLY],
    [{ plan: { capacities: { columns: [{ header: "Supervisor", role: "group" }] } } }],
    [{ plan: convert(given, APPLY).plan }],
  ])("is applied when asked for: %#", (options) => {
    const result = solve(given, options);
    expect(atElm(result)).toBe(1);
    expect(codesOf(result)).not.toContain("rule-not-applied");
  });

  test("cannot stop a stable matching by a bad cell", () => {
    const odd = files({ proposers, capacities: "Topic,Seats,Minimum\nOptics,2,1\nSoil,1,1\nTides,2,some" });
    expect(codesOf(solve(odd))).toContain("rule-not-applied");
    expect(errorOf(() => solve(odd, APPLY)).errors).toMatchObject([{ row: 4, column: 3 }]);
  });
});

describe("the proposers' rules", () => {
  const topics = "Topic,Seats\nOptics,2\nSoil,2";
  const RULED = [{ team: "A" }, { team: "A" }, { fixed: "Soil" }, { places: 2 }];

  test.each([
    [
      "lists",
      "Student,Team,Fixed,Places,1st,2nd\nAna,A,,,Optics,Soil\nBo,A,,,Soil,Optics\nCy,,soil,,Optics,\nDi,,,2,Optics,Soil",
    ],
    [
      "a grid",
      "Student,Team,Fixed,Places,Optics,Soil\nAna,A,,,1st,2nd\nBo,A,,,2nd,1st\nCy,,Soil,,1st,\nDi,,,2,1st,2nd",
    ],
  ])("stand beside %s", (_, students) => {
    const { instance } = convert(files({ students, topics }), APPLY);
    expect(instance.proposers).toMatchObject(RULED);
    expect(instance.proposers.map(({ prefs }) => prefs.length)).toEqual([2, 2, 1, 2]);
  });

  test("stand in a roster, where a slip is blamed on its cell", () => {
    const given = (roster) =>
      files({ proposers: "Student,1st\nAna,Optics", capacities: topics, roster }, [
        "proposers",
        "capacities",
        "roster",
      ]);
    expect(seats(solve(given("Student,Fixed\nBo,Soil\nAna,Soil"), APPLY))).toEqual(["Soil", "Soil"]);
    expect(errorOf(() => solve(given("Student,Fixed\nBo,Soil\nAna,Soill"), APPLY)).errors).toMatchObject([
      { file: "roster", row: 3, column: 2, suggestion: "Soil" },
    ]);
  });

  test("partners who name each other are not taken for a team in silence", () =>
    expect(
      codesOf(convert(files({ students: "Student,Team,1st\nAna,Bo,Optics\nBo,Ana,Soil", topics }), APPLY)),
    ).toContain("teams-of-one"));

  test("partners are linked by their names, with a warning where it is one way", () => {
    const read = (last) =>
      convert(
        files({
          students: `Student,Partner,1st\nAna,Bo,Optics\nBo,ana,Soil\nCy,,Soil\nDi,,Soil\nEd,${last},Soil`,
          topics,
        }),
        APPLY,
      );
    expect(read("Di").instance.proposers.map(({ team }) => team)).toEqual([
      "Team 1",
      "Team 1",
      undefined,
      "Team 2",
      "Team 2",
    ]);
    expect(read("Di").warnings[0]).toEqual({
      code: "teammate-one-way",
      count: 1,
      message: expect.stringMatching(/^1 .*"Ed" names "Di"/),
    });
    expect(errorOf(() => read("Zed")).errors).toMatchObject([{ code: "unknown-id", row: 6, column: 2 }]);
  });

  test("a priority column turns no leftover away", () => {
    const given = files({
      students: "Student,Grade,1st\nAna,2,Optics\nBo,1,Optics",
      topics: "Topic,Seats\nOptics,1\nSoil,1",
    });
    expect(seats(solve(given, { priority: "Grade", priorityOrder: "highest", leftovers: "fill" }))).toEqual([
      "Optics",
      "Soil",
    ]);
  });
});

test("the template has every rule, and its result keeps them", async () => {
  const result = await withOptimiser(() =>
    solve(writeWorkbook(WORKBOOK_TEMPLATES["rules.xlsx"]), { mechanism: "assignment" }),
  );
  // Dr Oak has room for Chloé and one of Dev's places, and Dr Elm for the team and the other.
  expect(seats(result)).toEqual(["Robotics", "Robotics", "Soil", "Optics", "Tides"]);
  expect(codesOf(result)).toEqual(["lottery"]);
});

describe("the text form", () => {
  test.each(["Elm", "Díaz, Eva: [2]", 'a "b"; c', "(x)", "# 1", "2 seats"])(
    "carries every rule under the name %j",
    (name) => {
      const { instance } = convert({
        proposers: [
          { id: "Ana", prefs: [name], team: name, consent: false, places: 2 },
          { id: name, prefs: [], fixed: name },
        ],
        acceptors: [{ id: name, capacity: 3, minimum: 2, group: name }],
        groups: [{ id: name, capacity: 1, prefs: [["Ana", name]] }, { id: "Oak" }],
      });
      expect(convert(writeText(instance)).instance).toEqual(instance);
      expect(tableOf("convert", { instance }).rows[0].slice(5)).toEqual([
        "minimum",
        "group",
        "fixed",
        "team",
        "places",
      ]);
    },
  );

  test("needs no headings for its two sides", () =>
    expect(convert("Ana [team A, 2 places]: X\n\nX [2 seats, group G]\n\n[groups]\nG [1]").instance).toEqual({
      proposers: [{ id: "Ana", prefs: ["X"], team: "A", places: 2 }],
      acceptors: [{ id: "X", capacity: 2, group: "G" }],
      groups: [{ id: "G", capacity: 1 }],
    }));

  test.each([
    ["Ana [minimum 2]: X", "X: *", { row: 2, message: expect.stringMatching(/not understood/) }],
    ["Ana [team A, team B]: X", "X: *", { row: 2, message: expect.stringMatching(/twice/) }],
    ["Ana [fixed Y]: X", "X: *", { row: 2, column: 12, code: "unknown-id" }],
    ["Ana: X", "X [group G]: *", { row: 4, column: 10, code: "unknown-id" }],
  ])("refuses %j with %j", (proposer, acceptor, fault) =>
    expect(errorOf(() => convert(`[proposers]\n${proposer}\n[acceptors]\n${acceptor}`)).errors).toMatchObject([fault]),
  );
});

describe("the Glasgow format", () => {
  test("keeps a lecturer's limit", () =>
    expect(seats(solve("2 2 1\n1 1 2\n2 2 1\n1 1 1\n2 1 1\n1 1 2 1"))).toEqual([null, "2"]));

  test("takes a lower quota as a minimum, and lecturers without lists as indifferent", () =>
    expect(convert("1 1 1\n1: 1\n1: 2: 3: 1\n1: 0: 4:").instance).toMatchObject({
      acceptors: [{ capacity: 3, minimum: 2, group: "1" }],
      groups: [expect.not.objectContaining({ prefs: [] })],
    }));

  test("refuses a lecturer who is not there", () =>
    expect(errorOf(() => convert("1 1 1\n1 1\n1 1 7\n1 1 1")).errors).toMatchObject([{ row: 3, column: 5 }]));
});
