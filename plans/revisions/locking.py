"""The lock that every writer of a plan takes."""

from plans.models import Plan, Revision


def lock(plan: Plan) -> Revision:
    """Make other writers of this plan wait for the transaction, and give the newest revision."""
    Plan.objects.select_for_update(no_key=True).get(pk=plan.pk)
    return plan.working_revision()
