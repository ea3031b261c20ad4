/** A workbook is read as it is shown. */
import * as xlsx from "@e965/xlsx";
import { strToU8, zipSync } from "fflate";
import { expect, test } from "vitest";
import { readWorkbook } from "../../src/formats/workbook/workbook.ts";
import { API_LIMITS, convert, writeWorkbook } from "../../src/index.ts";
import { errorOf, fixture } from "../support/helpers.js";

const read = (name) => convert(fixture(`misread/workbooks/${name}`), { rules: "apply", seats: 1 });
const listsOf = ({ instance }) => Object.fromEntries(instance.proposers.map(({ id, prefs }) => [id, prefs]));

function sheet(rows, merges = []) {
  const book = xlsx.utils.book_new();
  const cells = { ...xlsx.utils.aoa_to_sheet(rows), "!merges": merges.map(xlsx.utils.decode_range) };
  xlsx.utils.book_append_sheet(book, cells, "A");
  return new Uint8Array(xlsx.write(book, { type: "array", bookType: "xlsx" }));
}

test("a merged supervisor and limit belong to each of their rows", () => {
  const { acceptors, groups } = read("merged-supervisor.xlsx").instance;
  expect(acceptors.map(({ group }) => group)).toEqual(["Dr Elm", "Dr Elm", "Dr Oak"]);
  expect(groups[0]).toEqual({ id: "Dr Elm", capacity: 2 });
});

test("a merged rank is a tie", () =>
  expect(listsOf(read("merged-rank.xlsx")).Ana).toEqual([["Optics", "Soil"], "Tides"]));

test("text under a merged cell does not count", () => {
  expect(read("covered-cell.ods").instance.proposers.map(({ team }) => team)).toEqual(["A", "A", "B", "B"]);
  const rows = [
    ["Name", "1st"],
    ["Ana", "Soil"],
    ["Bo", "Stale"],
  ];
  expect(listsOf(convert(sheet(rows, ["B2:B3"]), { seats: 2 }))).toEqual({ Ana: ["Soil"], Bo: ["Soil"] });
});

test("a merged title, header, heading or choice stays one cell", () => {
  const rows = [["Spring"], ["Name", "Choices"], ["Ana", "Soil"], ["Evening class"], ["Bo", "Optics", "Soil"]];
  const result = convert(sheet(rows, ["A1:C1", "B2:C2", "B3:C3", "A4:C4"]), { seats: 1 });
  expect(listsOf(result)).toEqual({ Ana: ["Soil"], Bo: ["Optics", "Soil"] });
  expect(result.reading[0].rows.skipped).toContainEqual({ row: 4, reason: "comment" });
});

test("a vast merge costs no more than the cells that are there", () => {
  const book = sheet(
    [
      ["Name", "1st", "Note"],
      ["Ana", "Soil", "late"],
    ],
    ["C2:XFD1048576"],
  );
  expect(listsOf(convert(book, { seats: 1 }, { limits: API_LIMITS }))).toEqual({ Ana: ["Soil"] });
});

test("times and percentages read as they are shown, without rounding", () => {
  expect(listsOf(read("times-as-names.xlsx")).Ana).toEqual(["9:00:00", "10:30:00", "14:00:00"]);
  const cells = [
    [0.375, "h:mm AM/PM"],
    [0.85, "0.0%"],
    [0.856, "0%"],
    [46100.5, "h:mm"],
  ];
  const book = sheet([cells.map(([v, z]) => ({ t: "n", v, z }))]);
  const [{ rows }] = readWorkbook(book, "book", { cells: 0, records: 0 }, { limits: API_LIMITS });
  expect(rows.at(0)).toEqual(["9:00 AM", "85.0%", "85.6%", "2026-03-19 12:00:00"]);
});

test("a hidden row is read, and named", () => {
  const row = (cells, more = "") =>
    `<table:table-row ${more}>${cells.map((text) => `<table:table-cell><text:p>${text}</text:p></table:table-cell>`).join("")}</table:table-row>`;
  const rows = row(["Name", "1st"]) + row(["Ana", "Soil"]) + row(["Bo", "Soil"], 'table:visibility="filter"');
  const content = `<office:spreadsheet><table:table table:name="A">${rows}</table:table></office:spreadsheet>`;
  for (const result of [read("hidden-row.xlsx"), convert(zipSync({ "content.xml": strToU8(content) }), { seats: 1 })]) {
    expect(listsOf(result)).toHaveProperty("Bo");
    expect(result.warnings[0]).toMatchObject({ code: "hidden-row", message: expect.stringContaining('row 3, "Bo"') });
  }
});

test("the package's relationships say where the workbook is", () =>
  expect(listsOf(read("other-part-name.xlsx"))).toEqual(listsOf(read("hidden-row.xlsx"))));

test("a formula without a value is refused only where it could matter", () => {
  const formula = { t: "n", f: "A1" };
  const under = (header) =>
    sheet([
      ["Name", "1st", header],
      ["Ana", "Soil", formula],
    ]);
  expect(listsOf(convert(under("Left"), { seats: 1 }))).toEqual({ Ana: ["Soil"] });
  for (const header of ["2nd", null])
    expect(errorOf(() => convert(under(header), { seats: 1 })).errors).toMatchObject([{ row: 2, column: 3 }]);
});

test.each([
  [[]],
  [undefined],
  [[{ title: "A", rows: [null] }]],
  [[{ title: "a/b", rows: [["x"]] }]],
  [[{ title: "x".repeat(32), rows: [["x"]] }]],
  [["A", "a"].map((title) => ({ title, rows: [["x"]] }))],
])("writeWorkbook refuses %j", (tables) => expect(errorOf(() => writeWorkbook(tables)).code).toBe("invalid-option"));

test("writeWorkbook writes a table without rows", () =>
  expect(xlsx.read(writeWorkbook([{ title: "Empty", rows: [] }])).SheetNames).toEqual(["Empty"]));
