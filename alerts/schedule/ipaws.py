"""Tests that an agency posts to IPAWS, from which every station's certified unit takes them."""

from alerts.schedule.orders import Order
from codec.cap.channels import STATIONS
from plans.calendar.occurrence import Occurrence
from plans.document import PlanDocument
from plans.models import Plan
from plans.proof.findings import Finding, Severity
from plans.web.hooks import hooks


def channels_of(order: Order) -> list[str]:
    """A scheduled test never goes to phones or weather radio."""
    return [STATIONS] if order.by_ipaws else []


def cannot_post(plan: Plan, document: PlanDocument, agency_key: str) -> str:
    """Why the portal cannot post for this agency; empty if it can."""
    if any(find(plan, agency_key) for find in hooks(lambda of: of.gateway_for)):
        return ""
    agency = document.agency(agency_key)
    return f"{agency.name if agency else agency_key} is not set up to post to IPAWS from here."


def posting_findings(plan: Plan, document: PlanDocument, tests: list[Occurrence]) -> list[Finding]:
    posted = dict.fromkeys((t.rule, t.agency) for t in tests if t.rule.by_ipaws and t.agency)
    return [
        Finding(
            "test_cannot_be_sent",
            Severity.WARNING,
            f"The portal cannot send {rule.name}: {reason}",
            "Install the agency's certificate on the IPAWS page, or set the test's sending to "
            "calendar only.",
            section="tests",
            key=rule.key,
        )
        for rule, agency in posted
        if (reason := cannot_post(plan, document, agency))
    ]
