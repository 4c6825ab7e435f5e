"""The released name of `plans.revisions.handover`."""

from plans.revisions.handover import connected, departures, hand_over, renamings

__all__ = ["connected", "departures", "hand_over", "renamings"]
