"""Reads tables whose columns are set apart by white space alone.

A header gives the columns. Lines that fill every column show how far each one reaches, and the
other lines' phrases go to the columns that they lie in. The columns hold until the next header,
over sub-headings and from page to page.
"""

from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from statistics import median

from plans.tables.documents.lines import Line, Phrase
from plans.tables.documents.marks import Rule
from plans.tables.documents.printout import Vocabulary
from plans.tables.documents.wrapping import Wrapping, cells_of

MAX_HEADER_LINES = 4
MAX_HEADING = 45  # characters
FEWEST_WITHOUT_HEADER = 3  # rows
_ALIGNED = 1.5  # points


@dataclass
class Column:
    heading: str
    left: float
    right: float

    def overlap(self, phrase: Phrase) -> float:
        """Below zero, it is the distance between them."""
        return min(self.right, phrase.right) - max(self.left, phrase.left)


class UnruledTables:
    def __init__(self, vocabulary: Vocabulary) -> None:
        self.vocabulary = vocabulary
        self.columns: list[Column] = []
        self.edge: float | None = None  # where the first column's cells began on the last page
        self.wrapping = Wrapping(vocabulary, 0)

    def end_table(self) -> None:
        self.columns, self.edge = [], None

    def rows(self, lines: list[Line], rules: Sequence[Rule]) -> Iterator[list[str]]:
        headers = [self._header(lines[at : at + MAX_HEADER_LINES]) for at in range(len(lines))]
        start = at = 0
        while at < len(lines):
            score, height, columns = headers[at]
            if not score or any(later[0] >= score for later in headers[at + 1 : at + height]):
                at += 1
                continue
            yield from self._body(lines[start:at], rules)
            headings = [column.heading for column in columns]
            self._begin(columns, self.vocabulary.key_column(headings) or 0)
            yield headings
            start = at = at + height
        yield from self._body(lines[start:], rules)

    def _begin(self, columns: list[Column], key: int) -> None:
        self.columns, self.edge = columns, None
        self.wrapping = Wrapping(self.vocabulary, key)

    def _header(self, lines: list[Line]) -> tuple[int, int, list[Column]]:
        """The stack of lines from the first that spells most headings: score, height, columns."""
        best: tuple[int, int, list[Column]] = (0, 0, [])
        for height, line in enumerate(lines, 1):
            if any(len(text) > MAX_HEADING or self.vocabulary.is_key(text) for text in line.texts):
                break
            if len(line.phrases) == 1 and self.vocabulary.is_title(line.texts[0]):
                break
            if best[0] and any(map(self.vocabulary.is_value, line.texts)):
                break
            if height > 1 and line.y - lines[height - 2].y > 2.2 * line.height:
                break
            columns = _stacked(lines[:height])
            headings = [column.heading for column in columns]
            if len(columns) > 1 and self.vocabulary.is_header(headings):
                score = sum(map(self.vocabulary.heading_score, headings))
                best = (score, height, columns) if score > best[0] else best
        return best

    def _body(self, lines: list[Line], rules: Sequence[Rule]) -> Iterator[list[str]]:
        if not self.columns:
            self._guess_columns(lines)
        if not self.columns:
            yield from ([" ".join(ln.texts)] if _is_prose(ln) else ln.texts for ln in lines)
            return
        full = self._fit(lines)
        for line in lines:
            if id(line) in full:
                line.cells = dict(enumerate(line.phrases))
            else:
                self._place(line)
        yield from map(cells_of, self.wrapping.rows(lines, rules))

    def _keyed(self, lines: list[Line]) -> list[Line]:
        return [
            line
            for line in lines
            if len(line.phrases) > 1
            and not _is_prose(line)
            and any(map(self.vocabulary.is_key, line.texts))
        ]

    def _guess_columns(self, lines: list[Line]) -> None:
        keyed = self._keyed(lines)
        if len(keyed) >= FEWEST_WITHOUT_HEADER:
            counts = Counter(len(line.phrases) for line in keyed)
            width = max((n for n in counts if counts[n] > 1), default=max(counts))
            line = next(line for line in keyed if len(line.phrases) == width)
            key = [*map(self.vocabulary.is_key, line.texts)].index(True)
            columns = [Column("", p.left, p.right) for p in line.phrases]
            key_column = columns[key]
            # A column of wrapped cells may have none on the line of a call sign.
            others = [p for ln in lines if ln.y > keyed[0].y for p in ln.phrases]
            for phrase in others:
                column = Column("", phrase.left, phrase.right)
                is_apart = all(each.overlap(phrase) <= 0 for each in columns)
                if is_apart and 2 * sum(column.overlap(p) > 0 for p in others) > len(keyed):
                    columns.append(column)
            columns.sort(key=lambda column: column.left)
            self._begin(columns, columns.index(key_column))

    def _fit(self, lines: list[Line]) -> set[int]:
        """Widens the columns to the lines that fill them all, and returns those lines' ids."""
        columns = self.columns
        full = [ln for ln in lines if len(ln.phrases) == len(columns) and not _is_prose(ln)]
        if keyed := self._keyed(full):
            edge = median(line.phrases[0].left for line in keyed)
            shift = 0 if self.edge is None else edge - self.edge  # facing pages' margins differ
            for column in columns:
                column.left, column.right = column.left + shift, column.right + shift
            self.edge = edge

        def keeps_to_its_column(at: int, phrase: Phrase) -> bool:
            near = (columns[n] for n in (at - 1, at + 1) if 0 <= n < len(columns))
            return all(
                other.overlap(phrase) <= max(columns[at].overlap(phrase), 0) for other in near
            )

        fitting = [
            line
            for line in full
            if all(keeps_to_its_column(*each) for each in enumerate(line.phrases))
        ]
        if len(keyed) > 1 and not self._keyed(fitting):  # this page has other column widths
            fitting = keyed
            for column, phrase in zip(columns, keyed[0].phrases, strict=True):
                column.left, column.right = phrase.left, phrase.right
        for line in fitting:
            if keyed and line not in keyed and not any(map(self.vocabulary.is_value, line.texts)):
                continue
            for column, phrase in zip(columns, line.phrases, strict=True):
                column.left = min(column.left, phrase.left)
                column.right = max(column.right, phrase.right)
        return set(map(id, fitting))

    def _place(self, line: Line) -> None:
        """Fills the line's cells, unless it is text that runs across the columns."""
        texts = line.texts
        is_row = self.vocabulary.is_key(texts[0]) or any(map(self.vocabulary.is_value, texts[1:]))
        if _is_prose(line) and not is_row:
            return
        phrases = [p for each in line.phrases for p in self._cut(each)] if is_row else line.phrases
        for phrase in phrases:
            overlaps = [column.overlap(phrase) for column in self.columns]
            crossed = [at for at, overlap in enumerate(overlaps) if overlap > line.height / 2]
            if len(crossed) > 1 and not (is_row and len(phrases) > 1):
                line.cells = {}
                return
            line.put(crossed[0] if crossed else overlaps.index(max(overlaps)), phrase.words)

    def _cut(self, phrase: Phrase) -> list[Phrase]:
        """Parts a cell that fills its column from the next, which starts where its column does."""
        parts = [Phrase(phrase.words[:1])]
        for word in phrase.words[1:]:
            if any(abs(word.left - column.left) < _ALIGNED for column in self.columns[1:]):
                parts.append(Phrase([]))
            parts[-1].words.append(word)
        return parts


def _is_prose(line: Line) -> bool:
    """Many small words of running text, which no row of cells has."""
    words = [word.text for phrase in line.phrases for word in phrase.words]
    small = sum(word.islower() and word not in ("or", "and", "of") for word in words)
    return len(words) > 6 and small > 0.45 * len(words)


def _stacked(lines: list[Line]) -> list[Column]:
    """A header's columns. A heading that spans several is read into each."""
    columns: list[Column] = []
    for line in sorted(lines, key=lambda line: -len(line.phrases)):
        new = [p for p in line.phrases if not any(c.overlap(p) > 0 for c in columns)]
        columns += [Column("", phrase.left, phrase.right) for phrase in new]
    for column in columns:
        above = (p.text for line in lines for p in line.phrases if column.overlap(p) > 0)
        column.heading = " ".join(above)
    return sorted(columns, key=lambda column: column.left)
