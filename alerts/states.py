"""An alert's states, and every change between them that is allowed.

Code changes a state only through `Alert.become` or `Alert.objects.move`, which ask here.
"""

from django.db import models


class State(models.TextChoices):
    DRAFT = "draft"
    AWAITING_APPROVAL = "awaiting_approval", "Waiting for approval"
    RELEASED = "released", "Released, making the audio"
    READY = "ready"
    FAILED = "failed"


CHANGES = {
    (State.DRAFT, State.AWAITING_APPROVAL): "its author asks a second person",
    (State.DRAFT, State.RELEASED): "it needs no second person, or goes without one",
    (State.AWAITING_APPROVAL, State.AWAITING_APPROVAL): "a lapsed request is made again",
    (State.AWAITING_APPROVAL, State.DRAFT): "it is declined, edited or discarded",
    (State.AWAITING_APPROVAL, State.RELEASED): "it is approved, or goes without approval",
    (State.RELEASED, State.READY): "its audio decodes to its own header",
    (State.RELEASED, State.FAILED): "its audio cannot be made, or it comes too late",
    (State.FAILED, State.RELEASED): "an official tries it again",
}


class ForbiddenChange(RuntimeError):
    """A fault in the program: callers refuse a person's request before it comes to this."""


def check_change(old: State, new: State) -> None:
    if (old, new) not in CHANGES:
        raise ForbiddenChange(f"An alert cannot go from {old.value} to {new.value}.")
