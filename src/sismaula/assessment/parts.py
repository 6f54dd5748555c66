"""Where an assessment's results are kept: in memory, or for a very large inventory in temporary files."""

from __future__ import annotations

import shutil
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass
from pathlib import Path
from tempfile import mkdtemp
from typing import Literal
from weakref import finalize

import polars as pl

from sismaula.methods.base import Tables

Kind = Literal["buildings", "piers", "storeys"]
Shape = Callable[[pl.DataFrame], pl.DataFrame]
#: An inventory larger than the first is assessed in parts of the second.
IN_PARTS_OVER, PART_SIZE = 250_000, 50_000


def split(inputs: Tables) -> Iterator[Tables]:
    """Walls and storeys go with their building; those that have none, with the first part."""
    for start in range(0, inputs.buildings.height, PART_SIZE):
        own = pl.col("_building").fill_null(0).is_between(start, start + PART_SIZE - 1)
        yield Tables(
            inputs.buildings.slice(start, PART_SIZE), inputs.walls.filter(own), inputs.storeys.filter(own)
        )


@dataclass
class Held:
    """Results in memory. Buildings are in the input's order."""

    tables: Tables

    def whole(self) -> Tables:
        return self.tables

    def columns(self, names: Sequence[str]) -> pl.DataFrame:
        """Some columns of the buildings."""
        return self.tables.buildings.select(names)

    def add(self, columns: pl.DataFrame) -> None:
        self.tables = self.tables.with_buildings(self.tables.buildings.hstack(columns))

    def pieces(self, kind: Kind, shape: Shape) -> Iterator[pl.DataFrame]:
        """A table as `shape` makes it, one piece after another. Buildings come in rank order."""
        frame = shape(getattr(self.tables, kind))
        yield frame.sort("rank") if kind == "buildings" else frame


class Spilled:
    """Like `Held`, with a file for each table of each part. They go when this does."""

    def __init__(self, parts: Iterable[Tables]) -> None:
        self._folder, self._count, self._added = Path(mkdtemp(prefix="sismaula-")), 0, pl.DataFrame()
        finalize(self, shutil.rmtree, self._folder, ignore_errors=True)
        for part in parts:
            for kind in ("buildings", "piers", "storeys"):
                self._write(f"{kind}-{self._count}", getattr(part, kind))
            self._count += 1

    def _write(self, name: str, frame: pl.DataFrame) -> None:
        frame.write_ipc(self._folder / name, compression="lz4")

    def _parts(self, kind: Kind) -> Iterator[pl.DataFrame]:
        for i in range(self._count):
            frame = pl.read_ipc(self._folder / f"{kind}-{i}")
            yield frame.hstack(self._added.slice(i * PART_SIZE, PART_SIZE)) if kind == "buildings" else frame

    def whole(self) -> Tables:
        buildings, piers, storeys = (
            pl.concat(self._parts(kind), how="vertical_relaxed") for kind in ("buildings", "piers", "storeys")
        )
        return Tables(buildings, pl.DataFrame(), storeys, piers)

    def columns(self, names: Sequence[str]) -> pl.DataFrame:
        stored = [name for name in names if name not in self._added.columns]
        parts = (pl.read_ipc(self._folder / f"buildings-{i}", columns=stored) for i in range(self._count))
        return pl.concat(parts).hstack(self._added).select(names)

    def add(self, columns: pl.DataFrame) -> None:
        self._added = columns

    def pieces(self, kind: Kind, shape: Shape) -> Iterator[pl.DataFrame]:
        if kind != "buildings":
            yield from map(shape, self._parts(kind))
            return
        # Each part is dealt out by stretch of ranks, and each stretch is then gathered and sorted.
        folder = Path(mkdtemp(dir=self._folder))
        for i, frame in enumerate(map(shape, self._parts(kind))):
            for (stretch,), rows in frame.group_by((pl.col("rank") - 1).alias("_stretch") // PART_SIZE):
                self._write(f"{folder.name}/{stretch}-{i}", rows)
        for stretch in range(self._count):
            yield pl.concat(map(pl.read_ipc, folder.glob(f"{stretch}-*")), how="vertical_relaxed").sort(
                "rank"
            )
        shutil.rmtree(folder, ignore_errors=True)
