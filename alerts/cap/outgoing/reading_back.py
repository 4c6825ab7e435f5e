"""An alert's CAP message, read from the very bytes that were published."""

from alerts.cap.outgoing.models import Published
from alerts.models import Alert
from codec.cap.message import CapMessage
from codec.cap.parsing import parse_xml
from codec.cap.reading import read_message


def published_message(alert: Alert) -> CapMessage | None:
    document = Published.objects.filter(alert=alert).values_list("document", flat=True).first()
    return read_message(parse_xml(bytes(document))) if document else None
