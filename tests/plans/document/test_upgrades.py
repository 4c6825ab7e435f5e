import hashlib

import pytest

from plans.document import PlanDocument, PlanError, Station, storage, upgrades
from plans.document.file import read_plan, write_plan
from plans.document.upgrades import format_name, keep_default, rename_field
from plans.models import RevisionContent
from plans.revisions import approval
from plans.revisions.drafts import apply_changes
from tests.fixtures.alerts import member
from tests.fixtures.people import bundled_document
from tests.plans.document import pinned

OLD = upgrades.CURRENT_FORMAT
NEXT = format_name(len(upgrades.UPGRADES) + 2)
FILE = """format: {}
slug: valley
settings: {{name: Valley}}
stations:
  KAAA: {{town: Chico}}
  KBBB: {{town: Orland, designation: LP-1}}
  KCCC: {{designation: }}
  KDDD:
"""
STORED = """{}
{{"slug":"valley","settings":{{"name":"Valley"}},"stations":[{{"key":"KAAA","town":"Chico"}},
{{"key":"KBBB","town":"Orland","designation":"LP-1"}},{{"key":"KCCC"}},{{"key":"KDDD"}}]}}"""
READERS = [
    pytest.param(lambda name: read_plan(FILE.format(name).encode()), id="file"),
    pytest.param(lambda name: storage.parse(STORED.format(name)), id="stored"),
]


@pytest.fixture
def later_version(monkeypatch):
    """Adds upgrades to the chain, as a later version of the portal would."""
    chain = upgrades.UPGRADES
    monkeypatch.setattr(storage, "_cache", type(storage._cache)())

    def add(*more):
        monkeypatch.setattr(upgrades, "UPGRADES", (*chain, *more))
        monkeypatch.setattr(storage, "STORED_FORMAT", format_name(len(upgrades.UPGRADES) + 1))
        storage._cache.clear()

    return add


def test_every_field_is_pinned():
    assert not pinned.unpinned_lines(), "run: python -m tests.plans.document.pinned"


def test_no_default_changes_without_an_upgrade():
    changed = list(pinned.changed_meanings(pinned.pinned_defaults(), pinned.todays_defaults()))
    assert not changed, "signed revisions would change: add to UPGRADES (see docs/upgrading.md)"


def test_a_whole_plans_own_defaults_never_change():
    assert (PlanDocument().slug, PlanDocument().settings.stored()) == ("plan", {"name": "EAS plan"})


@pytest.mark.parametrize(
    ("today", "mending"),
    [
        ({"name": pinned.REQUIRED, "city": "Chico"}, keep_default("stations", "city", "")),
        ({"name": pinned.REQUIRED, "city": pinned.REQUIRED}, keep_default("stations", "city", "")),
        ({"name": pinned.REQUIRED, "town": ""}, rename_field("stations", "city", "town")),
        ({"title": pinned.REQUIRED, "city": ""}, rename_field("stations", "name", "title")),
        (
            {"name": pinned.REQUIRED, "city": "", "band": pinned.REQUIRED},
            keep_default("stations", "band", "FM"),
        ),
    ],
)
def test_the_pins_catch_each_kind_of_change_until_it_is_upgraded(later_version, today, mending):
    before = {OLD: {"stations": {"name": pinned.REQUIRED, "city": ""}}}
    assert list(pinned.changed_meanings(before, {"stations": today}))
    later_version(mending)
    assert not list(pinned.changed_meanings(before, {"stations": today}))


def test_a_new_field_with_a_default_needs_no_upgrade():
    before = {OLD: {"stations": {"city": ""}}}
    assert not list(pinned.changed_meanings(before, {"stations": {"city": "", "watts": 0}}))


@pytest.mark.parametrize("read", READERS)
def test_a_plan_passes_in_order_through_the_upgrades_after_its_format(later_version, read):
    later_version(
        keep_default("stations", "designation", "SR"),
        rename_field("stations", "town", "community"),
        rename_field("stations", "community", "city"),
    )
    assert [(s.key, s.city, s.designation) for s in read(OLD).stations] == [
        ("KAAA", "Chico", "SR"),
        ("KBBB", "Orland", "LP-1"),
        ("KCCC", "", "SR"),
        ("KDDD", "", "SR"),
    ]
    assert [s.designation for s in read(NEXT).stations] == ["PN", "LP-1", "PN", "PN"]
    assert (read(OLD).slug, read(OLD).name) == ("valley", "Valley")


def test_an_upgrade_loses_nothing_that_it_does_not_touch(later_version):
    document = bundled_document()
    stored, file = storage.serialise(document)[0], write_plan(document).encode()
    later_version(rename_field("stations", "unused", "city"))
    assert storage.parse(stored) == read_plan(file) == document


def test_settings_that_were_left_out_are_upgraded_too(later_version):
    text, _ = storage.serialise(PlanDocument())
    later_version(keep_default("settings", "rmt_relay_minutes", 15))
    assert storage.parse(text).settings.stored() == {"name": "EAS plan", "rmt_relay_minutes": 15}


@pytest.mark.parametrize(
    ("added", "message"),
    [
        ("  KEEE: {designation: LP-X}\n", "line 9, stations KEEE, designation"),
        ("  KEEE: {name: News, Talk}\n", "line 9, stations KEEE, Talk: there is no such field"),
        ("zones: [north]\n", "line 9, zones: give its entries"),
        ("  KEEE: text\n", "line 9, stations KEEE: give its fields"),
        ("towers:\n", "line 9, towers: a plan has no such section"),
    ],
)
def test_a_fault_in_an_older_file_still_names_its_line(later_version, added, message):
    later_version(keep_default("stations", "designation", "SR"))
    with pytest.raises(PlanError, match=message):
        read_plan((FILE.format(OLD).replace("town", "city") + added).encode())


def test_an_older_revision_keeps_its_text_stamp_and_signatures(plan, chair, later_version):
    apply_changes(plan, chair, put=[Station(key="KNEW")])
    stamp = plan.draft().stamp
    for office in plan.draft().document.signatories:
        approval.sign(member(chair), stamp, office.key, "The holder", on_paper=True)
    text = RevisionContent.objects.get(revision=plan.draft()).text

    later_version(keep_default("stations", "city", "Unstated"))
    assert plan.draft().document.station("KNEW").city == "Unstated"
    assert not apply_changes(plan, chair, put=[Station(key="KNEW", city="Unstated")])
    published = approval.publish(member(chair), stamp, None, "Adds KNEW", accept_errors=True)
    assert {each.valid for each in approval.concurrences(published)} == {True}
    assert RevisionContent.objects.get(revision=published).text == text
    assert published.digest == hashlib.sha256(text.encode()).hexdigest()

    apply_changes(plan, chair, put=[Station(key="KTWO")])
    storage.forget(plan.draft().digest)
    cities = [plan.draft().document.station(key).city for key in ("KNEW", "KTWO")]
    assert cities == ["Unstated", ""]
