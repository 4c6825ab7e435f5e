"""Which certificate signs an alert, and installing, making and retiring certificates."""

from typing import Any

from django.db import transaction
from django.db.models import QuerySet
from django.utils import timezone

from alerts.cap.certified import require_current
from alerts.cap.outgoing.models import SigningCertificate
from alerts.cap.outgoing.sealing import erased, reseal, seal, unseal
from alerts.jobs.mail import queue_mail
from codec.cap.certificates import Credential, make_credential
from plans import journal
from plans.access import emails_of
from plans.journal.locks import lock_until_commit
from plans.models import Plan, Role


def in_use(plan: Plan) -> QuerySet[SigningCertificate]:
    return SigningCertificate.objects.filter(plan=plan, retired_at=None)


def signer_for(plan: Plan, agency: str) -> tuple[SigningCertificate, Credential]:
    """The agency's certificate, else the plan's, else a new one: an alert never waits for one."""
    if found := _usable(plan, agency):
        return found
    credential = make_credential(plan.name, timezone.now())
    with transaction.atomic():
        _lock(plan)
        if found := _usable(plan, agency):
            return found
        replaced = in_use(plan).filter(agency="").exists()
        made = install(plan, None, "", credential)
        if replaced:
            queue_mail(
                f"cap-replaced:{made.pk}",
                emails_of(plan, Role.CHAIR),
                f"{plan.name} has a new CAP certificate",
                "The plan's certificate had expired, or its key could not be decrypted, so the "
                "portal made a new one. Give it to everyone who checks the plan's signatures. "
                "A key that could not be decrypted is kept: list the old secret key in "
                "EAS_OLD_SECRET_KEYS, and you can choose its certificate again.",
            )
        return made, credential


@transaction.atomic
def install(plan: Plan, actor: Any, agency: str, credential: Credential) -> SigningCertificate:
    """Sign with this from now on, in place of the agency's (or the plan's) earlier certificate."""
    require_current(credential.certificate)
    _lock(plan)
    for earlier in in_use(plan).filter(agency=agency):
        retire(earlier, actor)
    held = SigningCertificate.objects.create(
        plan=plan,
        agency=agency,
        sealed_key=seal(credential.key),
        **SigningCertificate.fields_of(credential.certificate),
    )
    # A recovered key now lives in the new row alone, so that retiring that erases it.
    copies = SigningCertificate.objects.filter(plan=plan, fingerprint=held.fingerprint)
    for copy in copies.exclude(retired_at=None):
        copies.filter(pk=copy.pk).update(sealed_key=erased(copy.sealed_key))
    summary = f"Began signing CAP with the certificate {held.name}."
    journal.record(plan, actor, "cap.certificate", summary, subject=held.fingerprint, agency=agency)
    return held


@transaction.atomic
def retire(held: SigningCertificate, actor: Any) -> None:
    """Erase the private key, if it opens. The certificate stays, for checking what it signed."""
    _lock(held.plan)
    left = erased(held.sealed_key)
    if in_use(held.plan).filter(pk=held.pk).update(retired_at=timezone.now(), sealed_key=left):
        summary = f"Retired the CAP certificate {held.name}."
        journal.record(held.plan, actor, "cap.retire", summary, subject=held.fingerprint)


def recovered(plan: Plan) -> list[tuple[SigningCertificate, Credential]]:
    """Certificates that were retired while their keys did not open, and whose keys now do."""
    kept = SigningCertificate.objects.filter(plan=plan, retired_at__isnull=False)
    keys = ((held, unseal(held.sealed_key)) for held in kept.exclude(sealed_key=""))
    return [(held, Credential(held.certificate, key)) for held, key in keys if key]


def reseal_all() -> None:
    reseal(SigningCertificate.objects.all())


def _usable(plan: Plan, agency: str) -> tuple[SigningCertificate, Credential] | None:
    for held in in_use(plan).filter(agency__in={agency, ""}).order_by("-agency"):
        if not held.has_expired and (key := unseal(held.sealed_key)):
            return held, Credential(held.certificate, key)
    return None


def _lock(plan: Plan) -> None:
    lock_until_commit(f"cap-certificates:{plan.pk}")
