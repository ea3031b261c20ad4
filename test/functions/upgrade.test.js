import { applyD1Migrations, reset } from "cloudflare:test";
import { env } from "cloudflare:workers";
import { expect, test } from "vitest";
import { solve } from "../../src/index.ts";
import { call, post } from "./client.js";

const STORES = import.meta.glob("../fixtures/frozen/release-*/links.json", { eager: true, import: "default" });

async function restore({ schema, rows }) {
  await reset();
  for (const statement of schema) await env.LINKS.prepare(statement).run();
  for (const [table, contents] of Object.entries(rows)) {
    for (const row of contents) {
      const values = Object.values(row);
      await env.LINKS.prepare(`INSERT INTO ${table} (${Object.keys(row)}) VALUES (${values.map(() => "?")})`)
        .bind(...values)
        .run();
    }
  }
}

test.each(Object.entries(STORES))("the database of %s works through an upgrade", async (_, store) => {
  await restore(store);
  const expectAllToOpen = async () => {
    for (const { id, instance, solved } of store.links) {
      expect((await call(`links/${id}`)).json).toMatchObject({ instance });
      // The default mechanism refuses some rules. A link with those comes with the release's own solution.
      if (solved) expect((await call(`solve?link=${id}&mechanism=${solved.mechanism}`)).json).toMatchObject(solved);
      else expect((await call(`solve?link=${id}`)).json).toEqual(solve(instance));
    }
  };
  // The Worker is deployed before its migrations run.
  await expectAllToOpen();
  await applyD1Migrations(env.LINKS, env.MIGRATIONS);
  await expectAllToOpen();

  expect((await post("links", store.links[0].instance)).status).toBe(201);
  for (const { id, deleteKey } of store.links) {
    const headers = { Authorization: `Bearer ${deleteKey}` };
    expect((await call(`links/${id}`, { method: "DELETE", headers })).status).toBe(204);
  }
});
