"""Installing and removing an agency's COG, and opening it for a request."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any, TypeVar

from django.db import transaction
from django.db.models import QuerySet
from django.utils import timezone

from alerts.cap.certified import require_current
from alerts.cap.outgoing.sealing import erased, reseal, seal, unseal
from alerts.ipaws.addresses import guard_for
from alerts.ipaws.client import Exchange, exchange
from alerts.ipaws.models import Addresses, Cog
from codec.cap.certificates import Credential
from codec.errors import InputError
from codec.ipaws.keystore import cog_id_in
from codec.ipaws.requests import Logon, Request
from plans import journal
from plans.journal.locks import lock_until_commit
from plans.models import Plan
from plans.web.errors import FieldErrors

T = TypeVar("T")
SEALED_AWAY = (
    "The COG's key was sealed under another secret key. List that in EAS_OLD_SECRET_KEYS, or "
    "add the keystore again."
)


@dataclass(frozen=True)
class Connection:
    addresses: Addresses
    url: str
    cog: Cog
    logon: Logon

    def send(self, request: Request, read: Callable[[bytes], T]) -> Exchange[T]:
        return exchange(self.url, request, read, guard_for(self.addresses))


def in_use(**where: Any) -> QuerySet[Cog]:
    return Cog.objects.filter(retired_at=None, **where)


def production_cog(plan: Plan, agency: str) -> Cog | None:
    return in_use(plan=plan, agency=agency, is_for_lab=False).first()


def gateway_for(plan: Plan, agency: str) -> str:
    """What this agency's alerts are posted to, by name; empty if they are not posted."""
    addresses = Addresses.current()
    return str(addresses) if addresses.production and production_cog(plan, agency) else ""


def to_production(plan: Plan, agency: str) -> Connection:
    addresses = Addresses.current()
    return _open(addresses, addresses.production, production_cog(plan, agency), "production")


def to_lab(plan: Plan, agency: str) -> Connection:
    addresses = Addresses.current()
    cog = in_use(plan=plan, agency=agency).order_by("-is_for_lab").first()
    return _open(addresses, addresses.lab, cog, "the Lab")


def _open(addresses: Addresses, url: str, cog: Cog | None, name: str) -> Connection:
    if not url:
        raise InputError(f"The portal's administrator has not entered the address of {name}.")
    if cog is None:
        raise InputError("The agency has no COG. The plan's chair adds one on the IPAWS page.")
    if (key := unseal(cog.sealed_key)) is None:
        raise InputError(SEALED_AWAY)
    logon = Logon(cog.cog_id, cog.user, Credential(cog.certificate, key))
    return Connection(addresses, url, cog, logon)


@transaction.atomic
def install(
    plan: Plan,
    actor: Any,
    agency: str,
    logon: Logon,
    *,
    is_for_lab: bool = False,
    is_stand_in: bool = False,
) -> Cog:
    """Post with this from now on, in place of the agency's earlier COG."""
    certificate = logon.credential.certificate
    require_current(certificate)
    if (named := cog_id_in(certificate)) not in (None, logon.cog_id):
        raise FieldErrors({"cog_id": f"The keystore's certificate is that of COG {named}."})
    lock_until_commit(f"ipaws-cogs:{plan.pk}")
    which = {"plan": plan, "agency": agency, "is_for_lab": is_for_lab}
    for earlier in in_use(**which):
        retire(earlier, actor)
    cog = Cog.objects.create(
        cog_id=logon.cog_id,
        user=logon.user,
        sealed_key=seal(logon.credential.key),
        is_stand_in=is_stand_in,
        **which,
        **Cog.fields_of(certificate),
    )
    summary = f"Added {cog} for {agency}{', for the Lab' if is_for_lab else ''}."
    journal.record(plan, actor, "ipaws.cog", summary, subject=cog.fingerprint, agency=agency)
    return cog


@transaction.atomic
def retire(cog: Cog, actor: Any) -> None:
    lock_until_commit(f"ipaws-cogs:{cog.plan_id}")
    if in_use(pk=cog.pk).update(retired_at=timezone.now(), sealed_key=erased(cog.sealed_key)):
        summary = f"Removed {cog} of {cog.agency}."
        journal.record(cog.plan, actor, "ipaws.cog_removed", summary, subject=cog.fingerprint)


def reseal_all() -> None:
    reseal(Cog.objects.all())
