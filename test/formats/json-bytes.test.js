import fc from "fast-check";
import { expect, test } from "vitest";
import { jsonBytes } from "../../src/formats/json/bytes.ts";

const sizeOf = (value) => Buffer.byteLength(JSON.stringify(value));

test("the count is the size of the text, or else past the limit", () => {
  const values = fc.oneof(fc.jsonValue({ stringUnit: "binary" }), fc.jsonValue({ stringUnit: "binary-ascii" }));
  fc.assert(
    fc.property(values, fc.nat(100), (value, most) => {
      expect(jsonBytes(value, Infinity)).toBe(sizeOf(value));
      expect(jsonBytes(value, most) > most).toBe(sizeOf(value) > most);
    }),
  );
  const odd = { absent: undefined, list: [undefined, Number.NaN, "\ud800", '"\\'] };
  expect(jsonBytes(odd, Infinity)).toBe(sizeOf(odd));
});

test("counting stops at the limit", () => {
  expect(jsonBytes(Array(100).fill(Array(100).fill("name")), 1000)).toBeLessThan(1200);
});
