"""Placing a model file's columns, beams, walls and infills on its grid. A later entry replaces an earlier."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass
from itertools import product
from string import ascii_uppercase
from typing import TypeVar

from sismaula.i18n import Text
from sismaula.pushover.files.sections import (
    MASONRY_KEYS,
    MATERIAL_KEYS,
    read_masonry,
    read_materials,
    read_spaced,
)
from sismaula.pushover.files.toml_entries import Entries
from sismaula.pushover.model import AXES, Bay, Infill, Joint, Masonry, Storey, Wall
from sismaula.pushover.quantities import bar_area
from sismaula.pushover.sections import Materials, Section, Ties
from sismaula.pushover.shapes import turned

K = TypeVar("K")
V = TypeVar("V")
_BAY_KEYS = ("along", "lines", "bays", "storeys", "remove")
_NOTHING = Text(
    "it selects no place on the grid. Check its lines, bays and direction",
    "no selecciona ningún lugar de la malla. Revise sus ejes, vanos y dirección",
)
_WHERE = Text("say where, with lines, bays or along", "indique dónde, con lines, bays o along")
_NO_SECTION = Text(
    "no section of this kind is defined. Add one under [sections]",
    "no hay ninguna sección de este tipo. Agregue una bajo [sections]",
)
_NO_MASONRY = Text(
    "an infill needs the [masonry] table. Add it", "un muro de relleno necesita la tabla [masonry]. Agréguela"
)


@dataclass(frozen=True)
class Grid:
    """`counts` are the numbers of lines across x and across y."""

    counts: tuple[int, int]
    storeys: tuple[Storey, ...]

    def columns(
        self, tables: Iterable[Entries], sections: Mapping[str, Section]
    ) -> dict[tuple[int, Joint], Section]:
        def column(table: Entries) -> Section:
            return turned(_section(table, sections), table.choice("rotation", (0, 90, 180, 270), 0) // 90)

        keys = ("section", "at", "lines", "storeys", "rotation", "remove")
        return self._place((table.allow(*keys) for table in tables), self._joints, column)

    def beams(
        self, tables: Iterable[Entries], sections: Mapping[str, Section]
    ) -> dict[tuple[int, Bay], Section]:
        allowed = (table.allow("section", *_BAY_KEYS) for table in tables)
        return self._place(allowed, self._bays, lambda table: _section(table, sections))

    def walls(self, tables: Iterable[Entries], materials: Materials) -> dict[tuple[int, Bay], Wall]:
        def wall(table: Entries) -> Wall:
            layers = table.choice("layers", (1, 2))
            (upright, apart), (level, spacing) = (
                read_spaced(table, "vertical"),
                read_spaced(table, "horizontal"),
            )
            return Wall(
                table.measure("thickness", "length", (0.08, 1.0)),
                layers * bar_area(upright) / apart,
                Ties(bar_area(level), spacing, (layers, layers)),
                read_materials(table, materials),
            )

        keys = ("thickness", "vertical", "horizontal", "layers", *MATERIAL_KEYS, *_BAY_KEYS)
        return self._place((table.allow(*keys) for table in tables), self._named_bays, wall)

    def infills(self, tables: Iterable[Entries], masonry: Masonry | None) -> dict[tuple[int, Bay], Infill]:
        def infill(table: Entries) -> Infill:
            if masonry is None:
                raise table.error("", _NO_MASONRY)
            lowest = min(self.storeys[storey].height_m for storey in self._storeys(table))
            return Infill(
                table.measure("thickness", "length", (0.05, 0.8)),
                read_masonry(table, masonry),
                table.measure("height", "length", (0.3, lowest)) if "height" in table else None,
                table.choice("isolated", (True, False), False),
            )

        keys = ("thickness", "height", "isolated", *MASONRY_KEYS, *_BAY_KEYS)
        return self._place((table.allow(*keys) for table in tables), self._named_bays, infill)

    def _place(
        self, tables: Iterable[Entries], places: Callable[[Entries], list[K]], member: Callable[[Entries], V]
    ) -> dict[tuple[int, K], V]:
        placed: dict[tuple[int, K], V] = {}
        for table in tables:
            keys = list(product(self._storeys(table), places(table)))
            if not keys:
                raise table.error("", _NOTHING)
            if table.choice("remove", (True, False), False):
                placed = {key: value for key, value in placed.items() if key not in keys}
            else:
                placed |= dict.fromkeys(keys, member(table))
        return placed

    def _storeys(self, table: Entries) -> list[int]:
        return [number - 1 for number in table.choices("storeys", range(1, len(self.storeys) + 1))]

    def _lines(self, table: Entries) -> list[str]:
        numbered = (str(number + 1) for number in range(self.counts[0]))
        return table.choices("lines", [*ascii_uppercase[: self.counts[1]], *numbered])

    def _all_joints(self) -> list[Joint]:
        return [Joint(i, j) for j in range(self.counts[1]) for i in range(self.counts[0])]

    def _joints(self, table: Entries) -> list[Joint]:
        joints, lines = self._all_joints(), self._lines(table)
        names = table.choices("at", [joint.name for joint in joints])
        return [j for j in joints if j.name in names and (j.name[0] in lines or j.name[1:] in lines)]

    def _bays(self, table: Entries) -> list[Bay]:
        """A lettered line runs along x and a numbered one along y. Bays count from 1 along their line."""
        lines, along = self._lines(table), table.choices("along", AXES)
        axes = [a for a in (0, 1) if AXES[a] in along and any(line.isdigit() == bool(a) for line in lines)]
        numbers = table.choices("bays", range(1, max((self.counts[axis] for axis in axes), default=1)))
        return [
            Bay(joint, axis)
            for axis, joint in product(axes, self._all_joints())
            if joint[axis] + 1 < self.counts[axis]
            and joint[axis] + 1 in numbers
            and (joint.name[1:] if axis else joint.name[0]) in lines
        ]

    def _named_bays(self, table: Entries) -> list[Bay]:
        """Forgetting the place must not wall up the whole building."""
        if not any(key in table for key in ("lines", "bays", "along", "remove")):
            raise table.error("", _WHERE)
        return self._bays(table)


def _section(table: Entries, sections: Mapping[str, Section]) -> Section:
    if not sections:
        raise table.error("section", _NO_SECTION)
    return sections[table.choice("section", list(sections))]
