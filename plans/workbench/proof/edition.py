"""The released names of `plans.workbench.proof.report`."""

from plans.workbench.proof.report import MOST_SINGLE_POINTS_LISTED
from plans.workbench.proof.report import ProofReport as Edition

__all__ = ["MOST_SINGLE_POINTS_LISTED", "Edition"]
