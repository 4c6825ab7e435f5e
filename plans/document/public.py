"""Makes the public copy of a plan. Whatever outsiders may see starts from it."""

from plans.document.memo import memoised
from plans.document.plan import SECTIONS, PlanDocument
from plans.document.record import field_specs


@memoised
def public_copy(document: PlanDocument) -> PlanDocument:
    """The plan without its confidential fields and sections."""
    update = {section: _public_records(document, section) for section in SECTIONS}
    settings = update.pop("settings")[0]
    return document.model_copy(update={**update, "settings": settings})


def _public_records(document: PlanDocument, section: str) -> tuple:
    record_type = SECTIONS[section]
    if record_type.wholly_confidential:
        return ()
    blank = {s.name: s.default for s in field_specs(record_type).values() if s.confidential}
    return tuple(
        record.model_copy(update=blank) if any(getattr(record, n) for n in blank) else record
        for record in document.records(section)
    )


def keeping_secrets_of(current: PlanDocument, incoming: PlanDocument) -> PlanDocument:
    """`incoming`, with the confidential part of `current` if it has none of its own.

    Editing the public file and uploading it must not wipe the hotlines and authenticators.
    """
    if any(_public_records(incoming, name) != incoming.records(name) for name in SECTIONS):
        return incoming
    kept = [a for a in current.authenticators if not a.agency or incoming.agency(a.agency)]
    for section, record_type in SECTIONS.items():
        secret = [spec.name for spec in field_specs(record_type).values() if spec.confidential]
        for record in incoming.records(section) if secret else ():
            if old := current.by_key(section).get(record.key):
                kept.append(record.model_copy(update={n: getattr(old, n) for n in secret}))
    return incoming.with_records(kept)
