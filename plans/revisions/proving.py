"""The proof of a stored plan, with what the other capabilities have found."""

from plans.calendar.days import today_in
from plans.document import PlanDocument
from plans.models import Plan
from plans.proof.analysis import Proof, prove
from plans.proof.reception import Measurements
from plans.web.hooks import hooks


def proof_of(plan: Plan, document: PlanDocument) -> Proof:
    sources = hooks(lambda of: of.plan_findings)
    added = (finding for hook in sources for finding in hook(plan, document))
    return prove(document, today_in(document), measurements_of(plan)).with_findings(added)


def measurements_of(plan: Plan) -> Measurements:
    sources = hooks(lambda of: of.measured_links)
    return {link: found for hook in sources for link, found in hook(plan).items()}
