from datetime import date

import pytest

from codec.errors import InputError
from plans.bundled import load_bundled
from plans.document import Source, Waiver, checked
from plans.proof import mending
from plans.proof.analysis import prove
from plans.proof.mending import propose
from plans.proof.reception import Measurement
from tests.plans.proof import fm_plans
from tests.plans.proof.fm_plans import fm, likely_links, links_in, scattered, survivors
from tests.plans.proof.small_plans import DAY, plan_of


def pairs(proposal):
    return [(each.source, each.station) for each in proposal.assignments]


def town(p2=None, **sections):
    """A hears only P1, and P2 is within its range."""
    stations = {"P1": fm(0), "P2": p2 or fm(20), "A": fm(10)}
    return plan_of({"P1": "", "P2": "", "A": "P1"}, stations, **sections)


@pytest.fixture(scope="module")
def proposals():
    shapes = [(12, 90, (0, 1, 2, 2)), (16, 100, (2,)), (12, 200, (1, 2))]
    proofs = [prove(scattered(seed, *shape), DAY) for seed in range(30) for shape in shapes]
    return [(proof.network, propose(proof, likely_only=True)) for proof in proofs]


def test_it_mends_all_that_every_likely_assignment_together_would(proposals):
    for network, proposal in proposals:
        old, likely, new = links_in(network), likely_links(network), set(pairs(proposal))
        assert new <= likely and links_in(proposal.after.network) == old | new
        assert list(survivors(network, old | new)) == list(survivors(network, old | likely))
        assert bool(proposal.unmended) != proposal.after.passes
        checked(proposal.after.network.document)
    assert 15 < sum(proposal.after.passes for _, proposal in proposals) < len(proposals) - 15


def test_it_is_seldom_larger_than_the_true_minimum(proposals):
    passing = [each for each in proposals if each[1].after.passes]
    over = [len(each.assignments) - fm_plans.true_minimum(network) for network, each in passing]
    assert set(over) <= {0, 1} and sum(over) <= len(over) / 10


def test_the_true_minimum_is_what_trying_every_set_gives():
    networks = [prove(scattered(seed, 7, 80, (1, 2)), DAY).network for seed in range(12)]
    least = [fm_plans.true_minimum(network) for network in networks]
    assert least == [fm_plans.minimum_by_trying_all(network) for network in networks]
    assert max(least) > 2


def test_the_bundled_plan_keeps_only_its_lone_pep():
    proposal = propose(prove(load_bundled("sacramento-sierra"), DAY))
    assert len(proposal.assignments) == proposal.unchecked == 3
    assert [(each.key, "second PEP" in each.remedy) for each in proposal.unmended] == [
        ("weak_point:KCBS", True)
    ]


def test_a_source_of_unknown_reception_is_the_last_resort():
    satellite = [Source(key="sat", name="Satellite", kind="satellite", carries_national=True)]
    assert pairs(propose(prove(town(sources=satellite), DAY))) == [("P2", "A")]
    proof = prove(town(fm(75), sources=satellite), DAY)
    assert pairs(propose(proof)) == [("sat", "A")]
    strict = propose(proof, likely_only=True)
    assert pairs(strict) == []
    assert [each.kind for each in strict.unmended] == ["weak_point", "too_few_sources"]
    assert "No source within their reach" in strict.unmended[0].remedy


def test_an_am_station_is_tried_only_if_it_is_near():
    near, far = (town(fm(km, participant_class="am")) for km in (50, 400))
    assert [each.whereabouts for each in propose(prove(near, DAY)).assignments] == ["40 km away"]
    assert pairs(propose(prove(far, DAY))) == []


def test_a_measurement_admits_a_far_source_and_bars_a_near_one():
    sound, weak = {("P2", "A"): Measurement(12, True)}, {("P2", "A"): Measurement(1, False)}
    assert pairs(propose(prove(town(fm(200)), DAY, sound), likely_only=True)) == [("P2", "A")]
    assert pairs(propose(prove(town(), DAY, weak))) == []


def test_nothing_waived_ruled_out_or_without_an_encoder_is_proposed():
    waiver = Waiver(key="w", station="A", sources=["P2"], expires=date(2030, 1, 1))
    assert pairs(propose(prove(town(waivers=[waiver]), DAY))) == []
    assert pairs(propose(prove(town(), DAY), ruled_out=[("P2", "A")])) == []
    assert pairs(propose(prove(town(fm(20, participant_class="lpfm")), DAY))) == []


def test_another_plans_station_gets_no_assignment():
    plan = plan_of({"P1": "", "P2": "", "SR": "P1", "A": "SR P1"}, {"SR": {"outside": True}})
    assert pairs(propose(prove(plan, DAY))) == [("P2", "A")]


def test_a_feed_that_gives_a_second_path_is_still_no_second_source():
    feed = [Source(key="cap", name="IPAWS", kind="cap", carries_national=True)]
    proposal = propose(prove(plan_of({"P1": "", "P2": "", "A": "P1 cap"}, sources=feed), DAY))
    assert (pairs(proposal), proposal.after.passes) == ([("P2", "A")], True)


def test_a_plan_past_the_limit_is_refused(monkeypatch):
    monkeypatch.setattr(mending, "MOST_STATIONS", 2)
    with pytest.raises(InputError, match="up to 2 stations"):
        propose(prove(town(), DAY))
