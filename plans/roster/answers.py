"""What the chair has told the preview. The file is never changed: these are laid over it."""

from pydantic import BaseModel


class Answers(BaseModel):
    columns: dict[str, str] = {}  # by `column_id`: the column's key, or "" for not read
    cells: dict[str, str] = {}  # by `cell_id`: the text to read instead
    left_out: set[int] = set()  # rows, by index
    apart: set[str] = set()  # stations whose rows are not to be joined

    def __len__(self) -> int:
        return len(self.columns) + len(self.cells) + len(self.left_out) + len(self.apart)


def cell_id(row_index: int, position: int) -> str:
    return f"{row_index}-{position}"
