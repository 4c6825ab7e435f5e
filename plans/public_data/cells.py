"""Makes a list's text fit for a plan's one-line fields."""

LONGEST = 100


def one_line(cell: str) -> str:
    return "".join(filter(str.isprintable, " ".join(cell.split())))[:LONGEST]
