"""What the rack must not forget when the power fails: one SQLite file in its state folder."""

import sqlite3
import threading
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any

from codec.errors import InputError

SCHEMA = """
CREATE TABLE IF NOT EXISTS setting (name TEXT PRIMARY KEY, value TEXT NOT NULL);
CREATE TABLE IF NOT EXISTS inbox (
    id TEXT PRIMARY KEY, message TEXT NOT NULL, priority INTEGER NOT NULL, expires REAL NOT NULL,
    open INTEGER NOT NULL DEFAULT 1, due REAL NOT NULL DEFAULT 0, tries INTEGER NOT NULL DEFAULT 0
);
CREATE TABLE IF NOT EXISTS handed (
    id TEXT REFERENCES inbox ON DELETE CASCADE, sink TEXT, PRIMARY KEY (id, sink)
);
CREATE TABLE IF NOT EXISTS unfinished (id TEXT PRIMARY KEY);
CREATE TABLE IF NOT EXISTS outbox (key TEXT PRIMARY KEY, path TEXT NOT NULL, body TEXT NOT NULL);
"""


class Store:
    def __init__(self, folder: Path) -> None:
        folder.mkdir(parents=True, exist_ok=True)
        self._lock = threading.RLock()
        self._db = sqlite3.connect(
            folder / "rack.sqlite3", timeout=0, isolation_level=None, check_same_thread=False
        )
        try:
            # The lock lasts as long as the process: two clients would air everything twice.
            self._db.executescript(
                "PRAGMA locking_mode=EXCLUSIVE; PRAGMA synchronous=FULL; PRAGMA foreign_keys=ON;"
                f"BEGIN EXCLUSIVE; {SCHEMA} COMMIT;"
            )
        except sqlite3.DatabaseError as error:
            self._db.close()
            raise InputError(
                f"Cannot use {folder} ({error}). If another client is running, stop it, or give "
                "this one its own --state folder."
            ) from None

    def run(self, statement: str, *values: Any) -> list[Any]:
        with self._lock:
            return self._db.execute(statement, values).fetchall()

    @contextmanager
    def transaction(self) -> Iterator[None]:
        with self._lock:
            if self._db.in_transaction:
                yield
                return
            with self._db:
                self._db.execute("BEGIN")
                yield

    def get(self, name: str) -> str | None:
        rows = self.run("SELECT value FROM setting WHERE name = ?", name)
        return rows[0][0] if rows else None

    def set(self, name: str, value: str) -> None:
        self.run("REPLACE INTO setting VALUES (?, ?)", name, value)

    def close(self) -> None:
        with self._lock:
            self._db.close()
