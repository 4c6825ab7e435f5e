"""Seeded plans of FM stations on the ground, and the least that would mend one."""

import math
import random
from itertools import combinations

from plans.document import Assignment, PlanDocument, Station
from plans.proof.reception import Verdict, audibility

KM_PER_DEGREE = 111.195


def fm(km_east, km_north=0, **fields):
    """A station's fields, on the equator, where a degree is as long each way."""
    position = {"latitude": km_north / KM_PER_DEGREE, "longitude": km_east / KM_PER_DEGREE}
    return {"participant_class": "fm", "power_kw": 6, "height_m": 100, **position, **fields}


def scattered(seed, size, km_across, sources=(0, 1, 1, 2, 2, 2), peps=2):
    """Each station monitors some of its six nearest, which leaves loops, chains and gaps."""
    chance = random.Random(seed)
    spots = [(chance.uniform(0, km_across), chance.uniform(0, km_across)) for _ in range(size)]
    stations, assignments = [], []
    for number, spot in enumerate(spots):
        power, height = chance.choice([(1, 60), (6, 100), (25, 100), (50, 150), (100, 300)])
        fields = fm(*spot, power_kw=power, height_m=height)
        stations.append(
            Station(key=f"S{number}", designation="PEP" if number < peps else "PN", **fields)
        )
        nearest = sorted(range(size), key=lambda other: math.dist(spot, spots[other]))[1:7]
        heard = [f"S{other}" for other in chance.sample(nearest, chance.choice(sources))]
        if heard and number >= peps:
            assignments.append(Assignment(key=f"a{number}", stations=[f"S{number}"], sources=heard))
    return PlanDocument(stations=stations, assignments=assignments)


def links_in(network):
    return {(source, key) for key, each in network.monitoring.items() for source in each.sources}


def likely_links(network):
    return {
        (source, key)
        for key in network.participants - network.entry_points
        for source in network.participants - {key}
        if audibility(network.document, source, key).verdict is Verdict.LIKELY
    } - links_in(network)


def survivors(network, links):
    """By the definition: who has the message with nothing lost, and with each station lost."""
    listeners = {key: [] for key in network.monitoring}
    for source, listener in links:
        listeners[source].append(listener)
    for lost in (None, *sorted(listeners)):
        have = set(network.entry_points) - {lost}
        waiting = list(have)
        while waiting:
            new = set(listeners[waiting.pop()]) - have - {lost}
            have |= new
            waiting += new
        yield have


def true_minimum(network):
    """The fewest likely links that do as much as all of them, by integer programming.

    Any set of stations that one loss still cuts off needs a new link into it. Such demands are
    added until the cheapest way to meet them leaves none.
    """
    from scipy.optimize import LinearConstraint, milp

    old, new = links_in(network), sorted(likely_links(network))
    goal = list(survivors(network, old | set(new)))
    chosen, demands = set(), []
    while True:
        known = len(demands)
        losses = (None, *sorted(network.monitoring))
        links = old | chosen
        for lost, wanted, have in zip(losses, goal, survivors(network, links), strict=True):
            for key in wanted - have:
                cut = {key}
                while more := {s for s, to in links if to in cut and s != lost} - cut:
                    cut |= more
                demands.append([to in cut and s not in cut and s != lost for s, to in new])
        if len(demands) == known:
            return len(chosen)
        ones = [1] * len(new)
        best = milp(ones, integrality=ones, bounds=(0, 1), constraints=LinearConstraint(demands, 1))
        chosen = {link for link, taken in zip(new, best.x, strict=True) if taken > 0.5}


def minimum_by_trying_all(network):
    old, new = links_in(network), sorted(likely_links(network))
    goal = list(survivors(network, old | set(new)))
    for size in range(len(new) + 1):
        if any(
            list(survivors(network, old | set(some))) == goal for some in combinations(new, size)
        ):
            return size
    raise AssertionError("all of the links together reach the goal")
