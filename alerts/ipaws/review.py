"""What IPAWS would make of a draft: the rules that stop it, and the doubts worth a look."""

from collections.abc import Iterator
from contextlib import suppress

from django.utils import timezone

from alerts.cap.outgoing.sealing import unseal
from alerts.ipaws.cogs import SEALED_AWAY, production_cog
from alerts.ipaws.messages import draft_message
from alerts.ipaws.models import Cog, Posting
from alerts.ipaws.outcomes import outcome_of
from alerts.ipaws.readiness import gaps
from alerts.models import Alert
from alerts.origination.warnings.warning import AlertWarning
from alerts.origination.wording.blanks import blanks_in
from codec.cap.channels import PHONES, WEATHER_RADIO
from codec.ipaws.rules import Breach, breaches
from codec.same.header import HeaderError
from plans.document import PlanDocument

_FIELDS = {
    "eventCode": "channels",
    "WEAHandling": "wea_class",
    "CMAMtext": "wea_short",
    "CMAMlongtext": "wea_long",
    "expires": "duration_minutes",
    "area": "shapes",
} | {grade: grade for grade in ("urgency", "severity", "certainty")}
_WAYS_OUT = {
    PHONES: " With phones unticked, it can go as it is.",
    WEATHER_RADIO: " With weather radio unticked, it can go as it is.",
}


def problems(alert: Alert, document: PlanDocument) -> dict[str, str]:
    found: dict[str, str] = {}
    for breach in _breaches(alert, document, _cog_for(alert)):
        field = _FIELDS.get(breach.element, "channels")
        if field in Alert.TEXT_FIELDS:
            field += "_es" if breach.language == "es" else ""
            if blanks_in([getattr(alert, field)]):
                continue  # the blank says it already
        if breach.refused:
            way_out = _WAYS_OUT.get(breach.channel, "") if len(alert.channels) > 1 else ""
            found.setdefault(field, breach.text + way_out)
    return found


def warnings(alert: Alert, document: PlanDocument) -> Iterator[AlertWarning]:
    if (cog := _cog_for(alert)) is None:
        return
    for breach in _breaches(alert, document, cog):
        if not breach.refused:
            yield AlertWarning("wea_class", breach.text)
    if alert.event and (lacks := gaps(cog, [alert.event], alert.locations, alert.channels)):
        yield AlertWarning("ipaws_permission", f"IPAWS may refuse this. {' '.join(lacks)}")
    if PHONES in alert.channels and alert.kind in Alert.REASSURING_KINDS and _never_rang(alert):
        text = "IPAWS did not send the earlier alert to phones, so this is the first they get."
        yield AlertWarning("phones_never_rang", f"{text} Untick them, unless it went otherwise.")
    if trouble := _trouble_with(cog):
        advice = "The portal will try, but have another way ready to reach phones."
        yield AlertWarning("ipaws_not_ready", f"{trouble} {advice}")


def _never_rang(alert: Alert) -> bool:
    earlier = Posting.objects.filter(alert__in=alert.whole_thread)
    outcomes = {outcome_of(posting, PHONES) for posting in earlier}
    return bool(outcomes) and outcomes <= {"not_sent", "refused", "left_out"}


def _cog_for(alert: Alert) -> Cog | None:
    return production_cog(alert.plan, alert.agency) if alert.channels else None


def _breaches(alert: Alert, document: PlanDocument, cog: Cog | None) -> list[Breach]:
    if cog and alert.kind != Alert.Kind.CANCEL:
        with suppress(HeaderError):  # which the checks of the header report
            return breaches(draft_message(alert, document, cog), timezone.now())
    return []


def _trouble_with(cog: Cog) -> str:
    if cog.has_expired:
        return f"The certificate of {cog} has expired."
    if unseal(cog.sealed_key) is None:
        return SEALED_AWAY
    return cog.trouble and f"The last check of IPAWS failed. {cog.trouble}"
