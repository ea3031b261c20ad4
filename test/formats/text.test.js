import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { convert, FarsightError, solve, writeText } from "../../src/index.ts";
import { errorOf, fixture } from "../support/helpers.js";
import { awkwardIds, markets, renamedMarkets } from "../support/markets.js";

const read = (text, options) => convert(text, options).instance;

describe("plain text", () => {
  const expected = {
    proposers: [
      { id: "Ana", prefs: ["Optics", ["Robotics", "Soil"]] },
      { id: "Díaz, Eva", prefs: ["Soil"], consent: false },
    ],
    acceptors: [
      { id: "Optics", prefs: ["Díaz, Eva", "Ana"], capacity: 2 },
      { id: "Robotics", prefs: [] },
      { id: "Soil" },
    ],
  };

  test.each([
    "Ana: Optics, (Robotics, Soil)\nDíaz, Eva (no consent): soil\n\nOptics (2): Díaz, Eva, Ana\nRobotics:\nSoil: *",
    '# Spring\nAcceptors:\nOptics [2 seats]: "Díaz, Eva" > Ana\n\nRobotics:\nSoil [1]\nStudents\n  Ana : Optics; (Robotics Soil)\n"Díaz, Eva" [no consent]: Soil,',
  ])("as people type it: %j", (text) => expect(read(text)).toEqual(expected));

  test("faults have their line and column", () => {
    expect(
      errorOf(() => read("[proposers]\nAna: Soil, Optcs\nBo Soil\nCy [3]: (Soil\n[acceptors]\nOptics: *\nSoil: *"))
        .errors,
    ).toMatchObject([
      { row: 3 },
      { row: 4, message: expect.stringContaining("not understood") },
      { row: 4, message: expect.stringContaining("never closed") },
      { row: 2, column: 12, suggestion: "Optics" },
    ]);
  });

  test("three blocks without headings are not guessed at", () => {
    expect(errorOf(() => read("a: X\n\nb: X\n\nX: a, b")).code).toBe("ambiguous");
  });

  test("someone may be called what a heading is called", () => {
    const market = { proposers: [{ id: "topics", prefs: [] }], acceptors: [{ id: "students", prefs: [] }] };
    expect(read(writeText(market))).toEqual(market);
  });

  test("a side may be a file of its own", () => {
    const files = [
      { role: "proposers", data: "Ana: Soil" },
      { role: "capacities", data: "Soil,3" },
    ];
    expect(read(files)).toEqual({
      proposers: [{ id: "Ana", prefs: ["Soil"] }],
      acceptors: [{ id: "Soil", capacity: 3 }],
    });
  });

  test("any market comes back from its text", () => {
    fc.assert(
      fc.property(renamedMarkets(awkwardIds), fc.string({ unit: "binary" }), (market, title) => {
        expect(read(writeText({ ...market, title }))).toEqual({ ...market, title });
      }),
    );
  });
});

describe("the Glasgow format", () => {
  const proposers = "1 (1 2)\n2 2 1\n3 1\n";

  test.each([
    ["3 2", "1 2 (3 1) 2\n2 1 1 2", 2],
    ["0\n3\n2", "1: 2 (3 1) 2\n2: 1 1 2", 2],
    ["3 2", "1: 0: 2: (3 1) 2\n2: 0: 1: 1 2", 2],
    ["3 2", "1 (3 1) 2\n2 1 2", undefined],
  ])("header %j, acceptors %j", (header, acceptors, capacity) => {
    expect(read(`${header}\n${proposers}${acceptors}\n`)).toEqual({
      proposers: [
        { id: "1", prefs: [["1", "2"]] },
        { id: "2", prefs: ["2", "1"] },
        { id: "3", prefs: ["1"] },
      ],
      acceptors: [
        { id: "1", prefs: [["3", "1"], "2"], capacity },
        { id: "2", prefs: ["1", "2"] },
      ],
    });
  });

  test("where the lists do not show whether there are capacities, it asks", () => {
    const text = "3 2\n1 1\n2 2\n3 1 2\n1 2 1\n2 1 3";
    expect(errorOf(() => read(text)).errors[0]).toMatchObject({ code: "ambiguous", option: "glasgowCapacities" });
    expect(read(text, { glasgowCapacities: "yes" }).acceptors[0]).toEqual({ id: "1", prefs: ["1"], capacity: 2 });
    expect(read(text, { glasgowCapacities: "no" }).acceptors[0]).toEqual({ id: "1", prefs: ["2", "1"] });
  });

  test("with targets, or its generator's parameters, lower quotas must be met", () => {
    const projects = "1: 2: 2: 1\n2: 0: 1: 1\n";
    const mustRun = (text) => read(text).acceptors.map((acceptor) => acceptor.mustRun);
    expect(mustRun(`3 2 1\n${proposers}${projects}1: 2: 2: 3: 1 2 3\n`)).toEqual([true, undefined]);
    expect(mustRun(`3 2 1\n${proposers}${projects}1: 3: 1 2 3\n\ninstance generation parameters\nskew: 5.0\n`)).toEqual(
      [true, undefined],
    );
    expect(mustRun(`3 2 1\n${proposers}${projects}1: 3: 1 2 3\n`)).toEqual([undefined, undefined]);
    expect(errorOf(() => read(`3 2 1\n${proposers}${projects}1: 3: 3: 3: 1 2 3\n`)).errors).toMatchObject([{ row: 7 }]);
  });

  test("a file that is cut short is an error", () => {
    expect(errorOf(() => read(`3 2\n${proposers}1 1`)).detail).toContain("promises 3 proposers and 2 acceptors");
  });

  test("any market comes back right or asks, with capacities and without", () => {
    let answered = 0;
    fc.assert(
      fc.property(markets({ consent: false }), fc.boolean(), ({ proposers, acceptors }, seated) => {
        const number = (choice) => (Array.isArray(choice) ? choice.map(number) : String(Number(choice.slice(1)) + 1));
        const side = (rows) =>
          rows.map(({ id, prefs = [], capacity }) => ({
            id: number(id),
            prefs: number(prefs),
            capacity: seated ? capacity : undefined,
          }));
        const market = { proposers: side(proposers), acceptors: side(acceptors) };
        const line =
          (withSeats) =>
          ({ id, prefs, capacity = 1 }) =>
            [
              id,
              ...(withSeats ? [capacity] : []),
              ...prefs.map((place) => (Array.isArray(place) ? `(${place.join(" ")})` : place)),
            ].join(" ");
        const text = [
          `${proposers.length} ${acceptors.length}`,
          ...market.proposers.map(line(false)),
          ...market.acceptors.map(line(seated)),
        ].join("\n");
        expect(read(text, { glasgowCapacities: seated ? "yes" : "no" })).toEqual(market);
        // Unaided, it relies on lists being mutual or complete, as that format's are.
        if (acceptors.some(({ prefs }) => prefs?.flat().length !== proposers.length)) return;
        expect(read(text)).toEqual(market);
        answered++;
      }),
    );
    expect(answered).toBeGreaterThan(50);
  });
});

test("fuzz: damaged text gives a result or a FarsightError", () => {
  const csv = (name) => String(fixture(`inputs/${name}.csv`));
  const samples = [
    [[undefined, String(fixture("inputs/glasgow.txt"))]],
    [[undefined, String(fixture("inputs/dictionaries.json"))]],
    [[undefined, writeText(read(fixture("inputs/dictionaries.json")))]],
    [
      ["proposers", csv("lists/proposers")],
      ["acceptors", csv("lists/acceptors")],
    ],
    [
      [undefined, csv("form-export/proposers")],
      [undefined, csv("form-export/acceptors")],
    ],
    [
      ["proposers", csv("pairs/proposers")],
      ["acceptors", csv("pairs/acceptors")],
      ["capacities", csv("pairs/capacities")],
    ],
    [
      ["proposers", "S,X,Y\na,0.5,1\nb,1,0"],
      ["acceptors", "S,X,Y\na,0.5,1\nb,1,0"],
      ["capacities", "X,1\nY,2"],
    ],
  ];
  const edit = fc.tuple(
    fc.nat(),
    fc.nat(),
    fc.constantFrom(0, 1, 1, 5, 40, 400),
    fc.oneof(fc.constantFrom(...'\n,;:"()[]#*\t 01-=\0'), fc.constantFrom("", "Seats", "1st", "rank"), fc.string()),
  );
  fc.assert(
    fc.property(fc.constantFrom(...samples), fc.array(edit, { minLength: 1, maxLength: 4 }), (sample, edits) => {
      const files = sample.map(([role, data]) => ({ role, data }));
      for (const [which, where, removed, added] of edits) {
        const file = files[which % files.length];
        const at = where % (file.data.length + 1);
        file.data = file.data.slice(0, at) + added + file.data.slice(at + removed);
      }
      try {
        expect(solve(files).matching).toBeInstanceOf(Array);
      } catch (error) {
        if (!(error instanceof FarsightError)) throw error;
      }
    }),
    { numRuns: 20 * fc.readConfigureGlobal().numRuns },
  );
});
