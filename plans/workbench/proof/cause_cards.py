"""What the first page of the proof says about each cause."""

from typing import Any

from plans.proof.causes import WEAK_POINT, Cause
from plans.proof.findings import MOST_NAMED, listed
from plans.proof.outage import simulate
from plans.proof.suggestions import suggestions_around
from plans.workbench.links import record_url
from plans.workbench.proof.report import ProofReport

CAUSES_IN_SIGHT, MOST_CAUSES_SHOWN = 4, 30
SHOWN_WEAK_POINTS = 5
SHOWN_OF_A_KIND = 4


def cause_cards(edition: ProofReport) -> dict[str, Any]:
    causes = edition.proof.causes
    explained = [each.key for each in causes if each.kind == WEAK_POINT][:SHOWN_WEAK_POINTS]
    cards = [
        _card(edition, cause) | (_weak_point(edition, cause) if cause.key in explained else {})
        for cause in causes[:MOST_CAUSES_SHOWN]
    ]
    return {
        "cards": cards[:CAUSES_IN_SIGHT],
        "folded_cards": cards[CAUSES_IN_SIGHT:],
        "more_causes": len(causes[CAUSES_IN_SIGHT:]),
        "causes_left_out": len(causes[MOST_CAUSES_SHOWN:]),
        "error_causes": sum(cause.severity == "error" for cause in causes),
    }


def _card(edition: ProofReport, cause: Cause) -> dict[str, Any]:
    slug, number = edition.member.plan.slug, edition.revision.number
    records = [
        (key, "stations" if edition.document.station(key) else "sources")
        for key in cause.at[:MOST_NAMED]
    ]
    shown = [] if cause.at else cause.findings[:SHOWN_OF_A_KIND]
    return {
        "cause": cause,
        "records": [(key, record_url(slug, where, key, revision=number)) for key, where in records],
        "shown": [(finding, edition.mend_url(finding)) for finding in shown],
        "findings_url": edition.url("proof-findings", cause=cause.key),
        "maybe_peps": cause.at if cause.kind == "national_primary" and edition.can_mend else (),
    }


def _weak_point(edition: ProofReport, cause: Cause) -> dict[str, Any]:
    (via,) = cause.at
    outage = simulate(edition.network, [via])
    return {
        "outage": outage,
        "names": listed(outage.cut_off),
        "suggestions": suggestions_around(edition.network, via, measured=edition.measured),
        "outage_url": edition.url("proof-page", down=via),
    }
