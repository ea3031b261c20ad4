import { sha256 } from "@noble/hashes/sha2.js";
import { bytesToHex, randomBytes, utf8ToBytes } from "@noble/hashes/utils.js";
import { base64urlnopad } from "@scure/base";
import { refusal } from "../src/instance/errors.ts";
import { API_LIMITS } from "../src/instance/limits.ts";
import { figure } from "../src/instance/words.ts";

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

export async function storeLink(db: D1Database, token: string): Promise<{ id: string; deleteKey: string }> {
  if (token.length > LONGEST_STORED_TOKEN) {
    throw refusal(
      "too-large",
      `Compressed, this market is past the ${figure(LONGEST_STORED_TOKEN)} bytes that a stored link holds. ${API_LIMITS.advice}`,
    );
  }
  const [id, deleteKey] = [secret(16), secret(32)];
  await available(() =>
    db
      .prepare("INSERT INTO links (id, token, delete_key_hash) VALUES (?, ?, ?)")
      .bind(id, token, hashOf(deleteKey))
      .run(),
  );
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
