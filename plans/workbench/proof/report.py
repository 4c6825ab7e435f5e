"""The proof of one revision as one person sees it."""

from dataclasses import dataclass
from functools import cached_property
from typing import Any
from urllib.parse import urlencode

from django.urls import reverse

from plans.access import Member
from plans.calendar.days import today_in
from plans.document import PlanDocument
from plans.models import Revision
from plans.proof.analysis import Proof
from plans.proof.findings import Finding
from plans.proof.network import Network, network_of
from plans.proof.reception import Link, Measurements, links_of
from plans.revisions.proving import measurements_of, proof_of
from plans.web.hooks import hooks
from plans.workbench.links import record_url
from plans.workbench.viewing import viewing

# A list stops here, so that a plan drawn as one long chain cannot exhaust the server.
MOST_SINGLE_POINTS_LISTED = 200_000


@dataclass(frozen=True)
class ProofReport:
    member: Member
    revision: Revision

    @classmethod
    def asked_for(cls, member: Member, wanted: str | None) -> "ProofReport":
        return cls(member, viewing(member, wanted).revision)

    @cached_property
    def document(self) -> PlanDocument:
        return self.member.view_of(self.revision)

    @cached_property
    def network(self) -> Network:
        return network_of(self.document, today_in(self.document))

    @cached_property
    def proof(self) -> Proof:
        return proof_of(self.member.plan, self.document)

    @cached_property
    def measured(self) -> Measurements:
        return measurements_of(self.member.plan)

    @cached_property
    def links(self) -> list[Link]:
        return links_of(self.network, self.measured)

    @cached_property
    def link_notes(self) -> dict[tuple[str, str], str]:
        sources = hooks(lambda of: of.link_notes)
        return {link: note for hook in sources for link, note in hook(self.member.plan).items()}

    @cached_property
    def can_mend(self) -> bool:
        """Changes go into the newest revision, so advice about an older one cannot be taken."""
        return self.member.can_edit and self.revision == self.member.plan.working_revision()

    def findings(self, station: str = "", via: str = "", **filters: Any) -> list[Finding]:
        found = self.proof.findings(
            self.key_for(station),
            via=self.key_for(via),
            most_single_points=MOST_SINGLE_POINTS_LISTED,
            **filters,
        )
        return list(found)

    def key_for(self, typed: str) -> str:
        """The key as the plan spells it. Call signs are upper case; other keys need not be."""
        typed = typed.strip()
        exact = any(typed in self.document.by_key(section) for section in ("sources", "groups"))
        return typed if exact else typed.upper()

    def url(self, name: str, *args: str, **query: str) -> str:
        address = reverse(name, args=[self.member.plan.slug, *args])
        return f"{address}?{urlencode({'revision': self.revision.number, **query})}"

    def station_url(self, call_sign: str) -> str:
        return self.url("proof-station", call_sign)

    def mend_url(self, finding: Finding) -> str:
        slug, number = self.member.plan.slug, self.revision.number
        return finding.url or record_url(slug, finding.section, finding.record_key, revision=number)
