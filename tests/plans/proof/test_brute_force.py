"""The whole analysis against the definitions, tried the slow way on seeded random plans."""

import random
from collections import Counter
from functools import cache
from itertools import pairwise

import pytest

from plans.document import Assignment, Source
from plans.proof.analysis import prove
from plans.proof.mending import propose
from plans.proof.outage import simulate
from plans.proof.suggestions import suggestions_around, suggestions_for
from tests.plans.proof.small_plans import DAY, plan_of

SEEDS = range(300)


class Case:
    def __init__(self, seed):
        self.chance = chance = random.Random(seed)
        self.peps = [f"P{n}" for n in range(chance.choice([0, 1, 1, 2, 2, 3]))]
        self.stations = self.peps + [f"S{n}" for n in range(chance.randint(3, 14))]
        choices = [*self.stations, "relay", "weather"]
        self.heard = {
            key: chance.sample([c for c in choices if c != key], chance.choice([0, 1, 2, 2, 2, 3]))
            for key in self.stations
        }
        monitors = {key: " ".join(sources) for key, sources in self.heard.items()}
        self.heard["relay"] = [chance.choice(self.stations)]
        relay = Source(key="relay", name="Relay", carries_national=True, fed_by=self.heard["relay"])
        self.document = plan_of(monitors, sources=[relay, Source(key="weather", name="Weather")])
        self.proof = prove(self.document, DAY)
        self.reached = cache(self._reached)

    def _reached(self, *down):
        have = set(self.peps) - set(down)
        while (
            more := {k for k, heard in self.heard.items() if have & set(heard)} - have - set(down)
        ):
            have |= more
        return have

    def weak_points(self, key):
        if key not in self.reached():
            return set()
        return {via for via in self.heard if via != key and key not in self.reached(via)}

    def findings(self, rule):
        return sorted((f.station, f.via) for f in self.proof.findings() if f.rule == rule)


@pytest.fixture(scope="module")
def cases():
    return [Case(seed) for seed in SEEDS]


def test_findings(cases):
    total = 0
    for case in cases:
        weak = sorted((key, via) for key in case.stations for via in case.weak_points(key))
        assert case.findings("single_point_of_failure") == [p for p in weak if p[1] != "relay"]
        assert case.findings("single_source_of_failure") == [p for p in weak if p[1] == "relay"]
        unreached = sorted(set(case.stations) - case.reached())
        assert case.findings("no_national_path") == [(key, None) for key in unreached]
        short = sorted(k for k in case.stations if k not in case.peps and len(case.heard[k]) < 2)
        assert case.findings("too_few_sources") == [(key, None) for key in short]
        assert sum(case.proof.counts.values()) == len(list(case.proof.findings()))
        total += len(weak)
    assert total > 1000


def test_each_finding_has_one_cause_and_a_gap_is_mended_at_its_heads(cases):
    gaps = 0
    for case in cases:
        proof = case.proof
        assert Counter(map(proof.cause_of, proof.findings())) == {
            c.key: c.count for c in proof.causes
        }
        for cause in proof.causes:
            found = list(proof.findings(cause=cause.key))
            assert Counter(each.severity for each in found) == cause.counts
            if cause.kind == "unfed_source":
                have = set(cause.at)
                while more := {k for k, heard in case.heard.items() if have & set(heard)} - have:
                    have |= more
                assert {each.station for each in found} - {None} <= have
                assert all(set(case.heard[key]) - {"weather"} <= set(cause.at) for key in cause.at)
                gaps += 1
    assert gaps > 50


def test_with_two_peps_and_no_locations_any_plan_can_be_made_to_pass(cases):
    for case in cases[:100]:
        assert propose(case.proof).after.passes == (len(case.peps) > 1)


def test_paths_share_only_what_every_path_shares(cases):
    independent = 0
    for case in cases:
        for key in case.stations:
            paths = case.proof.network.paths(key)
            assert bool(paths.primary) == (key in case.reached())
            for path in filter(None, (paths.primary, paths.backup)):
                assert path[0] in case.peps and path[-1] == key and len(set(path)) == len(path)
                assert all(source in case.heard[listener] for source, listener in pairwise(path))
            weak = case.weak_points(key)
            assert set(paths.shared) == weak
            if paths.backup:
                assert set(paths.primary) & set(paths.backup) == weak | {key}
            if key in case.reached() and key not in case.peps:
                assert paths.independent == (not weak)
                independent += paths.independent
    assert independent > 200


def test_outages(cases):
    for case in cases:
        for size in (1, 2, 3):
            down = case.chance.sample(sorted(case.heard), size)
            lost = case.reached() - case.reached(*down) - {*down, "relay"}
            assert set(simulate(case.proof.network, down).cut_off) == lost


def test_loops_are_the_unreached_stations_that_hear_themselves(cases):
    def upstream(case, key):
        above = set(case.heard[key])
        while more := {s for each in above for s in case.heard.get(each, ())} - above:
            above |= more
        return above

    for case in cases:
        expected = {key for key in set(case.heard) - case.reached() if key in upstream(case, key)}
        assert {key for loop in case.proof.network.unfed_loops() for key in loop} == expected


def test_a_suggestion_does_what_it_says(cases):
    tried = 0
    for case in cases[:100]:
        network = case.proof.network

        def after(suggestion, document=case.document):
            new = Assignment(key="new", stations=[suggestion.station], sources=[suggestion.source])
            return prove(document.with_records([new]), DAY).network

        for key in case.stations:
            for suggestion in suggestions_for(network, key, 2):
                assert set(after(suggestion).depends_on(key)) == set(suggestion.remaining)
                assert set(suggestion.removes) == case.weak_points(key) - set(suggestion.remaining)
                tried += 1
        for via, count in network.weak_points.items():
            for suggestion, freed in suggestions_around(network, via, 1):
                assert after(suggestion).weak_points.get(via, 0) == count - freed
    assert tried > 300
