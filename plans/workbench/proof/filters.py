"""What the lists of findings and paths can be narrowed by, for pages and the API alike."""

from typing import Any

from django import forms

from plans.document import Station, designation_rank
from plans.proof.findings import TITLES, Severity, title_of
from plans.proof.network import Network
from plans.proof.reception import Link, Verdict

PATH_STATES = {
    "independent": "Two independent paths",
    "dependent": "Has a single point of failure",
    "unreached": "No path",
    "entry_point": "Entry point",
}


def path_state(network: Network, call_sign: str) -> str:
    if call_sign in network.entry_points:
        return "entry_point"
    if not network.reaches(call_sign):
        return "unreached"
    return "dependent" if any(network.depends_on(call_sign)) else "independent"


def stations_matching(
    network: Network, search: str = "", area: str = "", state: str = ""
) -> list[Station]:
    """Participants from the top of the chain down."""
    document = network.document
    found = (
        station
        for station in document.participants
        if search.upper() in station.key
        and (not area or area in document.areas_of(station))
        and (not state or state == path_state(network, station.key))
    )
    return sorted(found, key=lambda station: (designation_rank(station.designation), station.key))


def links_matching(links: list[Link], search: str = "", verdict: str = "") -> list[Link]:
    return [
        link
        for link in links
        if verdict in ("", link.reception.verdict)
        and any(search.upper() in key.upper() for key in (link.station, link.source))
    ]


class ReceptionFilter(forms.Form):
    search = forms.CharField(label="Call sign", required=False, max_length=64)
    verdict = forms.ChoiceField(
        required=False, choices=[("", "Any"), *((each, each.label) for each in Verdict)]
    )


class FindingFilter(forms.Form):
    cause = forms.CharField(required=False, max_length=100, widget=forms.HiddenInput)
    rule = forms.CharField(label="Kind", required=False, widget=forms.Select)
    severity = forms.ChoiceField(
        required=False, choices=[("", "Any"), *((each, each.title()) for each in Severity)]
    )
    station = forms.CharField(required=False, max_length=64)
    via = forms.CharField(label="By way of", required=False, max_length=64)

    def __init__(self, data: Any, rules: list[str]) -> None:
        super().__init__(data)
        offered = dict.fromkeys([*TITLES, *rules])
        self.fields["rule"].widget.choices = [("", "Any"), *((r, title_of(r)) for r in offered)]


class PathFilter(forms.Form):
    search = forms.CharField(label="Call sign", required=False, max_length=64)
    area = forms.CharField(label="Local Area", required=False, widget=forms.Select)
    state = forms.ChoiceField(
        label="Paths", required=False, choices=[("", "Any"), *PATH_STATES.items()]
    )

    def __init__(self, data: Any, network: Network) -> None:
        super().__init__(data)
        areas = ((area.key, area.name) for area in network.document.areas)
        self.fields["area"].widget.choices = [("", "Any"), *areas]
