"""Phones can be aimed at a town, so ringing a whole county for one is doubted."""

import pytest

from tests.alerts.origination.helpers import from_template, warnings_of
from tests.fixtures.people import api_client

pytestmark = pytest.mark.usefixtures("clock", "ipaws")
PHONES = ["EAS", "CMAS"]


def test_every_phone_in_a_county_for_one_town_is_doubted_but_not_held(originator):
    api = api_client(originator)
    alert = from_template(api, "wildfire", blanks={"where": "Galt"}, channels=PHONES)
    warning = warnings_of(api, alert["id"])["wide_area"]
    assert (
        "only Galt, but with no shape this rings the phones of about 1,600,000" in warning["text"]
    )
    assert not warning["holds"]


@pytest.mark.parametrize(
    "changes",
    [
        {"channels": ["EAS"]},
        {"shapes": {"circles": [[38.255, -121.3, 3]]}},
        {"blanks": {"where": "Galt and the rest of Sacramento County"}},
        {"template": "missing-person", "blanks": {"where": "Galt", "person": "Jo Lee"}},
    ],
)
def test_an_area_that_suits_its_words_is_not_doubted(originator, changes):
    api = api_client(originator)
    usual = {"blanks": {"where": "Galt"}, "channels": PHONES}
    assert warnings_of(api, from_template(api, "wildfire", **usual | changes)["id"]) == {}
