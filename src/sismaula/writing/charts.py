"""Line, scatter and bar charts as SVG, for pages and PDFs. Labels arrive already translated."""

from __future__ import annotations

import math
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass

from markupsafe import Markup

from sismaula.working import amount
from sismaula.writing import svg
from sismaula.writing.svg import GRID, INK, MUTED, PALETTE, Shape, tag

Numbers = Iterable[float | None]
#: From this many points in a series, each is a plain dot.
DENSE_FROM = 600
_DASH = "6 4"


@dataclass(frozen=True)
class Axis:
    """An end left as None follows the data. The axis starts at zero unless the data go below."""

    label: str
    low: float | None = None
    high: float | None = None
    whole: bool = False


@dataclass(frozen=True)
class Line:
    """A mark with a `label` is in the legend. `fill` shades the polygon that the points enclose."""

    x: Numbers
    y: Numbers
    label: str = ""
    colour: str | None = None
    dashed: bool = False
    width: float = 2.0
    fill: bool = False


@dataclass(frozen=True)
class Points:
    """`notes` are written beside the points, one each."""

    x: Numbers
    y: Numbers
    label: str = ""
    colour: str | None = None
    shape: Shape = "circle"
    radius: float = 4.5
    notes: Sequence[str] = ()


@dataclass(frozen=True)
class Note:
    x: float
    y: float
    text: str
    anchor: str = "start"


@dataclass(frozen=True)
class Rule:
    """A labelled line across the chart, at one `x` or one `y`."""

    label: str = ""
    x: float | None = None
    y: float | None = None
    colour: str = MUTED


@dataclass(frozen=True)
class Bars:
    """One series of a bar chart: a value for each category. `shape` marks it besides its colour."""

    label: str
    values: Sequence[float]
    colour: str | None = None
    shape: Shape | None = None


Mark = Line | Points | Note | Rule
_Point = tuple[float, float, int]


@dataclass(frozen=True)
class _Scale:
    low: float
    high: float
    step: float
    start: float
    end: float

    @classmethod
    def fit(cls, axis: Axis, values: Sequence[float], start: float, end: float) -> _Scale:
        low = min([0.0, *values]) if axis.low is None else axis.low
        high = max([low, *values]) if axis.high is None else axis.high
        high = high if high > low else low + 1
        rough = max((high - low) / 6, 1 if axis.whole else 0)
        power = 10.0 ** math.floor(math.log10(rough))
        step = next(m * power for m in (1, 2, 5, 10) if m * power >= rough * 0.999)
        low = math.floor(low / step + 1e-9) * step if axis.low is None else low
        high = math.ceil(high / step - 1e-9) * step if axis.high is None else high
        return cls(low, high, step, start, end)

    def __call__(self, value: float) -> float:
        return self.start + (value - self.low) / (self.high - self.low) * (self.end - self.start)

    def ticks(self) -> Iterator[tuple[float, str]]:
        decimals = max(0, -math.floor(math.log10(self.step) + 1e-9))
        for i in range(math.ceil(self.low / self.step - 1e-9), math.floor(self.high / self.step + 1e-9) + 1):
            yield self(i * self.step), number(i * self.step, decimals)

    def holds(self, value: float) -> bool:
        return self.low - 1e-9 <= value <= self.high + 1e-9


def number(value: float, decimals: int = 0) -> str:
    """As `amount`, but four digits, such as a year, stay together."""
    return amount(value, decimals) if abs(value) >= 10_000 else f"{value:.{decimals}f}"


def _points(mark: Mark) -> list[_Point]:
    """The points that are known and finite, each with its position."""
    if isinstance(mark, Rule):
        return []
    pairs = [(mark.x, mark.y)] if isinstance(mark, Note) else zip(mark.x, mark.y, strict=True)
    known = ((float(x), float(y), i) for i, (x, y) in enumerate(pairs) if x is not None and y is not None)
    return [point for point in known if math.isfinite(point[0] + point[1])]


def xy_chart(
    marks: Sequence[Mark], *, title: str, x: Axis, y: Axis, width: int = 520, height: int = 300
) -> Markup:
    """Marks are drawn in order. `title` is read to those who cannot see it; the legend adds to `height`."""
    points = [_points(mark) for mark in marks]
    rules = [mark for mark in marks if isinstance(mark, Rule)]
    xs = [p[0] for some in points for p in some] + [rule.x for rule in rules if rule.x is not None]
    ys = [p[1] for some in points for p in some] + [rule.y for rule in rules if rule.y is not None]
    to_y = _Scale.fit(y, ys, height - 42, 12)
    left = 32 + max((svg.text_width(label) for _, label in to_y.ticks()), default=0)
    to_x = _Scale.fit(x, xs, left, width - 22)
    parts, keys = list(_axes(to_x, to_y, x.label, y.label)), []
    series = 0
    for mark, own in zip(marks, points, strict=True):
        if isinstance(mark, Rule):
            parts += _rule(mark, to_x, to_y)
        elif isinstance(mark, Note):
            parts += (svg.text(to_x(px), to_y(py), mark.text, mark.anchor, MUTED) for px, py, _ in own)
        else:
            colour = mark.colour or PALETTE[series % len(PALETTE)]
            series += mark.colour is None
            if isinstance(mark, Line):
                drawn, key = _line(mark, own, colour, to_x, to_y)
            else:
                drawn, key = _scatter(mark, own, colour, to_x, to_y)
            parts.append(drawn)
            keys += [(key, mark.label)] if mark.label else []
    legend, bottom = svg.legend(keys, height, width)
    return svg.picture([*parts, *legend], title, width, bottom)


def _axes(to_x: _Scale, to_y: _Scale, x_label: str, y_label: str) -> Iterator[Markup]:
    left, right, bottom, top = to_x.start, to_x.end, to_y.start, to_y.end
    for at, label in to_x.ticks():
        yield svg.line(at, top, at, bottom, GRID) + svg.text(at, bottom + 16, label, "middle", MUTED)
    for at, label in to_y.ticks():
        yield svg.line(left, at, right, at, GRID) + svg.text(left - 7, at + 4, label, "end", MUTED)
    frame = svg.path([(left, top), (left, bottom), (right, bottom)])
    yield tag("polyline", points=frame, fill="none", stroke=MUTED)
    yield svg.text((left + right) / 2, bottom + 35, x_label, "middle")
    yield svg.text(0, 0, y_label, "middle", transform=f"translate(13 {(top + bottom) / 2:g}) rotate(-90)")


def _line(mark: Line, points: list[_Point], colour: str, to_x: _Scale, to_y: _Scale) -> tuple[Markup, Markup]:
    outline = svg.path((to_x(x), to_y(y)) for x, y, _ in points)
    if mark.fill:
        drawn = tag("polygon", points=outline, fill=colour, fill_opacity="0.12")
        key = tag("rect", x=-9, y=-6, width=18, height=12, fill=colour, fill_opacity="0.25")
    else:
        pen = {"stroke_width": mark.width, "stroke_dasharray": _DASH if mark.dashed else None}
        drawn = tag("polyline", points=outline, fill="none", stroke=colour, stroke_linejoin="round", **pen)
        key = svg.line(-10, 0, 10, 0, colour, **pen)
    x, y, width, height = to_x.start, to_y.end - 2, to_x.end - to_x.start, to_y.start - to_y.end + 4
    view = f"{x:.1f} {y:.1f} {width:.1f} {height:.1f}"
    # An inner viewport clips without an id, which would clash between the charts of a page.
    return tag("svg", drawn, x=x, y=y, width=width, height=height, viewBox=view), key


def _scatter(
    mark: Points, points: list[_Point], colour: str, to_x: _Scale, to_y: _Scale
) -> tuple[Markup, Markup]:
    shown = [(to_x(x), to_y(y), i) for x, y, i in points if to_x.holds(x) and to_y.holds(y)]
    if len(shown) >= DENSE_FROM:
        dots = "".join(dict.fromkeys(f"M{x:.0f} {y:.0f}h0" for x, y, _ in shown))
        pen = {"stroke_width": 2, "stroke_linecap": "round", "stroke_opacity": "0.55"}
        return tag("path", d=dots, stroke=colour, **pen), svg.marker(0, 0, "circle", colour, 2.5)
    pixels = {(round(x), round(y)): (x, y) for x, y, _ in shown}
    parts = [svg.marker(x, y, mark.shape, colour, mark.radius) for x, y in pixels.values()]
    for x, y, i in shown if mark.notes else ():
        fits = x + 8 + svg.text_width(mark.notes[i]) < to_x.end + 20
        note = (x + (8 if fits else -8), max(y - 7, 10), mark.notes[i], "start" if fits else "end")
        halo = svg.text(
            *note, "#fff", stroke="#fff", stroke_width=3, stroke_linejoin="round", aria_hidden="true"
        )
        parts += [halo, svg.text(*note)]
    return tag("g", *parts), svg.marker(0, 0, mark.shape, colour)


def _rule(rule: Rule, to_x: _Scale, to_y: _Scale) -> Iterator[Markup]:
    if rule.x is not None and to_x.holds(rule.x):
        at = to_x(rule.x)
        fits = at + svg.text_width(rule.label) < to_x.end
        yield svg.line(at, to_y.start, at, to_y.end, rule.colour, stroke_dasharray=_DASH)
        yield svg.text(at + (5 if fits else -5), 24, rule.label, "start" if fits else "end", rule.colour)
    if rule.y is not None and to_y.holds(rule.y):
        at = to_y(rule.y)
        yield svg.line(to_x.start, at, to_x.end, at, rule.colour, stroke_dasharray=_DASH)
        yield svg.text(to_x.end - 4, at - 5 if at > 28 else at + 14, rule.label, "end", rule.colour)


def bar_chart(
    categories: Sequence[str], series: Sequence[Bars], *, title: str, decimals: int = 0, width: int = 520
) -> Markup:
    """Horizontal bars of values that are not negative, stacked in the order of `series`, with totals."""
    totals = [sum(bars.values[i] for bars in series) for i in range(len(categories))]
    longest = max(totals, default=0) or 1
    beside = 1.1 * max(map(svg.text_width, categories), default=0) + 10
    above = beside > 0.3 * width
    left, pitch = (2, 43) if above else (beside, 28)
    scale = (width - left - svg.text_width(number(longest, decimals)) - 12) / longest
    colours = [bars.colour or PALETTE[i % len(PALETTE)] for i, bars in enumerate(series)]
    parts = []
    for row, (category, total) in enumerate(zip(categories, totals, strict=True)):
        x, y = left, pitch * (row + 1) - 24.0
        name = svg.shortened(category, width - 4)
        parts.append(svg.text(left, y - 4, name) if above else svg.text(left - 8, y + 15, name, "end"))
        for bars, colour in zip(series, colours, strict=True):
            value = bars.values[row]
            if value > 0:
                label, length = number(value, decimals), value * scale
                tip = tag("title", f"{category} · {bars.label}: {label}")
                parts.append(tag("rect", tip, x=x, y=y, width=length, height=21, fill=colour, stroke="#fff"))
                parts += _inside(x, y, length, label if len(series) > 1 else "", bars.shape, colour)
                x += length
        parts.append(svg.text(x + 6, y + 15, number(total, decimals), fill=MUTED))
    keys = (
        (svg.marker(3, 0, bars.shape or "square", colour, 5.5), bars.label)
        for bars, colour in zip(series, colours, strict=True)
        if bars.label
    )
    legend, bottom = svg.legend(keys, 6 + pitch * len(categories), width)
    return svg.picture([*parts, *legend], title, width, bottom)


def _inside(
    x: float, y: float, length: float, label: str, shape: Shape | None, colour: str
) -> Iterator[Markup]:
    """A bar's shape, then its value, as far as they fit."""
    red, green, blue = bytes.fromhex(colour[1:])
    ink = INK if 0.299 * red + 0.587 * green + 0.114 * blue > 140 else "#fff"
    taken = 0
    if shape and length > 11:
        taken = 12
        outline = svg.path(
            (x + min(9, length / 2) + 3.2 * dx, y + 11 + 3.2 * dy) for dx, dy in svg.corners(shape)
        )
        yield tag("polygon", points=outline, fill="none" if shape == "ring" else ink, stroke=ink)
    if label and taken + svg.text_width(label) + 6 < length:
        yield svg.text(x + (taken + length) / 2, y + 15, label, "middle", ink)
