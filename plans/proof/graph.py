"""The graph algorithms behind the proof, on numbered nodes. Node 0 is where the message starts.

`feeds[v]` lists the nodes that v listens to. Nothing here recurses, so a relay chain may be as
long as the plan likes.
"""

from collections import deque
from collections.abc import Collection, Iterable, Sequence
from itertools import pairwise

ROOT = 0
UNREACHED = -1
Links = Sequence[Sequence[int]]


def reverse(links: Links) -> list[list[int]]:
    turned: list[list[int]] = [[] for _ in links]
    for node, others in enumerate(links):
        for other in others:
            turned[other].append(node)
    return turned


def spread(
    listeners: Links, starts: Iterable[int], without: Collection[int] = ()
) -> dict[int, int]:
    """Every node that the message reaches, nearest first, with the node it first hears it from."""
    heard_from = {start: UNREACHED for start in starts if start not in without}
    queue = deque(heard_from)
    while queue:
        node = queue.popleft()
        for listener in listeners[node]:
            if listener not in heard_from and listener not in without:
                heard_from[listener] = node
                queue.append(listener)
    return heard_from


def immediate_dominators(feeds: Links, listeners: Links) -> list[int]:
    """For each node, the nearest other node that lies on every path to it from the root.

    Lengauer and Tarjan's method with path compression: O(m log n) whatever the network's shape.
    The iterative method in networkx is quadratic on long two-source chains.
    """
    nodes, number, parent = _depth_first(listeners)
    count = len(nodes)
    semi, best, ancestor = list(range(count)), list(range(count)), [UNREACHED] * count
    dominator = [ROOT] * count
    waiting: dict[int, list[int]] = {}

    def lowest_above(v: int) -> int:
        trail, top = [], v
        while ancestor[top] != UNREACHED and ancestor[ancestor[top]] != UNREACHED:
            trail.append(top)
            top = ancestor[top]
        for step in reversed(trail):
            above = ancestor[step]
            if semi[best[above]] < semi[best[step]]:
                best[step] = best[above]
            ancestor[step] = ancestor[above]
        return best[v]

    for w in range(count - 1, 0, -1):
        least = above = parent[w]
        for feed in feeds[nodes[w]]:
            v = number[feed]
            if v > w:
                least = min(least, semi[lowest_above(v)])
            elif UNREACHED < v < least:
                least = v
        semi[w], ancestor[w] = least, above
        if least == above:
            dominator[w] = above
        else:
            waiting.setdefault(least, []).append(w)
        for v in waiting.pop(above, ()):
            lowest = lowest_above(v)
            dominator[v] = lowest if semi[lowest] < semi[v] else above
    result = [UNREACHED] * len(feeds)
    for w in range(1, count):
        if dominator[w] != semi[w]:
            dominator[w] = dominator[dominator[w]]
        result[nodes[w]] = nodes[dominator[w]]
    return result


def _depth_first(listeners: Links) -> tuple[list[int], list[int], list[int]]:
    """The nodes in preorder, each node's place in that order, and each place's parent."""
    nodes: list[int] = []
    parent: list[int] = []
    number = [UNREACHED] * len(listeners)
    stack = [(ROOT, UNREACHED)]
    while stack:
        node, above = stack.pop()
        if number[node] == UNREACHED:
            number[node] = place = len(nodes)
            nodes.append(node)
            parent.append(above)
            for other in listeners[node]:
                stack.append((other, place))
    return nodes, number, parent


def two_paths(feeds: Links, start: int, end: int) -> list[list[int]]:
    """Two paths from start to end with no inner node in common, or one, or none; shortest first.

    A maximum flow of two, searched backwards from the end, so it only visits what feeds the end.
    The second search may undo steps of the first: the shortest path can block every other.
    """
    first = _search(feeds, start, end, [])
    if not first:
        return []
    second = _search(feeds, start, end, first)
    if not second:
        return [first]
    used, added = set(pairwise(first)), set(pairwise(second))
    steps = {(a, b) for a, b in used if (b, a) not in added}
    steps |= {(a, b) for a, b in added if (b, a) not in used}
    following = dict(steps)
    paths = [[start, b] for a, b in sorted(steps) if a == start]
    for path in paths:
        while path[-1] != end:
            path.append(following[path[-1]])
    return sorted(paths, key=lambda path: (len(path), feeds[end].index(path[-2])))


def _search(feeds: Links, start: int, end: int, taken: list[int]) -> list[int]:
    """A shortest path that `taken` leaves room for.

    A state is (node, free). Meeting a node of `taken` is not free: the search must first give up
    the step that `taken` makes from it.
    """
    after = dict(pairwise(taken[1:]))
    before = {b: a for a, b in pairwise(taken)}
    came_from: dict[tuple[int, bool], tuple[int, bool] | None] = {(end, True): None}
    queue = deque(came_from)
    while queue:
        node, free = state = queue.popleft()
        if node == start:
            path = []
            step: tuple[int, bool] | None = state
            while step is not None:
                path.append(step[0])
                step = came_from[step]
            return path
        moves = [(after[node], True)] if node in after else []
        if free:
            moves += [(feed, feed not in after) for feed in feeds[node] if feed != before.get(node)]
        for move in moves:
            if move not in came_from:
                came_from[move] = state
                queue.append(move)
    return []


def heads_of(feeds: Links, listeners: Links) -> list[int]:
    """The nodes that nothing feeds, and the members of loops that nothing outside them feeds."""
    heads = [node for node, heard in enumerate(feeds) if not heard]
    rest = set(range(len(feeds))) - spread(listeners, heads).keys()
    for loop in map(set, cycles_among(feeds, rest)):
        if all(loop.issuperset(feeds[node]) for node in loop):
            heads += loop
    # What is still left listens to itself alone.
    return heads + [node for node in rest if set(feeds[node]) == {node}]


def cycles_among(feeds: Links, nodes: Collection[int]) -> list[list[int]]:
    """The groups within `nodes` whose members all reach one another."""
    if not nodes:
        return []
    import networkx  # Slow to import, and a sound plan never gets here.

    links = networkx.DiGraph((feed, v) for v in nodes for feed in feeds[v] if feed in nodes)
    groups = networkx.strongly_connected_components(links)
    return sorted(sorted(group) for group in groups if len(group) > 1)
