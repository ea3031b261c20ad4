import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { convert, FarsightError, writeCsv } from "../../src/index.ts";
import { ROLE_NAMES } from "../../src/tables/column-roles.ts";
import { codesOf, errorOf, files } from "../support/helpers.js";
import { filesOf, IRRELEVANT_CELLS, writtenMarkets } from "../support/tables.js";

/** The market, or the question that the tables raise. Any other error fails the test. */
function outcomeOf(input, options) {
  try {
    return convert(input, options);
  } catch (error) {
    if (error.code !== "ambiguous" || error.errorCount !== 1) throw error;
    return { question: error.errors[0] };
  }
}

const mapTables = (tables, change) =>
  Object.fromEntries(Object.entries(tables).map(([role, columns]) => [role, change(columns, role)]));

const nonsense = fc.stringMatching(/^[qxz][bcdfgjkqvwxz]{3,6}$/);

describe("made-up tables in seven languages", () => {
  /** A grid that comes alone may be asked about: nothing else shows that its headers are acceptors. */
  const settled = writtenMarkets.map(({ tables, options, proposers }) => {
    const { question } = outcomeOf(filesOf(tables), options);
    const isOpen = options.seats && question?.option === "proposersRows";
    return { tables, proposers, options: isOpen ? { ...options, proposersRows: "proposers" } : options };
  });

  test("are read unaided, with every row accounted for", () => {
    fc.assert(
      fc.property(settled, ({ tables, options, proposers }) => {
        const { instance, reading } = convert(filesOf(tables), options);
        expect(instance.proposers).toEqual(proposers);
        for (const { holds, rows } of reading) {
          expect(rows.total).toBe(1 + tables[holds][0].cells.length);
          expect(rows.read + rows.replaced.length + rows.skipped.length).toBe(rows.total);
        }
      }),
    );
  });

  test("are read the same by their own plan, even with their columns in reverse", () => {
    fc.assert(
      fc.property(settled, ({ tables, options }) => {
        const { instance, plan } = convert(filesOf(tables), options);
        expect(convert(filesOf(tables), { plan: JSON.stringify(plan) })).toMatchObject({ instance, plan });
        const reversed = mapTables(tables, (columns) => columns.toReversed());
        expect(convert(filesOf(reversed), { plan }).instance.proposers).toEqual(instance.proposers);
      }),
    );
  });

  test("with nonsense for headers give the same market or a question", () => {
    let read = 0;
    fc.assert(
      fc.property(
        settled,
        fc.uniqueArray(nonsense, { minLength: 40, maxLength: 40 }),
        fc.boolean(),
        ({ tables, options }, words, spareNames) => {
          // With choices alone a grid's headers are the acceptors, and other headers are other acceptors.
          const isSpared = ({ isName }) => isName && (spareNames || options.seats);
          const stock = [...words];
          const garbled = mapTables(tables, (columns) =>
            columns.map((column) => (isSpared(column) ? column : { ...column, header: stock.pop() })),
          );
          const { instance, question } = outcomeOf(filesOf(garbled), options);
          if (question) return;
          expect(instance).toEqual(convert(filesOf(tables), options).instance);
          read++;
        },
      ),
    );
    expect(read).toBeGreaterThan(5);
  });

  test("with an irrelevant column anywhere give the same market or a question", () => {
    const header = fc.oneof(
      nonsense,
      fc.constantFrom("Room", "Shoe size", "Vegetarian?", "Comments", "Locker", "Year", "Q7"),
    );
    let read = 0;
    fc.assert(
      fc.property(
        settled,
        header,
        fc.constantFrom(...IRRELEVANT_CELLS),
        fc.nat(),
        fc.nat(),
        ({ tables, options }, title, cell, which, where) => {
          const roles = Object.keys(tables);
          const widened = mapTables(tables, (columns, role) =>
            role === roles[which % roles.length]
              ? columns.toSpliced(where % (columns.length + 1), 0, {
                  header: title,
                  cells: columns[0].cells.map((_, row) => cell(row)),
                })
              : columns,
          );
          const { instance, question } = outcomeOf(filesOf(widened), { seats: options.seats });
          if (question) return;
          expect(instance).toEqual(convert(filesOf(tables), options).instance);
          read++;
        },
      ),
    );
    expect(read).toBeGreaterThan(200);
  });

  test("with their columns in any order give the same market or a question", () => {
    let read = 0;
    fc.assert(
      fc.property(settled, fc.infiniteStream(fc.nat()), ({ tables, options, proposers }, keys) => {
        const shuffled = (columns) =>
          columns.map((column) => ({ ...column, key: keys.next().value })).sort((one, other) => one.key - other.key);
        const { instance, question } = outcomeOf(filesOf(mapTables(tables, shuffled)), { seats: options.seats });
        if (question) return;
        expect(instance.proposers).toEqual(proposers);
        expect(new Set(instance.acceptors)).toEqual(new Set(convert(filesOf(tables), options).instance.acceptors));
        read++;
      }),
    );
    expect(read).toBeGreaterThan(200);
  });
});

const capacities = "Topic,Seats\nOptics,2\nSoil,1\nTides,1";
const listsOf = ({ instance }) => Object.fromEntries(instance.proposers.map(({ id, prefs }) => [id, prefs]));
const faultOf = (byRole, options) => errorOf(() => convert(files(byRole), options)).errors[0];

describe("a plan", () => {
  const proposers = "a,b,c,d,e\nSoil,Vela,Optics,Ana,no\nTides,Lind,Soil,Bo,yes";
  const columns = [
    { header: "d", role: "name", place: 1 },
    { header: "b", role: "name", place: 2 },
    { column: 3, role: "choice", place: 1 },
    { column: 1, role: "choice", place: 2 },
    { header: "e", role: "consent" },
  ];

  test("reads any table", () => {
    expect(convert(files({ proposers, capacities }), { plan: { proposers: { columns } } }).instance.proposers).toEqual([
      { id: "Ana Vela", prefs: ["Optics", "Soil"], consent: false },
      { id: "Bo Lind", prefs: ["Soil", "Tides"] },
    ]);
  });

  test("reads next year's export, under another name and with other topics", () => {
    const exported = (name, data) => [
      { name, data },
      { name: "seats.csv", data: capacities },
    ];
    const { plan } = convert(exported("2026.csv", "Who,Room,Optics,Soil\nAna,4,1,2"), { proposersValues: "scores" });
    const next = convert(exported("2027.csv", "Who,Tides,Soil,Room\nBo,1,2,9"), { plan });
    expect([listsOf(next), codesOf(next)]).toEqual([{ Bo: ["Soil", "Tides"] }, ["plan-column-missing"]]);
  });

  test("is edited by the options", () => {
    const byRole = files({ proposers: "Name,Login,Mark,Optics,Soil\nAna,av,3,1,2", capacities });
    const { plan } = convert(byRole, { ignore: "Mark", proposersValues: "ranks" });
    const result = convert(byRole, {
      plan,
      proposersValues: "scores",
      proposersId: "Login + Name",
      priority: "Mark",
      priorityOrder: "lowest",
    });
    expect(listsOf(result)).toEqual({ "av Ana": ["Soil", "Optics"] });
    expect(result.plan.proposers).toMatchObject({ values: "scores", priorityOrder: "lowest" });
    expect(result.plan.proposers.columns.map(({ role }) => role)).toEqual([
      "name",
      "name",
      "priority",
      "value",
      "value",
    ]);
  });

  test("mends a misspelt name", () => {
    const byRole = files({ proposers: 'Name,Choices\nAna,"Optcs, Soil"\nBo,Optcs', capacities });
    expect(listsOf(convert(byRole, { plan: { spellings: { Optcs: "Optics" } } }))).toEqual({
      Ana: ["Optics", "Soil"],
      Bo: ["Optics"],
    });
  });

  test.each([
    ["{", "JSON object"],
    [{ proposers: { colums: [] } }, "plan.proposers"],
    [{ proposers: { columns: [{ column: 1, role: "boss" }] } }, "plan.proposers.columns[0].role"],
    [{ proposers: { columns: [{ role: "name" }] } }, "header or its position"],
    [{ proposers: { columns: [{ header: "Naem", role: "name" }] } }, 'no column "Naem"'],
    [{ proposers: { columns: [{ column: 9, role: "choice" }] } }, "no column 9"],
    [{ proposers: { layout: "lists", columns: [{ column: 3, role: "value" }] } }, "no use for the role"],
    [{ proposers: { sheet: "x", layout: "roster" } }, "Nobody in this table has a choice"],
    [{ roster: {} }, "none was given"],
  ])("%j is refused", (plan, words) => {
    const fault = faultOf({ proposers: "Name,1st,2nd\nAna,Soil,Optics", capacities }, { plan });
    expect(fault.message).toContain(words);
  });

  test("is refused where there is no table", () => {
    expect(errorOf(() => convert({ proposers: {}, acceptors: {} }, { plan: {} })).errors[0].option).toBe("plan");
  });
});

test("each answer keeps the answers before it", () => {
  const byRole = files({ proposers: "Name,Optics,Soil\nAna,Keen,Meh", capacities: "Topic,Room\nOptics,2\nSoil,3" });
  const first = outcomeOf(byRole).question;
  const second = outcomeOf(byRole, { plan: first.choices[1].value }).question;
  expect(convert(byRole, { plan: second.choices[0].value }).instance).toEqual({
    proposers: [{ id: "Ana", prefs: ["Optics", "Soil"] }],
    acceptors: [
      { id: "Optics", capacity: 2 },
      { id: "Soil", capacity: 3 },
    ],
  });
});

test("every row is a participant, replaced by a named row, or skipped for a reason", () => {
  const header = "Timestamp,Name,1st";
  const proposers = `Spring\n\n${header}\n2026-03-03,Ana,Soil\n2026-03-01,Ana,Tides\n# late\n${header}\n2026-03-09,Ana,Optics\n2026-03-09,Bo,Soil\nTotal,3`;
  const reasons = { 1: "title", 3: "header", 6: "comment", 7: "header", 10: "footer" };
  expect(convert(files({ proposers, capacities })).reading[0].rows).toEqual({
    total: 9,
    read: 2,
    replaced: [
      { row: 4, by: 8 },
      { row: 5, by: 8 },
    ],
    skipped: Object.entries(reasons).map(([row, reason]) => ({ row: Number(row), reason })),
  });
});

test.each([
  ["9. März 2026 21:15", "27. Februar 2026 15:40"],
  ["3 août 2026 08h00", "12 juillet 2026 09h00"],
  ["1 de diciembre de 2026", "30 de octubre de 2026"],
  ["March 9, 2026 1:00 PM", "March 9, 2026 9:00 AM"],
])("%s is later than %s", (later, earlier) => {
  const proposers = `Timestamp,Name,1st\n"${later}",Ana,Soil\n"${earlier}",Ana,Tides`;
  expect(listsOf(convert(files({ proposers, capacities })))).toEqual({ Ana: ["Soil"] });
});

test.each([
  ["ticks", "Name,Optics,Soil,Tides\nAna,x,,✓\nBo,nein,Ja,", { Ana: [["Optics", "Tides"]], Bo: ["Soil"] }],
  [
    "labelled lists that run downwards",
    "Choice,Ana,Bo\n1st,Soil,Optics\n2nd,Optics,",
    { Ana: ["Soil", "Optics"], Bo: ["Optics"] },
  ],
  [
    "numbered headers in any language",
    "Uczeń,Wybór 2,Wybór 1\nAna,Soil,Optics\nBo,,Soil",
    { Ana: ["Optics", "Soil"], Bo: ["Soil"] },
  ],
  ["numbered plurals", "Nom,Voeux1,Voeux2\nAna,Soil,Optics", { Ana: ["Soil", "Optics"] }],
  ["a fence from Markdown", "```csv\nName,1st\nAna,Soil\n```", { Ana: ["Soil"] }],
  ["a ranking before the names", "Order them,Name,ID\nSoil;Optics;Tides;,Ana,1", { Ana: ["Soil", "Optics", "Tides"] }],
  ["German compounds", "Name,Zweitwunsch,Erstwunsch\nAna,Soil,Optics", { Ana: ["Optics", "Soil"] }],
  [
    "a first row that looks like a header",
    "Student A,Soil\nStudent B,Soil",
    { "Student A": ["Soil"], "Student B": ["Soil"] },
  ],
  [
    "two header rows",
    "Room,Who,Rank,\n,,Optics,Soil\n1,Ana,2,1\n2,Bo,1,2",
    { Ana: ["Soil", "Optics"], Bo: ["Optics", "Soil"] },
  ],
])("%s", (_, proposers, lists) => expect(listsOf(convert(files({ proposers, capacities })))).toEqual(lists));

test.each([
  ["ticked boxes or a ranking", 'Name,Which suit you?\nAna,"Optics, Soil"\nBo,Tides', "in order of preference"],
  ["a name that is a class", `Name,Class,1st\n${",7a,Soil\n".repeat(6)}`, "Which column names"],
  ["namesakes", "Nro,Nombre,1st\n1,Ana,Soil\n2,Ana,Tides", 'Several rows are called "Ana"'],
  ["a page of unknown names", "Name,1st,2nd\nAna,P1,P2\nBo,P3,P4", "Most of the acceptors named here"],
  ["a column that is nobody's", "Name,Optics,Soil,Mark\nAna,0.5,1,7", 'called "Mark"'],
  ["no choices", "Name,Room\nAna,4", "No choices were found"],
])("%s is one question", (_, proposers, words) => {
  expect(outcomeOf(files({ proposers, capacities })).question.message).toContain(words);
});

test.each([
  ["Room 1,2\nData,1", "Name,1st\nAna,Data", ["Room 1", "Data"]],
  ["Optics,1\nSoil,1", "Name,1st\nAna,Soil", ["Optics", "Soil"]],
  ["Room,Students\n101,2\n102,1", "Name,1st\nAna,102", ["101", "102"]],
  ["Option 1,1\nOption 2,2", "Ana,Option 2\nBo,Option 1,Option 2", ["Option 1", "Option 2"]],
  ["Project 1,3\nProject 2,1", ",Ana,Student 1\nProject 1,1st,2nd\nProject 2,2nd,1st", ["Project 1", "Project 2"]],
])("names like headers lose nobody: %j", (seats, proposers, acceptors) => {
  const { instance } = convert(files({ proposers, capacities: seats }));
  expect(instance.acceptors.map(({ id }) => id)).toEqual(acceptors);
  expect(instance.proposers.map(({ id }) => id)).toEqual(proposers.match(/Ana|Bo|Student 1/g));
});

test("a column of a grid that is headed unlike the others is warned of", () => {
  const result = convert(files({ proposers: "Name,Rank [Soil],Rank of Optics\nAna,2,1", capacities }));
  expect(result.warnings).toContainEqual({
    code: "column-passed-over",
    message: expect.stringContaining("Rank of Optics"),
  });
});

describe("a grid whose names are not in its first column", () => {
  const ticks = "Soil,Name,Optics,Tides\nx,Ana,,\n,Bo,x,x\nx,Cy,x,x";
  const ticked = { Ana: ["Soil"], Bo: [["Optics", "Tides"]], Cy: [["Soil", "Optics", "Tides"]] };

  test.each([
    ["places", "Soil,Optics,Name\n1st,2nd,Ana\n2nd,1st,Bo", { Ana: ["Soil", "Optics"], Bo: ["Optics", "Soil"] }],
    ["ticks", ticks, ticked],
  ])("keeps that column's %s", (_, proposers, lists) =>
    expect(listsOf(convert(files({ proposers, capacities })))).toEqual(lists),
  );

  test("keeps the proposer who heads it, in the acceptors' table", () => {
    const acceptors = "Ana,Topic,Seats,Bo\n2,Soil,1,1";
    const input = files({ proposers: "Name,1st\nAna,Soil\nBo,Soil", acceptors });
    expect(convert(input, { acceptorsValues: "ranks" }).instance.acceptors[0].prefs).toEqual(["Bo", "Ana"]);
  });

  test("is asked about, where no other file shows whether that column is an acceptor", () => {
    const { message, choices } = faultOf({ proposers: ticks }, { seats: 1 });
    expect(message).toContain('to the left of the names, with "Soil" ("x")?');
    const [yes, no] = choices.map(({ value }) =>
      convert(files({ proposers: ticks }), { seats: 1, plan: value, proposersRows: "proposers" }),
    );
    expect(listsOf(yes)).toEqual(ticked);
    expect(listsOf(no)).toEqual({ Ana: [], Bo: ticked.Bo, Cy: ticked.Bo });
  });
});

test.each(["Name", "Last name"])("a column of whole lists may come before the column %s", (header) => {
  const result = convert(files({ proposers: `Choices,${header}\nSoil,Ana\nSoil;Optics,Bo` }), { seats: 1 });
  expect(listsOf(result)).toEqual({ Ana: ["Soil"], Bo: ["Soil", "Optics"] });
});

test("a table in which nobody has a choice is an error", () => {
  for (const proposers of ["Name,1st\nAna,\nBo,-", "Rank,Optics,Soil\nAna,0,0"])
    expect(faultOf({ proposers, capacities }).message).toContain("Nobody in this table has a choice");
});

test("a name is suggested only if it is near", () => {
  const suggestionFor = (name) => faultOf({ proposers: `Name,1st\nAna,${name}`, capacities }).suggestion;
  expect(["Optcs", "Siol", "Tides (Dr Elm)", "Robotics", "Art"].map(suggestionFor)).toEqual([
    "Optics",
    "Soil",
    "Tides",
    undefined,
    undefined,
  ]);
});

describe("seats", () => {
  test("go to each acceptor that the files give none", () => {
    const seatsIn = (input) => convert(input, { seats: 3 }).instance.acceptors.map(({ capacity }) => capacity);
    expect(seatsIn(files({ proposers: "Name,1st\nAna,X", capacities: "Topic,Seats\nX,2\nY," }))).toEqual([2, 3]);
    expect(
      seatsIn(files({ proposers: "Name,1st\nAna,Y", acceptors: "Topic,1st\nX,Ana\nY,Ana", capacities: "X,2" })),
    ).toEqual([2, 3]);
    expect(seatsIn(files({ proposers: "Ana: X, Y\nBo: y" }))).toEqual([3, 3]);
    expect(seatsIn({ proposers: {}, acceptors: { X: null, Y: null }, capacities: { X: 2 } })).toEqual([2, 3]);
  });

  test("with choices alone, two spellings of one topic are a question", () => {
    const byRole = files({ proposers: "Name,1st,2nd\nAna,Robotics,Lab A\nBo,robotics,\nCy,Robotcs,\nDi,Lab A,Lab B" });
    const { message, choices } = outcomeOf(byRole, { seats: 2 }).question;
    expect(message).toContain('"Robotcs" and "Robotics"');
    const acceptors = choices.map(({ value }) =>
      convert(byRole, { seats: 2, plan: value }).instance.acceptors.map(({ id }) => id),
    );
    expect(acceptors).toEqual([
      ["Robotics", "Lab A", "Lab B"],
      ["Robotics", "Lab A", "Robotcs", "Lab B"],
    ]);
  });
});

describe("a roster", () => {
  const roster = "Student,Rank,Consent\nAna,2,no\nBo,1,yes\nChloé,3,yes";

  test("gives priorities and consent, and names those who never answered", () => {
    const result = convert(files({ proposers: "Name,1st\nAna,Soil\nbo,Soil", capacities, roster }), {
      priority: "Rank",
    });
    expect(result.instance.proposers).toEqual([
      { id: "Ana", prefs: ["Soil"], consent: false },
      { id: "bo", prefs: ["Soil"] },
      { id: "Chloé", prefs: [] },
    ]);
    expect(result.instance.acceptors[1].prefs).toEqual(["bo", "Ana"]);
    expect(result.warnings).toEqual([{ code: "never-answered", count: 1, message: expect.stringContaining("Chloé") }]);
    expect(result.reading.at(-1).neverAnswered).toEqual(["Chloé"]);
  });

  test("shows up a misspelt name", () => {
    expect(faultOf({ proposers: "Name,1st\nAna,Soil\nChloe,Soil", capacities, roster })).toMatchObject({
      file: "proposers.csv",
      row: 3,
      suggestion: "Chloé",
    });
  });
});

test("no table and no plan makes the reader fail in any other way than by a refusal", () => {
  const cell = fc.constantFrom(
    "",
    "Name",
    "Seats",
    "1st",
    "Rank [X]",
    "Timestamp",
    "Total",
    "Ana",
    "Bo",
    "X",
    "Y",
    "X;Y",
    "1",
    "2",
    "-1",
    "no",
    "2026-03-01 09:00",
    "# ",
  );
  const table = fc.array(fc.array(cell, { minLength: 1, maxLength: 4 }), { minLength: 1, maxLength: 4 }).map(writeCsv);
  const some = (fields) => fc.record(fields, { requiredKeys: [] });
  const tablePlan = some({
    turned: fc.boolean(),
    headerRows: fc.nat(2),
    titleRows: fc.nat(1),
    numbered: fc.boolean(),
    layout: fc.constantFrom("lists", "grid", "pairs", "roster"),
    values: fc.constantFrom("ranks", "words"),
    columns: fc.array(fc.record({ column: fc.integer({ min: 1, max: 3 }), role: fc.constantFrom(...ROLE_NAMES) }), {
      maxLength: 2,
    }),
  });
  const tables = fc.record(
    { proposers: table, acceptors: table, capacities: table, roster: table },
    { requiredKeys: ["proposers"] },
  );
  fc.assert(
    fc.property(
      tables,
      some({ seats: fc.nat(2), plan: some({ proposers: tablePlan, acceptors: tablePlan }) }),
      fc.boolean(),
      (byRole, options, isLabelled) => {
        const input = files(byRole).map(({ role, ...file }) => (isLabelled ? { role, ...file } : file));
        try {
          convert(input, options);
        } catch (error) {
          expect(error).toBeInstanceOf(FarsightError);
          expect(error.message).not.toMatch(/undefined|NaN/);
        }
      },
    ),
  );
});
