"""Tells which lines of a table without rules between its rows are one row with wrapped cells.

Spacing decides where it can: lines that are closer than any two rows are one row. Where all
lines are evenly spaced, a line that does not begin a row of its own continues the row above.
"""

from collections.abc import Sequence
from itertools import pairwise

from plans.tables.documents.lines import Line
from plans.tables.documents.marks import Rule
from plans.tables.documents.printout import Vocabulary

# Distances between lines, as fractions of the text's height.
_STAGGERED = 0.75  # cells centred beside a wrapped cell
_TIGHTER = 0.1
_LEADING = 1.25
_NEXT_LINE = 1.5


class Wrapping:
    """For one table. Lines without cells are text, and stay alone."""

    def __init__(self, vocabulary: Vocabulary, key: int) -> None:
        self.vocabulary, self.key = vocabulary, key
        self.row_gap = 0.0  # the least distance between two rows, if it is known

    def rows(self, lines: list[Line], rules: Sequence[Rule] = ()) -> list[list[Line]]:
        gaps = [_gap(above, below, rules) for above, below in pairwise(lines)]
        self._measure(lines, gaps)
        groups = [[line] for line in lines[:1]]
        before = [0.0]
        for line, gap in zip(lines[1:], gaps, strict=True):
            if self._is_tight(groups[-1], line, gap):
                groups[-1].append(line)
            else:
                groups.append([line])
                before.append(gap)
        edge = max((line.cells[self.key].right for line in lines if self._begins(line)), default=0)
        rows = groups[:1]
        for group, gap in zip(groups[1:], before[1:], strict=True):
            is_next = gap < min(_NEXT_LINE * group[0].height, self._even_gap(gaps) + 0.4)
            if is_next and self._continues(rows[-1], group, edge):
                rows[-1] += group
            else:
                rows.append(group)
        return rows

    def _even_gap(self, gaps: list[float]) -> float:
        return min(gaps) if min(gaps) < self.row_gap - 1 else self.row_gap or min(gaps)

    def _keyed(self, line: Line) -> bool:
        return self.key in line.cells and self.vocabulary.is_key(line.cells[self.key].text)

    def _valued(self, line: Line) -> bool:
        cells = line.cells.items()
        return any(at != self.key and self.vocabulary.is_value(cell.text) for at, cell in cells)

    def _begins(self, line: Line) -> bool:
        return self.key in line.cells and len(line.cells) > 1

    def _measure(self, lines: list[Line], gaps: list[float]) -> None:
        def is_staggered(at: int) -> bool:
            return min(gaps[max(at - 1, 0) : at + 1], default=99) < _STAGGERED * lines[at].height

        sure = [
            at
            for at, line in enumerate(lines)
            if self._keyed(line)
            or (self._valued(line) and (self.key in line.cells or is_staggered(at)))
        ]
        if not sure:
            fullest = max((len(line.cells) for line in lines), default=0)
            sure = [at for at, line in enumerate(lines) if len(line.cells) == fullest > 1]
        between = [
            gap
            for first, second in pairwise(sure)
            if (gap := max(gaps[first:second])) > _STAGGERED * lines[first].height
        ]
        if between:
            self.row_gap = min(*between, self.row_gap or between[0])

    def _is_tight(self, group: list[Line], line: Line, gap: float) -> bool:
        if not (line.cells and group[-1].cells):
            return False
        if self._keyed(line) and any(map(self._keyed, group)):
            return False
        if gap < _STAGGERED * line.height:
            return True
        if not self.row_gap:  # a table of one row, so far
            pair = (group[-1], line)
            is_title = any(self.vocabulary.is_title(" ".join(each.texts)) for each in pair)
            is_wrap = gap < _LEADING * line.height and line.bold == group[-1].bold
            return is_wrap and not is_title and not all(map(self._valued, pair))
        if gap > min(self.row_gap - _TIGHTER * line.height, _NEXT_LINE * line.height):
            return False
        lone = (each for each in (group[-1], line) if len(each.phrases) == 1)
        return line.bold == group[-1].bold or not any(
            self.vocabulary.is_title(each.texts[0]) for each in lone
        )

    def _continues(self, row: list[Line], group: list[Line], edge: float) -> bool:
        above = {at for line in row for at in line.cells}
        filled = {at for line in group for at in line.cells}
        first = group[0]
        if len(above) < 2 or not filled or first.bold != row[-1].bold:
            return False
        text = " ".join(first.texts)
        # "Cable" may end the name above it, but not a call sign.
        ends_a_name = " " not in text and self.key in filled and not any(map(self._keyed, row))
        if len(filled) == 1 and self.vocabulary.is_title(text) and not ends_a_name:
            return False
        if self.key not in filled:
            return True
        if self.key not in row[-1].cells or not filled < above or self.key not in first.cells:
            return False
        if any(self._keyed(line) or self._valued(line) for line in group):
            return False
        # Text wraps only when its next word has no room.
        word = first.cells[self.key].words[0]
        return row[-1].cells[self.key].right + word.right - word.left + word.height / 4 > edge


def _gap(above: Line, below: Line, rules: Sequence[Rule]) -> float:
    left, right = below.phrases[0].left, below.phrases[-1].right
    parted = any(
        above.y < rule.at < below.y and rule.start < left + 1 and rule.end > right + below.height
        for rule in rules
    )
    return below.y - above.y + (below.height if parted else 0)


def cells_of(row: list[Line]) -> list[str]:
    """A row's cells, each with a line break where it wrapped."""
    if not row[0].cells:
        return [" ".join(row[0].texts)]
    width = max(at for line in row for at in line.cells) + 1
    return ["\n".join(ln.cells[at].text for ln in row if at in ln.cells) for at in range(width)]
