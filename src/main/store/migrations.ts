/**
 * The SQL that takes a store from each format to the next; the format's number is how many have been applied.
 * Add to the end, and never change one that has been released.
 *
 * AUTOINCREMENT keeps the id of a deleted row from being used again. Large columns come last, where a listing
 * doesn't have to read past them. A column named X_sum is the checksum of X.
 */
export const MIGRATIONS: readonly string[] = [
  `CREATE TABLE datasets (
    id INTEGER PRIMARY KEY AUTOINCREMENT,
    name TEXT NOT NULL,
    created_at TEXT NOT NULL,
    n INTEGER,
    file_name TEXT NOT NULL,
    options_sum INTEGER NOT NULL,
    preview_sum INTEGER NOT NULL,
    data_sum INTEGER NOT NULL,
    bytes_sum INTEGER NOT NULL,
    options TEXT NOT NULL,
    preview TEXT NOT NULL,
    data TEXT NOT NULL,
    bytes BLOB NOT NULL
  ) STRICT;

  CREATE TABLE snapshots (
    hash TEXT PRIMARY KEY,
    data_sum INTEGER NOT NULL,
    data TEXT NOT NULL
  ) STRICT;

  CREATE TABLE runs (
    id INTEGER PRIMARY KEY AUTOINCREMENT,
    kind TEXT NOT NULL,
    name TEXT NOT NULL,
    series TEXT NOT NULL,
    created_at TEXT NOT NULL,
    status TEXT NOT NULL CHECK (status IN ('converged', 'not-converged', 'unfinished')),
    warning_count INTEGER NOT NULL,
    version TEXT NOT NULL,
    seed TEXT,
    snapshot TEXT REFERENCES snapshots (hash),
    request_sum INTEGER NOT NULL,
    result_sum INTEGER NOT NULL,
    details_sum INTEGER,
    request TEXT NOT NULL,
    result TEXT NOT NULL,
    details TEXT
  ) STRICT;

  CREATE INDEX runs_by_snapshot ON runs (snapshot);

  CREATE TABLE replications (
    run INTEGER NOT NULL REFERENCES runs (id) ON DELETE CASCADE,
    cell INTEGER NOT NULL,
    first INTEGER NOT NULL,
    count INTEGER NOT NULL,
    numbers_sum INTEGER NOT NULL,
    numbers BLOB NOT NULL,
    PRIMARY KEY (run, cell, first)
  ) STRICT;`,

  `CREATE TABLE blocks (
    id INTEGER PRIMARY KEY,
    hash TEXT NOT NULL UNIQUE,
    bytes BLOB NOT NULL
  ) STRICT;

  CREATE TABLE run_blocks (
    run INTEGER NOT NULL REFERENCES runs (id) ON DELETE CASCADE,
    block INTEGER NOT NULL REFERENCES blocks (id),
    PRIMARY KEY (run, block)
  ) STRICT, WITHOUT ROWID;

  CREATE TABLE dataset_blocks (
    dataset INTEGER NOT NULL REFERENCES datasets (id) ON DELETE CASCADE,
    block INTEGER NOT NULL REFERENCES blocks (id),
    PRIMARY KEY (dataset, block)
  ) STRICT, WITHOUT ROWID;

  CREATE INDEX runs_by_block ON run_blocks (block);
  CREATE INDEX datasets_by_block ON dataset_blocks (block);

  CREATE TRIGGER release_run_block AFTER DELETE ON run_blocks BEGIN
    DELETE FROM blocks WHERE id = old.block
      AND NOT EXISTS (SELECT 1 FROM run_blocks WHERE block = old.block)
      AND NOT EXISTS (SELECT 1 FROM dataset_blocks WHERE block = old.block);
  END;

  CREATE TRIGGER release_dataset_block AFTER DELETE ON dataset_blocks BEGIN
    DELETE FROM blocks WHERE id = old.block
      AND NOT EXISTS (SELECT 1 FROM run_blocks WHERE block = old.block)
      AND NOT EXISTS (SELECT 1 FROM dataset_blocks WHERE block = old.block);
  END;`,
];
