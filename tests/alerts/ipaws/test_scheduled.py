from django.utils import timezone

from alerts.schedule.consent import set_automatic
from alerts.schedule.sending import run_round
from plans.document import ScheduleRule
from plans.revisions.install import install_plan
from tests.alerts.ipaws.scene import COUNTY, outcomes, taken
from tests.fixtures.alerts import member
from tests.fixtures.jobs import run_jobs


def test_a_scheduled_test_is_posted_for_stations_alone(plan, clock, ipaws, chair):
    document = plan.in_force().document
    now = timezone.now().astimezone(document.time_zone)
    rule = ScheduleRule(
        key="posted",
        name="Monthly test",
        date=now.date(),
        time=now.time(),
        agency=COUNTY,
        places=["006067"],
        by_ipaws=True,
        sending="automatic",
        script="This is a test.",
    )
    install_plan(document.with_records([rule], [("tests", each.key) for each in document.tests]))
    set_automatic(member(chair), True)
    run_round(plan)
    run_jobs()
    alert = plan.dispatches.get().alert
    assert (alert.event, alert.state, outcomes(alert)) == ("RMT", "ready", {"EAS": "sent"})
    assert len(taken(ipaws)) == 1
