"""Writing files whole or not at all."""

from __future__ import annotations

import json
import os
from collections.abc import Iterable, Iterator
from contextlib import contextmanager, suppress
from itertools import product
from pathlib import Path

import polars as pl

from sismaula.errors import InputError
from sismaula.i18n import Text

LOCKED = Text(
    "Cannot write {file}. If it is open in Excel or another program, close it; otherwise choose a folder "
    "that you may write to.",
    "No se puede escribir {file}. Si está abierto en Excel u otro programa, ciérrelo; si no, elija una "
    "carpeta en la que pueda escribir.",
)
NOT_WRITTEN = Text(
    "Cannot write {file} ({reason}). Check the folder's name and the free space on the disk.",
    "No se puede escribir {file} ({reason}). Revise el nombre de la carpeta y el espacio libre en el disco.",
)
OVER_INPUT = Text(
    "The results would overwrite your survey in {folder}. Choose another folder with --out.",
    "Los resultados reemplazarían su encuesta en {folder}. Elija otra carpeta con --out.",
)
OVER_FILE = Text(
    "The results would overwrite your file {file}. Choose another name with --out.",
    "Los resultados reemplazarían su archivo {file}. Elija otro nombre con --out.",
)
_RESULT_NAMES = ("buildings", "schools", "walls", "storeys", "problems", "results")
_FORMULA_START = ("=", "+", "-", "@", "\t", "\r")
_PLAIN_NUMBER = r"^[+-]?(\d[\d.,]*([eE][+-]?\d+)?)?$"


def refuse_to_overwrite(source: Path, out: Path) -> None:
    """Results have the same names as a survey's tables, so they may not land on them."""
    if source.exists() and out.is_dir():
        at_risk = (
            source if source.is_dir() else source.parent if source.stem.lower() in _RESULT_NAMES else None
        )
        if at_risk is not None and at_risk.samefile(out):
            raise InputError(OVER_INPUT, folder=out)


def refuse_to_replace(inputs: Iterable[Path], outputs: Iterable[Path]) -> None:
    """No output may be one of the files that were read."""
    for given, written in product(inputs, outputs):
        if given.exists() and written.exists() and given.samefile(written):
            raise InputError(OVER_FILE, file=given)


@contextmanager
def explained(path: Path) -> Iterator[None]:
    """Turn a failure to write `path` into a message with its remedy."""
    try:
        yield
    except PermissionError as error:
        raise InputError(LOCKED, file=path) from error
    except OSError as error:
        raise InputError(NOT_WRITTEN, file=path, reason=error.strerror or error) from error


@contextmanager
def atomic(path: Path) -> Iterator[Path]:
    """Yield a temporary path that replaces `path` only if the block ends well."""
    partial = path.with_name(f".{path.stem}.{os.getpid()}.partial{path.suffix}")
    try:
        with explained(path):
            path.parent.mkdir(parents=True, exist_ok=True)
            yield partial
            partial.replace(path)
    finally:
        with suppress(OSError):
            partial.unlink()


def write_bytes(path: Path, content: bytes) -> None:
    with atomic(path) as partial:
        partial.write_bytes(content)


def write_text(path: Path, text: str) -> None:
    with atomic(path) as partial:
        partial.write_text(text, encoding="utf-8", newline="\n")


def write_json(path: Path, content: object) -> None:
    write_text(path, json.dumps(content, ensure_ascii=False, indent=2, allow_nan=False) + "\n")


def write_csv(path: Path, table: pl.DataFrame | Iterable[pl.DataFrame]) -> None:
    """UTF-8 with a byte-order mark, so that Excel shows accents. A table may come in pieces.

    Text that a spreadsheet would run as a formula gets a leading apostrophe; numbers are left alone.
    """
    with atomic(path) as partial, partial.open("wb") as file:
        for i, frame in enumerate([table] if isinstance(table, pl.DataFrame) else table):
            texts = [name for name, kind in frame.schema.items() if kind == pl.String]
            guarded = frame.with_columns(_as_text(frame[name]) for name in texts)
            guarded.columns = _as_text(pl.Series(frame.columns, dtype=pl.String)).to_list()
            guarded.write_csv(file, include_bom=not i, include_header=not i)


def _as_text(cells: pl.Series) -> pl.Series:
    # Comparing is far quicker than matching, and rules out whatever starts with a letter or a digit.
    suspects = ((cells < "0") | ((cells >= "=") & (cells < "A"))).arg_true()
    texts = cells.gather(suspects)
    formula = texts.str.head(1).is_in(_FORMULA_START) & ~texts.str.contains(_PLAIN_NUMBER)
    return (
        cells.clone().scatter(suspects.filter(formula), "'" + texts.filter(formula))
        if formula.any()
        else cells
    )
