// A release's own server, and what it leaves in its link store.
import { ok } from "node:assert";
import { globSync, rmSync } from "node:fs";
import { join } from "node:path";
import { DatabaseSync } from "node:sqlite";
import { pathToFileURL } from "node:url";
import { scratchFolder } from "../../support/server.js";
import { hasOneOptimum } from "./held.js";

/** Wrangler's own table of migrations is dumped too. Those that start with _cf_ or sqlite_ belong to the engine. */
function dump(file) {
  const db = new DatabaseSync(file);
  const schema = db
    .prepare("SELECT type, name, sql FROM sqlite_master WHERE name NOT GLOB '_cf_*' AND name NOT GLOB 'sqlite_*'")
    .all();
  const tables = schema.filter(({ type }) => type === "table");
  const rows = Object.fromEntries(tables.map(({ name }) => [name, db.prepare(`SELECT * FROM ${name}`).all()]));
  db.close();
  return { schema: schema.map(({ sql }) => sql), rows };
}

/** Returns what `use` returns, with the `database` as the server left it. */
export async function withServer(root, use) {
  const { startServer } = await import(pathToFileURL(join(root, "test/support/server.js")).href);
  const state = scratchFolder();
  const { origin, stop } = await startServer({ state });
  const made = await use(origin).finally(stop);
  const database = globSync(join(state, "*/d1/*/*.sqlite"))
    .map(dump)
    .find(({ rows }) => rows.links);
  rmSync(state, { recursive: true });
  return { ...made, database };
}

/** A market that the default mechanism refuses names another, whose matching is kept with the link. */
export async function storeLinks(origin, markets) {
  const call = async (path, init) => (await fetch(`${origin}/api/v1/${path}`, init)).json();
  const links = [];
  for (const { market, mechanism } of markets) {
    const { id, deleteKey } = await call("links", { method: "POST", body: JSON.stringify(market) });
    const link = { id, deleteKey, ...(await call(`links/${id}`)) };
    if (mechanism) {
      ok(hasOneOptimum(market), "The market has several optima.");
      const { matching } = await call(`solve?link=${id}&mechanism=${mechanism}`);
      link.solved = { mechanism, matching };
    }
    links.push(link);
  }
  return links;
}
