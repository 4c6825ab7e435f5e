"""What this station relays of all that it hears, as the portal last told it.

It is kept on disk, because an alert off the air matters most when the portal is out of reach.
"""

import json
from dataclasses import dataclass
from datetime import datetime
from typing import Self

from codec.relay.decision import Decision, decide
from codec.relay.policy import RelayPolicy
from codec.same.header import Header
from codec.same.visual import visual_message
from station.listening.plan_excerpt import read_excerpt
from station.place_names import place_name


@dataclass(frozen=True)
class StationRules:
    sender: str
    policy: RelayPolicy

    @classmethod
    def loads(cls, text: str) -> Self:
        """Raises `ValueError` for a text that it cannot read."""
        data = json.loads(text)
        try:
            if "policy" in data:
                return cls(data["sender"], RelayPolicy.from_json(data["policy"]))
            return cls(*read_excerpt(data.get("plan", data)))
        except (AttributeError, LookupError, TypeError) as error:
            raise ValueError(f"the relay rules are not in a known form: {error!r}") from error

    def decide(self, header: Header, now: datetime, *, recovered: bool) -> Decision:
        return decide(self.policy, header, now=now, recovered=recovered)

    def visual_text(self, header: Header, now: datetime) -> str:
        return visual_message(header, near=now, zone=self.policy.time_zone, place_name=place_name)
