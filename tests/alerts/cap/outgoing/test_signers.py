from datetime import timedelta

import pytest
import time_machine
from django.urls import reverse
from django.utils import timezone

from alerts.cap import shell
from alerts.cap.incoming.relaying import judged
from alerts.cap.models import SigningCertificate
from alerts.cap.outgoing.sealing import unseal
from alerts.cap.outgoing.signers import install, retire, signer_for
from alerts.cap.tasks import keep_house
from codec.cap.certificates import CertificateError
from tests.alerts.cap.messages import cap_of
from tests.codec.cap.documents import credential
from tests.fixtures.alerts import member, ready
from tests.fixtures.jobs import run_jobs
from tests.fixtures.people import signed_in

COUNTY = "sacramento-county"


@pytest.fixture
def held(plan, chair):
    return install(plan, chair, COUNTY, credential())


def test_an_agency_signs_with_its_own_certificate_and_others_with_the_plans(plan, originator, held):
    assert judged(cap_of(ready(originator))).certificate == credential().certificate
    made, _ = signer_for(plan, "another-agency")
    assert (made.agency, made.name) == ("", plan.name)
    retire(held, None)
    assert signer_for(plan, COUNTY)[0] == made
    assert SigningCertificate.objects.get(pk=held.pk).sealed_key == ""


def test_a_key_opens_only_under_the_secret_key_or_a_fallback(held, settings):
    assert "PRIVATE" not in held.sealed_key
    old, settings.SECRET_KEY = settings.SECRET_KEY, "a new secret"
    assert unseal(held.sealed_key) is None
    settings.SECRET_KEY_FALLBACKS = [old]
    keep_house()
    settings.SECRET_KEY_FALLBACKS = []
    held.refresh_from_db()
    assert unseal(held.sealed_key).private_numbers() == credential().key.private_numbers()


def test_a_lost_secret_key_delays_no_alert_and_the_chair_is_told(plan, chair, settings, mailoutbox):
    before = install(plan, chair, "", credential())
    settings.SECRET_KEY = "a new secret"
    assert signer_for(plan, COUNTY)[0].fingerprint != before.fingerprint
    run_jobs()
    assert "new CAP certificate" in mailoutbox[0].subject


def test_a_key_that_cannot_be_unsealed_is_kept_and_can_sign_again(plan, chair, settings):
    before = install(plan, chair, "", credential())
    lost, settings.SECRET_KEY = settings.SECRET_KEY, "a new secret"
    signer_for(plan, COUNTY)
    keep_house()
    assert SigningCertificate.objects.get(pk=before.pk).sealed_key == before.sealed_key
    settings.SECRET_KEY_FALLBACKS = [lost]
    keep_house()
    settings.SECRET_KEY_FALLBACKS = []
    signed_in(chair).post(reverse("cap-new-certificate", args=[plan.slug]), {"origin": before.pk})
    assert signer_for(plan, COUNTY)[0].fingerprint == before.fingerprint
    assert SigningCertificate.objects.exclude(sealed_key="").count() == 1


def test_the_chair_is_warned_before_a_certificate_expires(plan, chair, held, mailoutbox):
    seen = []
    for days in (31, 29, 28, 6, -1):
        with time_machine.travel(held.expires_at - timedelta(days=days)):
            keep_house()
            run_jobs()
            seen.append(([n.level for n in shell.attention(member(chair))], len(mailoutbox)))
    assert seen == [([], 0), (["warning"], 1), (["warning"], 1), (["warning"], 2), (["error"], 3)]


def test_an_expired_certificate_neither_signs_nor_can_be_installed(plan, chair, held):
    with time_machine.travel(held.expires_at + timedelta(days=1)):
        assert signer_for(plan, COUNTY)[0].expires_at > timezone.now()
        with pytest.raises(CertificateError, match="valid only"):
            install(plan, chair, COUNTY, credential())
