from datetime import UTC, datetime, timedelta
from functools import partial

import pytest
from django.core.exceptions import PermissionDenied
from django.utils import timezone

from plans.access import member_of
from plans.document import Station
from plans.journal.models import JournalEntry
from plans.models import Plan
from plans.revisions import approval
from plans.revisions.approval import concurrences, discard, missing_signatures, sign, withdraw
from plans.revisions.drafts import DraftMoved, apply_changes
from plans.revisions.handover import hand_over
from plans.web.errors import Conflict, FieldErrors

# Far from midnight, in UTC and in the plan's zone.
AT_NOON = pytestmark = pytest.mark.time_machine(datetime(2027, 3, 10, 20, tzinfo=UTC))
# The bundled plan has one PEP, so its proof always has errors.
publish = partial(approval.publish, accept_errors=True)


@pytest.fixture
def head(plan, chair):
    apply_changes(plan, chair, [Station(key="KNEW")], [("stations", "DEMO01")])
    return member_of(chair, plan)


def sign_all(head):
    draft = head.plan.draft()
    for office in draft.document.signatories:
        sign(head, draft.stamp, office.key, "The holder", on_paper=True)
    return draft.stamp


def test_publishing_needs_every_signature(plan, head):
    sign(head, plan.draft().stamp, "lecc-chair", "The holder", on_paper=False)
    with pytest.raises(Conflict, match="Vice Chair"):
        publish(head, plan.draft().stamp, None, "")
    publish(head, sign_all(head), None, "Adds KNEW")
    assert (plan.in_force().number, plan.draft()) == (2, None)
    assert JournalEntry.objects.filter(action="plan.published").count() == 1


def test_a_station_that_leaves_keeps_its_identity(plan, head):
    before = timezone.now()
    publish(head, sign_all(head), None, "")
    gone = plan.participants.get(call_sign="DEMO01")
    assert gone.station() is None and gone.station(before).key == "DEMO01"
    assert plan.participants.get(call_sign="KNEW").station()
    with pytest.raises(TypeError):
        gone.delete()


def test_an_edit_voids_the_signatures_and_what_was_reviewed(plan, head):
    reviewed = sign_all(head)
    assert missing_signatures(plan.draft()) == []
    apply_changes(plan, head.user, [Station(key="KNEW", hotlines=["1"])])
    assert len(missing_signatures(plan.draft())) == 4
    with pytest.raises(DraftMoved):
        sign(head, reviewed, "nws", "The holder", on_paper=True)
    sign_all(head)
    with pytest.raises(DraftMoved):
        publish(head, reviewed, None, "")


def test_a_later_date_starts_at_the_plans_own_midnight(plan, head):
    midnight = datetime(2028, 7, 1, 7, tzinfo=UTC)
    publish(head, sign_all(head), midnight.date(), "")
    moments = (None, midnight - timedelta(seconds=1), midnight)
    assert [plan.in_force(at).number for at in moments] == [1, 1, 2]


def test_an_urgent_revision_is_not_undone_by_one_that_was_waiting(plan, head):
    waiting = publish(head, sign_all(head), timezone.now().date() + timedelta(days=30), "")
    apply_changes(plan, head.user, [Station(key="KNOW")])
    publish(head, sign_all(head), None, "")
    assert plan.in_force().number == plan.in_force(waiting.effective_at).number == 3
    by_date = plan.revisions.order_by("effective_at", "number")
    assert [each.number for each in by_date] == [1, 2, 3]


def test_a_new_name_waits_for_its_revision(plan, head, time_machine):
    apply_changes(plan, head.user, [plan.in_force().document.settings.replace(name="Renamed")])
    waiting = publish(head, sign_all(head), timezone.now().date() + timedelta(days=30), "")
    assert Plan.objects.get().name == "Sacramento-Sierra EAS Plan"
    time_machine.move_to(waiting.effective_at)
    hand_over(plan)
    assert Plan.objects.get().name == "Renamed"


def test_the_past_cannot_be_rewritten(head):
    with pytest.raises(FieldErrors):
        publish(head, sign_all(head), timezone.now().date() - timedelta(days=2), "")


def test_a_signatory_signs_only_for_their_own_office(plan, head, reader):
    reader.memberships.update(signatory="nws")
    signer, stamp = member_of(reader, plan), plan.draft().stamp
    sign(signer, stamp, "nws", "The holder", on_paper=False)
    with pytest.raises(PermissionDenied):
        sign(signer, stamp, "oes", "The holder", on_paper=False)
    with pytest.raises(PermissionDenied):
        publish(signer, stamp, None, "")


def test_discarding_returns_to_the_published_plan(plan, head):
    discard(head, plan.draft().stamp)
    assert plan.working_revision() == plan.in_force()
    with pytest.raises(Conflict):
        discard(head, plan.in_force().stamp)


def test_the_proofs_errors_must_be_accepted_and_that_is_journalled(plan, head):
    stamp = sign_all(head)
    # KCBS cuts off 43 stations and KFBK 40, and KNEW has one source.
    with pytest.raises(FieldErrors, match="84 errors"):
        approval.publish(head, stamp, None, "")
    assert plan.draft()
    publish(head, stamp, None, "")
    assert "accepting 84 errors" in JournalEntry.objects.get(action="plan.published").summary


def publish_for_later(head):
    return publish(head, sign_all(head), timezone.now().date() + timedelta(days=30), "Adds KNEW")


def test_a_withdrawn_revision_is_the_signed_draft_again(plan, head):
    waiting = publish_for_later(head)
    draft = withdraw(head, 2)
    assert (draft, draft.number, missing_signatures(draft)) == (plan.draft(), 2, [])
    assert plan.in_force(waiting.effective_at).number == 1
    assert JournalEntry.objects.first().summary == "Withdrew revision 2"
    with pytest.raises(DraftMoved):
        publish(head, waiting.stamp, None, "")
    publish(head, draft.stamp, None, "")
    assert plan.in_force().document.station("KNEW")


def test_withdrawing_keeps_the_draft_that_was_begun_since(plan, head):
    publish_for_later(head)
    apply_changes(plan, head.user, [Station(key="KNOW")])
    withdraw(head, 2)
    draft = plan.draft()
    assert [each.number for each in plan.revisions.all()] == [1, 2]
    assert draft.document.station("KNEW") and draft.document.station("KNOW")
    assert draft.change_sets.count() == 2
    assert [(bool(c.signature), c.valid) for c in concurrences(draft)] == [(True, False)] * 4


def test_only_the_newest_waiting_revision_is_withdrawn(plan, head, time_machine):
    waiting = publish_for_later(head)
    apply_changes(plan, head.user, [Station(key="KNOW")])
    publish_for_later(head)
    with pytest.raises(Conflict, match="Revision 3 includes this one"):
        withdraw(head, 2)
    withdraw(head, 3)
    time_machine.move_to(waiting.effective_at - timedelta(seconds=30))
    for number in (1, 2, 3, 10**30):  # in force, about to be, the draft, and none
        with pytest.raises(Conflict, match="not waiting"):
            withdraw(head, number)
