import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { API_LIMITS, byAcceptor, byProposer, convert, solve, writeCsv } from "../../src/index.ts";
import { codesOf, errorOf, files } from "../support/helpers.js";
import { awkwardIds, markets, renamedMarkets } from "../support/markets.js";

const capacities = "Topic,Seats\nOptics,2\nSoil,1\nTime Series,1";
const read = (byRole, options) => convert(files(byRole), options).instance;
const listsIn = (proposers, options, others = { capacities }) =>
  Object.fromEntries(read({ proposers, ...others }, options).proposers.map(({ id, prefs }) => [id, prefs]));
const faultsIn = (byRole, options) => errorOf(() => convert(files(byRole), options)).errors;

test.each([
  ["columns in the order of their headers", "Name,Choice 10,Choice 2,Why choice 2?\nAna,Optics,Soil,fun\nBo,,Optics,"],
  ["words for places", "First name,Second choice,First choice\nAna,Optics,Soil\nBo,,Optics"],
  ["numbered topics", "Student,Topic 1,Topic 2\nAna,Soil,Optics\nBo,Optics,-"],
  ["bare numbers as headers", "Student,1,2\nAna,Soil,Optics\nBo,Optics"],
  ["one cell", 'Student,Choices\nAna,"Soil, Optics"\nBo,Optics'],
  ["one cell that runs on", "Student,Preferences\nAna,Soil,Optics\nBo,Optics"],
  [
    "a Microsoft Forms ranking",
    "ID,Start time,Email,Name,Rank the topics\n1,3/1/26 9:00,anonymous,Ana,Soil;Optics;\n2,3/1/26 9:05,anonymous,Bo,Optics;",
  ],
  [
    "a form with a question for each place",
    "Timestamp,Name,Pick [1st choice],Pick [2nd choice]\n1/3/2026,Ana,Soil,Optics\n2/3/2026,Bo,Optics,",
  ],
  [
    "other numbers in the headers",
    "Name,Q4 Second choice (Year 3),3rd year project: first choice\nAna,Optics,Soil\nBo,N/A,Optics",
  ],
  ["letters for places", "Name,Choice B,Choice A\nAna,Optics,Soil\nBo,,Optics"],
  ["a top choice", "Name,Top choice,2nd choice\nAna,Soil,Optics\nBo,Optics,"],
  ["a count in the header of one cell", 'Name,Rank 2 topics\nAna,"Soil, Optics"\nBo,Optics'],
  [
    "supervisors between the topics",
    "Name,Project 1,Supervisor 1,Project 2,Supervisor 2\nAna,Soil,X,Optics,Y\nBo,Optics,Y,,",
  ],
  ["a column of last year's topics", "Previous project,Name,1st,2nd\nOptics,Ana,Soil,Optics\nSoil,Bo,Optics,"],
  ["a tutor before the student", "Tutor name,Student,1st,2nd\nX,Ana,Soil,Optics\nY,Bo,Optics,"],
  ["a form with a number in its question", "Name,Rank the 3 topics [Optics],Rank the 3 topics [Soil]\nAna,2,1\nBo,1,"],
  ["a Moodle grid", "Full name,Q01_Rank->Optics,Q01_Rank->Soil\nAna,2,1\nBo,1,"],
  [
    "a Qualtrics grid",
    'StartDate,Progress,ResponseId,Q1,Q2_1,Q2_2\nStart Date,Progress,Response ID,Your name,Rank them - Optics,Rank them - Soil\n"{""ImportId"":""startDate""}",a,b,c,d,e\n2026-03-01,100,R_1,Ana,2,1\n2026-03-01,100,R_2,Bo,1,',
  ],
  ["a footer", "Rank,Optics,Soil\nAna,2,1\nBo,1,\nAverage rank,1.5,1\nTotal,3,1"],
  ["no header", "Ana\tSoil\tOptics\nBo\tOptics"],
  ["a data frame's index", ",Student,1st,2nd\n0,Ana,Soil,Optics\n1,Bo,Optics,"],
  ["a grid of ranks", "Rank,Optics,Soil,Time Series\nAna,2,1,\nBo,1,,n/a"],
  ["a grid of ranks, turned", ",Ana,Bo\nOptics,2nd,1st\nSoil,1st,\nTime Series,,"],
  [
    "a grid of scores with decimal commas",
    "Student;Optics;Soil;Time Series;Mail\nAna;0,25;0,5;0;a@example.org\nBo;1;0;0;",
  ],
  [
    "a grid whose question gives the key",
    "Name,Rank them (5 = best) [Optics],Rank them (5 = best) [Soil]\nAna,2,5\nBo,4,",
  ],
  ["pairs with the topic first", "Topic,Student,Score,Comment\nOptics,Ana,3,\nSoil,ANA ,9,\nOptics,Bo,1,late"],
])("%s", (_, proposers) => expect(listsIn(proposers)).toEqual({ Ana: ["Soil", "Optics"], Bo: ["Optics"] }));

test("ties: in a cell, in brackets, or by equal numbers", () => {
  for (const table of [
    'Name,1st\nAna,"Optics, Soil"',
    'Name,Choices\nAna,"(Optics, Soil)"',
    "Score,Optics,Soil\nAna,3,3.0",
  ]) {
    expect(listsIn(table)).toEqual({ Ana: [["Optics", "Soil"]] });
  }
});

test.each([
  ["Rank (1 = lowest, 2 = highest)", "Optics"],
  ["Rank from least (1) to most (2) preferred", "Optics"],
  ["Rank (2 = favourite)", "Optics"],
  ["Score each topic (1 = highest)", "Soil"],
  ["Score: lower is better", "Soil"],
  ["Rating (1 = love it)", "Soil"],
  ["Rank your top 2", "Soil"],
  ["Rank the 2 best", "Soil"],
  ["Rank: higher is better", undefined],
  ["Rate (1 = brilliant)", undefined],
  ["Rank them, giving 2 to the one you like most", undefined],
])("the question %j makes %s the best, or is asked about", (asked, best) => {
  const proposers = `Name,"${asked} [Optics]","${asked} [Soil]"\nAna,2,1`;
  if (best) expect(listsIn(proposers).Ana[0]).toBe(best);
  else expect(faultsIn({ proposers, capacities })[0].option).toBe("proposersValues");
});

test("ranks of numbered projects are not mistaken for lists", () => {
  for (const header of ["Rank of project #", "Rank the projects [Project #]"]) {
    const byRole = {
      proposers: `Student,${[1, 2, 3].map((n) => header.replace("#", n))}\n101,2,3,1`,
      capacities: "Project,Seats\n1,2\n2,1\n3,1",
    };
    expect(faultsIn(byRole)[0].option).toBe("proposersLayout");
    expect(read(byRole, { proposersLayout: "grid" }).proposers[0].prefs).toEqual(["3", "1", "2"]);
  }
});

test("first and last names are joined, unless the acceptors use one alone", () => {
  const proposers = "First name,Last name,First choice\nAna,Li,Soil\nAna,Wu,Soil";
  expect(Object.keys(listsIn(proposers))).toEqual(["Ana Li", "Ana Wu"]);
  expect(Object.keys(listsIn(proposers, {}, { acceptors: "Topic,1st,2nd\nSoil,Wu,Li" }))).toEqual(["Li", "Wu"]);
});

test.each(["Number of students", "Group size", "Max. students", "Spaces"])("%j holds seats", (header) => {
  expect(read({ proposers: "Name,1st\nAna,X", acceptors: `Topic,${header},1st\nX,3,Ana` }).acceptors[0].capacity).toBe(
    3,
  );
});

test("consent to something else is not a waiver, and a question about priority is", () => {
  const consentUnder = (header) =>
    read({ proposers: `Name,"${header}",1st\nAna,No,Soil`, capacities }).proposers[0].consent;
  expect(
    ["Consent to data processing (GDPR)", "May a place go to someone ranked below you?"].map(consentUnder),
  ).toEqual([undefined, false]);
});

test("a row of choices is never a comment", () =>
  expect(listsIn("Id,1st\n# late\n# 1001,Soil")).toEqual({ "# 1001": ["Soil"] }));

test("a table that is too wide for its length is refused", () => {
  const side = Math.ceil(Math.sqrt(5 * API_LIMITS.cells));
  const proposers = `Name,${"x,".repeat(side)}1st\n${"Ana\n".repeat(side)}`;
  expect(errorOf(() => convert(files({ proposers, capacities }), {}, { limits: API_LIMITS })).status).toBe(413);
});

test("007 and NA stay names, and 1.0 is 1", () => {
  expect(
    listsIn("Student,1st,2nd\n007,NA,1.0\nNA,1,007", {}, { capacities: "Id,Seats\nNA,1\n1.0,1\n007,1\n7,1" }),
  ).toEqual({ "007": ["NA", "1"], NA: ["1", "007"] });
});

test("a topic may be called what a column is called", () => {
  expect(
    listsIn(
      "Student,Channel capacity,Comments\nAna,0.2,0.9",
      {},
      { capacities: "Topic,Seats\nChannel capacity,1\nComments,1" },
    ),
  ).toEqual({ Ana: ["Comments", "Channel capacity"] });
});

test("of several columns of names, the one that the acceptors use is the id", () => {
  const proposers = "Name,Student ID,1st\nAna,s1,X";
  expect(listsIn(proposers, {}, { acceptors: "Topic,1st\nX,s1" })).toEqual({ s1: ["X"] });
  expect(listsIn(proposers, { proposersId: "student id" }, { capacities: "X,1" })).toEqual({ s1: ["X"] });
});

test("consent is yes or no, and an empty cell is reported", () => {
  const result = convert(
    files({ proposers: "Name,Consent,1st\na,TRUE,Soil\nb,No,Soil\nc,0,Soil\nd,,Soil", capacities }),
  );
  expect(result.instance.proposers.map(({ consent }) => consent)).toEqual([undefined, false, false, undefined]);
  expect(codesOf(result)).toContain("consent-assumed");
});

describe("never a silent guess", () => {
  const square = { proposers: ",1,2\n1,0.1,0.2\n2,0,0.3", acceptors: "Id,1st,2nd\n1,1,2\n2,2,1" };

  test.each([
    [
      { proposers: "Student,Optics,Soil\nAna,5,1\nBo,1,3", capacities },
      "proposersValues",
      { ranks: ["Soil", "Optics"], scores: ["Optics", "Soil"] },
    ],
    [
      { proposers: "Student,Optics,Soil\nAna,2,1\nBo,1,2", capacities },
      "proposersValues",
      { ranks: ["Soil", "Optics"], scores: ["Optics", "Soil"] },
    ],
    [square, "proposersRows", { proposers: ["2", "1"], acceptors: ["1"] }],
    [
      { proposers: "Student rank,1,2,3\nAna,2,3,1", capacities: "1,1\n2,1\n3,1" },
      "proposersLayout",
      { lists: ["2", "3", "1"], grid: ["3", "1", "2"] },
    ],
    [
      { proposers: "Name,Favourite,Backup\nAna,Soil,Optics", capacities },
      "proposersLayout",
      { lists: ["Soil", "Optics"] },
    ],
  ])("%j asks for %s", (byRole, option, answers) => {
    const [fault] = faultsIn(byRole);
    expect(fault).toMatchObject({
      code: "ambiguous",
      option,
      file: "proposers.csv",
      message: expect.stringContaining(option),
    });
    expect(fault.choices.map(({ value }) => value)).toEqual(Object.keys(answers));
    for (const [value, prefs] of Object.entries(answers))
      expect(read(byRole, { [option]: value }).proposers[0].prefs).toEqual(prefs);
  });

  test("a square grid's corner can settle it", () => {
    const grid = "StudentID \\ ProjectID,1,2\n1.0,0.1,0.2\n2.0,0,0.3";
    expect(read({ proposers: grid, acceptors: grid, capacities: "ProjectID,Capacity\n1,1\n2,1" }).acceptors).toEqual([
      { id: "1", prefs: ["1"] },
      { id: "2", prefs: ["2", "1"] },
    ]);
  });

  test("good but inconclusive evidence gives a warning", () => {
    expect(codesOf(convert(files({ proposers: "Student,Optics,Soil\nAna,2,1\nBo,1,", capacities })))).toContain(
      "scale-inferred",
    );
    expect(codesOf(convert(files({ proposers: "Name,1st,Backup\nAna,Soil,Optics", capacities })))).toContain(
      "column-passed-over",
    );
    expect(
      codesOf(
        convert(
          files({ proposers: "Student,Topic,Rank\nChloe,Soil,1\nChloe,Optics,2\nChleo,Time Series,3", capacities }),
        ),
      ),
    ).toContain("similar-names");
  });

  test.each([
    ["seats-assumed", { capacities: "Topic,Headcount\nSoil,2" }],
    ["seats-assumed", { capacities: "Topic,Supervisor capacity\nSoil,2" }],
    ["footer-passed-over", { capacities: "Topic,Seats\nSoil,2\nTotal,2" }],
    ["default-capacity", { acceptors: "Topic,Headcount,1st\nSoil,2,Ana" }],
    ["choice-column-missing", { proposers: "Name,Main,2nd\nAna,x,Soil", capacities }],
    ["column-passed-over", { proposers: "Name,Happy to swap?,1st\nAna,No,Soil", capacities }],
    ["default-capacity", { acceptors: "Topic,Students,1st\nSoil,2,Ana\nOptics,1,Bo" }],
    ["no-header", { proposers: "Ana,Soil", capacities }],
  ])("%s is a warning for %j", (code, byRole) => {
    expect(codesOf(convert(files({ proposers: "Name,1st\nAna,Soil\nBo,Soil", ...byRole })))).toContain(code);
  });

  test.each([
    [
      "a misspelt owner of a pair",
      { proposers: "Student,Topic,Rank\nFemi,X,1\nFemmi,Y,2", acceptors: "Topic,1st\nX,Femi\nY,Femi" },
      { row: 3, column: 1, suggestion: "Femi" },
    ],
    [
      "consent asked the other way round",
      { proposers: "Name,No consent,1st\nAna,Yes,Soil", capacities },
      { code: "ambiguous", column: 2 },
    ],
    ["99 among ranks", { proposers: "Name,Soil,Optics\nAna,1,99\nBo,99,2", capacities }, { option: "proposersValues" }],
    [
      "a minimum for seats",
      { proposers: "Name,1st\nAna,Soil", capacities: "Topic,Min students\nSoil,1" },
      { file: "capacities.csv" },
    ],
    ["a header alone", { proposers: "Name,1st", capacities }, { row: 1 }],
    [
      "a misspelt choice",
      { proposers: "Title\n\nName,1st,2nd\nAna,Soil,Optcs", capacities },
      { file: "proposers.csv", row: 4, column: 3, suggestion: "Optics" },
    ],
    [
      "a misspelt heading",
      { proposers: "Name,Soil,Optcs\nAna,0.5,1\nBo,1,0.5", capacities },
      { row: 1, column: 3, suggestion: "Optics" },
    ],
    [
      "a misspelt pair",
      { proposers: "Student,Topic,Rank\nAna,Soil,1\nAna,Optics,2\nBo,Optcs,1", capacities },
      { row: 4, column: 2, suggestion: "Optics" },
    ],
    ["a word in a grid", { proposers: "Name,Soil,Optics\nAna,0.5,high", capacities }, { row: 2, column: 3 }],
    ["a negative score", { proposers: "Name,Soil,Optics\nAna,0.5,-1", capacities }, { row: 2, column: 3 }],
    ["a thousands separator", { proposers: 'Points,Soil,Optics\nAna,900,"1,200"', capacities }, { row: 2, column: 3 }],
    [
      "a repeated student",
      { proposers: "Name,1st\nAna,Soil\nAna,Optics", capacities },
      { code: "repeated-id", row: 3, column: 1 },
    ],
    ["a row without a name", { proposers: "Name,1st\nAna,Soil\n,Optics", capacities }, { row: 3, column: 1 }],
    [
      "empty seats",
      { proposers: "Name,1st\nAna,Soil", capacities: "Topic,Seats\nSoil,\nOptics,2" },
      { file: "capacities.csv", row: 2, column: 2 },
    ],
    [
      "seats of 1.000",
      { proposers: "Name,1st\nAna,Soil", capacities: "Topic,Seats\nSoil,1.000" },
      { row: 2, column: 2 },
    ],
    [
      "seats that disagree",
      { proposers: "Name,1st\nAna,X", acceptors: "Topic,Seats,1st\nX,2,Ana", capacities: "X,3" },
      { file: "acceptors.csv", row: 2 },
    ],
    [
      "seats without preferences",
      { proposers: "Name,1st\nAna,X", acceptors: "Topic,1st\nX,Ana", capacities: "X,3\nY,1" },
      { file: "capacities.csv", row: 2 },
    ],
    ["doubtful consent", { proposers: "Name,1st,Consent\nAna,Soil,maybe", capacities }, { row: 2, column: 3 }],
    [
      "swapped files",
      { acceptors: "Name,1st\nAna,X", proposers: "Topic,Seats,1st\nX,2,Ana" },
      { message: expect.stringContaining("swapped") },
    ],
    ["an unclosed quote", { proposers: 'Name,1st\n"Ana,Soil\nBo,Soil', capacities }, { row: 2 }],
    ["choices alone", { proposers: "Name,1st\nAna,Soil" }, { message: expect.stringContaining("seats") }],
  ])("%s is one error, with its place", (_, byRole, fault) => expect(faultsIn(byRole)).toMatchObject([fault]));
});

describe("repeated submissions", () => {
  const form = (...rows) => `Timestamp,Name,Email,1st\n${rows.join("\n")}`;

  test("the later one counts, wherever it stands", () => {
    expect(listsIn(form("3/14/2026 1:00 PM,Ana,a@x,Soil", "3/14/2026 9:00 AM,ana,a@x,Optics"))).toEqual({
      Ana: ["Soil"],
    });
    expect(listsIn(form("01.04.2026 9:00,Ana,a@x,Soil", "30.03.2026 9:00,Ana,a@x,Optics"))).toEqual({ Ana: ["Soil"] });
  });

  test("two people with one name are not merged", () => {
    expect(faultsIn({ proposers: form("1/1/2026,Ana,a@x,Soil", "2/1/2026,Ana,b@x,Optics"), capacities })).toMatchObject(
      [{ code: "repeated-id", row: 3 }],
    );
  });
});

describe("a priority column", () => {
  const byRole = { proposers: "Name;Grade;1st\nAna;1,3;Soil\nBo;2,7;Soil\nCy;2,7;soil", capacities };

  test("asks which end goes first", () => {
    expect(faultsIn(byRole, { priority: "grade" })[0].option).toBe("priorityOrder");
    expect(read(byRole, { priority: "grade", priorityOrder: "highest" }).acceptors[1].prefs).toEqual([
      ["Bo", "Cy"],
      "Ana",
    ]);
    expect(read(byRole, { priority: "grade", priorityOrder: "lowest" }).acceptors[1].prefs).toEqual([
      "Ana",
      ["Bo", "Cy"],
    ]);
  });

  test("is never used unasked", () => expect(read(byRole).acceptors[1]).toEqual({ id: "Soil" }));
  test("must exist", () =>
    expect(faultsIn(byRole, { priority: "Mark" })[0]).toMatchObject({
      option: "priority",
      message: expect.stringContaining('"Grade"'),
    }));
});

describe("round trips", () => {
  const settle = ({ proposers, acceptors }) => ({
    proposers: proposers.map(({ id, prefs }) => ({ id, prefs })),
    acceptors: acceptors.map((acceptor) => ({ prefs: [], ...acceptor })),
  });
  const seatsTable = ({ acceptors }) =>
    writeCsv([["Topic", "Seats"], ...acceptors.map(({ id, capacity = 1 }) => [id, capacity])]);
  const rankOf = ({ prefs }, id) => 1 + prefs.findIndex((place) => [place].flat().includes(id)) || null;
  const turned = (rows) => rows[0].map((_, column) => rows.map((row) => row[column]));
  const sorted = (market) =>
    JSON.parse(JSON.stringify(market), (key, value) =>
      key === "prefs" ? value.map((place) => [place].flat().sort()) : value,
    );

  test("choice lists, with awkward names", () => {
    fc.assert(
      fc.property(renamedMarkets(awkwardIds.filter((id) => id !== "*" && !id.startsWith("# "))).map(settle), (tied) => {
        const flat = (side) => side.map((row) => ({ ...row, prefs: row.prefs.flat() }));
        const market = { proposers: flat(tied.proposers), acceptors: flat(tied.acceptors) };
        fc.pre(market.proposers.some(({ prefs }) => prefs.length > 0));
        const header = ["Name", ...Array.from({ length: 9 }, (_, place) => `Choice ${place + 1}`)];
        const table = (side) => writeCsv([header, ...side.map(({ id, prefs }) => [id, ...prefs])]);
        expect(
          read({
            proposers: table(market.proposers),
            acceptors: table(market.acceptors),
            capacities: seatsTable(market),
          }),
        ).toEqual(market);
      }),
    );
  });

  test("grids of ranks, either way round", () => {
    fc.assert(
      fc.property(markets().map(settle), fc.boolean(), fc.boolean(), (market, turnProposers, turnAcceptors) => {
        const grid = (own, other, turn) => {
          const rows = [
            ["Rank", ...other.map(({ id }) => id)],
            ...own.map((row) => [row.id, ...other.map(({ id }) => rankOf(row, id))]),
          ];
          return writeCsv(turn ? turned(rows) : rows);
        };
        const { proposers, acceptors } = market;
        const byRole = {
          proposers: grid(proposers, acceptors, turnProposers),
          acceptors: grid(acceptors, proposers, turnAcceptors),
          capacities: seatsTable(market),
        };
        fc.pre([proposers, acceptors].every((side) => side.some(({ prefs }) => prefs.length > 0)));
        expect(sorted(read(byRole))).toEqual(sorted(market));
      }),
    );
  });
});

test("CSV opens in Excel: a byte-order mark, and no formulas", () => {
  const result = solve({
    proposers: { "=1+1": ["@Zoë"], "-2": [], "a;=b": [] },
    acceptors: { "@Zoë": null, "+X": null },
  });
  expect(writeCsv(byProposer(result.matching).rows)).toBe(
    `\ufeffproposer,acceptor,rank\r\n'=1+1,'@Zoë,1\r\n'-2,,\r\n"a;=b",,\r\n`,
  );
  expect(byAcceptor(result).rows.slice(1)).toEqual([
    ["@Zoë", 1, 1, "=1+1", 1],
    ["+X", 1, 0, null, null],
    [null, null, null, "-2", null],
    [null, null, null, "a;=b", null],
  ]);
});
