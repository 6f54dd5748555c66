"""Outlines of rectangular, T and L sections, and where their bars go."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Literal

from sismaula.errors import InputError
from sismaula.i18n import Text
from sismaula.pushover.quantities import bar_area
from sismaula.pushover.sections import Bar, Materials, Point, Rectangle, Section, Ties

Shape = Literal["rectangle", "T", "L"]

_BAR_COUNT = Text(
    "this shape takes {corners} bars at its corners and the rest in pairs. Correct the count, or place each "
    "bar with bar_positions",
    "esta forma lleva {corners} barras en las esquinas y el resto por pares. Corrija la cantidad o ubique "
    "cada barra con bar_positions",
)


@dataclass(frozen=True)
class Outline:
    """A flange across the whole `size[0]` at the far end of axis 1, and a web down the whole `size[1]`.

    A T has its web in the middle; an L has it at the start of axis 0.
    """

    shape: Shape
    size: Point
    web_m: float = 0.0
    flange_m: float = 0.0

    @property
    def limbs(self) -> tuple[Rectangle, ...]:
        """The flange and the web, each whole, so that they overlap."""
        width, depth = self.size
        if self.shape == "rectangle":
            return (Rectangle((0, 0), self.size),)
        start = (width - self.web_m) / 2 if self.shape == "T" else 0.0
        flange = Rectangle((0, depth - self.flange_m), self.size)
        return flange, Rectangle((start, 0), (start + self.web_m, depth))

    @property
    def parts(self) -> tuple[Rectangle, ...]:
        flange, *webs = self.limbs
        return flange, *(Rectangle(web.low, (web.high[0], flange.low[1])) for web in webs)

    def contains(self, at: Point) -> bool:
        return any(all(limb.low[i] < at[i] < limb.high[i] for i in (0, 1)) for limb in self.limbs)


def perimeter_bars(outline: Outline, diameters: Sequence[float], inset_m: float) -> tuple[Bar, ...]:
    """The largest bars at the corners of each limb, the rest in opposite pairs where the gaps are widest."""
    cages = [
        Rectangle((r.low[0] + inset_m, r.low[1] + inset_m), (r.high[0] - inset_m, r.high[1] - inset_m))
        for r in outline.limbs
    ]
    corners = ((u, v) for c in cages for u in (c.low[0], c.high[0]) for v in (c.low[1], c.high[1]))
    points = list(dict.fromkeys(corners))
    if outline.shape == "L" and len(diameters) > len(points) and (len(diameters) - len(points)) % 2:
        points.append((cages[1].high[0], cages[0].low[1]))  # The inner corner.
    pairs, odd = divmod(len(diameters) - len(points), 2)
    if pairs < 0 or odd:
        raise InputError(_BAR_COUNT, corners=len(points))
    between = {(cage, axis): 0 for cage in cages for axis in (0, 1)}
    for _ in range(pairs):
        between[max(between, key=lambda s: (s[0].high[s[1]] - s[0].low[s[1]]) / (between[s] + 1))] += 1
    for (cage, axis), count in between.items():
        for step in range(1, count + 1):
            along = cage.low[axis] + (cage.high[axis] - cage.low[axis]) * step / (count + 1)
            points += [(c[0], along) if axis else (along, c[1]) for c in (cage.low, cage.high)]
    return tuple(Bar(at, bar_area(diameter)) for at, diameter in zip(points, diameters, strict=True))


def layered_bars(
    outline: Outline, top: Sequence[float], bottom: Sequence[float], inset_m: float
) -> tuple[Bar, ...]:
    """A beam's two layers. Only their height matters, so all stand on the web's axis."""
    web = outline.limbs[-1]
    middle = (web.low[0] + web.high[0]) / 2
    layers = ((top, outline.size[1] - inset_m), (bottom, inset_m))
    return tuple(Bar((middle, height), bar_area(diameter)) for layer, height in layers for diameter in layer)


def turned(section: Section, quarter_turns: int) -> Section:
    """The section rotated anticlockwise in plan."""
    for _ in range(quarter_turns % 4):
        depth = section.along(1).depth_m
        parts = (
            Rectangle((depth - p.high[1], p.low[0]), (depth - p.low[1], p.high[0])) for p in section.parts
        )
        bars = (Bar((depth - bar.at[1], bar.at[0]), bar.area_m2) for bar in section.bars)
        old = section.ties
        ties = Ties(old.bar_area_m2, old.spacing_m, (old.legs[1], old.legs[0]), old.hooked)
        section = Section(section.name, tuple(parts), tuple(bars), ties, section.materials)
    return section


def wall_section(
    length_m: float, thickness_m: float, vertical_m2_per_m: float, ties: Ties, materials: Materials
) -> Section:
    """A wall's web, with its length along axis 0 and its vertical steel spread evenly."""
    strips = 20
    area = vertical_m2_per_m * length_m / strips
    bars = tuple(Bar((length_m * (i + 0.5) / strips, thickness_m / 2), area) for i in range(strips))
    return Section("", (Rectangle((0, 0), (length_m, thickness_m)),), bars, ties, materials)
