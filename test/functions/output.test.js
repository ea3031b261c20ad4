import { expect, test, vi } from "vitest";
import { respond } from "../../functions/respond.ts";
import { API_OUTPUT_BYTES } from "../../src/base/limits.ts";
import { share, solve } from "../../src/index.ts";
import { longNames } from "../support/long-names.js";
import { call, post } from "./client.js";

const market = longNames(250);
const { token } = share(market);

/** Twelve independent swaps make 4,096 stable matchings, each of which names everyone. */
function manyMatchings() {
  const { proposers, acceptors } = longNames(120);
  const lists = (side, other, swap) =>
    side.map(({ id }, i) => ({ id, prefs: (i < 24 ? [i ^ swap, i ^ swap ^ 1] : [i]).map((j) => other[j].id) }));
  return share({ proposers: lists(proposers, acceptors, 0), acceptors: lists(acceptors, proposers, 1) }).token;
}

test.each([
  ["convert", token],
  ...["json", "csv", "xlsx"].map((format) => [`lattice?limit=2000&format=${format}`, manyMatchings()]),
])("%s past the limit on output is refused", async (path, body) => {
  const { status, json, headers } = await post(path, body);
  expect([status, json.code, headers.get("Content-Disposition")]).toEqual([413, "too-large", null]);
  expect(json.detail).toContain("67,108,864 bytes of output");
});

test("so is a HEAD", async () => {
  expect((await call(`convert?instance=${token}`, { method: "HEAD" })).status).toBe(413);
});

test("the limit is exact, and nothing is written past it", () => {
  const c = { set() {}, body: () => "sent" };
  const write = vi.fn(() => ["x"]);
  // Each item takes 1,024 bytes with its quotes and its comma or bracket, which leaves one over.
  const items = Array(API_OUTPUT_BYTES / 1024).fill("x".repeat(1021));
  expect(() => respond(c, "json", items, write)).toThrow("bytes of output");
  expect(write).not.toHaveBeenCalled();
  expect(respond(c, "json", items.with(0, "x".repeat(1020)), write)).toBe("sent");
});

test("such a market still solves, and its stored link still opens", async () => {
  const { id } = (await post("links", token)).json;
  expect((await call(`solve?link=${id}`)).json).toEqual(solve(market));
  const { status, headers } = await call(`links/${id}`);
  expect([status, (await call(headers.get("Location"))).text]).toEqual([303, token]);
});
