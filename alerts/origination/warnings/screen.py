"""A warning that a television screen would cut the crawl short."""

from collections.abc import Iterator

from django.utils import timezone

from alerts.models import Alert
from alerts.origination.stamping import header_at
from alerts.origination.warnings.warning import AlertWarning
from alerts.origination.wording.filling import zone_of
from codec.cap.conversion import MAX_TEXT_LENGTH
from codec.same.header import HeaderError
from codec.same.visual import crawl, visual_message
from plans.document import PlanDocument
from plans.places.table import place_name


def too_long_for_screen(alert: Alert, document: PlanDocument) -> Iterator[AlertWarning]:
    now, zone = timezone.now(), zone_of(alert, document)
    try:
        header = header_at(alert, now)
    except HeaderError:
        return  # that is refused for itself
    for language, name, words in (("en", "English", alert.text), ("es", "Spanish", alert.text_es)):
        visual = visual_message(
            header, near=now, zone=zone, place_name=place_name, language=language
        )
        if words and (excess := len(crawl(visual, words)) - MAX_TEXT_LENGTH) > 0:
            yield AlertWarning(
                "too_long_for_screen",
                f"A television screen shows {MAX_TEXT_LENGTH:,} characters, and would cut the last "
                f"{excess:,} of the {name} crawl. Shorten the message, or put what to do first.",
            )
