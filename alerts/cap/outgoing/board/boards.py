"""All that a public page shows, read from the database at one moment: a plan's, or one alert's."""

from dataclasses import dataclass

from django.utils import timezone

from alerts.cap.outgoing.board.bulletins import Bulletin, bulletin_of, bulletins
from alerts.models import Alert
from alerts.origination.short_links import ids_with_code
from plans.models import Plan, Revision


@dataclass(frozen=True)
class Board:
    """Equal boards draw equal pages, so a page is drawn again only when something has changed."""

    slug: str
    plan_name: str
    notice: str
    time_zone: str
    places: tuple[str, ...]
    bulletins: tuple[Bulletin, ...]
    code: str = ""  # of the short link, on one alert's page
    is_superseded: bool = False  # whether that link's alert has given way to the one shown


def plan_board(slug: str) -> Board | None:
    plan = Plan.objects.filter(slug=slug).first()
    if plan is None or (revision := _public_revision(plan)) is None:
        return None
    return _board(plan, revision, bulletins(revision))


def alert_board(code: str) -> Board | None:
    """The link stays on phones after its alert has changed, so it shows the latest word."""
    if (ids := ids_with_code(code)) is None:
        return None
    public = Alert.objects.live().filter(for_station_only=False).exclude(state=Alert.State.FAILED)
    sent = public.filter(pk__range=ids).select_related("plan").order_by("-released_at").first()
    if sent is None or (revision := _public_revision(sent.plan)) is None:
        return None
    latest = _latest(sent)
    bulletin = bulletin_of(latest, str(revision.document.time_zone))
    return _board(sent.plan, revision, [bulletin], code, latest != sent)


def _latest(alert: Alert) -> Alert:
    seen = set()
    while alert not in seen:
        seen.add(alert)
        later = Alert.objects.ending(alert.pk).live()
        if not later.exists() and alert.expires_at and alert.expires_at <= timezone.now():
            later = alert.whole_thread.active().filter(released_at__gt=alert.released_at)  # repeats
        alert = later.order_by("-released_at").first() or alert
    return alert


def _public_revision(plan: Plan) -> Revision | None:
    revision = plan.in_force()
    return revision if revision and revision.document.settings.public_alert_page else None


def _board(
    plan: Plan, revision: Revision, shown: list[Bulletin], code: str = "", superseded: bool = False
) -> Board:
    document = revision.document
    facts = (plan.slug, plan.name, document.settings.notice, str(document.time_zone))
    return Board(*facts, document.places, tuple(shown), code, superseded)
