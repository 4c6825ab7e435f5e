"""One doubt about an alert, as Review and the API show it."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass

from alerts.models import Alert
from plans.document import PlanDocument


@dataclass(frozen=True)
class AlertWarning:
    code: str
    text: str  # what is doubted, and then the remedy
    holds: bool = False  # whether the API, like the page, waits for it to be acknowledged
    about: str = ""  # what it concerns outside the alert; a tick lapses when that changes


Check = Callable[[Alert, PlanDocument], Iterable[AlertWarning]]
