"""Who looks after an agency's COG: the plan's chair, and the agency's own officials."""

from alerts.origination.authority import authorities_of
from plans.access import Member, emails_of
from plans.document import Agency, PlanDocument
from plans.models import Plan, Role

OFFICIALS = (Role.ORIGINATOR, Role.APPROVER)
ROLES = (Role.CHAIR, *OFFICIALS)


def document_of(plan: Plan) -> PlanDocument:
    return (plan.in_force() or plan.working_revision()).document


def agency_name(plan: Plan, key: str) -> str:
    agency = document_of(plan).agency(key)
    return agency.name if agency else key


def agencies_of(member: Member) -> dict[str, Agency]:
    document = document_of(member.plan)
    if member.is_chair:
        return {agency.key: agency for agency in document.agencies}
    offices = (one for role in OFFICIALS for one in authorities_of(member, document, role))
    return {office.agency.key: office.agency for office in offices}


def emails_for(plan: Plan, agency: str) -> list[str]:
    offices = [one.key for one in document_of(plan).officials if one.agency == agency]
    return emails_of(plan, Role.CHAIR) + emails_of(plan, *OFFICIALS, official__in=offices)
