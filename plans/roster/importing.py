"""Tries a roster against a plan's newest content, and saves it to the draft, all or nothing."""

from dataclasses import dataclass

from plans.access import Member
from plans.models import Revision
from plans.revisions.drafts import DraftMoved, apply_changes
from plans.roster.merging import merge_roster
from plans.roster.preview import Preview
from plans.tables.text import Source


@dataclass(frozen=True)
class Trial:
    revision: Revision
    preview: Preview


def try_roster(member: Member, source: Source) -> Trial:
    revision = member.plan.working_revision()
    return Trial(revision, Preview(merge_roster(revision.document, source)))


def import_roster(member: Member, source: Source, name: str, *, stamp: str | None = None) -> Trial:
    """With the `stamp` of a preview, refuses if the plan has changed since it was made."""
    # Merging is the slow part, so it happens before the lock, and the digest guards the gap.
    return save_trial(member, try_roster(member, source), name, stamp=stamp)


def save_trial(member: Member, trial: Trial, name: str, *, stamp: str | None = None) -> Trial:
    if stamp not in (None, trial.revision.stamp):
        raise DraftMoved
    merge = trial.preview.merge
    apply_changes(
        member.plan,
        member.user,
        merge.put,
        merge.remove,
        summary=f"Imported the roster {name}: {', '.join(trial.preview.totals)}",
        expected_digest=trial.revision.digest,
    )
    return trial
