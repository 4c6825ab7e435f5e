"""Turns the preview's forms into Answers."""

from django.http import QueryDict

from codec.errors import InputError
from plans.roster.answers import Answers, cell_id
from plans.roster.columns import COLUMNS, CONFIDENTIAL
from plans.roster.merging import Reading
from plans.roster.monitors import MAX_CELL
from plans.roster.questions import grouped, tables_of
from plans.tables.reading import Row


def answered(answers: Answers, reading: Reading, form: QueryDict) -> Answers:
    """The answers so far, with this form's. Raises InputError."""
    answers = answers.model_copy(deep=True)
    match form.get("action"):
        case "forget":
            return Answers()
        case "columns":
            _set_columns(answers, reading, form)
        case "joins":
            keys = {entry.key for entry in reading.entries}
            answers.apart = keys.intersection(form.getlist("apart"))
        case "row":
            _mend_row(answers, reading, form)
        case "mend" | "empty" | "leave-out" as action:
            _answer_group(answers, reading, form, action)
        case _:
            raise InputError("That answer was not understood.")
    return answers


def _typed(form: QueryDict, name: str) -> str:
    text = str(form.get(name, "")).replace("\r", "").replace("\x00", "").strip()
    if len(text) > MAX_CELL:
        raise InputError(f"A cell may hold {MAX_CELL:,} characters.")
    return text


def _set_columns(answers: Answers, reading: Reading, form: QueryDict) -> None:
    for column in (column for table in tables_of(reading) for column in table.columns):
        chosen = str(form.get(f"column-{column.id}", column.meaning))
        if chosen != column.meaning and (not chosen or chosen in COLUMNS):
            answers.columns[column.id] = chosen


def row_at(reading: Reading, index: str) -> Row | None:
    return next((row for row in reading.table.rows if str(row.index) == index), None)


def mendable_cells(row: Row) -> list[tuple[int, str, str]]:
    """Each cell's position, heading and text, but for those that are confidential."""
    headings = row.header.headings
    secret = {row.header.positions.get(key) for key in CONFIDENTIAL}
    return [
        (at, "".join(headings[at : at + 1]), "".join(row.cells[at : at + 1]))
        for at in range(max(len(headings), len(row.cells)))
        if at not in secret
    ]


def _mend_row(answers: Answers, reading: Reading, form: QueryDict) -> None:
    if not (row := row_at(reading, str(form.get("row")))):
        raise InputError("The file has no such row.")
    for at, _, text in mendable_cells(row):
        if f"cell-{at}" in form and (typed := _typed(form, f"cell-{at}")) != text:
            answers.cells[cell_id(row.index, at)] = typed
    (answers.left_out.add if form.get("leave-out") else answers.left_out.discard)(row.index)


def _answer_group(answers: Answers, reading: Reading, form: QueryDict, action: str) -> None:
    groups = (*grouped(reading, reading.errors), *grouped(reading, reading.notes))
    if not (group := next((each for each in groups if each.id == form.get("group")), None)):
        raise InputError("That question has been answered already.")
    if action == "leave-out":
        answers.left_out |= group.rows
        return
    texts = [_typed(form, f"text-{each.id}") or _typed(form, "all") for each in group.remarks]
    if action == "mend" and not any(texts):
        raise InputError("Type what the cells should say.")
    for remark, text in zip(group.remarks, texts, strict=True):
        if text or action == "empty":
            remark.mend(answers, "" if action == "empty" else text)
