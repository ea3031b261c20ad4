/** Sessions and courses, as rows, columns and headers. */
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { WORKBOOK_TEMPLATES } from "../../site/src/lib/templates.ts";
import { writeWorkbook } from "../../src/formats/workbook/workbook.ts";
import { convert, solve } from "../../src/index.ts";
import { endingsOf } from "../support/answering.js";
import { codesOf, errorOf } from "../support/helpers.js";
import { APPLY, byId, csv, filesOf, warningOf } from "../support/rule-tables.js";

const headed = (headers) =>
  csv([
    ["Name", ...headers],
    ["Ana", "Drama", "Chess", "Kayak", "Drama"],
    ["Bo", "Chess", "Drama", "Drama", "Kayak"],
    ["Cy", "", "Drama", "Kayak", "Drama"],
  ]);
const headersFor = (am, pm, write = (session, place) => `${session} - ${["1st", "2nd"][place - 1]} choice`) =>
  [am, pm].flatMap((session) => [1, 2].map((place) => write(session, place)));
const FORM = headed(headersFor("Morning", "Afternoon"));
const rowsFor = (am, pm, header = "Session") =>
  `Workshop,${header},Max\nDrama,${am},2\nChess,${am},3\nDrama,${pm},4\nKayak,${pm},5`;
const ROWS = rowsFor("Morning", "Afternoon");
const ONE_LIST = "Name,1st choice,2nd choice\nAna,Drama,Chess\nBo,Kayak,Drama";
const read = (form, topics, options) => convert(filesOf({ form, topics }), options);

const marketFor = (am, pm) => ({
  proposers: [
    {
      id: "Ana",
      prefs: [
        [`Drama (${am})`, "Kayak"],
        ["Chess", `Drama (${pm})`],
      ],
    },
    {
      id: "Bo",
      prefs: [
        ["Chess", `Drama (${pm})`],
        [`Drama (${am})`, "Kayak"],
      ],
    },
    { id: "Cy", prefs: ["Kayak", [`Drama (${am})`, `Drama (${pm})`]] },
  ],
  acceptors: expect.arrayContaining([
    { id: `Drama (${am})`, capacity: 2, sessions: [am], course: "Drama" },
    { id: "Chess", capacity: 3, sessions: [am] },
    { id: `Drama (${pm})`, capacity: 4, sessions: [pm], course: "Drama" },
    { id: "Kayak", capacity: 5, sessions: [pm] },
  ]),
});

function expectMarket(form, topics, am = "Morning", pm = "Afternoon") {
  const { instance, plan } = read(form, topics);
  expect(instance).toEqual(marketFor(am, pm));
  expect(instance.acceptors).toHaveLength(4);
  expect(convert(filesOf({ topics, form })).instance).toEqual(instance);
  expect(read(form, topics, { plan }).instance).toEqual(instance);
}

describe("a list for each session", () => {
  test.each([
    ["Morning", "Afternoon", "Session"],
    ["AM", "PM", "Slot"],
    ["Monday", "Tuesday", "Day"],
    ["Session 1", "Session 2", "When"],
    ["Block A", "Block B", "Block"],
    ["Before lunch", "After lunch", "Time"],
    ["Vormittag", "Nachmittag", "Zeit"],
    ["Matin", "Après-midi", "Créneau"],
    ["Mañana", "Tarde", "Turno"],
    ["Manhã", "Tarde", "Período"],
    ["Mattina", "Pomeriggio", "Fascia"],
    ["Ochtend", "Middag", "Dagdeel"],
  ])("%s and %s, under %s", (am, pm, header) =>
    expectMarket(headed(headersFor(am, pm)), rowsFor(am, pm, header), am, pm),
  );

  test.each([
    [headersFor("AM", "PM", (session, place) => `${session} choice ${place}`)],
    [headersFor("a.m.", "p.m.", (session, place) => `Choice ${place} (${session})`)],
    [headersFor("Morning", "Afternoon", (session, place) => `${session} ${place}`)],
    [headersFor("Morning", "Afternoon", (session, place) => `${session} workshops [Choice ${place}]`)],
    [
      headersFor(
        "morning",
        "afternoon",
        (session, place) => `Your ${["first", "second"][place - 1]} choice for the ${session}`,
      ),
    ],
    [headersFor("Vormittag", "Nachmittag", (session, place) => `${place}. Wahl (am ${session})`)],
  ])("headed %j", (headers) => expectMarket(headed(headers), ROWS));

  test("sessions that are numbers", () => {
    const headers = headersFor(1, 2, (session, place) => `Session ${session} choice ${place}`);
    expectMarket(headed(headers), rowsFor(1, 2), "1", "2");
  });

  test.each([
    [
      "under two rows of headers",
      `,Morning,,Afternoon,\n${headed(["1st choice", "2nd choice", "1st choice", "2nd choice"])}`,
    ],
    [
      "in a grid each",
      "Name,Morning [Drama],Morning [Chess],Afternoon [Kayak],Afternoon [Drama]\nAna,1st,2nd,1st,2nd\nBo,2nd,1st,2nd,1st\nCy,2nd,,1st,2nd",
    ],
    [
      "in one grid of runs",
      "Name,Drama (Morning),Chess (Morning),Kayak (Afternoon),Drama (Afternoon)\nAna,1st,2nd,1st,2nd\nBo,2nd,1st,2nd,1st\nCy,2nd,,1st,2nd",
    ],
  ])("%s", (_, form) => expectMarket(form, ROWS));

  test("in a cell each", () => {
    const form =
      'Name,Morning choices,Afternoon choices\nAna,"Drama, Chess","Kayak, Drama"\nBo,"Chess, Drama","Drama, Kayak"';
    expect(read(form, ROWS).instance.proposers).toEqual(marketFor("Morning", "Afternoon").proposers.slice(0, 2));
  });

  test.each([
    "Workshop,Morning,Afternoon\nDrama,2,4\nChess,3,\nKayak,-,5",
    "Workshop,Room,Max (Morning),Max (Afternoon)\nDrama,1,2,4\nChess,2,3,\nKayak,3,,5",
    "Workshop,Seats,\n,Morning,Afternoon\nDrama,2,4\nChess,3,\nKayak,,5",
    "Workshop,Morning places,Afternoon places\nDrama,2,4\nChess,3,\nKayak,,5",
    "Session,Workshop,Seats\nMorning,Drama,2\nAM,Chess,3\nAfternoon,drama,4\nafternoon,Kayak,5",
    "Code,Workshop,Session,Seats\nW1,Drama,Morning,2\nW2,Chess,Morning,3\nW3,Drama,Afternoon,4\nW4,Kayak,Afternoon,5",
  ])("with the topics as %j", (topics) => expectMarket(FORM, topics));

  test("what lasts all day has every session, and is listed once", () => {
    const form = `${FORM}\nDi,Hike,Drama,Hike,Kayak`;
    for (const cell of ["All day", '"Morning, Afternoon"', "AM & PM", "Both"]) {
      const result = read(form, `${ROWS}\nHike,${cell},9`);
      expect(byId(result.instance.acceptors, "sessions").Hike).toEqual(["Morning", "Afternoon"]);
      expect(byId(result.instance.proposers, "prefs").Di).toEqual(["Hike", ["Drama (Morning)", "Kayak"]]);
      expect(codesOf(result)).not.toContain("repeated-choice");
    }
  });

  test.each([
    ["a topic that does not run then", `${FORM}\nDi,Drama,Kayak,,`, ROWS, { file: "form.csv", row: 5, column: 3 }],
    ["a misspelt topic", `${FORM}\nDi,Drama,,Kayk,`, ROWS, { row: 5, column: 4, suggestion: "Kayak" }],
    ["a misspelt topic that has runs", `${FORM}\nDi,Chess,,Dramma,`, ROWS, { row: 5, column: 4, suggestion: "Drama" }],
    ["a misspelt session", FORM, `${ROWS}\nArt,Mornign,2`, { file: "topics.csv", row: 6, column: 2 }],
    ["a run that stands twice", FORM, `${ROWS}\nDrama,Morning,2`, { code: "repeated-id", row: 6 }],
    [
      "seats that are no number",
      FORM,
      "Workshop,AM,PM\nDrama,2,4\nChess,3,\nKayak,,5\nArt,1,lots",
      { row: 5, column: 3 },
    ],
    ["a row with no seats", FORM, "Workshop,AM,PM\nDrama,2,4\nChess,3,\nKayak,,5\nArt,,", { row: 5, column: 2 }],
  ])("%s is an error at its cell", (_, form, topics, fault) => {
    expect(errorOf(() => read(form, topics)).errors).toEqual([expect.objectContaining(fault)]);
  });

  test("a session for which the form has no choices gives a warning", () => {
    expect(warningOf(read(FORM, `${ROWS}\nDisco,Evening,9`), "session-not-chosen")).toContain('"Evening"');
  });

  const lastAnswerTo = (files, options = {}) => [...endingsOf(files, options, 1)].at(-1).result.instance;

  test("headers that name no session are asked about", () => {
    expect(lastAnswerTo(filesOf({ form: headed(headersFor("Early", "Late")), topics: ROWS }))).toEqual(
      marketFor("Morning", "Afternoon"),
    );
  });

  test("where the topics have no sessions, an answer runs each in all of them", () => {
    const topics = "Workshop,Max\nDrama,2\nChess,2\nKayak,2";
    for (const { proposers, acceptors } of [
      lastAnswerTo(filesOf({ form: FORM, topics })),
      lastAnswerTo(filesOf({ form: FORM }), { seats: 2 }),
    ]) {
      expect(proposers[0].prefs[0]).toEqual(["Drama (Morning)", "Kayak (Afternoon)"]);
      expect(acceptors.map(({ capacity }) => capacity)).toEqual(Array(6).fill(2));
    }
  });
});

describe("one list for all sessions", () => {
  const BOTH = ["Drama (Morning)", "Drama (Afternoon)"];

  test("a topic is a tie of its runs, and a run may be named", () => {
    const form = `${ONE_LIST}\nCy,Drama (Afternoon),Drama - AM`;
    expect(byId(read(form, ROWS).instance.proposers, "prefs")).toEqual({
      Ana: [BOTH, "Chess"],
      Bo: ["Kayak", BOTH],
      Cy: BOTH.toReversed(),
    });
  });

  test("a priority reaches every run, and so do the topic's own list and rules", () => {
    const form = "Name,Mark,Year,1st choice\nAna,1,7,Drama\nBo,2,8,Drama";
    const topics = "Workshop,Morning,Afternoon,Min,Years\nDrama,2,4,2,7-8\nChess,3,3,1,All";
    const { acceptors } = read(form, topics, { ...APPLY, priority: "Mark", priorityOrder: "highest" }).instance;
    for (const run of acceptors.slice(0, 2))
      expect(run).toMatchObject({ prefs: ["Bo", "Ana"], minimum: 2, only: { Year: ["7", "8"] } });
  });

  test("days and times of day make sessions together", () => {
    const rows = ["Mon", "Tue"].flatMap((day) =>
      ["AM", "PM"].flatMap((time) => ["Drama", "Chess", "Kayak"].map((name) => `${name},${day},${time},2`)),
    );
    const { acceptors } = read(ONE_LIST, `Workshop,Day,Session,Max\n${rows.join("\n")}\nHike,Tue,All day,2`).instance;
    expect(new Set(acceptors.flatMap(({ sessions }) => sessions))).toEqual(
      new Set(["Mon AM", "Mon PM", "Tue AM", "Tue PM"]),
    );
    expect(byId(acceptors, "sessions").Hike).toEqual(["Tue AM", "Tue PM"]);
  });

  test.each([
    ["9:00-10:00", "10:00-11:00", "9:00-11:00"],
    ["Period 1", "Period 2", "Period 1-2"],
    ["1", "2", "1-2"],
  ])("%s and %s lie within %s", (first, second, long) => {
    const { acceptors } = read(ONE_LIST, `${rowsFor(first, second)}\nHike,${long},2`).instance;
    expect(byId(acceptors, "sessions").Hike).toEqual([first, second]);
  });

  test("a column in which people name sessions gives a warning", () => {
    const form = "Name,I can come,1st choice\nAna,Morning,Drama\nBo,Afternoon,Kayak";
    expect(warningOf(read(form, ROWS), "column-passed-over")).toContain("names sessions");
  });

  test("a saved plan tells workbooks apart whose sheets have one name", () => {
    const book = ([name, text]) => ({
      name,
      data: writeWorkbook([{ title: "Sheet1", rows: text.split("\n").map((row) => row.split(",")) }]),
    });
    const books = Object.entries({ "topics.xlsx": ROWS, "form.xlsx": ONE_LIST }).map(book);
    const { instance, plan } = convert(books);
    expect(convert(books, { plan }).instance).toEqual(instance);
  });

  const distinct = (header) => `Workshop,${header},Max\nDrama,AM,2\nChess,AM,2\nKayak,PM,2`;
  const PLAIN = read(ONE_LIST, "Workshop,Max\nDrama,2\nChess,2\nKayak,2").instance;

  test("where no name repeats, sessions wait to be asked for", () => {
    const waiting = read(ONE_LIST, distinct("Session"));
    expect([waiting.instance, codesOf(waiting)[0]]).toEqual([PLAIN, "rule-not-applied"]);
    const applied = read(ONE_LIST, distinct("Session"), APPLY);
    expect(byId(applied.instance.acceptors, "sessions")).toEqual({ Drama: ["AM"], Chess: ["AM"], Kayak: ["PM"] });
    expect(codesOf(applied)).toContain("sessions-assumed");
  });

  test.each(["Time slot", "Day"])("a column %j then gives nobody a second place", (header) => {
    expect(read(ONE_LIST, distinct(header), APPLY).instance).toEqual(PLAIN);
  });

  test("a column names the course, and a list may too", () => {
    const topics = "Section,Course,Seats\nDrama A,Drama,2\nDrama B,Drama,2\nChess,,2\nKayak 1,Kayak,2";
    const { instance } = read(ONE_LIST, topics, APPLY);
    expect(Object.values(byId(instance.acceptors, "course"))).toEqual(["Drama", "Drama", undefined, "Kayak"]);
    expect(instance.proposers[1].prefs).toEqual(["Kayak 1", ["Drama A", "Drama B"]]);
  });

  test("a mechanism that has no sessions refuses them", () => {
    expect(errorOf(() => solve(filesOf({ form: ONE_LIST, topics: ROWS }))).message).toContain("assignment");
  });
});

test("the template of sessions is read whole, with no warning", () => {
  const result = convert(writeWorkbook(WORKBOOK_TEMPLATES["sessions.xlsx"]), APPLY);
  const { proposers, acceptors, apart } = result.instance;
  expect(proposers[0]).toMatchObject({ traits: { Year: "7", Form: "7A" }, with: ["Bo"] });
  expect(acceptors[0]).toMatchObject({ course: "Drama", mustRun: true, quotas: [{ trait: "Form", most: 2 }] });
  expect([acceptors[4].only, apart, codesOf(result)]).toEqual([{ Year: ["9"] }, [["Chloé", "Dev"]], ["lottery"]]);
});

describe.skipIf(!process.env.FARSIGHT_SHARED)("an organiser's raw files", () => {
  test.each([
    ["activity-day", 14, 65, ["Forest school", "Baking"]],
    [
      "two-sessions",
      28,
      0,
      [
        ["Forest school (Morning)", "Art, craft and design (Afternoon)"],
        ["Baking (Morning)", "Board games (Afternoon)"],
      ],
    ],
  ])("%s is read with no question, in any order", (job, runs, wishes, firstTwo) => {
    const folder = join(process.env.FARSIGHT_SHARED, "inputs/jobs", job);
    const files = readdirSync(folder).map((name) => ({ name, data: readFileSync(join(folder, name)) }));
    const { instance } = convert(files, APPLY);
    const { proposers, acceptors } = instance;
    expect([proposers.filter(({ traits }) => traits.Year).length, acceptors.length]).toEqual([300, runs]);
    expect(proposers.filter((proposer) => proposer.with)).toHaveLength(wishes);
    expect(proposers[0].prefs.slice(0, 2)).toEqual(firstTwo);
    expect(acceptors.at(-1).only).toEqual({ Year: ["7", "8", "9"] });
    for (const order of [files.toReversed(), [...files.slice(1), files[0]]])
      expect(convert(order, APPLY).instance).toEqual(instance);
  });
});
