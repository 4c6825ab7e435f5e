"""What is drawn on a PDF's page: words and straight rules, with x to the right and y downward."""

import ctypes
from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import pairwise
from typing import Any, NamedTuple

import pypdfium2.raw as pdfium
from pypdfium2 import PdfMatrix, PdfPage

MAX_PATH_POINTS = 5_000  # a longer path is a map or a picture
THICKEST_RULE = 3.5  # points
_WORD_GAP = 0.14  # of the text's height
_LINE_END_HYPHENS = (0x02, 0xAD, 0xFFFE)

Box = tuple[float, float, float, float]  # left, top, right, bottom


@dataclass(slots=True)
class Word:
    text: str
    left: float
    top: float
    right: float
    bottom: float
    turn: int  # quarter turns anticlockwise from upright
    bold: bool
    space: float = 0  # the width of the space that was typed after it

    @property
    def height(self) -> float:
        return self.right - self.left if self.turn % 2 else self.bottom - self.top


class Rule(NamedTuple):
    at: float
    start: float
    end: float


class Marks(NamedTuple):
    words: list[Word]
    across: list[Rule]
    down: list[Rule]


def marks_of(page: PdfPage) -> Marks:
    words = _words(page)
    turns: Counter[int] = Counter()
    for word in words:
        turns[word.turn] += len(word.text)
    upright = page.get_rotation() // 90
    if turns[upright] < 0.2 * turns.total():  # a wide table, printed sideways
        upright = turns.most_common(1)[0][0]
    for word in words:
        turn = (upright - word.turn) % 4
        if turn:
            box = _turned((word.left, word.top, word.right, word.bottom), turn)
            word.left, word.top, word.right, word.bottom = box
        word.turn = -turn % 4
    marks = Marks(words, [], [])
    count, get = pdfium.FPDFPage_CountObjects(page), pdfium.FPDFPage_GetObject
    for stroke in _strokes((get(page, at) for at in range(count)), PdfMatrix()):
        left, top, right, bottom = _turned(stroke, upright)
        if right - left > bottom - top:
            marks.across.append(Rule((top + bottom) / 2, left, right))
        else:
            marks.down.append(Rule((left + right) / 2, top, bottom))
    return marks


def _turned(box: Box, turns: int) -> Box:
    """The box as it lies when the page is turned clockwise."""
    for _ in range(turns):
        box = (-box[3], box[0], -box[1], box[2])
    return box


def _words(page: PdfPage) -> list[Word]:
    """Each word's box is as it lies when the word is upright."""
    text_page = page.get_textpage()
    text, rect, matrix = text_page.raw, pdfium.FS_RECTF(), pdfium.FS_MATRIX()
    font = ctypes.create_string_buffer(128)
    words: list[Word] = []
    word = None
    for at in range(text_page.count_chars()):
        code = pdfium.FPDFText_GetUnicode(text, at)
        letter = "-" if code in _LINE_END_HYPHENS else chr(min(code, 0x10FFFF))
        is_blank = letter.isspace() or letter < " "
        if is_blank and pdfium.FPDFText_IsGenerated(text, at):
            continue  # PDFium's guess at a gap, which is often wrong in turned text
        pdfium.FPDFText_GetLooseCharBox(text, at, rect)
        box = (rect.left, -rect.top, rect.right, -rect.bottom)
        if word:
            left, _, right, bottom = _turned(box, word.turn) if word.turn else box
            height = word.bottom - word.top
            follows = -0.7 * height < left - word.right < _WORD_GAP * height
            follows = follows and abs(bottom - word.bottom) < 0.25 * height
        if is_blank:
            if word and follows:
                word.space = right - word.right
            word = None
            continue
        if 0xD800 <= code <= 0xDFFF:
            letter = "\ufffd"
        if word and follows:
            word.text += letter
            word.right = max(word.right, right)
            continue
        pdfium.FPDFText_GetMatrix(text, at, matrix)
        along, up = matrix.a, matrix.b
        if min(abs(along), abs(up)) > 0.2 * max(abs(along), abs(up)):  # a slanting watermark
            word = None
            continue
        turn = (0 if along > 0 else 2) if abs(along) > abs(up) else (1 if up > 0 else 3)
        font.value = b""
        pdfium.FPDFText_GetFontInfo(text, at, font, len(font), None)
        word = Word(letter, *_turned(box, turn), turn, b"bold" in font.value.lower())
        words.append(word)
    text_page.close()
    return [word for word in words if word.bottom > word.top]


def _strokes(objects: Iterator[Any], outer: PdfMatrix) -> Iterator[Box]:
    """Lines along either axis, whether stroked or, as Word draws them, thin filled boxes."""
    raw, fill, stroked = pdfium.FS_MATRIX(), ctypes.c_int(), ctypes.c_int()
    for each in objects:
        kind = pdfium.FPDFPageObj_GetType(each)
        if kind not in (pdfium.FPDF_PAGEOBJ_PATH, pdfium.FPDF_PAGEOBJ_FORM):
            continue
        pdfium.FPDFPageObj_GetMatrix(each, raw)
        matrix = PdfMatrix.from_raw(raw).multiply(outer)
        if kind == pdfium.FPDF_PAGEOBJ_FORM:
            count = pdfium.FPDFFormObj_CountObjects(each)
            inner = [pdfium.FPDFFormObj_GetObject(each, at) for at in range(count)]
            yield from _strokes(iter(inner), matrix)
            continue
        pdfium.FPDFPath_GetDrawMode(each, fill, stroked)
        for points in _outlines(each, matrix):
            sides = [_around(pair) for pair in pairwise(points)]
            if _is_rule(whole := _around(points)):
                yield whole
            elif stroked.value and all(min(r - x, b - y) < 1 for x, y, r, b in sides):
                yield from filter(_is_rule, sides)


def _outlines(path: Any, matrix: PdfMatrix) -> list[list[tuple[float, float]]]:
    outlines: list[list[tuple[float, float]]] = []
    x, y = ctypes.c_float(), ctypes.c_float()
    count = pdfium.FPDFPath_CountSegments(path)
    for at in range(count if count <= MAX_PATH_POINTS else 0):
        segment = pdfium.FPDFPath_GetPathSegment(path, at)
        kind = pdfium.FPDFPathSegment_GetType(segment)
        if kind == pdfium.FPDF_SEGMENT_BEZIERTO:
            return []
        if kind == pdfium.FPDF_SEGMENT_MOVETO or not outlines:
            outlines.append([])
        pdfium.FPDFPathSegment_GetPoint(segment, x, y)
        across, up = matrix.on_point(x.value, y.value)
        outlines[-1].append((across, -up))
        if pdfium.FPDFPathSegment_GetClose(segment):
            outlines[-1].append(outlines[-1][0])
    return outlines


def _around(points: Any) -> Box:
    xs, ys = zip(*points, strict=True)
    return min(xs), min(ys), max(xs), max(ys)


def _is_rule(box: Box) -> bool:
    short, long = sorted((box[2] - box[0], box[3] - box[1]))
    return short <= THICKEST_RULE < long
