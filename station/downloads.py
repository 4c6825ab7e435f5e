"""A message's audio file, fetched once and kept for a week."""

import io
import threading
import time
from concurrent.futures import ThreadPoolExecutor, wait
from dataclasses import dataclass
from pathlib import Path

from station.message import Message
from station.portal import Portal
from station.sinks import Interrupted, write_whole

KEPT_SECONDS = 7 * 24 * 3600


@dataclass
class Downloads:
    portal: Portal
    folder: Path
    audio_format: str
    rate: int

    def file_of(self, message: Message, interrupt: threading.Event) -> Path | None:
        if not message.audio_url:
            return message.audio_file
        file = self.folder / f"{message.file_stem}.{self.audio_format}"
        if not file.exists():
            write_whole(io.BytesIO(self._fetch(message.audio_url, interrupt)), file)
        return file

    def forget_old(self) -> None:
        for file in self.folder.glob("[!.]*"):
            if time.time() - file.stat().st_mtime > KEPT_SECONDS:
                file.unlink()

    def _fetch(self, url: str, interrupt: threading.Event) -> bytes:
        """In a thread of its own, so that a dead link cannot hold up a national emergency."""
        thread = ThreadPoolExecutor(1)
        fetch = thread.submit(self.portal.audio, url, format=self.audio_format, rate=self.rate)
        thread.shutdown(wait=False)
        while not wait([fetch], timeout=0.02).done:
            if interrupt.is_set():
                raise Interrupted
        return fetch.result()
