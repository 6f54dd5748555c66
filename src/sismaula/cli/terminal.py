"""Tables, problems and progress in the terminal. Users' text is never read as markup or control codes."""

from __future__ import annotations

import re
import shutil
import sys
import textwrap
from argparse import Namespace
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import contextmanager
from itertools import groupby
from pathlib import Path
from typing import TYPE_CHECKING

from sismaula.i18n import Lang, Text
from sismaula.reading.problem_text import describe_problem

if TYPE_CHECKING:
    import polars as pl

    from sismaula.survey.model import Survey

PROBLEMS_SHOWN = 5
_WIDEST = 110
_CONTROL = re.compile(r"[\x00-\x1f\x7f-\x9f]")
_COUNTS = Text(
    "Invalid cells: {errors}. Warnings: {warnings}.", "Celdas no válidas: {errors}. Advertencias: {warnings}."
)
_MORE = Text("The other {n} are in problems.csv.", "Los otros {n} están en problems.csv.")
_WRITTEN = Text("Written to {folder}: {names}", "Guardado en {folder}: {names}")


def plain(value: object) -> str:
    return "" if value is None else _CONTROL.sub(" ", str(value))


def print_wrapped(text: str, indent: str = "") -> None:
    width = min(shutil.get_terminal_size().columns - 1, _WIDEST)
    print(textwrap.fill(plain(text), width, initial_indent=indent, subsequent_indent=indent))


def print_table(headers: Sequence[str], rows: Iterable[Sequence[object]]) -> None:
    from rich import box
    from rich.console import Console
    from rich.table import Table

    table = Table(box=box.SIMPLE_HEAD, pad_edge=False)
    for header in headers:
        table.add_column(plain(header), overflow="fold")
    for row in rows:
        table.add_row(*map(plain, row))
    Console(markup=False, highlight=False, emoji=False).print(table)


def print_problems(problems: pl.DataFrame, lang: Lang) -> None:
    """How many there are, and the first few."""
    from sismaula.survey.problems import count_errors

    if problems.is_empty():
        return
    errors = count_errors(problems)
    print(_COUNTS(lang, errors=errors, warnings=problems.height - errors))
    for problem in problems.head(PROBLEMS_SHOWN).iter_rows(named=True):
        print(f"  {plain(describe_problem(problem, lang))}")
    if problems.height > PROBLEMS_SHOWN:
        print(f"  {_MORE(lang, n=problems.height - PROBLEMS_SHOWN)}")
    print()


def print_reading(survey: Survey, args: Namespace, lang: Lang) -> None:
    """Which columns were held back and, with ``--show-columns``, what became of every one."""
    from sismaula.reading.meaning.column_uses import ACCOUNT_HEADERS, account
    from sismaula.reading.meaning.withholding import notices

    if getattr(args, "show_columns", False):
        for (file, sheet), uses in groupby(survey.columns, key=lambda use: (use.file, use.sheet)):
            print(plain(file if sheet in (file or "") else f"{file}, {sheet}"))
            print_table([header(lang) for header in ACCOUNT_HEADERS], (account(use, lang) for use in uses))
    for notice in notices(survey):
        if notice(lang) not in survey.problems["message"].head(PROBLEMS_SHOWN):
            print_wrapped(notice(lang))
            print()


def print_written(paths: Sequence[Path], lang: Lang) -> None:
    if len(paths) == 1:
        print(Text("Written: {file}", "Guardado: {file}")(lang, file=paths[0]))
    else:
        print(_WRITTEN(lang, folder=paths[0].parent, names=", ".join(path.name for path in paths)))


@contextmanager
def progress_bar(label: str) -> Iterator[Callable[[float, str], None]]:
    """Yield ``advance(share done, label)``. The bar shows only in a terminal, and is wiped at the end."""
    if not sys.stderr.isatty():
        yield lambda done, label: None
        return
    from rich.console import Console
    from rich.progress import BarColumn, Progress, TaskProgressColumn, TextColumn, TimeElapsedColumn

    columns = (
        TextColumn("{task.description}", markup=False),
        BarColumn(),
        TaskProgressColumn(),
        TimeElapsedColumn(),
    )
    with Progress(*columns, console=Console(stderr=True), transient=True) as bar:
        task = bar.add_task(label, total=1)
        yield lambda done, label: bar.update(task, completed=done, description=label)
