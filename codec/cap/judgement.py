"""Whether a CAP document is to be aired: accepted, ignored or rejected, and why."""

from dataclasses import dataclass
from datetime import datetime
from typing import Literal

from cryptography import x509

from codec.cap.conversion import NotForEas, eas_header
from codec.cap.message import CapMessage
from codec.cap.parsing import CapError, parse_xml
from codec.cap.reading import read_message
from codec.cap.signature import SignatureState, verify
from codec.cap.writing import cap_time
from codec.same.header import Header
from codec.same.protocol import MAX_CLOCK_LEAD

Outcome = Literal["accepted", "ignored", "rejected"]


@dataclass(frozen=True)
class Judgement:
    outcome: Outcome
    reason: str
    signature: SignatureState = "none"
    certificate: x509.Certificate | None = None  # of an intact signature
    message: CapMessage | None = None  # never from a document whose signature failed
    header: Header | None = None
    cancels: bool = False  # a Cancel that counts. Any other ignored message changes nothing.


def judge(data: bytes, *, station: str, at: datetime) -> Judgement:
    """Judge the message alone. Whether its source is trusted is for the caller to decide."""
    try:
        verification = verify(parse_xml(data))
    except CapError as error:
        return Judgement("rejected", str(error))
    if verification.content is None:
        return Judgement("rejected", f"The signature is invalid. {verification.problem}", "invalid")
    signed = (verification.state, verification.certificate)
    try:
        message = read_message(verification.content)
    except CapError as error:
        return Judgement("rejected", str(error), *signed)

    not_to_air = _why_not_to_air(message, at)
    cancels = message.message_type == "Cancel" and not _why_void(message, at)
    try:
        header = eas_header(message, station)
    except NotForEas as lack:
        return Judgement("ignored", not_to_air or str(lack), *signed, message, cancels=cancels)
    except CapError as error:
        return Judgement("rejected", str(error), *signed, message)
    if not_to_air:
        return Judgement("ignored", not_to_air, *signed, message, header, cancels)
    return Judgement("accepted", "It is a real, public alert for EAS.", *signed, message, header)


def _why_not_to_air(message: CapMessage, at: datetime) -> str:
    cancellation = "It is a cancellation (Cancel), which withdraws an alert and is not aired."
    return _why_void(message, at) or (cancellation if message.message_type == "Cancel" else "")


def _why_void(message: CapMessage, at: datetime) -> str:
    """Why the message has no effect on EAS at all, whatever its type."""
    info = message.primary_info
    if message.status != "Actual":
        return f"Its status is {message.status}, not Actual."
    if message.scope != "Public":
        return f"Its scope is {message.scope}, not Public."
    if message.message_type not in ("Alert", "Update", "Cancel"):
        return f"Its type is {message.message_type}, not Alert or Update."
    if info and info.blocks("EAS"):
        return "Its sender blocked it from EAS (BLOCKCHANNEL)."
    if info and info.expires and info.expires <= at:
        return f"It expired at {cap_time(info.expires)}."
    if message.sent - at > MAX_CLOCK_LEAD:
        return f"It is dated in the future, {cap_time(message.sent)}. Check the clocks."
    return ""
