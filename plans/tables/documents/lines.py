"""Gathers a page's words into lines, and a line's words into phrases that wide gaps set apart."""

from dataclasses import dataclass, field, replace

from plans.tables.documents.marks import Word

# Both are fractions of the text's height.
_SAME_LINE = 0.3
_COLUMN_GAP = 0.42


@dataclass
class Phrase:
    words: list[Word]

    @property
    def text(self) -> str:
        return " ".join([word.text for word in self.words])

    @property
    def left(self) -> float:
        return self.words[0].left

    @property
    def right(self) -> float:
        return self.words[-1].right


@dataclass
class Line:
    y: float
    height: float
    phrases: list[Phrase]
    cells: dict[int, Phrase] = field(default_factory=dict)  # by column, once that is known

    @property
    def texts(self) -> list[str]:
        return [phrase.text for phrase in self.phrases]

    @property
    def bold(self) -> bool:
        return all(phrase.words[0].bold for phrase in self.phrases)

    def put(self, column: int, words: list[Word]) -> None:
        self.cells.setdefault(column, Phrase([])).words.extend(words)


def lines_of(words: list[Word]) -> list[Line]:
    groups: list[list[Word]] = []
    for word in sorted(_laid_flat(words), key=_middle):
        first = groups[-1][0] if groups else None
        if first and _middle(word) - _middle(first) < _SAME_LINE * max(word.height, first.height):
            groups[-1].append(word)
        else:
            groups.append([word])
    return [_line(sorted(group, key=lambda word: word.left)) for group in groups]


def _middle(word: Word) -> float:
    return (word.top + word.bottom) / 2


def _laid_flat(words: list[Word]) -> list[Word]:
    """A heading that is set on end counts as one word, on the line where its foot is."""
    flat = [word for word in words if word.turn % 2 == 0]
    standing: list[Word] = []
    for word in (word for word in words if word.turn % 2):
        last = standing[-1] if standing else None
        if last and abs(last.left - word.left) < 1 and _gap_along(last, word) < word.height:
            last.text += f" {word.text}"
            last.top, last.bottom = min(last.top, word.top), max(last.bottom, word.bottom)
        else:
            standing.append(replace(word))
    return flat + [replace(w, top=w.bottom - w.height, space=-w.height, turn=0) for w in standing]


def _gap_along(first: Word, second: Word) -> float:
    return max(first.top - second.bottom, second.top - first.bottom)


def _line(words: list[Word]) -> Line:
    phrases = [Phrase([words[0]])]
    for word in words[1:]:
        last = phrases[-1].words[-1]
        if word.text == last.text and word.left - last.left < 1:  # printed twice, to look bold
            continue
        if word.left - last.right - last.space > _COLUMN_GAP * max(word.height, last.height):
            phrases.append(Phrase([]))
        phrases[-1].words.append(word)
    return Line(_middle(words[0]), max(word.height for word in words), phrases)
