import fc from "fast-check";
import { expect, test } from "vitest";
import { readToken } from "../../src/formats/link/read.ts";
import { sealToken } from "../../src/formats/link/token.ts";
import { API_LIMITS, convert, example, FarsightError, generate, share, solve } from "../../src/index.ts";
import { errorOf, fixture } from "../support/helpers.js";
import { awkwardIds, renamedMarkets } from "../support/markets.js";

const { token, url } = share(example("thesis-topics"));
const sealed = (text) => sealToken(new TextEncoder().encode(text));

// These tokens are in users' hands. Never regenerate the fixture.
test.each(JSON.parse(fixture("frozen/tokens-1.json")))("a frozen token opens whole: $instance.title", (frozen) => {
  expect(convert(frozen.token).instance).toEqual(frozen.instance);
  expect(solve(frozen.token).matching).toEqual(frozen.matching);
});

test("any market comes back from its token and its URL", () => {
  fc.assert(
    fc.property(renamedMarkets(awkwardIds), (instance) => {
      const link = share(instance);
      expect(link.token).toMatch(/^[\w-]+$/);
      expect(convert(link.token).instance).toEqual(instance);
      expect(convert(`${link.url}&mechanism=gale-shapley&step=3\n`).instance).toEqual(instance);
    }),
  );
});

test("a long token comes back too", () => {
  const instance = generate({ proposers: 150 });
  expect(convert(share(instance).token).instance).toEqual(instance);
});

test("a complete 10 × 10 market fits in a URL of under 1,000 characters", () => {
  expect(
    share(generate({ proposers: 10 }), { origin: "https://farsight.example.workers.dev" }).url.length,
  ).toBeLessThan(1000);
});

test("cut anywhere, a link says that it is incomplete", () => {
  for (let length = 0; length < token.length; length++) {
    expect(errorOf(() => readToken(token.slice(0, length), API_LIMITS)).code).toBe("link-incomplete");
  }
  expect(errorOf(() => solve(url.slice(0, -30))).detail).toContain("incomplete");
});

test("a link that mail wrapped or punctuated still opens", () => {
  expect(convert(`${url.slice(0, 76)}\r\n${url.slice(76)}.`).instance).toEqual(example("thesis-topics"));
});

test("a changed character never gives another market", () => {
  for (let at = 4; at < token.length; at++) {
    const changed = token.slice(0, at) + (token[at] === "A" ? "B" : "A") + token.slice(at + 1);
    expect(errorOf(() => solve(changed)).status).toBe(400);
  }
  expect(errorOf(() => solve(token.replace("fs1_", "fs2_"))).detail).toContain("later release");
});

test("a token that inflates past the limit is refused before its end is reached", () => {
  // The last byte is not UTF-8: a reader that got that far would call the link damaged.
  const bytes = new Uint8Array(3 * API_LIMITS.bytes).fill(32);
  bytes[bytes.length - 1] = 0xff;
  expect(errorOf(() => readToken(sealToken(bytes), API_LIMITS))).toMatchObject({
    status: 413,
    detail: expect.stringContaining("unpacks"),
  });
});

test("fuzz: any text, and any well-sealed payload, gives a result or a FarsightError", () => {
  const part = fc.oneof(
    fc.jsonValue({ maxDepth: 2 }),
    fc.array(fc.oneof(fc.nat(3), fc.constantFrom("a", "__proto__"), fc.array(fc.integer({ min: -1, max: 3 })))),
  );
  const tokens = fc.oneof(
    fc.string().map((text) => `fs1_${text}`),
    fc.array(part, { minLength: 6, maxLength: 8 }).map((parts) => sealed(JSON.stringify(parts))),
    fc.string().map(sealed),
  );
  fc.assert(
    fc.property(tokens, (candidate) => {
      try {
        expect(solve(readToken(candidate, API_LIMITS)).matching).toBeInstanceOf(Array);
      } catch (error) {
        expect(error).toBeInstanceOf(FarsightError);
      }
    }),
    { numRuns: 3000 },
  );
  expect([].consent).toBeUndefined();
});
