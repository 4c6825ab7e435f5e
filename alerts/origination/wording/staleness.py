"""A version is stale when another, or a fact, has changed since anyone looked at it.

It stays so until it is rewritten, confirmed or dropped, and meanwhile it holds the release.
"""

from alerts.models import Alert
from codec.text import listed

RECORDING = "recording"
SPANISH_FACT = "blanks_es."  # and its name: the official's own Spanish for one fact
VERSION_NAMES = {
    "text": "the message",
    "text_es": "the Spanish message",
    "wea_short": "the short text for phones",
    "wea_short_es": "the short Spanish text for phones",
    "wea_long": "the long text for phones",
    "wea_long_es": "the long Spanish text for phones",
    RECORDING: "the recording",
}


def versions_of(alert: Alert) -> list[str]:
    """Those with words of their own: a long text for phones that is the message has none."""
    texts = alert.wording.get("texts", {})
    return [
        *(name for name in Alert.TEXT_FIELDS if texts.get(name)),
        *([RECORDING] if alert.recording_id else []),
        *(SPANISH_FACT + name for name in alert.wording.get("blanks_es", {})),
    ]


def stale_versions(alert: Alert) -> list[str]:
    return [name for name in versions_of(alert) if name in alert.wording.get("stale", [])]


def version_name(name: str) -> str:
    return VERSION_NAMES.get(name) or f"your Spanish for “{name.removeprefix(SPANISH_FACT)}”"


def stale_notice(alert: Alert) -> str:
    stale = stale_versions(alert)
    if not stale:
        return ""
    verb, each = ("have", "each") if len(stale) > 1 else ("has", "it")
    return (
        f"Something was changed, and {listed(map(version_name, stale))} {verb} not been checked "
        f"against it. Rewrite {each}, drop it, or confirm that it still says the same."
    )
