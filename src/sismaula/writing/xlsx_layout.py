"""How a table looks in a workbook, on the screen and on paper."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from textwrap import wrap
from typing import Any

import polars as pl

from sismaula.i18n import Lang, Text
from sismaula.survey.field import Field
from sismaula.writing.document import stamp

STYLES: dict[str, dict[str, object]] = {
    "number": {"align": "right", "indent": 1},
    "rounded": {"align": "right", "indent": 1, "num_format": "[>=10]#,##0;[>=0.1]0.0;0.0###"},
    "share": {"align": "right", "indent": 1, "num_format": "[>=0.01]0%;0.00%"},
    "text": {},
    "wrapped": {"text_wrap": True, "align": "left", "indent": 1},
}
#: Widths are in its letters, and every system has it or one with the same measures.
FONT = {"font_name": "Arial", "font_size": 10}
LINE_POINTS = 13
_HEADING = {"bold": True, "font_color": "#ffffff", "bg_color": "#17405c", "text_wrap": True, "valign": "top"}
#: In letters. So many fill a laptop's screen, and print at about 8 points across a page.
_PAGE_WIDTH = 180
_WIDEST, _NARROWEST_WRAPPED, _LEAST_SHARED = 70, 14, 40
_USUALLY_PRINTED = 12
_ROWS_MEASURED = 500
_A4 = 9
_LONGEST_MARGIN_TEXT = 240  # Excel allows 255 letters, its own codes included.
_SOME_COLUMNS = Text("{shown} of the file's {all} columns", "{shown} de las {all} columnas del archivo")


@dataclass(frozen=True)
class Sheet:
    """One table. What does not fit on an Excel sheet continues on the next.

    Attributes:
        fields: give the headings and the labels of choices; other columns keep their names.
        frozen: how many columns stay in view.
        tints: background colours, by column and then by choice code.
        first: the columns that a reader needs. They go first, show rounded, fit a screen and are the ones
            that print. Those that the table lacks are skipped. Without any, its first twelve print.
        shares: columns of fractions, shown as percentages.
        printed: false for a sheet that would add nothing to a printout of the others.
    """

    name: str
    frame: pl.DataFrame
    fields: Mapping[str, Field] = field(default_factory=dict)
    frozen: int = 1
    tints: Mapping[str, Mapping[str, str]] = field(default_factory=dict)
    first: Sequence[str] = ()
    shares: Sequence[str] = ()
    printed: bool = True

    @property
    def leading(self) -> list[str]:
        names = self.frame.columns
        return [name for name in self.first if name in names] or names[:_USUALLY_PRINTED]


@dataclass(frozen=True)
class Column:
    title: str
    width: int
    style: str


def columns(sheet: Sheet, lang: Lang) -> Iterator[Column]:
    """Only leading columns wrap: a note far to the right would make every row tall."""
    leading = sheet.leading
    titles = {c: sheet.fields[c].heading(lang) if c in sheet.fields else c for c in sheet.frame.columns}
    styles = {column.name: _style(column, sheet, column.name in leading) for column in sheet.frame}
    least = {name: max(map(len, title.split()), default=0) + 4 for name, title in titles.items()}
    widths = {}
    for column in sheet.frame:
        name, values = column.name, column[:_ROWS_MEASURED]
        if styles[name] in ("rounded", "share"):
            values = values.round()
        longest = max(map(len, filter(None, values.cast(pl.String))), default=0)
        heading = min(len(titles[name]) // (4 if name in leading else 2) + 4, 30)
        widths[name] = max(min(longest, _WIDEST) + 3, least[name], heading)
    if sum(widths[name] for name in leading) > _PAGE_WIDTH:
        # Texts are narrowed, and then share what is left of the page by how much they hold.
        texts = (sheet.frame[name][:_ROWS_MEASURED] for name in leading if styles[name] == "wrapped")
        held = {text.name: int(text.str.len_chars().sum()) + 1 for text in texts}
        narrow = {name: min(widths[name], max(least[name], _NARROWEST_WRAPPED)) for name in held}
        left = max(_PAGE_WIDTH - sum(narrow.get(name, widths[name]) for name in leading), _LEAST_SHARED)
        for name, letters in held.items():
            widths[name] = min(widths[name], narrow[name] + left * letters // sum(held.values()))
    for name, title in titles.items():
        yield Column(title, widths[name], styles[name])


def _style(column: pl.Series, sheet: Sheet, leads: bool) -> str:
    if not column.dtype.is_numeric():
        return "wrapped" if leads else "text"
    if column.name in sheet.shares:
        return "share"
    return "rounded" if column.dtype.is_float() and column.name in sheet.first else "number"


def lay_out(book: Any, sheet: Sheet, laid: Sequence[Column], formats: Mapping[str, Any], lang: Lang) -> Any:
    """Add the sheet without its rows."""
    page, heading = book.add_worksheet(sheet.name), book.add_format(_HEADING)
    for i, (name, column) in enumerate(zip(sheet.frame.columns, laid, strict=True)):
        page.set_column(i, i, column.width, formats[column.style])
        page.write_string(0, i, column.title, heading)
        for code, colour in sheet.tints.get(name, {}).items():
            label = sheet.fields[name].choice_label(code)(lang) if name in sheet.fields else code
            rule = {"type": "cell", "criteria": "==", "value": '"{}"'.format(label.replace('"', '""'))}
            tint = book.add_format({"bg_color": colour})
            page.conditional_format(1, i, max(sheet.frame.height, 1), i, rule | {"format": tint})
    lines = max(len(wrap(column.title, column.width - 3)) for column in laid)
    page.set_row(0, LINE_POINTS * min(max(lines, 2), 5) + 1)
    page.freeze_panes(1, sheet.frozen)
    page.autofilter(0, 0, sheet.frame.height, sheet.frame.width - 1)
    return page


def set_up_printing(page: Any, sheet: Sheet, header: str, footer: str, lang: Lang) -> None:
    """One page wide, with the headings on each."""
    shown, every = len(sheet.leading), sheet.frame.width
    page.set_paper(_A4)
    page.set_landscape()
    page.set_margins(0.4, 0.4, 0.95, 0.75)
    page.fit_to_pages(1, 0)
    if not sheet.printed:
        page.print_area(0, every, 0, every)  # A blank cell.
        return
    page.print_area(0, 0, sheet.frame.height, shown - 1)
    page.repeat_rows(0)
    page.hide_gridlines(0)
    some = f" · {_SOME_COLUMNS(lang, shown=shown, all=every)}" if shown < every else ""
    page.set_header(_in_margin(f"&A{some} · &P / &N", header or stamp()))
    page.set_footer(_in_margin("", footer))


def _in_margin(codes: str, text: str) -> str:
    room = _LONGEST_MARGIN_TEXT - len(codes)
    text = text.replace("&", "+")
    return "&L" + "\n".join(filter(None, (codes, text if len(text) <= room else text[: room - 1] + "…")))
