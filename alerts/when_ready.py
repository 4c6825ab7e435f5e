"""What happens to a live alert once its audio has decoded to its own header, in this order.

All steps run in the transaction that marks the alert ready. If one raises, the alert is not ready
and no step has had any effect. A step therefore only writes rows: anything slow, or outside the
portal, is a job that the step queues. Practice never comes here.
"""

from collections.abc import Callable

from alerts.cap.outgoing.publishing import queue_message
from alerts.delivery import feed
from alerts.ipaws.posting import queue_posting
from alerts.models import Alert
from alerts.schedule.sending import refuse_if_late

STEPS: tuple[Callable[[Alert], None], ...] = (
    refuse_if_late,  # a scheduled test that has missed its window goes nowhere
    feed.publish,  # to the stations' feeds, streams and webhooks
    queue_posting,  # to IPAWS, for phones, weather radio and certified units
    queue_message,  # the signed CAP message, for the CAP feeds and the public page
)
