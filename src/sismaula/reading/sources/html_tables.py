"""Tables in a web page, which ministries' portals export under an ``.xls`` name."""

from __future__ import annotations

from dataclasses import dataclass, field
from html.parser import HTMLParser

from sismaula.reading.sources.cell_grid import Sheet, Span, grid_of_text
from sismaula.reading.sources.limits import MAX_COLUMNS, check_shape


@dataclass
class _Table:
    rows: list[list[str | None]] = field(default_factory=list)
    merged: list[Span] = field(default_factory=list)
    #: For each column, the last row that a cell above reaches down to.
    taken: dict[int, int] = field(default_factory=dict)
    text: list[str] | None = None
    column: int = 0
    width: int = 0

    def open_cell(self, across: int, down: int) -> None:
        if not self.rows:
            self.rows.append([])
        cells, row = self.rows[-1], len(self.rows) - 1
        while self.taken.get(len(cells), -1) >= row:
            cells.append(None)
        self.column, self.text = len(cells), []
        cells.extend([None] * across)
        self.width = max(self.width, len(cells))
        if across > 1 or down > 1:
            self.merged.append((row, self.column, row + down - 1, len(cells) - 1))
            self.taken.update(dict.fromkeys(range(self.column, len(cells)), row + down - 1))

    def close_cell(self) -> None:
        if self.text is not None:
            self.rows[-1][self.column] = " ".join("".join(self.text).split())
            self.text = None


class _Parser(HTMLParser):
    def __init__(self, file: str) -> None:
        super().__init__()
        self.file = file
        self.tables: list[_Table] = []
        self.open: list[_Table] = []

    def handle_starttag(self, tag: str, attrs: list[tuple[str, str | None]]) -> None:
        if tag == "table":
            self.open.append(_Table())
            self.tables.append(self.open[-1])
        elif tag in ("br", "p", "div"):
            self.handle_data(" ")
        elif self.open and tag in ("tr", "td", "th"):
            table = self.open[-1]
            table.close_cell()
            if tag == "tr":
                table.rows.append([])
            else:
                table.open_cell(_span(attrs, "colspan"), _span(attrs, "rowspan"))
            check_shape(len(table.rows), table.width, self.file, by_cell=True)

    def handle_endtag(self, tag: str) -> None:
        if self.open and tag in ("td", "th", "tr", "table"):
            (self.open.pop() if tag == "table" else self.open[-1]).close_cell()

    def handle_data(self, data: str) -> None:
        if self.open and self.open[-1].text is not None and self.cdata_elem is None:
            self.open[-1].text.append(data)


def read_html(text: str, file: str) -> list[Sheet]:
    """One sheet for each table of the page."""
    return [
        Sheet(str(number), file, grid_of_text(table.rows), merged=tuple(table.merged))
        for number, table in enumerate(_tables(text, file), start=1)
    ]


def table_rows(text: str, file: str) -> list[list[str | None]]:
    """The rows of all the tables of a piece of HTML."""
    return [row for table in _tables(text, file) for row in table.rows]


def _tables(text: str, file: str) -> list[_Table]:
    parser = _Parser(file)
    parser.feed(text)
    parser.close()
    for table in parser.open:
        table.close_cell()
    return parser.tables


def _span(attrs: list[tuple[str, str | None]], name: str) -> int:
    given = (dict(attrs).get(name) or "").strip()
    return min(max(int(given), 1), MAX_COLUMNS + 1) if given.isdecimal() and len(given) < 9 else 1
