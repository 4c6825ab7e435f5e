"""Finds the tables that a page's rules draw, and puts the words into their cells."""

from bisect import bisect
from collections import defaultdict
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from itertools import pairwise

from plans.tables.documents.lines import lines_of
from plans.tables.documents.marks import Marks, Rule, Word
from plans.tables.documents.printout import Vocabulary
from plans.tables.documents.wrapping import Wrapping, cells_of

TOUCHING = 3.0  # points
MAX_RULES = 1_000  # on one page, each way; more is a drawing
_SHARING_A_CELL = 3  # at most so many stacked rows share what is written once beside them

Cell = tuple[int, int]  # the band and the column of its top left corner


@dataclass
class Grid:
    across: list[Rule]
    down: list[Rule]
    words: list[Word] = field(default_factory=list)

    def __post_init__(self) -> None:
        # A table may lack its outer border, so the ends of its rules bound it too.
        self.xs = _distinct([*(rule.at for rule in self.down), *_ends(self.across)])
        self.ys = _distinct([*(rule.at for rule in self.across), *_ends(self.down)])

    def place(self, word: Word) -> Cell | None:
        band = bisect(self.ys, (word.top + word.bottom) / 2)
        column = bisect(self.xs, (word.left + min(word.right, word.left + 2 * word.height)) / 2)
        inside = 0 < band < len(self.ys) and 0 < column < len(self.xs)
        return (band - 1, column - 1) if inside else None

    def owners(self) -> list[list[Cell]]:
        """For each band and column, the cell that covers it. Merged cells cover several."""
        walls = [[r for r in self.down if abs(r.at - x) <= 2 * TOUCHING] for x in self.xs]
        owners: list[list[Cell]] = []
        for band, (top, bottom) in enumerate(pairwise(self.ys)):
            roofs = [rule for rule in self.across if abs(rule.at - top) <= 2 * TOUCHING]
            row: list[Cell] = []
            for column, (left, right) in enumerate(pairwise(self.xs)):
                if row and not _covers(walls[column], top, bottom):
                    row.append(row[-1])
                elif owners and not _covers(roofs, left, right):
                    row.append(owners[-1][column])
                else:
                    row.append((band, column))
            owners.append(row)
        return owners


def _ends(rules: list[Rule]) -> tuple[float, float]:
    return min(rule.start for rule in rules), max(rule.end for rule in rules)


def _covers(rules: list[Rule], start: float, end: float) -> bool:
    """A rule may be broken by sub-headings, and may overshoot a little."""
    drawn = sum(max(min(rule.end, end) - max(rule.start, start), 0) for rule in rules)
    return drawn > 0.3 * (end - start)


def _distinct(positions: Iterable[float]) -> list[float]:
    kept: list[float] = []
    for at in sorted(positions):
        if not kept or at - kept[-1] > 1.5 * TOUCHING:
            kept.append(at)
    return kept


def joined(rules: list[Rule]) -> list[Rule]:
    """Rules that are drawn a cell at a time, each made one."""
    levels = _distinct(rule.at for rule in rules)
    whole: list[Rule] = []
    for level, start, end in sorted((levels[bisect(levels, r.at) - 1], *r[1:]) for r in rules):
        if whole and whole[-1].at == level and start <= whole[-1].end + TOUCHING:
            whole[-1] = whole[-1]._replace(end=max(end, whole[-1].end))
        else:
            whole.append(Rule(level, start, end))
    return whole


def find_grids(marks: Marks) -> tuple[list[Grid], list[Word]]:
    """The page's grids, each with its words, and the words that lie in none."""
    across, down = joined(marks.across), joined(marks.down)
    grids = [] if max(len(across), len(down)) > MAX_RULES else list(_connected(across, down))
    grids.sort(key=lambda grid: grid.ys[-1] - grid.ys[0])  # a table within a frame comes first
    loose = []
    for word in marks.words:
        if grid := next((grid for grid in grids if grid.place(word)), None):
            grid.words.append(word)
        else:
            loose.append(word)
    return [grid for grid in grids if grid.words], loose


def _connected(across: list[Rule], down: list[Rule]) -> Iterator[Grid]:
    def meets(a: Rule, b: Rule) -> bool:
        reach = TOUCHING + 1
        return a.start - reach <= b.at <= a.end + reach and b.start - reach <= a.at <= b.end + reach

    parts: list[tuple[set[Rule], set[Rule]]] = []
    for rule in down:
        met, walls = {each for each in across if meets(each, rule)}, {rule}
        for part in [part for part in parts if part[0] & met]:
            parts.remove(part)
            met, walls = met | part[0], walls | part[1]
        if met:
            parts.append((met, walls))
    for met, walls in parts:
        grid = Grid(sorted(met), sorted(walls))
        if len(grid.xs) > 2 and len(grid.ys) > 1:
            # Between two sub-headings, a piece of a wall touches nothing.
            pieces = (r for r in down if grid.ys[0] < r.start and r.end < grid.ys[-1])
            inside = (rule for rule in pieces if grid.xs[0] < rule.at < grid.xs[-1])
            yield Grid(grid.across, sorted({*walls, *inside}))


class RuledTables:
    """Remembers the key column, because a table may go on without repeating its header."""

    def __init__(self, vocabulary: Vocabulary) -> None:
        self.vocabulary = vocabulary
        self.key: int | None = None
        self.width = 0

    def rows(self, grid: Grid) -> Iterator[list[str]]:
        owners = grid.owners()
        held: dict[Cell, list[Word]] = defaultdict(list)
        for word in grid.words:
            band, column = grid.place(word) or (0, 0)
            held[owners[band][column]].append(word)
        if len(grid.xs) != self.width:
            self.key, self.width = None, len(grid.xs)
        for band, row in enumerate(owners):
            if not any(cell[0] == band and held[cell] for cell in row):
                continue
            words = [held[cell] if cell[1] == at else [] for at, cell in enumerate(row)]
            cells = [_text(each) for each in words]
            if self.vocabulary.is_header(cells):
                self.key = self.vocabulary.key_column(cells)
                yield cells
            else:
                yield from self._unstacked(words, cells, rules_rows=len(owners) > 3)

    def _unstacked(
        self, words: list[list[Word]], cells: list[str], *, rules_rows: bool
    ) -> list[list[str]]:
        """Several rows stand between two rules in a table that rules only its columns."""
        key = self.key
        if key is None or "\n" not in cells[key]:
            return [cells]
        keys = sum(map(self.vocabulary.is_key, cells[key].split("\n")))
        values = max(sum(map(self.vocabulary.is_value, cell.split("\n"))) for cell in cells)
        if keys < 2 and values < (3 if keys else 2):  # one station may have two designations
            return [cells]
        column = {id(word): at for at, each in enumerate(words) for word in each}
        lines = lines_of([word for each in words for word in each if not word.turn])
        for line in lines:
            places = {column[id(word)] for word in line.phrases[0].words}
            if len(line.phrases) == 1 and len(places) > 1:  # a sub-heading across the columns
                continue
            for word in (word for phrase in line.phrases for word in phrase.words):
                line.put(column[id(word)], [word])
        rows = [cells_of(row) for row in Wrapping(self.vocabulary, key).rows(lines)]
        rows = [row + [""] * (len(cells) - len(row)) for row in rows]
        is_one_row = rules_rows and len(rows) <= _SHARING_A_CELL
        for at, text in enumerate(cells):
            written_once = sum(bool(row[at]) for row in rows) <= 1
            if at != key and written_once and (at < key or is_one_row):
                for row in rows:
                    row[at] = text
        return rows


def _text(words: list[Word]) -> str:
    if len(words) < 2 or any(word.turn for word in words):
        return " ".join(word.text for word in words)
    return "\n".join(" ".join(line.texts) for line in lines_of(words))
