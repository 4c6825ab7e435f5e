"""How the proof page colours and labels stations and counties, with or without an outage."""

from collections.abc import Callable

from codec.same.location import whole_county
from plans.proof.diagram import Look, Status
from plans.proof.findings import counted
from plans.proof.network import Network
from plans.proof.outage import Outage, ground_of, ninths_served
from plans.proof.reception import Verdict
from plans.workbench.proof.report import ProofReport

_LINK_STATUS: dict[Verdict, Status] = {Verdict.OUT_OF_RANGE: "bad", Verdict.DOUBTFUL: "warning"}


def station_looks(
    network: Network, outage: Outage, url_of: Callable[[str], str]
) -> dict[str, Look]:
    document = network.document
    cut_off = set(network.cut_off(outage.down))

    def look(key: str) -> Look:
        if key in outage.down:
            return Look("muted", "Off the air")
        if key in cut_off:
            return Look("bad", "Loses the national message")
        if not network.reaches(key):
            source = document.source(key)
            if source and not source.carries_national:
                return Look("plain", "Does not carry the national message")
            return Look("bad", "No path for the national message")
        if outage.down:
            return Look("good", "Still has the national message")
        if count := network.weak_points.get(key):
            return Look("warning", f"Its loss cuts off {counted(count, 'station')}")
        if via := next(network.depends_on(key), None):
            return Look("plain", f"Depends on {via}")
        return Look(
            "good", "Entry point" if key in network.entry_points else "Two independent paths"
        )

    looks = {source.key: look(source.key) for source in document.sources}
    return looks | {key: look(key)._replace(url=url_of(key)) for key in network.monitoring}


def link_looks(edition: ProofReport) -> dict[tuple[str, str], Look]:
    """By (source, listener). What a station reports is said in place of an estimate."""
    looks = {link: Look(note=note) for link, note in edition.link_notes.items()}
    for station, source, heard in edition.links:
        if heard.verdict is not Verdict.UNKNOWN:
            note = edition.link_notes.get((source, station)) or heard.verdict.label.lower()
            looks[source, station] = Look(_LINK_STATUS.get(heard.verdict, "plain"), note)
    return looks


def county_looks(network: Network, outage: Outage) -> dict[str, Look]:
    document = network.document
    ground = ground_of(document)
    unserved = ground - ninths_served(document, filter(network.reaches, network.monitoring))
    # Later entries override earlier ones.
    layers = (
        (map(whole_county, ground), Look("good", "Has the national message")),
        (outage.weakened_counties, Look("warning", "Loses a station, but keeps another")),
        (outage.doubtful_counties, Look("warning", "Keeps only a station that spans areas")),
        (map(whole_county, unserved), Look("bad", "No station there has the national message")),
        (outage.dark_counties, Look("bad", "Loses every station")),
    )
    return {code: look for codes, look in layers for code in codes}
