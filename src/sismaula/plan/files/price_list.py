"""The built-in works as an actions file with blank prices."""

from __future__ import annotations

from pathlib import Path

from xlsxwriter import Workbook

from sismaula.i18n import Lang, Text
from sismaula.plan.actions import PRICE, WORK
from sismaula.plan.works import WORKS
from sismaula.writing.atomic_files import atomic
from sismaula.writing.xlsx_layout import FONT, LINE_POINTS

_ABOUT = Text("What it is", "En qué consiste")
_HOW = Text(
    "Per m² of the building's floors, in the currency of your budget. Leave it blank to leave the work out.",
    "Por m² de área construida del edificio, en la moneda de su presupuesto. En blanco, la obra no se usa.",
)
_ABOVE_ZERO = Text("Type a number above zero.", "Escriba un número mayor que cero.")


def write_price_list(path: Path, lang: Lang) -> None:
    with atomic(path) as partial, Workbook(partial, {"default_format_properties": FONT}) as book:
        sheet = book.add_worksheet(Text("Prices", "Precios")(lang))
        text = book.add_format({"text_wrap": True, "valign": "top"})
        price = book.add_format(
            {"valign": "top", "num_format": "#,##0.00", "bg_color": "#fff6d6", "border": 1}
        )
        for column, (title, width) in enumerate(((WORK.label, 36), (PRICE.label, 18), (_ABOUT, 80))):
            sheet.set_column(column, column, width)
            sheet.write_string(0, column, title(lang), book.add_format({"bold": True, "bottom": 1}))
        for row, work in enumerate(WORKS.values(), 1):
            sheet.set_row(row, 3 * LINE_POINTS + 4)
            sheet.write_string(row, 0, work.label(lang), text)
            sheet.write_blank(row, 1, None, price)
            sheet.write_string(row, 2, work.help(lang), text)
        rule = {"validate": "decimal", "criteria": ">", "value": 0}
        words = {"input_message": _HOW(lang), "error_message": _ABOVE_ZERO(lang)}
        sheet.data_validation(1, 1, len(WORKS), 1, rule | words)
        sheet.set_selection(1, 1, 1, 1)
        sheet.set_landscape()
        sheet.fit_to_pages(1, 0)
