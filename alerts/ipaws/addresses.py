"""Setting FEMA's addresses. The guard of outbound requests judges them again at each use."""

from ipaddress import ip_address
from typing import Any

from django.db import transaction

from alerts.ipaws.models import Addresses
from alerts.outbound import Guard, OutboundError, check_url
from alerts.outbound.guard import parse_url
from codec.ipaws.stand_in.server import LOOPBACK
from codec.wea.text import SHORT_LIMIT, text_problems
from plans import journal
from plans.web.errors import Conflict, FieldErrors


def guard_for(addresses: Addresses) -> Guard:
    return Guard.allowing([LOOPBACK]) if addresses.is_stand_in else Guard.from_settings()


def set_addresses(actor: Any, production: str, lab: str, demonstration_text: str) -> None:
    if Addresses.current().is_stand_in:
        raise Conflict("The stand-in is in use. Start the portal without --simulate first.")
    given = {"production": _checked("production", production), "lab": _checked("lab", lab)}
    if production and lab and _endpoint(production) == _endpoint(lab):
        same = "This is the production address, where a demonstration would reach the public."
        raise FieldErrors({"lab": same})
    if problems := text_problems(demonstration_text, SHORT_LIMIT):
        raise FieldErrors({"demonstration_text": " ".join(problems)})
    with transaction.atomic():
        Addresses(pk=1, demonstration_text=demonstration_text, **given).save()
        journal.record(None, actor, "ipaws.addresses", "Set the addresses of IPAWS.", **given)


def _checked(field: str, text: str) -> str:
    if not text:
        return ""
    try:
        url = parse_url(text)
        if url.scheme != "https" and not _is_loopback(url.host):
            raise FieldErrors({field: "Use https, since IPAWS does not sign its answers."})
        return check_url(text)
    except OutboundError as error:
        raise FieldErrors({field: str(error)}) from None


def _is_loopback(host: str) -> bool:
    try:
        return ip_address(host).is_loopback
    except ValueError:
        return False


def _endpoint(text: str) -> tuple[str, int | None, str]:
    url = parse_url(text)
    return url.host.rstrip("."), url.port, url.path.rstrip("/").lower()
