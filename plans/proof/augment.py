"""Chooses few new links that leave a graph with no weak point that any of them could remove.

Nodes are numbered as in `graph`. `options[v]` lists what v could also listen to, the best first.
The dominators of the graph with every option are the goal. Each node short of it is joined to the
rest by the way that takes the fewest new links, and then each link that is not needed is dropped.
"""

import random
from collections import deque
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from itertools import pairwise

from plans.proof import graph
from plans.proof.graph import ROOT, UNREACHED, Links

Link = tuple[int, int]  # source, listener
Options = Mapping[int, Sequence[int]]
MOST_TRIES, NODES_IN_ALL_TRIES = 12, 2_000


class _Tree:
    """The dominator tree, numbered so that "does d dominate v" takes no walk."""

    def __init__(self, feeds: Links) -> None:
        self.above = graph.immediate_dominators(feeds, graph.reverse(feeds))
        below = graph.reverse([[d] if d != UNREACHED else [] for d in self.above])
        order, stack = [], [ROOT]
        while stack:
            order.append(node := stack.pop())
            stack += below[node]
        self.place, self.size = [UNREACHED] * len(feeds), [1] * len(feeds)
        self.depth, self.top = [0] * len(feeds), list(range(len(feeds)))
        for place, node in enumerate(order):
            self.place[node] = place
            if (above := self.above[node]) > ROOT:
                self.depth[node], self.top[node] = self.depth[above] + 1, self.top[above]
        for node in reversed(order[1:]):
            self.size[self.above[node]] += self.size[node]

    def survives(self, node: int, lost: int) -> bool:
        """Whether the message reaches it without `lost`, which UNREACHED gives as nothing."""
        if self.place[node] == UNREACHED:
            return False
        return lost == UNREACHED or not 0 <= self.place[node] - self.place[lost] < self.size[lost]


def fewest_links(feeds: Links, options: Options) -> list[Link]:
    """None can be left out. A small graph is tried in several orders, for the shortest answer."""
    goal = _Tree([[*heard, *options.get(node, ())] for node, heard in enumerate(feeds)])
    order = list(range(1, len(feeds)))
    best = needed_links(feeds, _enough_links(feeds, options, goal, order))
    chance = random.Random(0)  # the same plan always gets the same answer
    for _ in range(min(MOST_TRIES, NODES_IN_ALL_TRIES // len(feeds)) if len(best) > 1 else 0):
        chance.shuffle(order)
        mixed = {node: chance.sample(each, len(each)) for node, each in options.items()}
        best = min(best, needed_links(feeds, _enough_links(feeds, mixed, goal, order)), key=len)
    return best


def needed_links(feeds: Links, links: Sequence[Link]) -> list[Link]:
    """These links less those that change no dominator. The last are the first to go."""
    heard = [list(each) for each in feeds]
    for source, listener in links:
        heard[listener].append(source)
    above = graph.immediate_dominators(heard, graph.reverse(heard))

    def is_served(node: int) -> bool:
        # A link is of no use to anyone if its own listener does as well without it.
        if above[node] == UNREACHED or above[node] in heard[node]:
            return True
        return len(heard[node]) > 1 and len(graph.two_paths(heard, above[node], node)) == 2

    kept = []
    for source, listener in reversed(links):
        heard[listener].remove(source)
        if not is_served(listener):
            heard[listener].append(source)
            kept.append((source, listener))
    return kept[::-1]


def _enough_links(feeds: Links, options: Options, goal: _Tree, order: list[int]) -> list[Link]:
    heard = [list(each) for each in feeds]
    links: list[Link] = []
    while True:
        tree = _Tree(heard)
        short = [node for node in order if tree.above[node] != goal.above[node]]
        if not short:
            return links
        # Everyone gets the message before anyone gets it twice. Then the deepest go first, and
        # those with the fewest sources, since their links may mend the others.
        short = [node for node in short if tree.above[node] == UNREACHED] or short
        short.sort(key=lambda node: (-tree.depth[node], len(heard[node]) > 1))
        freed: dict[int, set[int]] = {}
        for node in short:
            lost = tree.above[node]
            for source, listener in _free(
                node, tree, heard, options, freed.setdefault(lost, set())
            ):
                heard[listener].append(source)
                links.append((source, listener))


def _free(start: int, tree: _Tree, heard: Links, options: Options, freed: set[int]) -> list[Link]:
    """The fewest links that bring `start` the message without its nearest weak point."""
    lost = tree.above[start]

    def has_message(node: int) -> bool:
        return node in freed or tree.survives(node, lost)

    def merit(source: int) -> tuple[bool, int]:
        return tree.top[source] == tree.top[start], tree.depth[source]

    if start in freed:
        return []
    way = _way_back(start, lost, heard, options, has_message, merit)
    freed.update(way)
    return [
        (source, listener) for source, listener in pairwise(way) if source not in heard[listener]
    ]


def _way_back(
    start: int,
    lost: int,
    heard: Links,
    options: Options,
    has_message: Callable[[int], bool],
    merit: Callable[[int], tuple[bool, int]],
) -> list[int]:
    """Searches upstream along the links that exist, then one new link further, and so on."""
    feeding = {start: UNREACHED, lost: UNREACHED}

    def way_from(node: int) -> Iterator[int]:
        while node != UNREACHED:
            yield node
            node = feeding[node]

    def unseen(listener: int, sources: Iterable[int]) -> list[int]:
        new = [source for source in sources if source not in feeding]
        feeding.update(dict.fromkeys(new, listener))
        return new

    queue = deque([start])
    while queue:
        level = []
        while queue:
            level.append(node := queue.popleft())
            if has_message(node):
                return list(way_from(node))
            queue += unseen(node, heard[node])
        for node in reversed(level):  # a link further upstream serves more nodes
            if sources := [each for each in options.get(node, ()) if has_message(each)]:
                return [min(sources, key=merit), *way_from(node)]
        for node in level:
            queue += unseen(node, options.get(node, ()))
    return []
