import fc from "fast-check";
import { expect, test } from "vitest";
import { IdIndex } from "../../src/base/id-index.ts";

function expectLikeAnArray(ids, others) {
  const index = new IdIndex(ids);
  expect([...ids, ...others].map((id) => index.find(id))).toEqual([...ids, ...others].map((id) => ids.indexOf(id)));
  expect(index.hasRepeats).toBe(new Set(ids).size < ids.length);
}

test("an id is found at its first use, whether short or long", () => {
  const id = fc.oneof(
    fc.string({ unit: fc.constantFrom("a", "李", "\0"), maxLength: 3 }),
    fc.string({ maxLength: 20 }),
  );
  fc.assert(fc.property(fc.array(id, { maxLength: 40, size: "max" }), fc.array(id), expectLikeAnArray));
});

test("so is one of many that are made to want one slot", () => {
  // One character's hash is its code times this number, and a slot is the hash's top bits.
  const crowd = Array.from({ length: 65_536 }, (_, code) => code)
    .filter((code) => Math.imul(code, 0x9e3779b1) >>> 22 === 5)
    .map((code) => String.fromCharCode(code));
  expect(crowd.length).toBeGreaterThan(60);
  expectLikeAnArray(crowd.slice(0, 50), crowd.slice(50));
  expectLikeAnArray([...crowd, crowd.at(-1)], []);
});
