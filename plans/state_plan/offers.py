"""Which state plans a plan may draw on, what each would change, and taking that up."""

from dataclasses import dataclass
from functools import cached_property

from django.utils import timezone

from codec.errors import InputError
from codec.same.areas import STATES
from plans.access import Member
from plans.calendar.days import today_in
from plans.document import PlanDocument, PlanKind
from plans.document.memo import latest
from plans.models import Plan, Revision
from plans.revisions.difference import Difference, differences
from plans.revisions.drafts import DraftMoved, revise
from plans.state_plan.drawing import Drawing, draw_on, stop_drawing
from plans.state_plan.effect import Effect, effect_of

NOT_OFFERED = (
    "This portal has no published state plan at that address which covers your state and is open "
    "to Local Area plans."
)


def newest_published(plan: Plan) -> Revision | None:
    return plan.revisions.exclude(published_at=None).order_by("-number").first()


def state_plans_for(local: PlanDocument, slug: str = "") -> list[Revision]:
    """The newest published revision of each. A state's draft is never seen."""
    if local.settings.kind is not PlanKind.LOCAL:
        return []
    plans = Plan.objects.exclude(slug=local.slug)
    newest = map(newest_published, plans.filter(slug=slug) if slug else plans)
    return [each for each in newest if each and _is_open_to(each.document, local)]


def _is_open_to(state: PlanDocument, local: PlanDocument) -> bool:
    settings = state.settings
    shared = _states(state) & _states(local)
    return settings.kind is PlanKind.STATE and settings.open_to_local_plans and bool(shared)


def _states(document: PlanDocument) -> set[str]:
    numbers = {code[1:3] for code in document.places}
    return {*document.settings.states, *(STATES[n].abbreviation for n in numbers if n in STATES)}


@dataclass(frozen=True)
class Offer:
    """What a state's revision would make of a local plan. With none, it stops drawing."""

    local: PlanDocument
    state: Revision | None

    @cached_property
    def drawing(self) -> Drawing:
        if self.state is None:
            return stop_drawing(self.local)
        return draw_on(self.local, self.state.document, today_in(self.local))

    @cached_property
    def changes(self) -> list[Difference]:
        return list(differences(self.local, self.drawing.document))

    @cached_property
    def effect(self) -> Effect:
        return effect_of(self.local, self.drawing.document, today_in(self.local))

    @property
    def state_name(self) -> str:
        return self.state.document.name if self.state else ""


def offer_from(local: PlanDocument, state: Revision) -> Offer:
    """Worked out once a day for each pair, since Home and the proof both ask."""
    is_to_come = state.effective_at is not None and state.effective_at > timezone.now()
    version = state.digest, state.stamp, state.effective_at, today_in(local)
    return latest(local, (Offer, is_to_come), version, lambda: Offer(local, state))


def offer_at(local: PlanDocument, slug: str) -> Offer:
    """An empty `slug` asks what it would mean to stop."""
    if not slug:
        return Offer(local, None)
    for state in state_plans_for(local, slug):
        return offer_from(local, state)
    raise InputError(NOT_OFFERED)


def stamp_of(draft: Revision, offer: Offer) -> str:
    """Names both plans as they were seen."""
    return f"{draft.stamp}.{offer.state.stamp if offer.state else ''}"


def take_up(member: Member, slug: str, *, stamp: str | None = None) -> Offer:
    """Put the offer in the draft. With a `stamp`, refuses if either plan has changed since."""
    draft = member.plan.working_revision()
    offer = offer_at(draft.document, slug)
    if stamp not in (None, stamp_of(draft, offer)):
        raise DraftMoved
    summary = "Stopped drawing on a state plan"
    if offer.state:
        summary = f"Drew on revision {offer.state.number} of {offer.state_name}"
    after = offer.drawing.document
    revise(member.plan, member.user, lambda _: after, summary=summary, expected_digest=draft.digest)
    return offer
