"""The user's own boundaries, such as communes or veredas, and the one way in which a page receives them."""

from __future__ import annotations

import json
import math
import re
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from sismaula.writing.html import packed
from sismaula.writing.simplify import Points, simplified

MOST_POINTS = 100_000
METRES_A_DEGREE = 111_320
_FINEST_M = 3
#: Pages hold whole multiples of this, in degrees: about a metre.
_STEP = 1e-5
_SLOT = re.compile(r'(?<=<script type="application/gzip" id="packed-boundaries">)[^<]*')


@dataclass(frozen=True)
class Label:
    """A name at a point. `span` is the size of what it names, in degrees."""

    text: str
    latitude: float
    longitude: float
    span: float


@dataclass(frozen=True, eq=False)
class Boundaries:
    """Lines of longitude and latitude, within `tolerance_m` of those in `file`. Labels come largest first."""

    file: str
    lines: Sequence[Points]
    labels: Sequence[Label]
    tolerance_m: int

    @classmethod
    def of(cls, file: str, shapes: Sequence[tuple[str | None, Sequence[Points]]]) -> Boundaries:
        """From each shape's name and lines, simplified so that a page stays small."""
        lines, tolerance = simplified(
            [line for _, own in shapes for line in own], MOST_POINTS, _FINEST_M / METRES_A_DEGREE
        )
        remaining = iter(lines)
        kept = [(name, [line for _ in own if len(line := next(remaining))]) for name, own in shapes]
        labels = sorted(
            (_label(name, own) for name, own in kept if name and own), key=lambda label: -label.span
        )
        drawn = [line for _, own in kept for line in own]
        return cls(file, drawn, labels, math.ceil(round(tolerance * METRES_A_DEGREE, 6)))

    @cached_property
    def for_page(self) -> str:
        """Each line is its first latitude and longitude, then the steps from each point to the next."""
        whole = (np.rint(line[:, ::-1] / _STEP).astype(int) for line in self.lines)
        content = {
            "file": self.file,
            "tolerance": self.tolerance_m,
            "step": _STEP,
            "lines": [np.diff(line, axis=0, prepend=0).ravel().tolist() for line in whole],
            "labels": [
                [label.text, *(round(n, 5) for n in (label.latitude, label.longitude, label.span))]
                for label in self.labels
            ],
        }
        return packed(json.dumps(content, separators=(",", ":")))


def with_boundaries(page: str, boundaries: Boundaries | None) -> str:
    """The page with these on its map, in place of any that it had. A page without a map is unchanged."""
    return _SLOT.sub(boundaries.for_page if boundaries else "", page, count=1)


def _label(name: str, lines: Sequence[Points]) -> Label:
    """Inside the shape, however it bends: in the widest stretch across the middle of its largest part."""
    largest = max(lines, key=lambda line: np.ptp(line, axis=0).sum())
    span = float(np.ptp(largest, axis=0).max())
    x, y = largest[len(largest) // 2]
    middle = (largest[:, 1].min() + largest[:, 1].max()) / 2
    if rings := [line for line in lines if (line[0] == line[-1]).all()]:
        a, b = np.concatenate([ring[:-1] for ring in rings]), np.concatenate([ring[1:] for ring in rings])
        crosses = (a[:, 1] > middle) != (b[:, 1] > middle)
        (x0, y0), (x1, y1) = a[crosses].T, b[crosses].T
        stretches = np.sort(x0 + (middle - y0) / (y1 - y0) * (x1 - x0)).reshape(-1, 2)
        if stretches.size:
            x, y = stretches[np.diff(stretches).argmax()].mean(), middle
    return Label(name, float(y), float(x), span)
