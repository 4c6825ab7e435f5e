"""Messages on their way to air, most urgent first, with a record of which sinks have had each."""

import time
from datetime import datetime, timedelta

from station.message import Message
from station.store import Store

KEPT_AFTER_EXPIRY = timedelta(days=2)


class Inbox:
    def __init__(self, store: Store) -> None:
        self._run = store.run

    def add(self, message: Message) -> bool:
        """False if the message has been here before."""
        if self.find(message.id):
            return False
        self._run(
            "INSERT INTO inbox (id, message, priority, expires) VALUES (?, ?, ?, ?)",
            message.id,
            message.dumps(),
            message.relay.priority,
            message.expires_at.timestamp(),
        )
        return True

    def find(self, message_id: str) -> Message | None:
        return self._first("WHERE id = ?", message_id)

    def next_due(self) -> Message | None:
        return self._first("WHERE open AND due <= ? ORDER BY priority, rowid", time.time())

    def is_open(self, message: Message) -> bool:
        return bool(self._run("SELECT 1 FROM inbox WHERE id = ? AND open", message.id))

    def is_due(self, message: Message) -> bool:
        return bool(self._first("WHERE id = ? AND open AND due <= ?", message.id, time.time()))

    def close(self, message: Message) -> None:
        self._run("UPDATE inbox SET open = 0 WHERE id = ?", message.id)

    def postpone(self, message: Message, seconds: float) -> None:
        self._run("UPDATE inbox SET due = ? WHERE id = ?", time.time() + seconds, message.id)

    def count_failure(self, message: Message) -> int:
        self._run("UPDATE inbox SET tries = tries + 1 WHERE id = ?", message.id)
        return int(self._run("SELECT tries FROM inbox WHERE id = ?", message.id)[0][0])

    def mark_handed(self, message: Message, sink: str) -> None:
        self._run("INSERT OR IGNORE INTO handed VALUES (?, ?)", message.id, sink)

    def handed_to(self, message: Message) -> set[str]:
        return {sink for (sink,) in self._run("SELECT sink FROM handed WHERE id = ?", message.id)}

    def mark_unfinished(self, message_id: str) -> None:
        """A live message is so until its EOM comes, and stays so if the power fails first."""
        self._run("INSERT OR IGNORE INTO unfinished VALUES (?)", message_id)

    def mark_finished(self, message_id: str) -> None:
        self._run("DELETE FROM unfinished WHERE id = ?", message_id)

    def is_unfinished(self, message: Message) -> bool:
        return bool(self._run("SELECT 1 FROM unfinished WHERE id = ?", message.id))

    def copies_of(self, message: Message) -> list[Message]:
        """An update may be very like what it replaces, but is no copy of that."""
        replaced = [r for r in self.withdrawn_by(message) if not message.repeats(r, exactly=True)]
        return [
            other
            for other in self._all("WHERE id != ?", message.id)
            if message.repeats(other) and not any(other.repeats(r, exactly=True) for r in replaced)
        ]

    def withdrawn_by(self, message: Message) -> list[Message]:
        return list(filter(None, map(self.find, message.withdraws)))

    def is_withdrawn(self, message: Message) -> bool:
        named = "SELECT 1 FROM inbox, json_each(message, '$.withdraws') WHERE value = ?"
        return bool(self._run(named, message.alert))

    def forget_old(self, now: datetime) -> None:
        self._run("DELETE FROM inbox WHERE expires < ?", (now - KEPT_AFTER_EXPIRY).timestamp())

    def _all(self, where: str, *values: object) -> list[Message]:
        rows = self._run(f"SELECT message FROM inbox {where}", *values)
        return [Message.loads(text) for (text,) in rows]

    def _first(self, where: str, *values: object) -> Message | None:
        return next(iter(self._all(f"{where} LIMIT 1", *values)), None)
