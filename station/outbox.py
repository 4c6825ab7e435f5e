"""Reports for the portal, kept on disk and sent in order until each is accepted or refused."""

import json
import logging
import threading
from typing import Any
from uuid import uuid4

from station.portal import Portal, PortalRefused
from station.store import Store

log = logging.getLogger(__name__)


class Outbox:
    def __init__(self, store: Store, portal: Portal) -> None:
        self._store = store
        self._portal = portal
        self.filled = threading.Event()

    def put(self, path: str, body: Any) -> None:
        self._store.run("INSERT INTO outbox VALUES (?, ?, ?)", str(uuid4()), path, json.dumps(body))
        self.filled.set()

    def __len__(self) -> int:
        return int(self._store.run("SELECT count(*) FROM outbox")[0][0])

    def flush(self) -> None:
        """Sends everything. On `PortalDown` or a bad token, the rest stays for next time."""
        while rows := self._store.run("SELECT key, path, body FROM outbox ORDER BY rowid LIMIT 1"):
            key, path, body = rows[0]
            try:
                self._portal.post(path, json.loads(body), key)
            except PortalRefused as refusal:
                if refusal.bad_token:
                    raise
                log.error("Dropped a report to %s: %s It said: %s", path, refusal, body)
            self._store.run("DELETE FROM outbox WHERE key = ?", key)
