"""Reads the tables of PDF and Word files, and XLS and ODS workbooks, into sheets of text.

These formats are parsed by native code that a hostile file can exhaust, so a server reads them
in a process of their own.
"""

import io
import zipfile
from typing import Literal

from codec.errors import InputError
from plans.tables.archive import MAX_UNPACKED_BYTES
from plans.tables.documents.printout import Progress, Vocabulary
from plans.tables.sheets import DAMAGE, Sheet

Format = Literal["pdf", "docx", "xls", "ods"]
_OLE = b"\xd0\xcf\x11\xe0"


def format_of(data: bytes) -> Format | None:
    """Told by content. None for text, XLSX and whatever else `read_sheets` must judge."""
    if data.startswith(_OLE):
        return "xls"
    if not data.startswith(b"PK\x03\x04"):
        return "pdf" if data[:1024].lstrip(b"\xef\xbb\xbf\x00\r\n\t ")[:5] == b"%PDF-" else None
    try:
        with zipfile.ZipFile(io.BytesIO(data)) as archive:
            names = archive.namelist()
    except DAMAGE:
        return None
    if any(name.startswith("word/document") for name in names):
        return "docx"
    return "ods" if b"opendocument.spreadsheet" in data[:200] or "content.xml" in names else None


def read_document(data: bytes, vocabulary: Vocabulary, progress: Progress) -> list[Sheet]:
    """The sheets of a file that has a `format_of`. Each reader is slow to import."""
    kind = format_of(data)
    if kind == "pdf":
        from plans.tables.documents.pdf import read_pdf

        return [read_pdf(data, vocabulary, progress)]
    if kind != "xls":
        _check_unpacked_size(data)
    if kind == "docx":
        from plans.tables.documents.word import read_word

        return [read_word(data, vocabulary)]
    from plans.tables.documents.workbooks import read_workbook

    return read_workbook(data)


def _check_unpacked_size(data: bytes) -> None:
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        if sum(member.file_size for member in archive.infolist()) > MAX_UNPACKED_BYTES:
            raise InputError(f"The file unpacks to more than {MAX_UNPACKED_BYTES / 1e6:g} MB.")
