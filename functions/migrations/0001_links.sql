-- A row is written once and never updated. The token names its own format.
CREATE TABLE links (
  id TEXT PRIMARY KEY,
  token TEXT NOT NULL,
  delete_key_hash TEXT NOT NULL,
  created_at TEXT NOT NULL DEFAULT CURRENT_TIMESTAMP
) STRICT;
