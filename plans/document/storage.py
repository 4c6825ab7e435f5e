"""A revision's stored text, and each process's cache of parsed plans.

The cache goes by the digest of the text, so an entry can never be stale. Text in an older
format is upgraded as it is parsed, and keeps the digest that was signed.
"""

import hashlib
import json
import threading
from collections import OrderedDict

from plans.document.plan import PlanDocument
from plans.document.upgrades import CURRENT_FORMAT, SETTINGS_KEY, Sections, Upgrade, upgrades_from

STORED_FORMAT = CURRENT_FORMAT
_CACHED_PLANS = 24

_cache: OrderedDict[str, PlanDocument] = OrderedDict()
_lock = threading.Lock()


def serialise(document: PlanDocument) -> tuple[str, str]:
    """The text to store, which is a format line and then JSON, and its digest."""
    text = f"{STORED_FORMAT}\n{document.model_dump_json(exclude_defaults=True)}"
    return text, _remember(text, document)


def parse(text: str) -> PlanDocument:
    stored_format, _, data = text.partition("\n")
    upgrades = upgrades_from(stored_format)
    if upgrades is None:
        raise RuntimeError(f"This plan is stored as {stored_format}; upgrade the portal.")
    document = PlanDocument.model_validate_json(_upgraded(data, upgrades) if upgrades else data)
    _remember(text, document)
    return document


def _upgraded(data: str, upgrades: tuple[Upgrade, ...]) -> str:
    stored = json.loads(data)
    plan = {"slug": stored.pop("slug")} if "slug" in stored else {}
    # Settings that are wholly at their default are left out, and an upgrade must still see them.
    settings = stored.pop("settings", {"name": PlanDocument().name})
    sections: Sections = {
        name: {fields.pop("key"): fields for fields in records} for name, records in stored.items()
    }
    sections["settings"] = {SETTINGS_KEY: settings}
    for upgrade in upgrades:
        upgrade(sections)
    plan["settings"] = sections.pop("settings")[SETTINGS_KEY]
    for name, records in sections.items():
        plan[name] = [{**fields, "key": key} for key, fields in records.items()]
    return json.dumps(plan)


def recall(digest: str) -> PlanDocument | None:
    with _lock:
        if digest in _cache:
            _cache.move_to_end(digest)
        return _cache.get(digest)


def forget(digest: str) -> None:
    """Drop a state of a draft that has been edited, so that it does not crowd out the rest."""
    with _lock:
        _cache.pop(digest, None)


def _remember(text: str, document: PlanDocument) -> str:
    digest = hashlib.sha256(text.encode()).hexdigest()
    with _lock:
        _cache.setdefault(digest, document)
        if len(_cache) > _CACHED_PLANS:
            _cache.popitem(last=False)
    return digest
