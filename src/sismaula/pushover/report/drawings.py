"""The building's plan, and the elevation of a frame with its hinges."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from dataclasses import dataclass

from markupsafe import Markup

from sismaula.i18n import Lang, Text
from sismaula.pushover.frame import Place
from sismaula.pushover.model import Building, Joint
from sismaula.pushover.report import words
from sismaula.pushover.sections import Point
from sismaula.writing import svg

_WIDTH, _MARGIN, _TALLEST = 640.0, 34.0, 230.0
_CONCRETE, _MASONRY, _ISOLATED, _WALL = "#c6cdd4", "#f0dcc2", "#faf4ec", "#e0e5e9"
_STATE_COLOURS = ("#3b9bd8", "#1f5f8b", "#e3a72f", "#d2492a", "#7d1128", "#111111")
_MODE_SHAPES: dict[str, svg.Shape] = {
    "flexure": "circle",
    "shear": "square",
    "strut": "diamond",
    "axial": "triangle",
}
_MATERIALS = ((_MASONRY, Text("Infill", "Relleno")), (_CONCRETE, Text("Concrete wall", "Muro de concreto")))


@dataclass(frozen=True)
class _Paper:
    """Metres to pixels, centred, with the second coordinate upward."""

    size_m: Point

    @property
    def scale(self) -> float:
        return min((_WIDTH - 2 * _MARGIN) / self.size_m[0], _TALLEST / self.size_m[1])

    @property
    def bottom(self) -> float:
        return 20 + self.size_m[1] * self.scale

    def __call__(self, u: float, v: float) -> Point:
        return _WIDTH / 2 + (u - self.size_m[0] / 2) * self.scale, self.bottom - v * self.scale

    def box(self, low: Point, high: Point, fill: str) -> Markup:
        (left, bottom), (right, top) = self(*low), self(*high)
        return svg.tag("rect", x=left, y=top, width=right - left, height=bottom - top, fill=fill)


def line_name(axis: int, line: int) -> str:
    """The grid line of a frame that runs along `axis`."""
    return str(line + 1) if axis else Joint(0, line).name[0]


def plan(building: Building, title: str, lang: Lang) -> Markup:
    """The lowest storey."""
    xs, ys = building.lines
    paper = _Paper((xs[-1], ys[-1]))
    parts = [
        svg.text(paper(x, 0)[0], paper.bottom + 24, line_name(1, i), "middle", svg.MUTED)
        for i, x in enumerate(xs)
    ]
    parts += [
        svg.text(paper(0, y)[0] - 20, paper(0, y)[1] + 4, line_name(0, j), "middle", svg.MUTED)
        for j, y in enumerate(ys)
    ]
    for members, colour, width in (
        (building.infills, _MASONRY, 7),
        (building.walls, _CONCRETE, 7),
        (building.beams, svg.MUTED, 0.7),
    ):
        for start, end in (map(building.plan, bay.ends) for storey, bay in members if storey == 0):
            parts.append(svg.line(*paper(*start), *paper(*end), colour, stroke_width=width))
    for (storey, joint), section in building.columns.items():
        x, y = (building.plan(joint)[axis] - section.along(axis).depth_m / 2 for axis in (0, 1))
        outlines = (((x + p.low[0], y + p.low[1]), (x + p.high[0], y + p.high[1])) for p in section.parts)
        parts += [paper.box(low, high, svg.INK) for low, high in outlines if storey == 0]
    used = zip(_MATERIALS, (building.infills, building.walls), strict=True)
    keys = [(svg.marker(0, 0, "square", colour), name(lang)) for (colour, name), members in used if members]
    legend, bottom = svg.legend(keys, paper.bottom + 32, _WIDTH)
    return svg.picture([*parts, *legend], title, _WIDTH, bottom)


def on_line(building: Building, states: Mapping[Place, int], axis: int, line: int) -> dict[Place, int]:
    """The springs of one frame that resist along it."""
    across = building.lines[1 - axis][line]
    return {
        p: state
        for p, state in states.items()
        if abs(p.at[1 - axis] - across) < 1e-6 and p.axis in (axis, None)
    }


def elevation(
    building: Building, axis: int, line: int, states: Mapping[Place, int], title: str, lang: Lang
) -> Markup:
    """A marker's colour is its hinge's state, and its shape the force that yields."""
    stations = building.lines[axis]
    paper = _Paper((stations[-1], building.top_m(len(building.storeys) - 1)))
    parts = [
        *_members(building, axis, line, paper),
        svg.line(*paper(-0.5, 0), *paper(stations[-1] + 0.5, 0), svg.INK),
    ]
    parts += [
        svg.text(paper(at, 0)[0], paper.bottom + 19, line_name(1 - axis, i), "middle", svg.MUTED)
        for i, at in enumerate(stations)
    ]
    radius = min(7.0, max(5.0, 0.2 * paper.scale))
    shown = on_line(building, states, axis, line)
    for place, state in sorted(shown.items(), key=lambda item: item[1]):
        parts.append(
            svg.marker(
                *paper(place.at[axis], place.at[2]), _MODE_SHAPES[place.mode], _STATE_COLOURS[state], radius
            )
        )
    keys = [
        (svg.line(-7, 0, 7, 0, _STATE_COLOURS[s], stroke_width=7), words.STATES[s](lang))
        for s in sorted(set(shown.values()))
    ]
    modes = {place.mode for place in shown}
    keys += [
        (svg.marker(0, 0, s, svg.MUTED, 4.0), words.MODES[m](lang).capitalize())
        for m, s in _MODE_SHAPES.items()
        if m in modes
    ]
    legend, bottom = svg.legend(keys, paper.bottom + 27, _WIDTH)
    return svg.picture([*parts, *legend], title, _WIDTH, bottom)


def _members(building: Building, axis: int, line: int, paper: _Paper) -> Iterator[Markup]:
    for members in (building.infills, building.walls, building.beams):
        for storey, bay in (key for key in members if key[1].axis == axis and key[1].start[1 - axis] == line):
            start, end = (building.plan(joint)[axis] for joint in bay.ends)
            low, high, fill = building.top_m(storey - 1), building.top_m(storey), _WALL
            if members is building.beams:
                low, fill = high - building.beam_depth_m(storey, bay), _CONCRETE
            elif members is building.infills:
                high = low + (building.sill_m(storey, bay) or high - low)
                fill = _ISOLATED if building.infills[storey, bay].isolated else _MASONRY
            yield paper.box((start, low), (end, high), fill)
    for (storey, joint), section in building.columns.items():
        if joint[1 - axis] == line:
            at, half = building.plan(joint)[axis], section.along(axis).depth_m / 2
            yield paper.box(
                (at - half, building.top_m(storey - 1)), (at + half, building.top_m(storey)), _CONCRETE
            )
