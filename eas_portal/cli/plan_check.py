"""What `eas-portal plan check` prints: the causes first, and a proposal if one was asked for."""

import json
import sys

from plans.proof.analysis import Proof
from plans.proof.causes import WEAK_POINT, Cause, stations_under
from plans.proof.findings import Severity, counted, listed
from plans.proof.mending import Proposal
from plans.proof.reception import NO_TERRAIN, Verdict
from plans.proof.suggestions import suggestions_around

MOST_WEAK_POINTS_EXPLAINED = 20
FINDINGS_SHOWN = 3


def print_json(proof: Proof, remarks: list[str], proposal: Proposal | None) -> None:
    """Written finding by finding, because a long chain of stations has very many."""
    head = {
        "plan": proof.network.document.name,
        "counts": proof.counts,
        "causes": [cause.as_json() for cause in proof.causes],
        **({"proposal": proposal.as_json()} if proposal else {}),
        "remarks": remarks,
    }
    sys.stdout.write(f'{json.dumps(head)[:-1]}, "findings": [')
    for number, finding in enumerate(proof.findings()):
        row = finding.as_json() | {"cause": proof.cause_of(finding)}
        sys.stdout.write(f"{', ' if number else ''}{json.dumps(row)}")
    sys.stdout.write("]}\n")


def print_report(
    proof: Proof, remarks: list[str], proposal: Proposal | None, *, in_full: bool
) -> None:
    if grave := sum(cause.severity is Severity.ERROR for cause in proof.causes):
        print(f"{counted(proof.counts[Severity.ERROR], 'error')} from {counted(grave, 'cause')}.")
    for remark in remarks:
        print(f"remark: {remark}")
    explained = [each.key for each in proof.causes if each.kind == WEAK_POINT]
    del explained[MOST_WEAK_POINTS_EXPLAINED:]
    for cause in proof.causes:
        if cause.kind != WEAK_POINT:
            print(f"{cause.severity}: {cause.headline} ({cause.tally}).")
            _print_findings(cause, in_full)
            continue
        cut_off = counted(cause.count, "station")
        print(f"error: Single point of failure: losing {cause.at[0]} cuts off {cut_off}.")
        if cause.key in explained:
            _print_weak_point(proof, cause)
    if proposal:
        _print_proposal(proposal)
    elif not proof.passes:
        print("Add --make-it-pass for a small set of new assignments.")
    network = proof.network
    totals = ", ".join(counted(proof.counts[severity], severity) for severity in Severity)
    print(f"{network.document.name}, {counted(len(network.participants), 'station')}: {totals}.")


def _print_weak_point(proof: Proof, cause: Cause) -> None:
    print(f"  Cut off: {listed(stations_under(proof.network, cause))}.\n  Remedy: {cause.remedy}")
    for each, freed in suggestions_around(proof.network, cause.at[0]):
        print(
            f"  Try: {each.station} monitors {each.source} ({each.nearness.label}), which "
            f"frees {counted(freed, 'station')}. It needs a reception check."
        )


def _print_findings(cause: Cause, in_full: bool) -> None:
    shown = cause.findings if in_full else cause.findings[:FINDINGS_SHOWN]
    for finding in shown:
        print(f"  {finding.message}" + ("" if cause.remedy else f"\n    Remedy: {finding.remedy}"))
    if rest := cause.count - len(shown):
        print(f"  And {rest:,} more, which --all prints.")
    if cause.remedy:
        print(f"  Remedy: {cause.remedy}")


def _print_proposal(proposal: Proposal) -> None:
    after = proposal.after
    outcome = "would pass" if after.passes else "would still not pass"
    count = counted(len(proposal.assignments), "new assignment")
    print(f"\nMake it pass: with {count}, the plan {outcome}.")
    for each in proposal.assignments:
        heard = each.reception
        why = each.whereabouts if heard.verdict is Verdict.UNKNOWN else heard.reason
        site = f" It shares a site with {listed(each.shares_site_with)}." * bool(
            each.shares_site_with
        )
        print(f"  {each.station} monitors {each.source}. {heard.verdict.label}: {why}.{site}")
    if proposal.assignments:
        print(f"  Each needs a reception check. {NO_TERRAIN}")
    for cause in proposal.unmended:
        print(f"No new assignment mends this: {cause.headline} ({cause.tally}).")
        if cause.remedy:
            print(f"  Remedy: {cause.remedy}")
    print()
