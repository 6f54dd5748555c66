"""A map for paper, as SVG: outlines, the user's boundaries, towns, markers and a few numbered points."""

from __future__ import annotations

import math
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from typing import Any

import numpy as np
import polars as pl
from markupsafe import Markup

from sismaula.i18n import Lang
from sismaula.survey.names import fold
from sismaula.writing import svg
from sismaula.writing.atlas import Category
from sismaula.writing.boundaries import METRES_A_DEGREE, Boundaries
from sismaula.writing.outlines import outlines
from sismaula.writing.simplify import Points
from sismaula.writing.towns import towns

_SEA, _LAND, _ABROAD, _BORDER, _BOUNDARY, _AREA = (
    "#dde8ee",
    "#fdfcf8",
    "#eeece5",
    "#bfc3c2",
    "#a98fc0",
    "#63437f",
)
#: In degrees of latitude: the least that the map shows, and the least at which the coarse outlines hold.
_LEAST_SPAN, _OUTLINES_FROM = 0.1, 0.35
_MARGIN = 34
#: A name further than this from its town is tied to it by a line.
_BESIDE = 8
_FEW_TOWNS, _MOST_TOWNS = 5, 40
#: No name covers the first so many markers.
_FEW = 150
_SMALLEST_NAMED_AREA = 45
_SIDES = ((1, 0), (-1, 0), (0, -1), (0, 1), (0.7, -0.7), (-0.7, -0.7), (0.7, 0.7), (-0.7, 0.7))
_Box = tuple[float, float, float, float]


@dataclass
class _Paper:
    """Places degrees on the picture, and remembers where something is written."""

    width: int
    height: int
    centre: Points
    scale: Points
    taken: list[_Box] = field(default_factory=list)

    @classmethod
    def around(cls, points: Points, width: int, height: int) -> _Paper:
        centre = (points.min(axis=0) + points.max(axis=0)) / 2
        shape = np.array([max(math.cos(math.radians(centre[1])), 0.05), 1])
        spans = np.ptp(points, axis=0) * shape
        spans = np.maximum(spans, _LEAST_SPAN if spans.any() else _OUTLINES_FROM)
        scale = ((np.array([width, height]) - 2 * _MARGIN) / spans).min()
        return cls(width, height, centre, scale * shape * (1, -1))

    def __call__(self, points: Points) -> Points:
        return (points - self.centre) * self.scale + (self.width / 2, self.height / 2)

    @property
    def per_degree(self) -> float:
        return float(-self.scale[1])

    def spot(self, x: float, y: float, size: tuple[float, float], reach: Iterable[float]) -> _Box | None:
        """Take the first free box of this size at one of these distances from the point."""
        for distance in reach:
            for dx, dy in _SIDES if distance else ((0, 0),):
                left = x + dx * distance + (np.sign(dx) - 1) * size[0] / 2
                top = y + dy * distance + (np.sign(dy) - 1) * size[1] / 2
                right, bottom = left + size[0], top + size[1]
                inside = left > 2 and top > 2 and right < self.width - 2 and bottom < self.height - 2
                if inside and not any(
                    left < r + 3 and s - 3 < right and top < b + 2 and t - 2 < bottom
                    for s, t, r, b in self.taken
                ):
                    self.taken.append((left, top, right, bottom))
                    return self.taken[-1]
        return None


def still_map(
    rows: pl.DataFrame,
    categories: Sequence[Category],
    lang: Lang,
    *,
    title: str,
    boundaries: Boundaries | None = None,
    height: int,
    width: int = 680,
) -> Markup:
    """`rows` come worst first, and all have a ``latitude`` and a ``longitude``.

    They also need ``category``, ``approximate_location``, ``municipality`` and ``number``, which is written
    beside those that have one.
    """
    paper = _Paper.around(_points(rows), width, height)
    scale_bar = list(_scale_bar(paper))
    markers = list(_markers(rows, categories, paper))
    parts = [
        *_ground(rows, lang, paper),
        *([_path(boundaries.lines, paper, fill="none", stroke=_BOUNDARY)] if boundaries else []),
        *markers,
        *_numbers(rows.drop_nulls("number"), paper),
        *_names({fold(name) for name in rows["municipality"].drop_nulls().unique()}, boundaries, paper),
        *scale_bar,
        svg.tag("rect", width=width, height=height, fill="none", stroke=svg.MUTED),
    ]
    return svg.picture(parts, title, width, height)


def _points(rows: pl.DataFrame) -> Points:
    return rows.select("longitude", "latitude").to_numpy()


def _path(lines: Iterable[Points], paper: _Paper, **pen: object) -> Markup:
    """Those of the lines that reach the picture."""
    seen = (
        line
        for line in map(paper, lines)
        if (line.max(axis=0) > 0).all() and (line.min(axis=0) < (paper.width, paper.height)).all()
    )
    drawn = "".join(f"M{svg.path(line.tolist())}" for line in seen)
    return svg.tag("path", d=drawn, stroke_width=0.8, stroke_linejoin="round", **pen)


def _ground(rows: pl.DataFrame, lang: Lang, paper: _Paper) -> Iterator[Markup]:
    close_up = paper.height / paper.per_degree < _OUTLINES_FROM
    yield svg.tag("rect", width=paper.width, height=paper.height, fill=_LAND if close_up else _SEA)
    if not close_up:
        known = outlines(rows, lang)
        for layer, fill, stroke in (("countries", _ABROAD, "#dcd9cf"), ("departments", _LAND, _BORDER)):
            outer = (np.array(polygon[0])[:, ::-1] for shape in known[layer] for polygon in shape["polygons"])
            yield _path(outer, paper, fill=fill, stroke=stroke)


def _markers(rows: pl.DataFrame, categories: Sequence[Category], paper: _Paper) -> Iterator[Markup]:
    """Of those that would cover each other only the worst is drawn, and the worst lie on top."""
    few = rows.height <= _FEW
    radius, (x, y) = 5.0 if few else 3.0 if rows.height <= 1500 else 2.2, paper(_points(rows)).T
    apart = (
        rows.select("category", "approximate_location", x=x, y=y)
        .filter(pl.struct(pl.col("x", "y") // (1.5 * radius)).is_first_distinct())
        .reverse()
    )
    marks = {category.code: category for category in categories}
    paper.taken += ((px - 1, py - 2, px + 1, py + 2) for px, py in zip(x[:_FEW], y[:_FEW], strict=True))
    for code, approximate, px, py in apart.iter_rows():
        if approximate:
            pen = {"stroke": svg.INK, "stroke_width": 0.7, "stroke_dasharray": "2 1.5"}
            yield svg.tag("circle", cx=px, cy=py, r=1.9 * radius, fill="none", **pen)
        yield svg.marker(px, py, marks[code].shape, marks[code].colour, radius)


def _numbers(rows: pl.DataFrame, paper: _Paper) -> Iterator[Markup]:
    lines, plates = [], []
    for number, (x, y) in zip(rows["number"], paper(_points(rows)).tolist(), strict=True):
        if box := paper.spot(x, y, (svg.text_width(str(number)) + 10, 16), (11, 22, 36, 52, 70)):
            left, top, right, bottom = box
            middle = (left + right) / 2
            lines.append(svg.line(x, y, middle, (top + bottom) / 2, svg.INK))
            plates += [
                svg.tag("rect", x=left, y=top, width=right - left, height=16, rx=8, fill=svg.INK),
                svg.text(middle, top + 12, str(number), "middle", "#fff", font_weight="bold"),
            ]
    yield from (*lines, *plates)


def _names(listed: set[str], boundaries: Boundaries | None, paper: _Paper) -> Iterator[Markup]:
    """Capitals, the rows' own towns, other towns, and then the user's areas, as far as there is room."""
    x, y = paper(_points(towns())).T
    near = (
        towns()
        .with_columns(x=x, y=y, own=pl.Series([fold(name) in listed for name in towns()["name"]]))
        .filter(pl.col("x").is_between(0, paper.width), pl.col("y").is_between(0, paper.height))
        .sort(pl.col("rank") > 1, ~pl.col("own"), "rank", maintain_order=True)
    )
    named: set[str] = set()
    for name, rank, own, px, py in near.select("name", "rank", "own", "x", "y").iter_rows():
        if len(named) == _MOST_TOWNS or (rank > 1 and paper.per_degree < 60):
            break
        leads = rank <= 1 or (own and len(listed) <= _FEW_TOWNS)
        if box := paper.spot(px, py, (0.9 * svg.text_width(name), 12), (5, 12, 24, 40) if leads else (5,)):
            named.add(fold(name))
            nearest = min(max(px, box[0]), box[2]), min(max(py, box[1]), box[3])
            if math.dist((px, py), nearest) > _BESIDE:
                yield svg.line(px, py, *nearest, svg.INK, stroke_width=0.6)
            yield svg.tag("circle", cx=px, cy=py, r=2, fill=svg.INK, stroke="#fff", stroke_width=0.8)
            yield _written(name, box, svg.INK, font_weight="bold" if leads else None)
    for label in boundaries.labels if boundaries else ():
        if label.span * paper.per_degree < _SMALLEST_NAMED_AREA:
            break
        px, py = paper(np.array([label.longitude, label.latitude])).tolist()
        size = (0.9 * svg.text_width(label.text), 10)
        if fold(label.text) not in named and (box := paper.spot(px, py, size, (0, 6))):
            yield _written(label.text, box, _AREA, font_style="italic", font_size=9)


def _written(words: str, box: _Box, colour: str, **font: Any) -> Markup:
    at = ((box[0] + box[2]) / 2, box[3] - 2, words, "middle")
    halo = svg.text(*at, "#fff", stroke="#fff", stroke_width=3, stroke_linejoin="round", **font)
    return halo + svg.text(*at, colour, **font)


def _scale_bar(paper: _Paper) -> Iterator[Markup]:
    per_km = paper.per_degree * 1000 / METRES_A_DEGREE
    km = max(n * 10**power for power in range(4) for n in (1, 2, 5) if n * 10**power * per_km <= 110)
    end, y = 12 + km * per_km, paper.height - 10
    paper.taken.append((0, y - 16, end, paper.height))
    yield svg.tag(
        "polyline",
        points=svg.path([(12, y - 4), (12, y), (end, y), (end, y - 4)]),
        fill="none",
        stroke=svg.INK,
    )
    yield _written(f"{km} km", (12, y - 14, end, y - 2), svg.INK)
