"""Times the import of a 100-page plan, beside pdfplumber merely finding its tables.

python -m benchmarks.plan_pdf [PAGES]
"""

import io
import os
import sys
import time
from collections.abc import Callable
from importlib.util import find_spec
from typing import Any

from reportlab.lib.pagesizes import letter
from reportlab.lib.styles import getSampleStyleSheet
from reportlab.platypus import PageBreak, Paragraph, SimpleDocTemplate, Table

from benchmarks.roster import roster
from plans.document import PlanDocument
from plans.roster.merging import merge_roster

HEADINGS = ["Call Sign", "Designation", "State", "County", "Monitors 1", "Monitors 2"]
ROWS_A_PAGE = 30
PROSE = "Each participant monitors the two sources that this plan assigns to it. " * 4


def plan_pdf(pages: int, *, ruled: bool) -> bytes:
    """Every page has a title, a paragraph and a full table."""
    rows = [row[:4] + row[5:] for row in roster(pages * ROWS_A_PAGE)]
    text, style = getSampleStyleSheet()["Normal"], [("GRID", (0, 0), (-1, -1), 0.5, "black")]
    story: list[Any] = []
    for page in range(pages):
        table = [HEADINGS, *rows[page * ROWS_A_PAGE : (page + 1) * ROWS_A_PAGE]]
        story += [Paragraph(f"Operational Area {page // 10 + 1}", text), Paragraph(PROSE, text)]
        story += [Table(table, style=style if ruled else None), PageBreak()]
    file = io.BytesIO()
    SimpleDocTemplate(file, pagesize=letter, topMargin=40, bottomMargin=40).build(story[:-1])
    return file.getvalue()


def timed(label: str, work: Callable[..., Any], *arguments: Any) -> Any:
    began, used = time.perf_counter(), sum(os.times()[:4])
    result = work(*arguments)
    used = sum(os.times()[:4]) - used
    print(f"{label:<44}{time.perf_counter() - began:6.1f} s, {used:5.1f} s of CPU")
    return result


def plumb(data: bytes, ruled: bool) -> None:
    import pdfplumber

    by_text = {"vertical_strategy": "text", "horizontal_strategy": "text"}
    with pdfplumber.open(io.BytesIO(data)) as document:
        for page in document.pages:
            page.extract_tables(None if ruled else by_text)
            page.close()


def main(pages: int) -> None:
    for name, ruled in (("Ruled", True), ("Unruled", False)):
        data = plan_pdf(pages, ruled=ruled)
        merge = timed(f"{name}, {pages} pages: import", merge_roster, PlanDocument(), data)
        assert len(merge.document.stations) == pages * ROWS_A_PAGE
        if find_spec("pdfplumber"):
            timed(f"{name}, {pages} pages: pdfplumber alone", plumb, data, ruled)


if __name__ == "__main__":
    main(int(sys.argv[1]) if sys.argv[1:] else 100)
