"""How each row of a screen ended, as CSV."""

from boolsteer._results.screen import ScreenResult
from boolsteer._results.stored.csv_text import to_csv


def rows_csv(screen: ScreenResult) -> str:
    header = ["row", "line", "name", "model", "target", "status"]
    header += ["strategies", "complete_to_size", "result", "problem"]
    notes = list(dict.fromkeys(column for row in screen.rows for column in row.notes))
    cells = ([*(getattr(row, c) for c in header), *map(row.notes.get, notes)] for row in screen.rows)
    return to_csv(header + notes, cells)
