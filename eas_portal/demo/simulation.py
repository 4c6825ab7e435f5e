"""What `serve --demo --simulate` runs beside the portal, in place of the outside world."""

from alerts.ipaws.simulation import start_stand_in
from eas_portal.demo.accounts import OFFICES
from eas_portal.demo.seeding import PLAN
from plans.models import Plan, Role


def start_simulation() -> str:
    """Start each simulated party, and return what to tell the person who started the demo."""
    plan = Plan.objects.get(slug=PLAN)
    # Simulated stations belong in this list: a function that takes the plan and returns its line.
    return "\n".join(start(plan) for start in [_ipaws])


def _ipaws(plan: Plan) -> str:
    official = (plan.in_force() or plan.working_revision()).document.official(
        OFFICES[Role.ORIGINATOR]
    )
    if official is None:
        return "IPAWS is not simulated, since the originator's office has left the plan."
    start_stand_in(plan, official.agency)
    return "IPAWS is simulated: the originator's alerts go to a stand-in, which reaches nobody."
