"""What a chair should know before publishing a draft: its errors, and whom it disconnects."""

import re
from itertools import islice
from typing import Any, NamedTuple

from plans.document.lineage import station_changes
from plans.proof.findings import Finding, Severity, counted, listed
from plans.revisions.enrolment import changes_to
from plans.revisions.handover import connected
from plans.workbench.proof.report import ProofReport
from plans.workbench.viewing import Viewing

ERRORS_SHOWN = 8
_WORD = re.compile(r"\w+(?:[-./]\w+)*")


class Fault(NamedTuple):
    text: str
    url: str
    is_new: bool  # the plan in force does not have it
    errors: int = 1


class _Serving(NamedTuple):
    """The proof of the plan in force. A fault is not new because its station's call sign is."""

    report: ProofReport
    renamed: dict[str, str]

    def errors(self) -> set[tuple[str | None, ...]]:
        keys = _errors_of(self.report)
        return {tuple(part and self._as_in_draft(part) for part in key) for key in keys}

    def weak_points(self) -> dict[str, int]:
        points = self.report.network.weak_points
        return {self.renamed.get(via, via): count for via, count in points.items()}

    def _as_in_draft(self, text: str) -> str:
        if not self.renamed:
            return text
        return _WORD.sub(lambda word: self.renamed.get(word[0], word[0]), text)


def proof_summary(view: Viewing) -> dict[str, Any]:
    """The draft's errors, the new ones first. Each weak point or gap is named once."""
    draft = ProofReport(view.member, view.revision)
    serving = None
    if view.in_force:
        renamed = station_changes(view.in_force.document, view.revision.document).renamed
        serving = _Serving(ProofReport(view.member, view.in_force), renamed)
    faults = [*_gaps(draft, serving), *_other_errors(draft, serving), *_weak_points(draft, serving)]
    shown = sorted(faults, key=lambda fault: not fault.is_new)[:ERRORS_SHOWN]
    errors = draft.proof.counts[Severity.ERROR]
    return {
        "errors": errors,
        "errors_in_force": serving.report.proof.counts[Severity.ERROR] if serving else None,
        "faults": shown,
        "more": errors - sum(fault.errors for fault in shown),
        "url": draft.url("proof-page"),
        "errors_url": draft.url("proof-findings", severity="error"),
    }


def _gaps(draft: ProofReport, serving: _Serving | None) -> list[Fault]:
    """Each break in the chain, in place of the many stations that it leaves with no path."""
    causes = serving.report.proof.causes if serving else ()
    old = {c.key: c.counts.get(Severity.ERROR, 0) for c in causes}
    return [
        Fault(
            f"{cause.headline}.",
            draft.url("proof-findings", cause=cause.key),
            serving is not None and errors > old.get(cause.key, 0),
            errors,
        )
        for cause in draft.proof.causes
        if cause.at and cause.findings and (errors := cause.counts.get(Severity.ERROR, 0))
    ]


def _errors_of(edition: ProofReport) -> dict[tuple[str | None, ...], Finding]:
    causes = (cause for cause in edition.proof.causes if not cause.at)
    found = (each for c in causes for each in c.findings if each.severity is Severity.ERROR)
    return {(each.rule, each.station, each.via, each.message): each for each in found}


def _other_errors(draft: ProofReport, serving: _Serving | None) -> list[Fault]:
    old = serving.errors() if serving else set()
    marked = [(bool(serving) and key not in old, each) for key, each in _errors_of(draft).items()]
    first = sorted(marked, key=lambda pair: not pair[0])[:ERRORS_SHOWN]
    return [Fault(each.message, draft.mend_url(each), is_new) for is_new, each in first]


def _weak_points(draft: ProofReport, serving: _Serving | None) -> list[Fault]:
    def is_worse(via: str) -> bool:
        return serving is not None and points[via] > old.get(via, 0)

    old = serving.weak_points() if serving else {}
    points = draft.network.weak_points
    return [
        Fault(
            f"Losing {via} cuts off {counted(points[via], 'station')}: "
            f"{listed(draft.network.dependents(via))}.",
            draft.url("proof-findings", via=via, severity="error"),
            is_worse(via),
            points[via],
        )
        for via in islice(sorted(points, key=lambda via: not is_worse(via)), ERRORS_SHOWN)
    ]


def connection_changes(view: Viewing) -> list[str]:
    """What publishing will do to the stations that take their alerts from the portal."""
    plan = view.member.plan
    if (serving := plan.handed_over()) is None:
        return []
    changes, holders = changes_to(plan, serving.document, view.document), connected(plan)
    said = [
        f"{old} becomes {new}. It keeps its log, tokens, webhooks, operators and CAP feed address."
        for old, new in changes.renamed.items()
    ]
    said += [
        f"The station now listed as {old} is joined to {new}, with its log, tokens and operators. "
        "This cannot be undone. If they are two stations, give each its own Facility ID."
        for old, new in changes.joined.items()
    ]
    if returned := [each for each in changes.returned if each not in changes.successors]:
        said.append(
            f"Back in the plan, with the log and operators of before: {listed(returned)}. "
            "If another station now has the call sign, give it its own Facility ID."
        )
    used = {*changes.successors, *changes.left, *plan.participants.retired().call_signs()}
    if strangers := [each for each in changes.arrived if each in used]:
        said.append(
            f"New to the plan, under a call sign that another station had: {listed(strangers)}. "
            "Each starts with no log, tokens or operators."
        )
    if dropped := [old for old in changes.left if old in holders]:
        said.append(f"The tokens of {listed(dropped)} will be revoked: no more alerts go there.")
    invited = plan.invitations.filter(station__in=[*changes.renamed, *strangers])
    if doubtful := sorted(
        {each.station for each in invited if view.document.station(each.station)}
    ):
        said.append(f"Invitations to operate {listed(doubtful)} will end. Send them again then.")
    return said
