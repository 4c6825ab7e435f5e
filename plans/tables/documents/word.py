"""Reads a Word file's tables, its lists set with tabs, and the text between them."""

import io
import re
from collections.abc import Iterator
from typing import Any

from docx import Document
from docx.opc.exceptions import OpcError
from docx.oxml.ns import qn

from codec.errors import InputError
from plans.tables.documents.printout import Printout, Vocabulary
from plans.tables.sheets import DAMAGE, MAX_COLUMNS, Sheet

_PARAGRAPH, _TABLE, _ROW, _CELL, _RUN, _TEXT = map(
    qn, ("w:p", "w:tbl", "w:tr", "w:tc", "w:r", "w:t")
)
_MARKS = {qn("w:tab"): "\t", qn("w:br"): "\n", qn("w:cr"): "\n", qn("w:noBreakHyphen"): "-"}
_PAGE_AS_SHOWN = qn("w:lastRenderedPageBreak")
# Text that a tracked change removed, and the second copy of a text box.
_UNSEEN = (
    *map(qn, ("w:del", "w:moveFrom")),
    "{http://schemas.openxmlformats.org/markup-compatibility/2006}Fallback",
)


def read_word(data: bytes, vocabulary: Vocabulary) -> Sheet:
    try:
        reader = _Reader(Document(io.BytesIO(data)).element.body, vocabulary)
    except InputError:
        raise
    except (*DAMAGE, OpcError) as error:
        raise InputError("The Word file is damaged. Save it again as DOCX or PDF.") from error
    if not reader.printout.rows:
        raise InputError("The Word file has no text. If it holds scanned pages, find the original.")
    return reader.printout.sheet()


def _within(element: Any, *tags: str) -> Iterator[Any]:
    """The nearest descendants with these tags, through content controls and other wrappers."""
    for child in element:
        if child.tag in tags:
            yield child
        elif child.tag not in _UNSEEN:
            yield from _within(child, *tags)


def _text(paragraph: Any) -> str:
    parts = (part for run in _within(paragraph, _RUN) for part in run)
    return "".join((p.text or "") if p.tag == _TEXT else _MARKS.get(p.tag, "") for p in parts)


def _setting(element: Any, properties: str, name: str) -> str | None:
    found = element.find(f"{qn(properties)}/{qn(name)}")
    return None if found is None else found.get(qn("w:val"), "")


class _Reader:
    def __init__(self, body: Any, vocabulary: Vocabulary) -> None:
        self.printout, self.vocabulary = Printout(), vocabulary
        # Word records where it last broke the pages. Other programs leave only the forced breaks.
        self.knows_pages = next(body.iter(_PAGE_AS_SHOWN), None) is not None
        self.tabbed_width = 0
        self._blocks(body)

    def _blocks(self, parent: Any) -> None:
        for block in _within(parent, _PARAGRAPH, _TABLE):
            if block.tag == _TABLE:
                self._table(block)
                continue
            self._turn_pages(block)
            for line in _text(block).split("\n"):
                self.printout.add(self._tabbed(line))
            self._blocks(block)  # its text boxes

    def _turn_pages(self, element: Any) -> None:
        if self.knows_pages:
            self.printout.page += next(element.iter(_PAGE_AS_SHOWN), None) is not None
        else:
            breaks = element.iter(qn("w:br"))
            self.printout.page += sum(each.get(qn("w:type")) == "page" for each in breaks)

    def _tabbed(self, line: str) -> list[str]:
        """Two tabs are an empty cell if that fits the header, and otherwise only a wider gap."""
        cells = re.split(r"\s*\t\s*| {3,}", line.strip())
        if self.vocabulary.is_header(cells):
            self.tabbed_width = len(cells)
        exact = line.split("\t")
        return exact if len(cells) < len(exact) == self.tabbed_width else cells

    def _table(self, table: Any) -> None:
        self.printout.start_table()
        above: list[str] = []
        for row in _within(table, _ROW):
            if _setting(row, "w:trPr", "w:del") is not None:
                continue
            if next(row.iter(_TABLE), None) is not None:  # a frame that holds other tables
                self._blocks(row)
                continue
            self._turn_pages(row)
            cells = [""] * min(int(_setting(row, "w:trPr", "w:gridBefore") or 0), MAX_COLUMNS)
            for cell in _within(row, _CELL):
                text = "\n".join(filter(None, (_text(p).strip() for p in cell.iter(_PARAGRAPH))))
                if _setting(cell, "w:tcPr", "w:vMerge") in ("", "continue"):
                    text = text or "".join(above[len(cells) : len(cells) + 1])
                span = min(int(_setting(cell, "w:tcPr", "w:gridSpan") or 1), MAX_COLUMNS)
                cells += [text, *[""] * (span - 1)]
            self.printout.add(above := cells)
