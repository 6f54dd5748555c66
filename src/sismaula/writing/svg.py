"""Drawing primitives that browsers and Typst render alike. Every text and attribute is escaped."""

from __future__ import annotations

import math
import re
from collections.abc import Iterable
from typing import Literal

from markupsafe import Markup

Shape = Literal["circle", "square", "diamond", "triangle", "octagon", "ring"]

INK, MUTED, GRID = "#1c2733", "#566370", "#e3e7eb"
#: Series colours that stay apart under the common kinds of colour blindness.
PALETTE = ("#1f5f8b", "#c8551b", "#2e8b74", "#8a5a9e", "#a07d0b", "#566370", "#5aa7d6", "#b5486d")
FONT_SIZE = 12
#: Corners on the unit circle and the first one's angle in turns. A circle is a polygon with many.
_POLYGONS: dict[Shape, tuple[int, float, float]] = {
    "circle": (20, 0, 1.0),
    "ring": (20, 0, 0.85),
    "square": (4, 1 / 8, 1.25),
    "diamond": (4, 0, 1.3),
    "triangle": (3, -1 / 4, 1.4),
    "octagon": (8, 1 / 16, 1.2),
}
_NOT_IN_XML = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ufffe\uffff]")


def tag(name: str, *children: str, **attributes: object) -> Markup:
    """An element. Underscores in attribute names become hyphens, and None leaves one out."""
    written = (
        Markup(' {}="{}"').format(key.rstrip("_").replace("_", "-"), _value(value))
        for key, value in attributes.items()
        if value is not None
    )
    inside = Markup().join(child if isinstance(child, Markup) else _value(child) for child in children)
    return Markup("<{0}{1}>{2}</{0}>").format(name, Markup().join(written), inside)


def _value(value: object) -> str:
    return f"{round(value, 1):g}" if isinstance(value, float) else _NOT_IN_XML.sub(" ", str(value))


def text(x: float, y: float, words: str, anchor: str = "start", fill: str = INK, **more: object) -> Markup:
    return tag("text", words, x=x, y=y, text_anchor=anchor, fill=fill, **more)


def line(x1: float, y1: float, x2: float, y2: float, stroke: str, **more: object) -> Markup:
    return tag("line", x1=x1, y1=y1, x2=x2, y2=y2, stroke=stroke, **more)


def path(points: Iterable[tuple[float, float]]) -> str:
    return " ".join(f"{x:.1f},{y:.1f}" for x, y in points)


def corners(shape: Shape) -> list[tuple[float, float]]:
    """A marker's outline around the origin, for a radius of 1."""
    count, start, size = _POLYGONS[shape]
    angles = (math.tau * (start + i / count) for i in range(count))
    return [(round(size * math.cos(a), 3), round(size * math.sin(a), 3)) for a in angles]


def marker(x: float, y: float, shape: Shape, colour: str, radius: float = 4.5) -> Markup:
    fill, stroke, width = ("#fff", colour, 1.6) if shape == "ring" else (colour, "#fff", 0.8)
    if shape in ("circle", "ring"):
        return tag("circle", cx=x, cy=y, r=radius, fill=fill, stroke=stroke, stroke_width=width)
    outline = path((x + radius * dx, y + radius * dy) for dx, dy in corners(shape))
    return tag("polygon", points=outline, fill=fill, stroke=stroke, stroke_width=width)


def text_width(words: str) -> float:
    """A generous estimate: the reader's font is not known."""
    return 0.55 * FONT_SIZE * len(words)


def shortened(words: str, width: float) -> str:
    most = int(width / text_width("x"))
    return words if len(words) <= most else words[: most - 1] + "…"


def legend(entries: Iterable[tuple[Markup, str]], top: float, width: float) -> tuple[list[Markup], float]:
    """Keys, each drawn around the origin, with their labels in rows. Also returns where the legend ends."""
    parts: list[Markup] = []
    x, y = 4.0, top + 12
    for key, label in entries:
        label = shortened(label, width - 40)
        if parts and x + 26 + text_width(label) > width:
            x, y = 4.0, y + 19
        parts += [tag("g", key, transform=f"translate({x + 10:.1f} {y - 4:.1f})"), text(x + 25, y, label)]
        x += 36 + text_width(label)
    return parts, y + 8 if parts else top


def picture(parts: Iterable[Markup], title: str, width: float, height: float) -> Markup:
    """The font is Typst's own; pages override it in CSS."""
    return tag(
        "svg",
        *parts,
        xmlns="http://www.w3.org/2000/svg",
        viewBox=f"0 0 {width:g} {height:g}",
        width=width,
        height=height,
        class_="chart",
        role="img",
        aria_label=title,
        font_family="Libertinus Serif, sans-serif",
        font_size=FONT_SIZE,
    )
