"""A chair fills a plan from the public lists, draws on the state plan, and sees it on the map."""

from playwright.sync_api import expect

from plans.document import Area, Assignment, Station
from plans.revisions.drafts import apply_changes
from plans.revisions.install import install_plan
from tests.fixtures.browser import DESKTOP, PHONE, check_at
from tests.fixtures.people import make_member
from tests.outside import reference
from tests.plans.public_data.lines import LANCASTER, plan_with
from tests.plans.state_plan.plans_of_a_state import STATE

LISTS = ("fcc/am_fm_query_raw_NE_SD_KS_2025.txt", "nwr/county_coverage_2024.csv")


def nebraska():
    kept = {"sources": STATE.sources, "agencies": STATE.agencies, "tests": STATE.tests[:1]}
    return plan_with(
        STATE.settings.replace(name="Nebraska State Plan", states=["NE"]),
        Station(key="KRVN", designation="PEP", latitude=40.516, longitude=-99.397),
        Station(key="KFOR", designation="LP-1"),
        Station(key="KUCV", designation="LP-2"),
        Assignment(key="lp", stations=["KFOR", "KUCV"], sources=["KRVN", "sat"]),
    ).model_copy(update={"slug": "nebraska", **kept})


def test_from_public_data_to_a_proved_plan_on_the_map(browse):
    install_plan(nebraska())
    area = Area(key="lincoln", name="Lincoln", places=[LANCASTER, "031159", "031067"])
    plan = install_plan(plan_with(area))
    chair = make_member(plan, "chair")
    page = browse(chair)
    page.goto("/plans/lincoln/public-data/")
    page.get_by_label("Files").set_input_files([reference(name) for name in LISTS])
    page.get_by_role("button", name="Compare with the plan").click()
    check_at((PHONE, DESKTOP), page, "public-data")
    page.get_by_role("button", name="Save the ticked changes").click()
    expect(page.get_by_text("Saved in the draft")).to_be_visible()

    draft = plan.draft().document
    primaries = [draft.station(key).replace(designation="LP-1") for key in ("KFOR", "KUCV")]
    rule = Assignment(key="all", designations=["PN"], sources=["KFOR", "KUCV"])
    apply_changes(plan, chair, [*primaries, rule])
    page.goto("/plans/lincoln/state-plan/")
    expect(page.get_by_text("from no path to independent paths")).to_be_visible()
    check_at((PHONE, DESKTOP), page, "state-plan")
    page.get_by_role("button", name="Take it up in the draft").click()

    page.get_by_role("navigation", name="Proof").get_by_role("link", name="Map").click()
    page.get_by_role("button", name="KRVN").click()
    expect(page.locator("#chosen-site")).to_contain_text("KFOR monitors KRVN, 2")
    assert page.locator(".link:not(.link--faint)").count() == 2 < page.locator(".link").count()
    check_at((PHONE, DESKTOP), page, "proof-map")
