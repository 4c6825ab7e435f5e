"""The menu item, and word of a state's changes on Home and in the proof."""

from django.urls import reverse

from plans.access import Member
from plans.calendar.days import today_in
from plans.document import PlanDocument, PlanKind
from plans.models import Plan
from plans.proof.findings import Finding, Severity, counted, listed
from plans.proof.network import network_of
from plans.state_plan.offers import NOT_OFFERED, Offer, offer_from, state_plans_for
from plans.web.shell import Hooks, MenuItem, Notice


def _page(plan: Plan) -> str:
    return reverse("state-plan", args=[plan.slug])


def menu(member: Member) -> list[MenuItem]:
    return [MenuItem("State plan", _page(member.plan), "Plan", 37)] if member.can_edit else []


def _in_words(offer: Offer) -> str:
    effect, parts = offer.effect, []
    if worse := effect.worse_off:
        parts.append(f"It weakens or cuts the path to {listed(worse)}.")
    if effect.tests:
        parts.append(f"It changes {counted(len(effect.tests), 'test')} in the next twelve months.")
    assert offer.state
    lead = f"Revision {offer.state.number} of {offer.state_name} differs from this plan's copy."
    return " ".join([lead, *parts])


def attention(member: Member) -> list[Notice]:
    if not member.can_edit:
        return []
    document = member.plan.working_revision().document
    if not (slug := document.settings.state_plan):
        return []
    offers = [offer_from(document, state) for state in state_plans_for(document, slug)]
    return [
        Notice(
            "error" if offer.effect.worse_off else "warning",
            _in_words(offer),
            _page(member.plan),
            "See what it does",
        )
        for offer in offers
        if offer.changes
    ]


def plan_findings(plan: Plan, document: PlanDocument) -> list[Finding]:
    def finding(rule: str, severity: Severity, message: str, remedy: str) -> list[Finding]:
        return [Finding(rule, severity, message, remedy, section="settings", url=_page(plan))]

    if document.settings.kind is not PlanKind.LOCAL:
        return []
    if not (slug := document.settings.state_plan):
        network = network_of(document, today_in(document))
        lacks_paths = not all(map(network.reaches, network.participants))
        if not (lacks_paths and (states := state_plans_for(document))):
            return []
        names = listed([each.document.name for each in states])
        message = f"This plan does not draw on {names}, which may show how the message reaches it."
        remedy = "Open State plan, and take up its entry points and paths."
        return finding("state_plan_not_used", Severity.WARNING, message, remedy)
    if not (states := state_plans_for(document, slug)):
        message = f"This plan's copy of the state plan {slug} cannot be checked. {NOT_OFFERED}"
        remedy = "Ask the state's chair, or choose another state plan."
        return finding("state_plan_unavailable", Severity.WARNING, message, remedy)
    offer = offer_from(document, states[0])
    if not offer.changes:
        return []
    # The paths that this proof shows are no longer the real ones, once the change is in force.
    in_force = states[0].plan.in_force() == states[0]
    severity = Severity.ERROR if in_force and offer.effect.worse_off else Severity.WARNING
    remedy = "Open State plan, see what the change does, and take it up."
    return finding("state_plan_changed", severity, _in_words(offer), remedy)


HOOKS = Hooks(menu=menu, attention=attention, plan_findings=plan_findings)
