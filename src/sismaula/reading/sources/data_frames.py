"""Tables that are already typed: data frames, dicts, lists of records and Parquet files."""

from __future__ import annotations

import io
from collections.abc import Iterable, Mapping, Sequence
from typing import Any

import polars as pl

from sismaula.errors import InputError
from sismaula.i18n import Text
from sismaula.reading.sources.cell_grid import Sheet, grid, grid_of_values
from sismaula.reading.sources.limits import DAMAGED, check_shape

NOT_A_TABLE = Text(
    "{name} is not a table. Pass a Polars or pandas data frame, a dict of columns of one length, or a list "
    "of dicts.",
    "{name} no es una tabla. Pase un data frame de Polars o pandas, un dict de columnas de igual largo o una "
    "lista de dicts.",
)


def frame_sheet(table: object, name: str, file: str | None = None) -> Sheet:
    if isinstance(table, pl.LazyFrame):
        table = table.collect()
    if isinstance(table, pl.DataFrame):
        headers, (cells, numbers) = tuple(table.columns), grid(table.get_columns())
    else:
        columns = _columns(table)
        if columns is None or len({len(values) for _, values in columns}) > 1:
            raise InputError(NOT_A_TABLE, name=name)
        headers = tuple(str(header) for header, _ in columns)
        cells, numbers = grid_of_values(values for _, values in columns)
    below_a_header = pl.int_range(2, cells.height + 2, eager=True)
    return Sheet(name, file, cells, numbers, headers, below_a_header, written_by_program=True)


def read_parquet(data: bytes, name: str, file: str) -> Sheet:
    try:
        scan = pl.scan_parquet(io.BytesIO(data))
        check_shape(scan.select(pl.len()).collect().item(), len(scan.collect_schema()), file)
        return frame_sheet(scan, name, file)
    except (pl.exceptions.PolarsError, pl.exceptions.PanicException, OSError) as error:
        raise InputError(DAMAGED, file=file) from error


def _columns(table: Any) -> list[tuple[object, list[object]]] | None:
    if hasattr(table, "index") and hasattr(table, "reset_index") and hasattr(table, "columns"):
        # pandas, read column by column so that pyarrow is not needed. A named index is a column too.
        named = [name for name in table.index.names if name is not None and name not in table.columns]
        return [
            (header, list(values))
            for header, values in (table.reset_index(named) if named else table).items()
        ]
    if isinstance(table, Mapping):
        if all(isinstance(v, Iterable) and not isinstance(v, str | bytes | Mapping) for v in table.values()):
            return [(header, list(values)) for header, values in table.items()]
    elif isinstance(table, Sequence) and all(isinstance(record, Mapping) for record in table):
        headers = dict.fromkeys(header for record in table for header in record)
        return [(header, [record.get(header) for record in table]) for header in headers]
    return None
