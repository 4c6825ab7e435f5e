from datetime import timedelta

import pytest
from django.urls import reverse
from django.utils import timezone

from alerts.cap.outgoing import publishing
from alerts.delivery.models import Bulletin
from alerts.ipaws import client, cogs, deciding, posting, record
from alerts.ipaws.models import Addresses
from alerts.ipaws.tasks import tick
from alerts.jobs.runner import drain
from alerts.origination.false_alerts import declare_false, withdraw
from alerts.origination.preview import preview_of
from codec.errors import InputError
from codec.ipaws.answers import read_answer
from tests.alerts.cap.messages import SLUG
from tests.alerts.cap.outgoing.follow_ups import followed_up
from tests.alerts.ipaws.scene import (
    BOTH_SENT,
    PHONE_TEXT,
    banners,
    identifiers,
    outcomes,
    posted,
    posting_of,
    taken,
    wait,
)
from tests.fixtures.alerts import member, released
from tests.fixtures.jobs import run_jobs
from tests.fixtures.people import signed_in

pytestmark = pytest.mark.usefixtures("clock")
BOTH_UNKNOWN = {"EAS": "unknown", "CMAS": "unknown"}
STILL_OUT = "The earlier alert may still be going to phones."


class Killed(BaseException):
    """Passes through the runner as a kill would: nothing after it is written."""


def panel(user, alert):
    return signed_in(user).get(reverse("ipaws-panel", args=[SLUG, alert.pk])).text


def requests_of(alert):
    entries = record.entries(alert.plan).filter(subject=str(alert.pk), action=record.REQUEST)
    return [entry.details["body"] for entry in entries]


def test_it_is_posted_once_and_the_journal_keeps_both_ways(ipaws, originator, mailoutbox):
    alert = posted(originator)
    posting.queue_posting(alert)
    posting.post.run(str(alert.pk), 1)
    run_jobs()
    assert (outcomes(alert), ipaws.requests, identifiers(ipaws)) == (BOTH_SENT, 1, {str(alert.pk)})
    assert (banners(originator), mailoutbox) == ([], [])
    assert "Sent to phones" in panel(originator, alert)
    request, answer = (
        signed_in(originator).get(reverse("ipaws-journal-entry", args=[SLUG, entry.pk])).content
        for entry in record.entries(alert.plan)
    )
    assert b"postCAPRequestTypeDef" in request
    assert read_answer(answer) == ipaws.service.taken[0].answer


def test_the_stations_do_not_wait_for_ipaws_nor_phones_for_the_mp3(ipaws, originator, monkeypatch):
    def no_encoder(clip):
        raise InputError("no encoder")

    monkeypatch.setattr(publishing, "mp3_bytes", no_encoder)
    alert = released(originator, **PHONE_TEXT)
    drain("urgent")
    assert (Bulletin.objects.count(), ipaws.requests) == (1, 0)
    drain("ipaws")
    assert outcomes(alert) == BOTH_SENT


@pytest.mark.parametrize(
    ("failure", "meanwhile", "at_last"),
    [
        ("busy", "not_sent", "sent"),
        ("hang", "unknown", "sent"),
        ("fault", "unknown", "sent"),
        ("lose", "unknown", "unknown"),  # the repeat is refused as a duplicate
        ("garble", "unknown", "unknown"),
    ],
)
def test_a_retry_sends_the_same_bytes(
    ipaws, originator, clock, monkeypatch, failure, meanwhile, at_last
):
    ipaws.fail_next.append(failure)
    with monkeypatch.context() as patch:
        if failure == "hang":
            patch.setattr(client, "ANSWER_SECONDS", 0.3)
        alert = posted(originator)
    assert outcomes(alert)["CMAS"] == meanwhile
    assert "keeps trying" in panel(originator, alert)
    wait(clock, 1, 60)
    assert outcomes(alert)["CMAS"] == at_last
    first, second = requests_of(alert)
    assert (first, len(taken(ipaws))) == (second, 1)
    assert bool(banners(originator)) == (at_last != "sent")


@pytest.mark.parametrize(
    ("owner", "step", "at_last"),
    [
        (posting, "post_request", BOTH_SENT),  # before the try is written down
        (cogs, "exchange", BOTH_SENT),  # before it leaves
        (record, "answer", BOTH_UNKNOWN),  # after IPAWS has taken it
    ],
)
def test_a_kill_at_each_step(ipaws, originator, clock, monkeypatch, owner, step, at_last):
    def die(*_):
        raise Killed

    alert = released(originator, **PHONE_TEXT)
    with monkeypatch.context() as patch, pytest.raises(Killed):
        patch.setattr(owner, step, die)
        run_jobs()
    wait(clock, 11)
    assert (outcomes(alert), identifiers(ipaws)) == (at_last, {str(alert.pk)})
    assert len(taken(ipaws)) == 1


def test_the_answer_of_a_worker_that_lost_its_lease_still_counts(ipaws, originator, monkeypatch):
    def overtaken_while_waiting(*given):
        result = client.exchange(*given)
        monkeypatch.setattr(cogs, "exchange", client.exchange)
        posting.post.run(str(alert.pk), 1)
        assert outcomes(alert) == BOTH_UNKNOWN
        return result

    monkeypatch.setattr(cogs, "exchange", overtaken_while_waiting)
    alert = released(originator, **PHONE_TEXT)
    run_jobs()
    assert (outcomes(alert), banners(originator), ipaws.requests) == (BOTH_SENT, [], 2)


@pytest.mark.parametrize(
    ("failure", "outcome", "headline", "words"),
    [
        ("refuse-phones", "refused", "REFUSED, and NOT SENT to phones", "under an event"),
        ("odd-code", "unknown", "UNKNOWN whether it reached phones", "CMAS 699"),
        ("expired", "refused", "REFUSED, and NOT SENT to phones", "certificate has expired"),
    ],
)
def test_a_refusal_is_loud_and_is_not_retried(
    ipaws, originator, chair, reader, clock, mailoutbox, failure, outcome, headline, words
):
    ipaws.failure = failure
    alert = posted(originator)
    wait(clock, 60)
    assert (outcomes(alert)["CMAS"], ipaws.requests) == (outcome, 1)
    assert headline in signed_in(chair).get("/").text
    assert words in panel(reader, alert)
    told = {mail.to[0] for mail in mailoutbox if mail.subject.startswith(headline)}
    assert told == {originator.email, chair.email}
    deciding.leave(member(chair), alert)
    assert (banners(originator), outcomes(alert)["CMAS"]) == ([], outcome)


def test_past_five_minutes_a_person_decides(ipaws, originator, clock):
    ipaws.failure = "busy"
    alert = posted(originator)
    wait(clock, *[30] * 11)
    ipaws.failure = ""
    wait(clock, 60)
    assert (posting_of(alert).state, taken(ipaws)) == ("stopped", [])
    assert banners(originator)[0].startswith("NOT SENT to phones")
    assert "leaves out EAS" in panel(originator, alert)

    decide = reverse("ipaws-decide", args=[SLUG, alert.pk])
    signed_in(originator).post(decide, {"decision": "again"})
    second_press = signed_in(originator).post(decide, {"decision": "again"}, follow=True)
    assert "not waiting for a decision" in second_press.text
    run_jobs()
    (late,) = taken(ipaws)
    assert outcomes(alert) == {"EAS": "left_out", "CMAS": "sent"}
    assert (late.identifier, late.sent) == (str(alert.pk), timezone.now())
    assert (late.infos[0].expires, late.infos[0].blocks("EAS")) == (alert.expires_at, True)
    followed_up(originator, alert, "cancel")
    assert taken(ipaws)[1].references == (late.reference,)


def test_no_connection_is_not_sent_and_a_mended_cause_keeps_the_time(ipaws, originator, settings):
    settings.EAS_ALLOWED_NETWORKS = []
    alert = posted(originator)
    assert (outcomes(alert)["CMAS"], ipaws.requests) == ("refused", 0)
    settings.EAS_ALLOWED_NETWORKS = ["127.0.0.1/32"]
    deciding.post_again(member(originator), alert)
    run_jobs()
    assert (outcomes(alert), taken(ipaws)[0].sent) == (BOTH_SENT, alert.issued_at)
    ipaws.stop()
    assert outcomes(posted(originator))["CMAS"] == "not_sent"


def test_an_alert_of_the_simulation_never_goes_to_a_real_address(ipaws, originator, clock):
    Addresses.objects.update(is_stand_in=True)
    ipaws.fail_next.append("busy")
    alert = posted(originator)
    Addresses.objects.update(is_stand_in=False)
    wait(clock, 1)
    assert (posting_of(alert).state, ipaws.requests) == ("stopped", 1)


def test_a_header_of_a_later_minute_waits_until_ipaws_would_take_it(ipaws, originator, clock):
    alert = released(originator, **PHONE_TEXT)
    clock.shift(timedelta(minutes=-7))
    posting.queue_posting(alert)
    drain("ipaws")
    assert ipaws.requests == 0
    wait(clock, 180)
    assert outcomes(alert) == BOTH_SENT


def test_follow_ups_name_what_ipaws_has_and_reach_the_same_phones(ipaws, originator, clock):
    alert = posted(originator)
    wait(clock, 1)
    update = followed_up(originator, alert, "update")
    wait(clock, 1)
    all_clear = followed_up(originator, update, "all_clear")
    first, second, third = taken(ipaws)
    assert (second.message_type, second.references) == ("Update", (first.reference,))
    assert third.references == (second.reference, first.reference)
    assert (outcomes(all_clear), third.infos[0].response_types) == (BOTH_SENT, ("Monitor",))


@pytest.mark.parametrize("failure", ["busy", "fault"])
@pytest.mark.parametrize("kind", ["cancel", "update"])
def test_what_never_arrived_is_not_posted_after_its_follow_up(
    ipaws, originator, clock, failure, kind
):
    ipaws.fail_next.append(failure)
    alert = posted(originator)
    later = followed_up(originator, alert, kind)
    wait(clock, 30)
    assert (posting_of(alert).state, banners(originator)) == ("dropped", [])
    expected = [(str(later.pk), "Alert")] if kind == "update" else []
    assert [(one.identifier, one.message_type) for one in taken(ipaws)] == expected
    assert "no earlier message" in panel(originator, later)


@pytest.mark.parametrize("kind", ["cancel", "update", "all_clear"])
def test_a_refused_follow_up_says_that_phones_still_get_the_earlier_alert(
    ipaws, originator, mailoutbox, kind
):
    alert = posted(originator)
    ipaws.fail_next.append("expired")
    later = followed_up(originator, alert, kind)
    page, mail = panel(originator, later), mailoutbox[-1].body
    assert all(STILL_OUT in told for told in (page, mail, *banners(originator)))
    assert ("Cancel it from another" in page, "warning point" in page) == (
        kind == "cancel",
        kind != "cancel",
    )
    deciding.post_again(member(originator), later)
    run_jobs()
    assert STILL_OUT not in panel(originator, later)


def test_an_alert_that_phones_do_not_have_is_not_said_to_be_still_out(ipaws, originator, clock):
    ipaws.failure = "refuse-phones"
    never_rang = followed_up(originator, posted(originator), "update")
    ipaws.failure = ""
    alert = posted(originator, duration_minutes=15)
    ipaws.failure = "refuse-phones"
    update = followed_up(originator, alert, "update")
    assert [STILL_OUT in panel(originator, one) for one in (never_rang, update)] == [False, True]
    clock.move_to(alert.expires_at)
    assert STILL_OUT not in panel(originator, update)


def test_another_way_is_not_advised_without_stopping_the_tries(ipaws, originator):
    ipaws.failure = "busy"
    alert = posted(originator)
    assert "phones may ring twice" in panel(originator, alert)
    deciding.leave(member(originator), alert)
    assert "phones may ring twice" not in panel(originator, alert)
    assert "cancelled that way too" in panel(originator, followed_up(originator, alert, "cancel"))


def test_what_may_have_arrived_is_cancelled(ipaws, originator):
    ipaws.fail_next.append("lose")
    cancel = followed_up(originator, posted(originator), "cancel")
    assert outcomes(cancel) == BOTH_SENT


def test_a_follow_up_waits_for_a_try_that_is_under_way(ipaws, originator, clock, monkeypatch):
    def cancelled_meanwhile(*given):
        monkeypatch.setattr(cogs, "exchange", client.exchange)
        alert.refresh_from_db()
        followed_up(originator, alert, "cancel")
        assert ipaws.requests == 0
        return client.exchange(*given)

    monkeypatch.setattr(cogs, "exchange", cancelled_meanwhile)
    alert = released(originator, **PHONE_TEXT)
    wait(clock, 0, 1)
    assert [one.message_type for one in taken(ipaws)] == ["Alert", "Cancel"]


def test_a_false_alert_is_not_tried_again_unless_it_proves_true(ipaws, originator, clock):
    ipaws.fail_next.append("busy")
    alert = posted(originator)
    correction = declare_false(member(originator), alert)
    wait(clock, 30)
    tick()
    assert (ipaws.requests, banners(originator)) == (1, [])
    assert "Next:" not in panel(originator, alert)
    assert "phones_never_rang" in [warning.code for warning in preview_of(correction).warnings]
    withdraw(member(originator), alert, "The wrong alert was marked.")
    tick()
    assert banners(originator)[0].startswith("NOT SENT to phones")
    deciding.post_again(member(originator), alert)
    run_jobs()
    assert outcomes(alert) == BOTH_SENT
