"""Which of an alert's copies goes on the air, when it has come by more than one way."""

from datetime import datetime, timedelta

from codec.same.codes import NATIONAL_EVENTS
from station.cap_search import CapSearches
from station.inbox import Inbox
from station.message import FEED, Message

WITHDRAWN = "A later message withdrew it before it had been aired."
# Time enough to hand a message over before it expires.
LAST_CHANCE = timedelta(seconds=15)
_PROMPT_ANSWER_SECONDS = 0.25


def reason_to_hold(inbox: Inbox, message: Message, now: datetime) -> str | None:
    if message.expires_at <= now:
        return "It expired before it could be aired."
    copies = inbox.copies_of(message)
    for copy in copies:
        if _displaces(inbox, copy, message):
            return f"A duplicate of the message already relayed from {copy.source}."
    if message.source == FEED:
        return None
    withdrawn = [inbox.is_withdrawn(copy) for copy in copies if copy.source == FEED]
    # A national message that was replaced under its own header, to bring its voice, still stands.
    stands = message.event in NATIONAL_EVENTS and not all(withdrawn)
    return WITHDRAWN if any(withdrawn) and not stands else None


def waits_for_cap(inbox: Inbox, searches: CapSearches, message: Message, now: datetime) -> bool:
    """A heard alert gives way to a CAP copy that can be had in reasonable time (11.55(c)(2))."""
    if not message.awaits_cap or message.expires_at - now < LAST_CHANCE:
        return False
    search = searches.start(message.id, message.header)
    if not (search.is_overdue or search.done.wait(_PROMPT_ANSWER_SECONDS)):
        return True
    # Once the time is up, it waits only for a copy that is not itself waiting for another try.
    is_coming = inbox.is_due if search.is_overdue else inbox.is_open
    return any(copy.source == FEED and is_coming(copy) for copy in inbox.copies_of(message))


def _displaces(inbox: Inbox, copy: Message, message: Message) -> bool:
    """Neither a stand-in nor a live message that was cut short counts as the national message."""
    if message.stand_in:
        is_live = inbox.is_unfinished(copy) or (copy.source != FEED and inbox.is_open(copy))
        return is_live or bool(inbox.handed_to(copy))
    return bool(inbox.handed_to(copy)) and not (copy.stand_in or inbox.is_unfinished(copy))
