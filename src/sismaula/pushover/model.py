"""A low-rise concrete building on a rectangular grid, in metres, kilonewtons and kilopascals.

Axis 0 is x and axis 1 is y. Storeys count from 0 here and from 1 wherever users see them.
"""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, field
from string import ascii_uppercase
from typing import Literal, NamedTuple

from sismaula.pushover.sections import Materials, Point, Section, Ties

AXES = "xy"
Grade = Literal["good", "fair", "poor"]
Behaviour = Literal["A", "B", "C"]
Supports = Literal["concrete", "masonry"]
Deck = Literal["slab", "light"]
RARE_FACTOR = 1.5
#: A gap under the beam narrower than this leaves no short column: the infill counts as full.
CLOSED_GAP_M = 0.1


class Joint(NamedTuple):
    """Where numbered line `i` (counted along x) crosses lettered line `j` (counted along y)."""

    i: int
    j: int

    @property
    def name(self) -> str:
        return f"{ascii_uppercase[self.j]}{self.i + 1}"


class Bay(NamedTuple):
    """From a joint to the next one along `axis`."""

    start: Joint
    axis: int

    @property
    def ends(self) -> tuple[Joint, Joint]:
        return self.start, Joint(self.start.i + 1 - self.axis, self.start.j + self.axis)

    @property
    def name(self) -> str:
        return "-".join(end.name for end in self.ends)


@dataclass(frozen=True)
class Storey:
    """The loads are those of the floor on top of it. `spans` are the axes along which its slab spans."""

    height_m: float
    dead_kpa: float
    live_kpa: float
    spans: tuple[int, ...] = (0, 1)


@dataclass(frozen=True)
class Masonry:
    strength_kpa: float
    shear_kpa: float
    modulus_kpa: float
    weight_kn_m3: float


@dataclass(frozen=True)
class Infill:
    """`height_m` is None when it reaches the beam. An `isolated` one only weighs."""

    thickness_m: float
    masonry: Masonry
    height_m: float | None = None
    isolated: bool = False


@dataclass(frozen=True)
class Wall:
    thickness_m: float
    vertical_m2_per_m: float
    horizontal: Ties
    materials: Materials


@dataclass(frozen=True)
class Settings:
    """None takes the seismic code's value, or a cautious one."""

    reduction: tuple[float | None, float | None] = (None, None)
    regular: bool = False
    quality: Grade = "fair"
    condition: Grade = "fair"
    live_share: float | None = None
    rigid_joints: float = 0.5
    behaviour: Behaviour = "C"
    rare_factor: float = RARE_FACTOR


@dataclass(frozen=True)
class Structure:
    """What the real building is made of. None is unanswered, as a version 1 file may leave it."""

    supports: Supports | None = None
    floors: Deck | None = None
    roof: Deck | None = None


@dataclass(frozen=True)
class Building:
    """Members are keyed by storey and place. A storey's beams are those on top of it."""

    id: str
    name: str
    lines: tuple[tuple[float, ...], tuple[float, ...]]
    storeys: tuple[Storey, ...]
    columns: Mapping[tuple[int, Joint], Section]
    beams: Mapping[tuple[int, Bay], Section]
    walls: Mapping[tuple[int, Bay], Wall] = field(default_factory=dict)
    infills: Mapping[tuple[int, Bay], Infill] = field(default_factory=dict)
    settings: Settings = Settings()
    structure: Structure = Structure()

    def plan(self, joint: Joint) -> Point:
        return self.lines[0][joint.i], self.lines[1][joint.j]

    def middle(self, bay: Bay) -> Point:
        (x0, y0), (x1, y1) = map(self.plan, bay.ends)
        return (x0 + x1) / 2, (y0 + y1) / 2

    def span_m(self, bay: Bay) -> float:
        start, end = map(self.plan, bay.ends)
        return end[bay.axis] - start[bay.axis]

    def top_m(self, storey: int) -> float:
        """Height of a storey's top above the base; storey -1 is the ground."""
        return sum(s.height_m for s in self.storeys[: storey + 1])

    def joints(self, storey: int) -> set[Joint]:
        """Those that a member reaches at the top of a storey."""
        bays = (bay for level, bay in (*self.beams, *self.walls) if level == storey)
        columns = {joint for level, joint in self.columns if level == storey}
        return columns | {end for bay in bays for end in bay.ends}

    def column_faces_m(self, storey: int, bay: Bay) -> tuple[float, float]:
        """From each end of a bay to the face of the column there."""
        columns = (self.columns.get((storey, end)) for end in bay.ends)
        start, end = (0.0 if c is None else c.along(bay.axis).depth_m / 2 for c in columns)
        return start, end

    def clear_span_m(self, storey: int, bay: Bay) -> float:
        return self.span_m(bay) - sum(self.column_faces_m(storey, bay))

    def beam_depth_m(self, storey: int, bay: Bay) -> float:
        beam = self.beams.get((storey, bay))
        return 0.0 if beam is None else beam.along(1).depth_m

    def joint_depth_m(self, storey: int, joint: Joint, axis: int) -> float:
        """The deepest beam that frames into a joint along an axis."""
        before = Joint(joint.i - 1 + axis, joint.j - axis)
        return max(self.beam_depth_m(storey, Bay(start, axis)) for start in (before, joint))

    def clear_height_m(self, storey: int, bay: Bay) -> float:
        return self.storeys[storey].height_m - self.beam_depth_m(storey, bay)

    def sill_m(self, storey: int, bay: Bay) -> float | None:
        """The height of an infill that stops short of the beams; None for one that reaches them."""
        height = self.infills[storey, bay].height_m
        deepest = max(self.joint_depth_m(storey, end, bay.axis) for end in bay.ends)
        reaches = height is None or height > self.storeys[storey].height_m - deepest - CLOSED_GAP_M
        return None if reaches else height
