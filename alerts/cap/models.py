"""The app's models, which live beside the code that uses them."""

from alerts.cap.incoming.models import Feed, Received, SeenEntry, Supersession, TrustedSigner
from alerts.cap.outgoing.models import FeedPin, FeedVersion, Published, SigningCertificate
from alerts.cap.units.models import Fetch, Unit

__all__ = [
    "Feed",
    "FeedPin",
    "FeedVersion",
    "Fetch",
    "Published",
    "Received",
    "SeenEntry",
    "SigningCertificate",
    "Supersession",
    "TrustedSigner",
    "Unit",
]
