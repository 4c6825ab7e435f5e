"""The stand-in on a loopback port, and the ways in which it can be told to fail."""

import socket
import threading
from collections import deque
from contextlib import suppress
from http import HTTPStatus
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from typing import Any, Self

from codec.cap.channels import PHONES
from codec.cap.parsing import MAX_BYTES
from codec.ipaws.answers import NOT_AUTHORISED, Status
from codec.ipaws.soap import MEDIA_TYPE, Fault, write_fault
from codec.ipaws.stand_in.service import Service

LOOPBACK = "127.0.0.1"
CONNECTION_SECONDS = 60.0
FAILURES = {
    "busy": "Answer that it is too busy (HTTP 503)",
    "fault": "Answer with an internal error (a SOAP Fault)",
    "expired": "Say that the certificate has expired",
    "hang": "Neither take the request nor answer",
    "lose": "Take the request, then lose the answer",
    "garble": "Take the request, then answer with a proxy's error page",
    "refuse-phones": "Refuse the event for phones (615)",
    "odd-code": "Answer for phones with a code that nobody knows",
}
_FAULTS = {
    "fault": ("Server", "An internal error occurred."),
    "expired": ("Server", "The certificate has expired."),
}
_FOR_PHONES = {
    "refuse-phones": Status(PHONES, NOT_AUTHORISED, True, "signer-not-authorized-for-event-code"),
    "odd-code": Status(PHONES, "699", False, "status-of-a-later-version"),
}


class StandIn(ThreadingHTTPServer):
    """`fail_next` holds one of FAILURES for each coming request; after those, `failure` holds."""

    def __init__(self, port: int = 0) -> None:
        self.service = Service()
        self.failure = ""
        self.fail_next: deque[str] = deque()
        self.requests = 0
        self.closing = threading.Event()
        super().__init__((LOOPBACK, port), _Handler)
        self.url = f"http://{LOOPBACK}:{self.server_port}/IPAWS_CAPService/IPAWS"

    def server_bind(self) -> None:
        """Without HTTPServer's look-up of its own name, which has no deadline."""
        self.socket.setsockopt(socket.SOL_SOCKET, socket.SO_REUSEADDR, 1)
        self.socket.bind(self.server_address)
        self.server_port = self.socket.getsockname()[1]

    def start(self) -> Self:
        threading.Thread(target=self.serve_forever, args=[0.05], name="ipaws", daemon=True).start()
        return self

    def stop(self) -> None:
        self.closing.set()
        self.shutdown()
        self.server_close()

    def next_failure(self) -> str:
        self.requests += 1
        with suppress(IndexError):
            return self.fail_next.popleft()
        return self.failure


class _Handler(BaseHTTPRequestHandler):
    server: StandIn

    def handle(self) -> None:
        """One deadline for the whole connection, however slowly its bytes drip."""
        deadline = threading.Timer(CONNECTION_SECONDS, self._hang_up)
        deadline.daemon = True
        deadline.start()
        try:
            with suppress(OSError):  # the caller has left
                super().handle()
        finally:
            deadline.cancel()

    def do_POST(self) -> None:
        length = self.headers.get("Content-Length", "")
        if not (length.isdecimal() and len(length) < 10 and int(length) <= MAX_BYTES):
            self._reply(HTTPStatus.BAD_REQUEST, b"State a length of at most 10 MB.")
            return
        data = self.rfile.read(int(length))
        failure = self.server.next_failure()
        if failure == "hang":
            self.server.closing.wait(CONNECTION_SECONDS)
        elif failure == "busy":
            self._reply(HTTPStatus.SERVICE_UNAVAILABLE, b"The stand-in was told to be busy.")
        else:
            status, answer = self._answer(data, failure)
            if failure == "garble":
                self._reply(HTTPStatus.BAD_GATEWAY, b"<html><p>Bad gateway</html>")
            elif failure != "lose":
                self._reply(status, answer)

    def _answer(self, data: bytes, failure: str) -> tuple[HTTPStatus, bytes]:
        action = self.headers.get("SOAPAction", "")
        try:
            if failure in _FAULTS:
                raise Fault(*_FAULTS[failure])
            return HTTPStatus.OK, self.server.service.answer(action, data, _FOR_PHONES.get(failure))
        except Fault as fault:
            return HTTPStatus.INTERNAL_SERVER_ERROR, write_fault(fault)

    def _reply(self, status: HTTPStatus, body: bytes) -> None:
        self.send_response(status)
        self.send_header("Content-Type", MEDIA_TYPE)
        self.send_header("Content-Length", str(len(body)))
        self.end_headers()
        self.wfile.write(body)

    def _hang_up(self) -> None:
        with suppress(OSError):
            self.connection.shutdown(socket.SHUT_RDWR)

    def log_message(self, format: str, *args: Any) -> None:
        """The service's arrivals are the log."""
