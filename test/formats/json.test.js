import fc from "fast-check";
import { expect, test } from "vitest";
import { jsonChunks } from "../../src/formats/json/chunks.ts";
import { API_LIMITS, convert, example, generate, solve, trace } from "../../src/index.ts";
import { errorOf } from "../support/helpers.js";

test.each([
  ['{"proposers":{"Ana":["X"],\n"Ana":[]},"acceptors":{"X":null}}', { path: "$.proposers.Ana", row: 2, column: 1 }],
  ['{"proposers":[{"id":"a:b","prefs":[],"\\u0069d":"c"}],"acceptors":[]}', { path: "$.proposers[0].id" }],
  ['{"proposers":[],"acceptors":[],"proposers":[]}', { path: "$.proposers" }],
])("a repeated key is an error: %s", (text, place) => {
  expect(errorOf(() => solve(text)).errors).toMatchObject([{ code: "repeated-key", ...place }]);
});

test("a syntax error has its line and column", () => {
  expect(errorOf(() => solve('{\n "proposers": [1 2]}'))).toMatchObject({
    status: 400,
    errors: [{ row: 2, column: 18 }],
  });
});

test.each([
  ["blanks", `{"a":1,\n${" ".repeat(25_000)}]`, { code: "unreadable", row: 2, column: 25_001 }],
  ["blanks in a string", `{"a":"${" ".repeat(25_000)}","a":1}`, { code: "repeated-key", row: 1, column: 25_009 }],
  ["escapes", `{"a":"${"\\n".repeat(12_000)}","a":1}`, { code: "repeated-key", row: 1, column: 24_009 }],
  ["escapes, one of them wrong", `{"a":"${"\\n".repeat(12_000)}\\q"}`, { code: "unreadable", row: 1, column: 6 }],
])("a fault keeps its place after thousands of %s", (_, text, fault) => {
  expect(errorOf(() => solve(text)).errors).toMatchObject([fault]);
});

test("a string of thousands of escapes keeps its meaning as a key, and its own fault", () => {
  const tabs = "\\t".repeat(10_001);
  const keyed = (one, other) => `{"title":":","proposers":{"${one}":[],"${other}":[]},"acceptors":{}}`;
  expect(solve(keyed(`${tabs}a`, `${tabs}b`)).matching.map(({ proposer }) => proposer)).toEqual(["a", "b"]);
  expect(solve(keyed("1", `${tabs}b`)).matching.map(({ proposer }) => proposer)).toEqual(["1", "b"]);
  const spaced = (space) => `${space.repeat(10_001)}b`;
  expect(errorOf(() => solve(keyed(spaced(" "), spaced("\\u0020")))).errors[0].code).toBe("repeated-key");
  for (const ending of ["", "\\", '\\u12"}', '\\q"}', '\x01a"}', '\n"}', '\\q\\n":1}'])
    expect(errorOf(() => solve(`{"${tabs}${ending}`)).detail).toBe(errorOf(() => solve(`{"\\t${ending}`)).detail);
});

test("numeric keys keep their written order", () => {
  const { matching } = solve(
    '{"proposers":{"10":[],"b":[],"9":[1]},"acceptors":{"2":[],"1":[9]},"capacities":{"1":1,"2":1}}',
  );
  expect(matching.map(({ proposer, acceptor }) => [proposer, acceptor])).toEqual([
    ["10", null],
    ["b", null],
    ["9", "1"],
  ]);
});

test("what convert returns is input", () => {
  expect(convert(JSON.stringify(convert(example("thesis-topics")))).instance).toEqual(example("thesis-topics"));
});

test("a flood of arrays is refused, but brackets in a name are not arrays", () => {
  const limits = { ...API_LIMITS, records: 20 };
  expect(errorOf(() => solve(`{"proposers":[${"[],".repeat(30)}[]]}`, {}, { limits })).status).toBe(413);
  expect(solve(`{"proposers":{"${'[\\"{'.repeat(30)}":[]},"acceptors":{}}`, {}, { limits }).matching).toHaveLength(1);
});

test("chunks add up to JSON.stringify", () => {
  const agrees = (value) => expect([...jsonChunks(value)].join("")).toBe(JSON.stringify(value));
  fc.assert(
    fc.property(
      fc.array(fc.jsonValue(), { maxLength: 300, size: "max" }),
      (value) => void agrees({ value, gap: undefined }),
    ),
    { numRuns: 50 },
  );
  agrees(generate({ proposers: 300 }));
  agrees(trace(generate({ proposers: 60 })));
});
