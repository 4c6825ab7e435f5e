"""What the first page says about the proof of the plan in force."""

from plans.access import Member
from plans.proof.findings import counted
from plans.web.shell import Notice
from plans.workbench.proof.report import ProofReport


def proof_notices(member: Member) -> list[Notice]:
    revision = member.plan.in_force() if member.can_edit else None
    if revision is None:
        return []
    edition = ProofReport(member, revision)
    network, url = edition.network, edition.url("proof-page")
    if unreached := sum(not network.reaches(key) for key in network.participants):
        text = f"The plan in force brings no national message to {counted(unreached, 'station')}."
        return [Notice("error", text, url, "See the proof")]
    for via, count in network.weak_points.items():
        text = (
            f"If {via} goes off the air, the national message misses {counted(count, 'station')}."
        )
        return [Notice("warning", text, url, "See the proof")]
    return []
