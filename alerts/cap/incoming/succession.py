"""The released name of `alerts.cap.incoming.superseding`."""

from alerts.cap.incoming.superseding import (
    ACTED_ON,
    alerts_ended_by,
    ended_by,
    is_superseded,
    others,
    predecessors,
    twin_of,
    would_end_something,
)

__all__ = [
    "ACTED_ON",
    "alerts_ended_by",
    "ended_by",
    "is_superseded",
    "others",
    "predecessors",
    "twin_of",
    "would_end_something",
]
