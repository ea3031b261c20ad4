// A quick reader may decline any file. What it does take, the careful reader must take too, and read alike.
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { Directory } from "../../src/base/ids.ts";
import { readCsv } from "../../src/formats/csv/read.ts";
import { readPlainCsv } from "../../src/formats/csv/read-plain.ts";
import { decode } from "../../src/formats/decode.ts";
import { parseMarket } from "../../src/formats/json/market.ts";
import { parseJson } from "../../src/formats/json/parse.ts";
import { readCodedToken, readToken } from "../../src/formats/link/read.ts";
import { sealToken } from "../../src/formats/link/token.ts";
import { NameTable } from "../../src/formats/name-table.ts";
import { ChoiceReader } from "../../src/formats/text/choice-list.ts";
import { openingOf, utf8Bytes } from "../../src/formats/utf8.ts";
import { convert, FarsightError, generate, LOCAL_LIMITS, share } from "../../src/index.ts";
import { checkInstance, unwrapped } from "../../src/instance/check.ts";
import { Codebook, CodedList, Codes } from "../../src/instance/coded-lists.ts";
import { toInstance } from "../../src/instance/profile.ts";
import { crowdingNames, twinNames } from "../support/collisions.js";

const RUNS = 10 * fc.readConfigureGlobal().numRuns;
const bytesOf = (text) => new TextEncoder().encode(text);
const TWINS = {};
const CROWD = {};
for (const stop of ['"', ","]) {
  TWINS[stop] = twinNames(stop);
  CROWD[stop] = crowdingNames(stop, 40);
}

const AWKWARD = [
  ...["a", "A", " a", "a ", "b", "1", "01", "1.0", "'1.0", "12", "true", "null", "", "__proto__", "length"],
  ...["1234567", "12345678", "x1234567", "é", "e\u0301", "Å", "\u212b", "李", "😀", "\ufeffa", "\u2028", "\ufffd"],
  ...["a,b", 'a"b', "a\\", "a/b", "a]", "[a", "a:b", "{", "a\nb", "a\r\nb", "a\rb", "a\tb", "a;b", "=1", "\0a", "\x7f"],
];

/** Builds each case from a stream of choices, which is quicker than an arbitrary for every part, and shrinks as well. */
function fuzz(least, check) {
  let taken = 0;
  const stream = fc.array(fc.noBias(fc.nat(65_535)), { minLength: 150, maxLength: 150 });
  const property = fc.property(stream, (numbers) => {
    let at = 0;
    const below = (bound) => (numbers[at % numbers.length] + 7919 * Math.floor(at++ / numbers.length)) % bound;
    const pick = (items) => items[below(items.length)];
    const some = (most, make) => Array.from({ length: below(most + 1) }, (_, index) => make(index));
    if (check({ below, pick, some, rarely: (odds = 12) => below(odds) === 0 })) taken++;
  });
  fc.assert(property, { numRuns: RUNS });
  // Declining everything would pass too.
  expect(taken / RUNS).toBeGreaterThan(least);
  expect(taken).toBeLessThan(RUNS);
}

const SLIPS = [...bytesOf('",:[]{}\\ \n\r\t;01-e.'), 0, 0x1a, 0x80, 0xc3, 0xed, 0xff];

function damaged(text, { below, pick, some, rarely }) {
  const bytes = [...bytesOf(text)];
  if (rarely(3)) some(3, () => bytes.splice(below(bytes.length + 1), below(2), ...some(2, () => pick(SLIPS))));
  return Uint8Array.from(rarely(40) ? bytes.slice(0, below(bytes.length + 1)) : bytes);
}

function limitsFrom({ below, pick, rarely }) {
  const name = pick(["entries", "records", "participants", "nesting", "cells", "idLength"]);
  return rarely(5) ? { ...LOCAL_LIMITS, [name]: below(name === "nesting" ? 8 : 30) } : LOCAL_LIMITS;
}

function outcomeOf(action) {
  try {
    return action();
  } catch (error) {
    if (error instanceof FarsightError) return error.toJSON();
    throw error;
  }
}

const checked = (read, limits) =>
  outcomeOf(() => {
    const profile = checkInstance(read(), { limits });
    return { instance: toInstance(profile), warnings: profile.warnings };
  });

const contextOf = (limits) => ({ options: {}, limits, reading: [], warnings: [] });

/** One of the ways in which programs space JSON, and lists of whatever `name` writes. */
function jsonWriter({ pick, some, rarely }) {
  const [usual, inside] = pick([
    [",", ""],
    [",", ""],
    [", ", ""],
    [",\r\n  ", "\n"],
  ]);
  const joined = (items) =>
    items.reduce((text, item) => text + (rarely(30) ? " ,\t" : usual) + item, items.shift() ?? "");
  const array = (items) => `[${inside}${joined(items)}${inside}]`;
  const odd = () => pick(["null", "true", "{}", '{"a":[1]}', "[]", "[[1]]", "1.0", "-0", "1e1", "9007199254740993"]);
  const entry = (name) => (rarely(80) ? odd() : name());
  return {
    array,
    object: (fields) => `{${inside}${joined(fields.map(([key, value]) => `${key}:${inside}${value}`))}}`,
    list: (name) => array(some(5, () => (rarely(6) ? array([entry(name), ...some(2, name)]) : entry(name)))),
  };
}

describe("JSON", () => {
  function marketText(choices) {
    const { below, pick, some, rarely } = choices;
    const { array, object, list } = jsonWriter(choices);
    const escaped = (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`;
    const literal = (name) => {
      if (/^[1-9]\d*$/.test(name) && rarely(2)) return name;
      return rarely(6) ? `"${name.replace(/./gs, escaped)}"` : JSON.stringify(name);
    };
    const pool = pick([AWKWARD, AWKWARD, ["1", "2", "3", "10", "9", "a", "b"], [...TWINS['"'], "a"], CROWD['"']]);
    const ids = [0, 1].map(() => [...new Set([pick(pool), ...some(4, () => pick(pool))])]);
    const listOf = (side) => list(() => literal(pick(rarely(40) ? pool : ids[1 - side])));
    const row = (id, side) => {
      const extra = rarely(25) ? [[pick(['"prefs"', '"id"', '"capacity"', '"pr\\u0065fs"']), pick(["[0]", "2"])]] : [];
      return object([['"id"', literal(id)], ['"prefs"', listOf(side)], ...extra]);
    };
    const isDictionary = rarely(3);
    const sideOf = (side) =>
      isDictionary
        ? object([...ids[side], ...(rarely() ? [ids[side][0]] : [])].map((id) => [JSON.stringify(id), listOf(side)]))
        : array(ids[side].map((id) => row(id, side)));
    const keys = rarely() ? ['"students"', '"schools"'] : ['"proposers"', '"acceptors"'];
    const others = [
      ['"groups"', array([row("g", 1)])],
      ['"groups"', object([['"g"', listOf(1)]])],
      ['"title"', pick(['"[1], \\"x\\": [2]"', "[3]"])],
      ['"capacities"', '{"a":[1]}'],
      [keys[0], "[]"],
    ];
    const market = object([[keys[0], sideOf(0)], [keys[1], sideOf(1)], ...others.slice(below(30)).slice(0, 1)]);
    const wrapped = rarely()
      ? `{"instance":${market},"notes":${pick(["[]", '{"a":["b"]}', "[[[[[[[]]]]]]]"])}}`
      : market;
    return pick(["", "", "", "\ufeff", " \n"]) + wrapped;
  }

  test("the same market, the same warnings, or the same faults in the same places", () => {
    fuzz(0.35, (choices) => {
      const data = damaged(marketText(choices), choices);
      const limits = limitsFrom(choices);
      const bytes = utf8Bytes(data);
      const quick = bytes && parseMarket(bytes, limits);
      if (quick === undefined) return false;
      // This throws if the careful reader refuses the text.
      const careful = unwrapped(parseJson(decode(data, "file", contextOf(limits)).text, "file", limits));
      expect(checked(() => quick, limits)).toEqual(checked(() => careful, limits));
      return true;
    });
  });

  test.each([
    ["compact", (market) => JSON.stringify(market)],
    ["indented", (market) => JSON.stringify(market, null, 2)],
    ["spaced, with escapes", (market) => JSON.stringify(market).replaceAll(",", ", ").replaceAll('"p1', '"\\u00701')],
    ["with numbers for ids", (market) => JSON.stringify(market).replace(/"[pa](\d+)"/g, "$1")],
  ])("a market that is %s goes the quick way", (_, write) => {
    const text = write(generate({ proposers: 300, acceptors: 40, listLength: 6, tieChance: 0.3 }));
    const value = parseMarket(bytesOf(text), LOCAL_LIMITS);
    expect(value.proposers.every(({ prefs }) => prefs instanceof CodedList)).toBe(true);
    expect(convert(text)).toEqual(convert(JSON.parse(text)));
  });

  test.each([
    ["names where rows belong", '{"instance":{"proposers":["a","b"],"acceptors":[]}}'],
    ["brackets among numbers", '{"proposers":{"a":[1,1, [[[[[]},"acceptors":{}}'],
    ["an object among numbers", '{"proposers":{"a":[1,1,{"b":1},1,1]},"acceptors":{}}'],
    [
      "a list that breaks off, which would have to be read twice",
      '{"proposers":{"a":["b",{}],"c":["b"]},"acceptors":{}}',
    ],
  ])("%s is for the careful reader", (_, text) => {
    expect(parseMarket(bytesOf(text), LOCAL_LIMITS)).toBeUndefined();
  });

  test("half a surrogate pair in a string stays as it is", () => {
    const text = '{"proposers":{"p":["\ud83d"]},"acceptors":{"\ud83d":null,"\ufffd":null}}';
    expect(convert(text).instance.proposers[0].prefs).toEqual(["\ud83d"]);
  });

  test("more names than 16 bits can number", () => {
    const market = generate({ proposers: 70_000, acceptors: 2, listLength: 1 });
    expect(JSON.stringify(convert(JSON.stringify(market)).instance)).toBe(JSON.stringify(convert(market).instance));
  });
});

describe("links", () => {
  test("the same market or the same faults, from any payload", () => {
    fuzz(0.2, (choices) => {
      const { below, pick, rarely } = choices;
      const { array, list } = jsonWriter(choices);
      const ids = () => (rarely(30) ? pick(['["a",["b"],3]', '"abc"', "null"]) : '["a","b","c"]');
      const index = () => (rarely(60) ? pick(['"1"', '"length"', "3", "-1"]) : String(below(3)));
      const lists = (isOptional) => array([1, 2, 3].map(() => (isOptional && rarely(4) ? "null" : list(index))));
      const rules = `{"rules":{"proposers":[[0,{"prefs":[1]}]],"acceptors":[],"groups":[{"id":"g","prefs":${list(index)}}]}}`;
      const settings = pick(["{}", "{}", '{"seed":"x"}', rules, '{"title":[1]}']);
      const text = array([ids(), ids(), lists(false), lists(true), "[1,2,1]", pick(["[]", "[0]", "[[0]]"]), settings]);
      const token = sealToken(damaged(text, choices));
      const limits = limitsFrom(choices);
      const careful = checked(() => readToken(token, limits), limits);
      expect(checked(() => readCodedToken(token, limits), limits)).toEqual(careful);
      return "instance" in careful;
    });
  });

  test("our own go the quick way", () => {
    const { token } = share(generate({ proposers: 30, tieChance: 0.3 }));
    const { proposers, acceptors } = readCodedToken(token, LOCAL_LIMITS);
    expect([...proposers, ...acceptors].every(({ prefs }) => prefs instanceof CodedList)).toBe(true);
  });
});

describe("CSV", () => {
  test("the same cells in the same rows, at the same cost against the limits", () => {
    fuzz(0.3, (choices) => {
      const { pick, some, rarely } = choices;
      const delimiter = pick([",", ",", ";", "\t", "|"]);
      const lineEnd = pick(["\n", "\r\n"]);
      const pool = pick([AWKWARD, AWKWARD, ["a", "b", "", "", " ", "1.0"], [...TWINS[","], ...TWINS['"']], CROWD[","]]);
      const quotesAll = rarely(5);
      const cell = (text) =>
        quotesAll || (/[",;\t|\r\n]/.test(text) && !rarely()) ? `"${text.replaceAll('"', '""')}"` : text;
      const rows = some(6, () => some(6, () => cell(pick(pool))).join(rarely(30) ? `${delimiter} ` : delimiter));
      const start = rarely(5) ? pick(["\ufeff", "\ufeff", "\ufeff\ufeff", "sep=;\n", "\r"]) : "";
      const data = damaged(start + rows.join(lineEnd) + pick(["", lineEnd, lineEnd, "\x1a"]), choices);
      const bytes = utf8Bytes(data);
      const limits = limitsFrom(choices);

      const read = (reader) => {
        const budget = { cells: 2, records: 1 };
        const context = contextOf(limits);
        const table = reader(budget, context);
        const rows = table?.rows.slice(0, table.rows.length);
        return { table: table && { ...table, rows }, budget, warnings: context.warnings };
      };
      const source = { file: "file", encoding: "UTF-8" };
      const quick = read((...rest) => bytes && readPlainCsv(bytes, openingOf(bytes, 1000), source, ...rest));
      if (!quick.table) {
        expect(quick.budget).toEqual({ cells: 2, records: 1 });
        return false;
      }
      const careful = read((budget, context) => {
        const { text, encoding } = decode(data, "file", context);
        return readCsv(text, "file", encoding, budget, context);
      });
      expect(quick).toEqual(careful);
      return true;
    });
  });
});

test("a long CSV file whose rows all start differently still finds a repeated id", () => {
  const rows = Array.from({ length: 12_000 }, (_, p) => `p${p},Soil`);
  const read = (last) =>
    convert([{ data: ["Student,1st choice", ...rows, last].join("\n"), role: "proposers" }], { seats: 1 });
  expect(read("Soil,Soil").instance.proposers.at(-1)).toEqual({ id: "Soil", prefs: ["Soil"] });
  expect(outcomeOf(() => read("p11000,Soil")).errors).toMatchObject([{ code: "repeated-id", row: 12_002 }]);
});

describe("a list in plain text", () => {
  test("the same choices, and no complaint", () => {
    fuzz(0.15, ({ pick, some, rarely }) => {
      const ids = ["a", "b", "a b", "c", "é", ...(rarely() ? [pick(["a, b", "(a)", ""])] : [])];
      const name = () => (rarely(15) ? pick(["A", "d", "", "e\u0301", '"a"', "a c", "(", ")", "a;b"]) : pick(ids));
      const joined = (names) => names.join(pick([", ", ", ", ",", " , ", ",  "]));
      const choice = (depth) => (depth < 2 && rarely(5) ? `(${joined(some(3, () => choice(depth + 1)))})` : name());
      const text = joined(some(5, () => choice(0)));
      const partners = new Directory(ids);
      const quick = new Codebook(partners);
      const careful = new Codebook(partners);
      const counts = [0, 0];
      const readerFor = (at) =>
        new ChoiceReader(partners, (count = 1) => {
          counts[at] += count;
        });
      if (!readerFor(0).readPlain(text, quick)) {
        expect([quick.codes.length, counts[0]]).toEqual([0, 0]);
        return false;
      }
      careful.write(readerFor(1).read(text, (message) => expect.fail(message)));
      const codesOf = ({ codes }) => [...codes.array.subarray(0, codes.length)];
      expect([codesOf(quick), counts[0]]).toEqual([codesOf(careful), counts[1]]);
      return true;
    });
  });
});

test.each([
  ["names", Array.from({ length: 5000 }, (_, at) => at)],
  ["mentions", Array.from({ length: 5000 }, () => 0)],
])("a run stops once the table is full of %s", (_, names) => {
  const table = new NameTable(bytesOf(`,${names}`), new Codes(), { slots: 10, names: 20, mentions: 100 });
  table.readRun(0, 1, { stop: 0x2c, otherStop: 0x0a, opener: -1 });
  expect([table.isFull, table.size <= 21, table.codes.length <= 200]).toEqual([true, true, true]);
});

describe("names that are made to collide", () => {
  function readBack(names) {
    const table = new NameTable(bytesOf(`,${names}`), new Codes(), { slots: 1000, names: 1000, mentions: 1000 });
    for (let at = 0; table.codes.length < names.length; )
      at = table.readRun(at, at + 1, { stop: 0x2c, otherStop: 0x0a, opener: -1 });
    const known = table.names();
    expect(Array.from(names, (_, at) => known[table.codes.array[at]])).toEqual(names);
    return table.size;
  }

  test("two with one key stay two, and each is known again", () => {
    expect(readBack([...TWINS[","], ...TWINS[","], ...TWINS[","]])).toBe(2);
  });

  test("of many that want one slot, the last are read afresh each time, and not searched for at length", () => {
    expect(readBack([...CROWD[","], ...CROWD[","]])).toBe(40 + (40 - 24));
  });
});
