"""The workbench's menu items, and what the first page says about a plan."""

from collections.abc import Iterator
from datetime import timedelta
from typing import Any

from django.http import HttpRequest
from django.template.loader import render_to_string
from django.urls import reverse

from plans.access import EDITING_ROLES, Member
from plans.calendar.days import today_in
from plans.models import Role
from plans.proof.checklist import update_due
from plans.proof.findings import counted, listed
from plans.revisions.approval import missing_signatures
from plans.revisions.handover import connected
from plans.web.shell import Hooks, MenuItem, Notice
from plans.workbench.links import record_url
from plans.workbench.people import follow_call_signs
from plans.workbench.proof.notices import proof_notices
from plans.workbench.wording import value_text

WARNING_PERIOD = timedelta(days=60)


def account_menu(user: Any) -> list[MenuItem]:
    return [MenuItem("Your plans", reverse("plan-list"), "Account", 10)]


def menu(member: Member) -> list[MenuItem]:
    slug = member.plan.slug
    items = [MenuItem("Overview", reverse("plan-home", args=[slug]), "Plan", 10)]
    items.append(MenuItem("Stations", record_url(slug, "stations"), "Plan", 15))
    if member.has(Role.CHAIR, Role.EDITOR, Role.STATION, Role.READER):
        items.append(MenuItem("Proof", reverse("proof-page", args=[slug]), "Plan", 30))
    if member.can_edit:
        url = reverse("plan-dependents", args=[slug])
        items.append(MenuItem("Who depends on a station", url, "Plan", 35))
    if member.sees_drafts:
        items.append(
            MenuItem("Draft and publishing", reverse("plan-draft", args=[slug]), "Plan", 60)
        )
    if member.is_chair:
        items.append(MenuItem("People", reverse("plan-people", args=[slug]), "Plan", 70))
    for participant in member.participants:
        url = record_url(slug, "stations", participant.call_sign)
        items.append(MenuItem(f"{participant.call_sign} in the plan", url, "Station", 10))
    return items


def home_panel(request: HttpRequest, member: Member) -> str:
    """Officials and operators come to the first page for alerts, so they are spared this."""
    plan = member.plan
    revision = plan.in_force() if member.roles <= {*EDITING_ROLES, Role.READER} else None
    if revision is None:
        return ""
    later = plan.revisions.filter(number__gt=revision.number).exclude(published_at=None)
    context = {
        "plan": plan,
        "revision": revision,
        "stations": len(revision.document.participants),
        "waiting": later.order_by("effective_at").first(),
    }
    return render_to_string("workbench/home_panel.html", context)


def attention(member: Member) -> list[Notice]:
    for_editors = _for_editors(member) if member.can_edit else ()
    return [*proof_notices(member), *_for_signatories(member), *for_editors]


def _for_signatories(member: Member) -> Iterator[Notice]:
    if member.signatory_keys and (draft := member.plan.draft()):
        for office in missing_signatures(draft):
            if office.key in member.signatory_keys:
                text = f"A draft of {member.plan.name} needs your signature as {office.title}."
                yield Notice(
                    "info", text, reverse("plan-draft", args=[member.plan.slug]), "Review it"
                )


def _for_editors(member: Member) -> Iterator[Notice]:
    plan, revision = member.plan, member.plan.in_force()
    if revision is None:
        text = f"{plan.name} is not in force yet, so no alert can be sent under it."
        yield Notice("info", text, plan.get_absolute_url(), "Continue")
        return
    document = revision.document
    today = today_in(document)
    if (due := update_due(document)) and due - today <= WARNING_PERIOD:
        tense = "was" if due < today else "is"
        text = f"The plan's annual update {tense} due on {value_text('', due)}."
        yield Notice(
            "warning", text, reverse("plan-checklist", args=[plan.slug]), "See the checklist"
        )
    ending = [w for w in document.waivers if timedelta(0) <= w.expires - today <= WARNING_PERIOD]
    if ending:
        first = min(ending, key=lambda waiver: waiver.expires)
        text = f"The waiver for {first.station} ends on {value_text('', first.expires)}."
        if others := len(ending) - 1:
            text += f" Also ending within {WARNING_PERIOD.days} days: {others:,} more."
        yield Notice("warning", text, record_url(plan.slug, "waivers"), "See the waivers")
    if unserved := sorted(connected(plan) - {station.key for station in document.participants}):
        text = f"Tokens for {listed(unserved)} bring no alerts: not in the plan in force."
        yield Notice("warning", text, record_url(plan.slug, "stations"), "See the stations")
    if draft := plan.draft():
        unsigned = len(missing_signatures(draft))
        waits = (
            f"It lacks {counted(unsigned, 'signature')}." if unsigned else "A chair can publish it."
        )
        text = f"The changes in draft revision {draft.number} are not in force. {waits}"
        yield Notice("info", text, reverse("plan-draft", args=[plan.slug]), "Review the draft")


HOOKS = Hooks(
    on_call_signs_changed=follow_call_signs,
    menu=menu,
    account_menu=account_menu,
    attention=attention,
    home_panel=home_panel,
)
