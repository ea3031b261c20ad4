import { sha256 } from "@noble/hashes/sha2.js";
import { bytesToHex, randomBytes, utf8ToBytes } from "@noble/hashes/utils.js";
import { base64urlnopad } from "@scure/base";
import { refusal } from "../src/base/errors.ts";
import { API_LIMITS } from "../src/base/limits.ts";
import { figure } from "../src/base/words.ts";
import { budgetSpent, costOf } from "./store-budget.ts";

/** D1 takes 2,000,000 bytes a row. */
const LONGEST_STORED_TOKEN = 1_990_000;

const secret = (bytes: number) => base64urlnopad.encode(randomBytes(bytes));
/** A key is 256 random bits, so a plain hash cannot be searched. */
const hashOf = (deleteKey: string) => bytesToHex(sha256(utf8ToBytes(deleteKey)));

const missing = () => refusal("not-found", "This stored link does not exist, or has been deleted.");

/** Whatever goes wrong in the database, full or down, is one 503. Its own message might quote the data. */
async function available<Result>(query: () => Promise<Result>): Promise<Result> {
  try {
    return await query();
  } catch {
    throw refusal(
      "store-unavailable",
      "The link store is full or down. Try again later; self-contained links and everything else still work.",
    );
  }
}

const INSERT_WITHIN_BUDGET = `
  INSERT INTO links (id, token, delete_key_hash) SELECT ?1, ?2, ?3
  WHERE coalesce((SELECT bytes FROM daily_usage WHERE day = ?4), 0) <= ?5`;
const COUNT_IF_INSERTED = `
  INSERT INTO daily_usage (day, links, bytes) SELECT ?2, 1, ?3 FROM links WHERE id = ?1
  ON CONFLICT (day) DO UPDATE SET links = links + 1, bytes = bytes + ?3`;

export async function storeLink(
  db: D1Database,
  token: string,
  budget: number,
): Promise<{ id: string; deleteKey: string }> {
  if (token.length > LONGEST_STORED_TOKEN) {
    throw refusal(
      "too-large",
      `Compressed, this market is past the ${figure(LONGEST_STORED_TOKEN)} bytes that a stored link holds. ${API_LIMITS.advice}`,
    );
  }
  const id = secret(16);
  const deleteKey = secret(32);
  const today = new Date().toISOString().slice(0, 10);
  const cost = costOf(token, budget);
  // A batch is one transaction, so requests that come together cannot overspend.
  const [inserted] = await available(() =>
    db.batch([
      db.prepare(INSERT_WITHIN_BUDGET).bind(id, token, hashOf(deleteKey), today, budget - cost),
      db.prepare(COUNT_IF_INSERTED).bind(id, today, cost),
    ]),
  );
  if (inserted.meta.changes === 0) throw budgetSpent();
  return { id, deleteKey };
}

export async function storedToken(db: D1Database, id: string): Promise<string> {
  const token = await available(() =>
    db.prepare("SELECT token FROM links WHERE id = ?").bind(id).first<string>("token"),
  );
  if (token === null) throw missing();
  return token;
}

export async function checkLinkExists(db: D1Database, id: string): Promise<void> {
  if (!(await available(() => db.prepare("SELECT 1 FROM links WHERE id = ?").bind(id).first()))) throw missing();
}

export async function deleteLink(db: D1Database, id: string, deleteKey: string): Promise<void> {
  const { meta } = await available(() =>
    db.prepare("DELETE FROM links WHERE id = ? AND delete_key_hash = ?").bind(id, hashOf(deleteKey)).run(),
  );
  if (meta.changes > 0) return;
  await checkLinkExists(db, id);
  throw refusal("forbidden", "This is not the delete key of this link.");
}
