import numpy as np
import pytest

from plans.proof.analysis import prove
from plans.proof.propagation import field_dbu, range_km
from plans.proof.reception import Measurement, Verdict, audibility
from plans.proof.suggestions import suggestions_for
from tests.outside import reference
from tests.plans.proof.fm_plans import fm
from tests.plans.proof.small_plans import DAY, plan_of


def pair(km, **source):
    return plan_of({"P1": "", "A": "P1"}, {"P1": fm(0, **source), "A": fm(km)})


@pytest.fixture(scope="module")
def curves():
    """(height, km, dBu) at each point of the FCC's F(50,50) curves for 1 kW."""
    table = np.genfromtxt(reference("fcc/f50_50_fm_dbu_1kw.csv"), delimiter=",")
    return [
        (row[0], *point) for row in table[1:] for point in zip(table[0, 1:], row[1:], strict=True)
    ]


def test_the_model_follows_the_fccs_curves(curves):
    over = np.array([field_dbu(1, height, km) - dbu for height, km, dbu in curves])
    assert len(over) == 325 and np.sqrt((over**2).mean()) < 5
    assert over.min() > -4 and over.max() < 11


@pytest.mark.parametrize("power_kw", [0.1, 6, 100])
def test_no_verdict_is_far_from_what_the_curves_say(curves, power_kw):
    fields = {verdict: [] for verdict in Verdict}
    for height, km, dbu in curves:
        heard = audibility(pair(km, power_kw=power_kw, height_m=height), "P1", "A")
        fields[heard.verdict].append(dbu + 10 * np.log10(power_kw))
    assert min(fields[Verdict.LIKELY]) > 43 and max(fields[Verdict.OUT_OF_RANGE]) < 38
    assert min(fields[Verdict.DOUBTFUL]) > 23 and max(fields[Verdict.DOUBTFUL]) < 54


@pytest.mark.parametrize("height_m", [-63, 0, 100, 600, 5000])
def test_the_range_is_where_the_field_has_fallen_that_far(height_m):
    assert field_dbu(6, height_m, range_km(6, height_m, 54)) == pytest.approx(54)


@pytest.mark.parametrize(
    ("km", "source", "verdict", "words"),
    [
        (0, {}, "likely", "at 0 km"),
        (25, {}, "likely", "dBu at 25 km"),
        (65, {}, "doubtful", "dBu at 65 km"),
        (150, {}, "out_of_range", "dBu at 150 km"),
        (15_000, {}, "out_of_range", "15,000 km"),
        (10, {"height_m": None}, "likely", "whatever the height"),
        (50, {"height_m": None}, "doubtful", "height of its antenna is not given"),
        (25, {"participant_class": None, "frequency": "88.9"}, "likely", "dBu"),
        (25, {"participant_class": "am"}, "unknown", "only FM"),
        (25, {"power_kw": None}, "unknown", "power of P1"),
        (25, {"latitude": None, "longitude": None}, "unknown", "P1 has no position"),
    ],
)
def test_a_verdict_gives_its_reason(km, source, verdict, words):
    heard = audibility(pair(km, **source), "P1", "A")
    assert (heard.verdict, words in heard.reason) == (verdict, True)


def test_a_measured_margin_outranks_the_estimate_both_ways():
    def rules(measured):
        return [f.rule for f in prove(pair(150), DAY, measured).findings() if f.severity != "error"]

    sound, weak = {("P1", "A"): Measurement(14, True)}, {("P1", "A"): Measurement(1, False)}
    assert audibility(pair(150), "P1", "A", sound).verdict == "likely"
    assert audibility(pair(5), "P1", "A", weak).verdict == "doubtful"
    assert (rules({}), rules(sound)) == (["source_out_of_range"], [])


def test_no_suggestion_is_out_of_range_or_a_cable_system():
    plan = plan_of(
        {"P1": "", "P2": "", "P3": "", "CABLE": "P1 P2", "A": "P1"},
        {"P1": fm(0), "P2": fm(300), "P3": fm(20), "A": fm(10)}
        | {"CABLE": {"participant_class": "cable"}},
    )
    assert [each.source for each in suggestions_for(prove(plan, DAY).network, "A")] == ["P3"]
