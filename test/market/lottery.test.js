import { createHash } from "node:crypto";
import { expect, test } from "vitest";
import { lotteryTicket, solve } from "../../src/index.ts";
import { drawAll } from "../../src/market/lottery.ts";

const ticket = (text) => createHash("sha256").update(text).digest("hex");

test("a ticket is the SHA-256 of seed:id", () => {
  for (const id of ["Ana", "李", "x".repeat(300)]) expect(lotteryTicket("0", id)).toBe(ticket(`0:${id}`));
});

test("the lowest tickets win, and the result names the seed", () => {
  const ids = Array.from({ length: 200 }, (_, i) => `élève ${i}`);
  const instance = {
    proposers: ids.map((id) => ({ id, prefs: ["X"] })),
    acceptors: [{ id: "X", capacity: 50 }],
    seed: "ignored",
  };
  const result = solve(instance, { seed: "spring" });
  const winners = ids.toSorted((x, y) => (ticket(`spring:${x}`) < ticket(`spring:${y}`) ? -1 : 1)).slice(0, 50);
  expect(
    result.matching
      .filter(({ acceptor }) => acceptor)
      .map(({ proposer }) => proposer)
      .sort(),
  ).toEqual(winners.sort());
  expect(result).toMatchObject({
    summary: { lottery: { seed: "spring" } },
    warnings: [{ code: "lottery", message: expect.stringContaining('"spring"') }, { code: "nothing-to-trade" }],
  });
});

test("a tie between pairs that cannot both happen needs no lottery", () => {
  const { summary, warnings } = solve({ proposers: { a: [["X", "Y"]], b: [] }, acceptors: { X: [["a", "b"]], Y: [] } });
  expect(summary.lottery).toBeNull();
  expect(warnings).toEqual([
    {
      code: "one-sided",
      count: 1,
      message: '1 proposer has choices that are void, as the acceptor does not list them: "a" → "Y".',
    },
  ]);
});

test.each(["0", "é", "x".repeat(99)])(
  "a large draw is in the order of whole tickets, where some start alike",
  (seed) => {
    const ids = Array.from({ length: seed === "0" ? 150_000 : 50 }, (_, i) => (i % 1000 === 7 ? `é${i}` : `p${i}`));
    const tickets = drawAll(ids, seed).map((p) => ticket(`${seed}:${ids[p]}`));
    expect(tickets.findIndex((each, at) => at > 0 && each <= tickets[at - 1])).toBe(-1);
    expect(tickets).toHaveLength(ids.length);
    // Of so many, only the first 30 bits are sorted as numbers.
    if (seed === "0") expect(new Set(tickets.map((each) => each.slice(0, 8))).size).toBeLessThan(ids.length);
  },
);
