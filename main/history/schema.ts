/** Item n takes a database from `user_version` n to n + 1. Append; never edit one that has been released. */
export const MIGRATIONS: readonly string[] = [
  `CREATE TABLE runs (
     id INTEGER PRIMARY KEY AUTOINCREMENT,
     name TEXT NOT NULL,
     path TEXT,
     directory TEXT NOT NULL,
     backend TEXT NOT NULL,
     version TEXT NOT NULL,
     variables TEXT NOT NULL,
     owner TEXT NOT NULL,
     status TEXT NOT NULL,
     started_at INTEGER NOT NULL,
     updated_at INTEGER NOT NULL,
     row_count INTEGER NOT NULL DEFAULT 0,
     entry_count INTEGER NOT NULL DEFAULT 0,
     error TEXT
   ) STRICT;
   CREATE INDEX unfinished_runs ON runs (owner) WHERE status = 'running';
   CREATE TABLE scripts (
     run_id INTEGER PRIMARY KEY REFERENCES runs ON DELETE CASCADE,
     text TEXT NOT NULL
   ) STRICT;
   CREATE TABLE entries (
     run_id INTEGER NOT NULL REFERENCES runs ON DELETE CASCADE,
     number INTEGER NOT NULL,
     kind TEXT NOT NULL,
     -- What the window is sent in place of a log entry that can wait. It precedes the data, which is then not read.
     summary BLOB,
     data BLOB NOT NULL,
     PRIMARY KEY (run_id, number)
   ) STRICT;`,
  `ALTER TABLE runs ADD title TEXT;
   ALTER TABLE runs ADD notes TEXT;
   ALTER TABLE runs ADD pinned INTEGER NOT NULL DEFAULT 0;
   ALTER TABLE runs ADD sweep TEXT;
   ALTER TABLE runs ADD idle INTEGER NOT NULL DEFAULT 0;
   -- Copies of pictures and input files. Those that are not lasting make up the cache, and are evicted by turn.
   CREATE TABLE contents (
     hash TEXT PRIMARY KEY,
     size INTEGER NOT NULL,
     lasting INTEGER NOT NULL,
     turn INTEGER NOT NULL UNIQUE,
     bytes BLOB NOT NULL
   ) STRICT;
   CREATE TABLE copies (
     run_id INTEGER NOT NULL REFERENCES runs ON DELETE CASCADE,
     entry INTEGER NOT NULL,
     hash TEXT NOT NULL REFERENCES contents ON DELETE CASCADE,
     PRIMARY KEY (run_id, entry)
   ) STRICT;
   CREATE INDEX copies_by_hash ON copies (hash);
   CREATE TABLE cache (bytes INTEGER NOT NULL, max_bytes INTEGER NOT NULL) STRICT;
   INSERT INTO cache VALUES (0, 1000000000);
   CREATE TRIGGER count_new AFTER INSERT ON contents WHEN NOT new.lasting
     BEGIN UPDATE cache SET bytes = bytes + new.size; END;
   CREATE TRIGGER count_gone AFTER DELETE ON contents WHEN NOT old.lasting
     BEGIN UPDATE cache SET bytes = bytes - old.size; END;
   CREATE TRIGGER count_lasting AFTER UPDATE OF lasting ON contents WHEN new.lasting > old.lasting
     BEGIN UPDATE cache SET bytes = bytes - old.size; END;
   CREATE TRIGGER drop_unused AFTER DELETE ON copies WHEN NOT EXISTS (SELECT 1 FROM copies WHERE hash = old.hash)
     BEGIN DELETE FROM contents WHERE hash = old.hash; END;`,
  `CREATE TABLE last_frames (
     run_id INTEGER PRIMARY KEY REFERENCES runs ON DELETE CASCADE,
     data BLOB NOT NULL
   ) STRICT;`,
  `ALTER TABLE runs ADD program TEXT;
   -- The last checkpoint of each run that goes on without a Lampion.
   CREATE TABLE jobs (
     run_id INTEGER PRIMARY KEY REFERENCES runs ON DELETE CASCADE,
     state TEXT NOT NULL
   ) STRICT;`,
  `ALTER TABLE runs ADD manner TEXT;`,
];
