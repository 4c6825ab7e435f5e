"""Reads XLS and ODS workbooks."""

import io

from python_calamine import CalamineError, CalamineWorkbook, PasswordError, SheetVisibleEnum

from codec.errors import InputError
from plans.tables.sheets import MAX_ROWS, MAX_SHEETS, Sheet, bounded_sheet, cell_text

_WORD_STREAM = "WordDocument".encode("utf-16-le")


def read_workbook(data: bytes) -> list[Sheet]:
    sheets: list[Sheet] = []
    try:
        book = CalamineWorkbook.from_filelike(io.BytesIO(data))
        visible = [s.name for s in book.sheets_metadata if s.visible == SheetVisibleEnum.Visible]
        if len(visible) > MAX_SHEETS:
            raise InputError(f"The workbook has more than {MAX_SHEETS} sheets.")
        for name in visible:
            values = book.get_sheet_by_name(name).to_python(skip_empty_area=False)
            rows = ((number, [*map(cell_text, row)]) for number, row in enumerate(values, 1))
            room = MAX_ROWS - sum(len(sheet.rows) for sheet in sheets)
            sheets.append(bounded_sheet(name, rows, room, MAX_ROWS))
    except PasswordError as error:
        raise InputError("The file has a password. Save a copy without one.") from error
    except CalamineError as error:
        if _WORD_STREAM in data:
            raise InputError("This is an old Word file (.doc). Save it as DOCX or PDF.") from error
        raise InputError(
            "The file is damaged, has a password, or is not a workbook. "
            "Save it again as XLSX, CSV, DOCX or PDF."
        ) from error
    if not any(sheet.rows for sheet in sheets):
        raise InputError("The file is empty.")
    return sheets
