"""The released names of `codec.receiver.read_back`."""

from codec.receiver.read_back import ReadBackError as ProofError
from codec.receiver.read_back import holds_eas_codes
from codec.receiver.read_back import read_back as prove

__all__ = ["ProofError", "holds_eas_codes", "prove"]
