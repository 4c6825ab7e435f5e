"""Make it pass, beside the true minimum and a link at a time; and the FM model beside the FCC's.

Run from the checkout: python -m benchmarks.mending
"""

import sys
import time
from collections import Counter

import numpy as np

from benchmarks.proof import DAY, by_station, hierarchy
from plans.document import PlanDocument
from plans.proof.analysis import prove
from plans.proof.mending import propose
from plans.proof.network import Network
from plans.proof.propagation import field_dbu
from tests.outside import REFERENCE_DATA
from tests.plans.proof.fm_plans import scattered, true_minimum

SIZE, MOST_SECONDS = 2_500, 5.0
SMALL_PLANS = 100


def one_by_one(network: Network) -> int:
    """What it takes to mend each station by itself: one link if it is exposed, two if unreached."""
    return sum(
        min(network.exposure.get(key, 0), 1) + 2 * (not network.reaches(key))
        for key in network.participants
    )


def against_the_minimum(size: int, km_across: int, sources: tuple[int, ...]) -> None:
    """Of plans that can be made to pass. With two sources each, no new link is obvious."""
    extra: Counter[int] = Counter()
    least = seed = 0
    while extra.total() < SMALL_PLANS:
        proof = prove(scattered(seed := seed + 1, size, km_across, sources), DAY)
        proposal = propose(proof, likely_only=True)
        if proposal.after.passes and not proof.passes:
            least += (minimum := true_minimum(proof.network))
            extra[len(proposal.assignments) - minimum] += 1
    over = sum(count * plans for count, plans in extra.items())
    print(
        f"{size} stations, {'2' if min(sources) == 2 else '0 to 2'} sources each: "
        f"the minimum in {extra[0]} of {SMALL_PLANS} plans, at worst {max(extra)} "
        f"over; {least + over} assignments against {least} ({over / least:.1%} more)"
    )


def timed(name: str, document: PlanDocument) -> bool:
    start = time.process_time()
    proof = prove(document, DAY)
    proposal = propose(proof)
    took = time.process_time() - start
    print(
        f"{name:34} {took:5.2f} s {len(proposal.assignments):6,} {one_by_one(proof.network):10,} "
        f"{len(proposal.unmended):9,}"
    )
    return took < MOST_SECONDS


def against_the_curves() -> None:
    path = REFERENCE_DATA / "fcc" / "f50_50_fm_dbu_1kw.csv"
    if not path.exists():
        print("The FCC's curves are not among the reference data.")
        return
    table = np.genfromtxt(path, delimiter=",")
    ours = [[field_dbu(1, height, km) for km in table[0, 1:]] for height in table[1:, 0]]
    over = np.array(ours) - table[1:, 1:]
    print(
        f"The model less the FCC's F(50,50) curves, at {over.size} points: mean {over.mean():+.1f} "
        f"dB, RMS {np.sqrt((over**2).mean()):.1f}, from {over.min():+.1f} to {over.max():+.1f}"
    )


def main() -> int:
    print(f"{f'{SIZE:,} stations':34}    time    new one by one  unmended")
    shapes = {
        "FM over 600 km": scattered(1, SIZE, 600, peps=6),
        "FM over 1,500 km": scattered(1, SIZE, 1_500, peps=20),
        "FM over 100 km": scattered(1, SIZE, 100),
        "FM over 600 km, no assignments": scattered(1, SIZE, 600, sources=(0,), peps=6),
        "FM over 600 km, one PEP": scattered(1, SIZE, 600, peps=1),
        "hierarchy, no positions": hierarchy(SIZE),
        "one chain, no positions": by_station(SIZE, lambda number: [number - 1]),
    }
    met = [timed(name, document) for name, document in shapes.items()]
    for size, km_across in ((8, 70), (15, 90)):  # the exact minimum of 30 can take minutes
        for sources in ((0, 1, 1, 2, 2, 2), (2,)):
            against_the_minimum(size, km_across, sources)
    against_the_curves()
    print(f"Under {MOST_SECONDS} s: {'met' if all(met) else 'MISSED'}")
    return 0 if all(met) else 1


if __name__ == "__main__":
    sys.exit(main())
