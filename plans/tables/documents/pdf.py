"""Reads a PDF page by page: its ruled tables, its unruled ones, and the text between them."""

import re
from contextlib import closing

from pypdfium2 import PdfDocument, PdfiumError
from pypdfium2.raw import FPDF_ERR_PASSWORD, FPDF_PAGEOBJ_IMAGE

from codec.errors import InputError
from plans.tables.documents.lines import Line, lines_of
from plans.tables.documents.marks import Marks, marks_of
from plans.tables.documents.printout import PICTURE_PAGE, Printout, Progress, Vocabulary
from plans.tables.documents.ruled import RuledTables, find_grids, joined
from plans.tables.documents.unruled import UnruledTables
from plans.tables.sheets import Sheet

MAX_PAGES = 1_000
_FEWEST_WORDS = 8
_PAGE_NUMBER = re.compile(r"\bpage \d|^\W*\d{1,3}\W*$|^\d+ of \d+$", re.IGNORECASE)


def read_pdf(data: bytes, vocabulary: Vocabulary, progress: Progress) -> Sheet:
    reader = _Reader(vocabulary)
    pictures = 0
    try:
        with closing(PdfDocument(data)) as document:
            if (count := len(document)) > MAX_PAGES:
                raise InputError(f"The PDF has more than {MAX_PAGES:,} pages. Split it.")
            for number in range(1, count + 1):
                reader.printout.page = number
                with closing(document[number - 1]) as page:
                    marks = marks_of(page)
                    images = page.get_objects([FPDF_PAGEOBJ_IMAGE])
                    if len(marks.words) < _FEWEST_WORDS and next(images, None):
                        reader.printout.add([PICTURE_PAGE])
                        pictures += 1
                reader.read(marks)
                progress(100 * number // count)
    except PdfiumError as error:
        if error.err_code == FPDF_ERR_PASSWORD:
            raise InputError("The PDF has a password. Save a copy without one.") from error
        raise InputError("The PDF is damaged. Save or download it again.") from error
    if pictures == count or not reader.printout.rows:
        raise InputError(
            "The PDF has no text: its pages are scanned pictures, or blank. Use the file that it "
            "was printed from, or run text recognition (OCR) on it first."
        )
    return reader.printout.sheet()


class _Reader:
    def __init__(self, vocabulary: Vocabulary) -> None:
        self.printout, self.vocabulary = Printout(), vocabulary
        self.ruled, self.unruled = RuledTables(vocabulary), UnruledTables(vocabulary)

    def read(self, marks: Marks) -> None:
        grids, loose = find_grids(marks)
        lines, rules = lines_of(loose), joined(marks.across)
        foot = [lines.pop()] if lines and self._is_numbered(lines[-1]) else []
        if lines and self._is_numbered(lines[0]):
            self.printout.add([" ".join(lines.pop(0).texts)])
        for grid in sorted(grids, key=lambda grid: (round(grid.ys[0] / 10), grid.xs[0])):
            above = [line for line in lines if line.y < grid.ys[0]]
            lines = lines[len(above) :]
            for cells in self.unruled.rows(above, rules):
                self.printout.add(cells)
            rows = list(self.ruled.rows(grid))
            if any(map(self.vocabulary.is_header, rows)):
                self.unruled.end_table()
            self.printout.start_table()
            for cells in rows:
                self.printout.add(cells)
        for cells in (*self.unruled.rows(lines, rules), *([" ".join(f.texts)] for f in foot)):
            self.printout.add(cells)

    def _is_numbered(self, line: Line) -> bool:
        """Whether the first or last line is the page's running head or foot, and so not a row."""
        texts = line.texts
        if any(self.vocabulary.is_key(text) or self.vocabulary.is_value(text) for text in texts):
            return False
        return len(texts) <= 3 and any(map(_PAGE_NUMBER.search, texts))
