"""Keeps what is worked out from a plan for as long as that plan lives, with its type."""

from collections.abc import Callable, Hashable
from functools import wraps
from typing import Concatenate, ParamSpec, Protocol, TypeVar, cast

Memo = dict[Hashable, object]


class HasMemo(Protocol):
    @property
    def memo(self) -> Memo: ...


Owner = TypeVar("Owner", bound=HasMemo)
Rest = ParamSpec("Rest")
Result = TypeVar("Result")


def memoised(
    work: Callable[Concatenate[Owner, Rest], Result],
) -> Callable[Concatenate[Owner, Rest], Result]:
    """Like `functools.cache`, but each result is kept in the `memo` of the first argument.

    The other arguments must be hashable. Callers share the result, so they must not change it.
    """

    @wraps(work)
    def remembered(owner: Owner, /, *rest: Rest.args, **named: Rest.kwargs) -> Result:
        key, memo = (work, rest, *named.items()), owner.memo
        if key not in memo:
            memo.setdefault(key, work(owner, *rest, **named))
        return cast(Result, memo[key])

    return remembered


def latest(owner: HasMemo, slot: Hashable, version: object, work: Callable[[], Result]) -> Result:
    """Keeps one result in a slot, and replaces it when its `version`, such as the day, changes."""
    kept = cast(tuple[object, Result] | None, owner.memo.get(slot))
    if kept is None or kept[0] != version:
        kept = owner.memo[slot] = version, work()
    return kept[1]
