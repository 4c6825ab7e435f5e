"""One request to IPAWS, and what may be concluded from how it ended. It needs no database."""

import re
from collections.abc import Callable
from dataclasses import dataclass
from http import HTTPStatus
from typing import Generic, Literal, TypeVar

from alerts.outbound import AddressRefused, Guard, NotConnected, OutboundError, fetch
from codec.cap.parsing import CapError
from codec.ipaws.requests import Request
from codec.ipaws.soap import MAX_ANSWER_BYTES, Fault

ANSWER_SECONDS = 30.0
T = TypeVar("T")
# not_taken and lost are worth another try; only after lost may IPAWS have acted on the request.
Ending = Literal["answered", "refused", "not_taken", "lost"]

_BUSY = (HTTPStatus.SERVICE_UNAVAILABLE, HTTPStatus.TOO_MANY_REQUESTS, HTTPStatus.REQUEST_TIMEOUT)
_OF_THE_LOGON = re.compile("certificate|signature|security|authenticat|authori[sz]", re.IGNORECASE)


@dataclass(frozen=True)
class Exchange(Generic[T]):
    ending: Ending
    answer: T | None = None
    cause: str = ""
    body: bytes = b""


def exchange(
    url: str, request: Request, read: Callable[[bytes], T], guard: Guard, seconds: float = 0
) -> Exchange[T]:
    """Never raises for what the network or IPAWS does."""
    try:
        reply = fetch(
            url,
            method="POST",
            headers=request.headers,
            body=request.body,
            seconds=seconds or ANSWER_SECONDS,
            max_bytes=MAX_ANSWER_BYTES,
            guard=guard,
        )
    except AddressRefused as error:
        return Exchange("refused", cause=str(error))
    except OutboundError as error:
        cause = f"{str(error).rstrip('.')}."
        return Exchange("not_taken" if isinstance(error, NotConnected) else "lost", cause=cause)
    try:
        return Exchange("answered", read(reply.body), body=reply.body)
    except Fault as fault:
        # A server's own error may come after part of its work is done.
        is_internal = fault.code.startswith("Server")
        cause = f"IPAWS answered with a fault: {str(fault).rstrip('.') or fault.code}."
        if _OF_THE_LOGON.search(str(fault)):
            is_internal, cause = False, f"{cause} Check the agency's keystore and COG ID."
        return Exchange("lost" if is_internal else "refused", cause=cause, body=reply.body)
    except CapError as error:
        ending, cause = _without_answer(reply.status, str(error))
        return Exchange(ending, cause=cause, body=reply.body)


def _without_answer(status: int, fault: str) -> tuple[Ending, str]:
    if status in _BUSY:
        return "not_taken", f"IPAWS is busy or down (HTTP {status})."
    if HTTPStatus.MULTIPLE_CHOICES <= status < HTTPStatus.INTERNAL_SERVER_ERROR:
        return "refused", f"The request was turned away with HTTP {status}. Check the address."
    return "lost", f"The answer (HTTP {status}) could not be read. {fault}"
