"""Guards that the usual ways of sending an alert never trip."""

from datetime import timedelta
from unittest import mock

import pytest
import time_machine
from django.core.exceptions import PermissionDenied
from django.utils import timezone

from alerts.models import Alert
from alerts.origination import release as releasing
from alerts.origination import second_person
from alerts.origination.authority import speaks_for, visible_alerts
from alerts.origination.automatic import release_test
from alerts.origination.drafts import save_draft
from alerts.origination.follow_ups import follow_up
from alerts.origination.release import decline, release, retry
from alerts.rendering.render import render
from plans.access import member_of
from plans.models import Role
from plans.revisions.drafts import create_plan
from plans.revisions.install import install_plan
from plans.web.errors import Conflict, FieldErrors
from tests.alerts.origination.helpers import revise
from tests.fixtures.alerts import draft, member, released
from tests.fixtures.people import bundled_document, make_member

NEXT_DOOR = bundled_document().model_copy(update={"slug": "next-door"})


def send(user, alert, **options):
    return release(member(user), Alert.objects.get(pk=alert.pk), confirm=alert.event, **options)


def before(step, meanwhile):
    """Makes something happen once, just as a release comes to one of its steps."""
    real, pending = getattr(releasing, step), [meanwhile]

    def overtaken(*arguments):
        if pending:
            pending.pop()()
        return real(*arguments)

    return mock.patch.object(releasing, step, overtaken)


def failed(user, **changes):
    alert = released(user, **changes)
    render.on_failure("The disk was full.", alert_id=str(alert.pk))
    return alert


def test_a_revision_published_before_the_lock_stops_the_release(originator):
    alert = draft(originator)
    without_fire = bundled_document().agency("sacramento-county").replace(events=["CEM"])
    with before("checked_voice", lambda: revise(without_fire)), pytest.raises(Conflict):
        send(originator, alert)
    assert not Alert.objects.released().exists()
    with pytest.raises(FieldErrors, match="does not let"):
        send(originator, alert)


def test_an_edit_saved_before_the_lock_stops_the_release(originator):
    alert = draft(originator)
    edit = before("checked_voice", lambda: save_draft(member(originator), alert, {"text": "Go."}))
    with edit, pytest.raises(Conflict, match="changed after you read it"):
        send(originator, alert)
    assert not Alert.objects.released().exists()


def test_a_release_from_another_tab_before_the_lock_is_not_repeated(plan, originator):
    alert = draft(originator)
    with before("checked_voice", lambda: send(originator, alert)):
        assert send(originator, alert).state == "released"
    assert plan.journal.filter(action="alert.released").count() == 1


def test_a_follow_up_that_waited_for_the_lock_sees_the_one_that_held_it(originator):
    alert = released(originator)
    first, second = (follow_up(member(originator), alert, "cancel") for _ in range(2))
    held = before("lock_until_commit", lambda: send(originator, first))
    with held, pytest.raises(Conflict, match="followed by"):
        send(originator, second)


def test_a_retry_that_waited_for_the_lock_sees_the_cancellation_that_held_it(originator):
    alert = released(originator)
    update = send(originator, follow_up(member(originator), alert, "update"))
    render.on_failure("The disk was full.", alert_id=str(update.pk))
    cancel = follow_up(member(originator), alert, "cancel")
    held = before("lock_until_commit", lambda: send(originator, cancel))
    with held, pytest.raises(Conflict, match="overtaken"):
        retry(member(originator), update)


def test_a_header_that_another_plan_has_sent_is_a_duplicate_too(noon, originator):
    neighbour = make_member(install_plan(NEXT_DOOR), Role.ORIGINATOR)
    first, second = released(originator), released(neighbour)
    assert first.plan != second.plan
    assert [each.parsed_header.timestamp for each in (first, second)] == ["0042000", "0042001"]


def test_nothing_is_drafted_under_a_plan_that_is_not_in_force(chair):
    official = make_member(create_plan(NEXT_DOOR, chair), Role.ORIGINATOR)
    with pytest.raises(Conflict, match="not in force yet"):
        draft(official)


def test_speaking_for_an_alert_takes_both_its_agency_and_its_places(plan, originator):
    alert, document = released(originator), bundled_document()
    sheriff = make_member(plan, Role.ORIGINATOR, official="sacramento-sheriff")
    patrol = make_member(plan, Role.ORIGINATOR, official="chp-duty-officer")
    one_ninth = document.official("sacramento-sheriff").replace(places=["106067"])
    assert draft(patrol, event="CEM").locations == alert.locations
    assert speaks_for(member(sheriff), alert, document)
    assert not speaks_for(member(patrol), alert, document)
    assert not speaks_for(member(sheriff), alert, document.with_records([one_ninth]))


def test_who_sees_which_alerts(plan, originator, approver, chair, reader):
    alerts = {
        "live": released(originator),
        "practice": released(originator, "practice"),
        "waiting": send(originator, draft(originator, event="EVI")),
        "draft": draft(originator),
    }
    released(make_member(install_plan(NEXT_DOOR), Role.ORIGINATOR))
    names = {alert: name for name, alert in alerts.items()}
    for user, seen in [
        (originator, set(alerts)),
        (approver, {"live", "practice", "waiting"}),
        (chair, {"live", "practice", "waiting"}),
        (make_member(plan, Role.ORIGINATOR), {"live", "practice"}),
        (reader, {"live"}),
    ]:
        assert {names.get(alert) for alert in visible_alerts(member(user))} == seen


def test_an_author_who_has_left_the_plan_cannot_be_approved(originator, approver):
    alert = send(originator, draft(originator, event="EVI"))
    originator.memberships.all().delete()
    with pytest.raises(PermissionDenied, match="no longer a member"):
        send(approver, alert)


def test_a_later_answer_leaves_the_earlier_ones_on_record(originator, approver):
    alert = send(originator, draft(originator, event="EVI"))
    decline(member(approver), alert, "Wrong zone.")
    send(originator, alert)
    with pytest.raises(Conflict, match="has declined"):
        send(originator, alert, override_reason="Nobody else is in.")
    send(approver, alert)
    answers = alert.approvals.order_by("pk").values_list("outcome", "reason")
    assert list(answers) == [("declined", "Wrong zone."), ("approved", "")]


def test_only_a_waiting_alert_is_declined_and_only_with_a_reason(originator, approver):
    alert = draft(originator, event="EVI")
    with pytest.raises(Conflict, match="not waiting"):
        decline(member(approver), alert, "Wrong zone.")
    with pytest.raises(FieldErrors, match="Tell the author why"):
        decline(member(approver), send(originator, alert), "  ")


def test_a_request_lapses_when_its_alert_would_have_expired(originator):
    alert = send(originator, draft(originator, event="EVI", duration_minutes=15))
    for minutes, is_open in ((14, True), (16, False)):
        with time_machine.travel(timezone.now() + timedelta(minutes=minutes)):
            assert bool(second_person.open_request(alert)) == is_open


def test_only_this_plans_approvers_are_asked(originator, approver):
    make_member(install_plan(NEXT_DOOR), Role.APPROVER)
    alert = draft(originator, event="EVI")
    assert second_person.approvers_of(alert, bundled_document()) == [approver]


def test_trying_one_failed_alert_again_leaves_the_others(plan, originator, reader):
    tried, other = failed(originator), failed(originator, event="CEM")
    with pytest.raises(PermissionDenied):
        retry(member_of(reader, plan), tried)
    assert retry(member(originator), tried).state == "released"
    assert Alert.objects.get(pk=other.pk).state == "failed"


def test_the_journal_names_an_alerts_author_and_invents_none_for_a_test(plan, originator):
    released(originator)
    release_test(plan, event="RWT", locations=["006067"], duration_minutes=15, sender="KFBK")
    entries = plan.journal.filter(action="alert.released").order_by("sequence")
    assert [entry.details["author"] for entry in entries] == [originator.username, ""]
