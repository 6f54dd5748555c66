"""From a building to the frame that the engine analyses.

Nodes stand at floor level, so a beam's whole depth lies in the column below it.
"""

from __future__ import annotations

import math
from collections import defaultdict
from dataclasses import dataclass, replace
from itertools import pairwise, product

import numpy as np
from numpy.typing import ArrayLike

from sismaula.pushover.frame import Action, Floor, Frame, Member, Place, Position, Spring
from sismaula.pushover.hinges import axial_backbone, beam_backbones, column_backbones, wall_backbones
from sismaula.pushover.infill import panel
from sismaula.pushover.loads import PUSHOVER_GRAVITY, gravity_loads, tributary_axial_kn
from sismaula.pushover.model import Bay, Building, Joint, Wall
from sismaula.pushover.sections import Floats, Point, Section
from sismaula.pushover.shapes import wall_section

SHEAR_MODULUS = 0.4  # Of Young's (ASCE 41-17, table 10-5).
_CRACKED_TORSION = 0.1  # Assumed.
_OUT_OF_PLANE = 0.01  # A wall has no hinge across its plane, so it must attract no force there.
_LINK_OVER_WALL = 100.0
_MOMENTS: tuple[Action, Action] = ("Mz", "My")
_SHEARS: tuple[Action, Action] = ("Vy", "Vz")


@dataclass(frozen=True)
class Stiffness:
    """Shares of the gross flexural rigidity. A column's is given at axial ratios of 0.1 and 0.5."""

    beam: float
    column: tuple[float, float]
    wall: float


GROSS = Stiffness(1.0, (1.0, 1.0), 1.0)
CRACKED = Stiffness(0.3, (0.3, 0.7), 0.35)  # ASCE 41-17, table 10-5. Recalled.


def assemble(
    building: Building, stiffness: Stiffness, live_shares: ArrayLike, sway: tuple[int, int] | None = None
) -> Frame:
    """The frame for a sway along an axis in a sense (+1 or -1), or for any sway.

    An infill along the sway is the diagonal that the sway compresses. Any other is both, at half strength.
    `live_shares` is the share of the live load in the mass, for all floors or for each.
    """
    return _Assembly(building, stiffness, sway).build(np.broadcast_to(live_shares, len(building.storeys)))


class _Assembly:
    def __init__(self, building: Building, stiffness: Stiffness, sway: tuple[int, int] | None) -> None:
        self.building, self.stiffness, self.sway = building, stiffness, sway
        self.frame = Frame(building.settings.rigid_joints)
        self.loads = gravity_loads(building)
        self.nodes: dict[Position, int] = {}
        #: Heights at which an infill bears on a column, by axis.
        self.sills: dict[tuple[int, Joint], tuple[set[float], set[float]]] = defaultdict(
            lambda: (set(), set())
        )
        self.linked = {(level, bay) for storey, bay in building.walls for level in (storey - 1, storey)}

    def build(self, live_shares: Floats) -> Frame:
        building, frame = self.building, self.frame
        for (storey, bay), infill in building.infills.items():
            if not infill.isolated:
                self._infill(storey, bay)
        for (storey, joint), axial in tributary_axial_kn(building, self.loads).items():
            self._column(storey, joint, axial)
        for (storey, bay), section in building.beams.items():
            if (storey, bay) not in self.linked:
                self._beam(storey, bay, section)
        for (storey, bay), wall in building.walls.items():
            self._wall(storey, bay, wall)
        for (storey, joint), load in self.loads.on_joints.items():
            self._load(building.plan(joint), storey, load)
        for storey, bay in self.linked & self.loads.on_beams.keys():
            self._load(building.middle(bay), storey, self.loads.on_beams[storey, bay])
        for storey in range(len(building.storeys)):
            level = round(building.top_m(storey), 6)
            tied = tuple(node for node, at in enumerate(frame.nodes) if at[2] == level)
            frame.floors.append(Floor(level, self.loads.mass(storey, live_shares[storey]), tied))
        return frame

    def _node(self, plan: Point, height_m: float) -> int:
        at = (round(plan[0], 6), round(plan[1], 6), round(height_m, 6))
        if at not in self.nodes:
            self.nodes[at] = len(self.nodes)
            self.frame.nodes.append(at)
        return self.nodes[at]

    def _load(self, plan: Point, storey: int, load: Floats) -> None:
        self.frame.node_loads[self._node(plan, self.building.top_m(storey))] = load

    def _member(self, member: Member) -> int:
        self.frame.members.append(member)
        return len(self.frame.members) - 1

    def _spring(self, spring: Spring) -> int:
        self.frame.springs.append(spring)
        return len(self.frame.springs) - 1

    def _axial(self, place: Place, index: int, section: Section) -> int:
        place, length = replace(place, mode="axial", axis=None), self.frame.members[index].length_m
        return self._spring(Spring(place, index, 0, "P", axial_backbone(section), gauge_m=length))

    def _infill(self, storey: int, bay: Bay) -> None:
        building, masonry = self.building, panel(self.building, storey, bay)
        floor, sill = building.top_m(storey - 1), building.sill_m(storey, bay)
        rise = building.storeys[storey].height_m if sill is None else round(sill, 2)
        length = math.hypot(building.span_m(bay), rise)
        cosine = building.span_m(bay) / length
        senses = (self.sway[1],) if self.sway and self.sway[0] == bay.axis else (1, -1)
        stiffness, backbone = masonry.strut(cosine, 1 / len(senses))
        place = Place(
            "infill", bay.name, storey, "strut", bay.axis, (*building.middle(bay), floor + rise / 2)
        )
        for sense in senses:
            leaning, opposite = bay.ends[::sense]  # The column that sways into the panel bears on its top.
            nodes = (
                self._node(building.plan(opposite), floor),
                self._node(building.plan(leaning), floor + rise),
            )
            index = self._member(Member("infill", nodes, bay.axis, length))
            self._spring(
                Spring(place, index, 0, "P", backbone, None, 1 / stiffness, masonry.height_m * cosine)
            )
            if sill is not None:
                self.sills[storey, leaning][bay.axis].add(rise)

    def _column(self, storey: int, joint: Joint, axial_kn: float) -> None:
        """One member from each sill to the next. Both planes end at the deepest beam's soffit."""
        building, section = self.building, self.building.columns[storey, joint]
        height, floor, plan = (
            building.storeys[storey].height_m,
            building.top_m(storey - 1),
            building.plan(joint),
        )
        ratio = axial_kn / (section.area_m2 * section.materials.concrete_kpa)
        rigidity = _rigidities(section, float(np.interp(ratio, (0.1, 0.5), self.stiffness.column)))
        cuts = sorted({0.0, height}.union(*self.sills[storey, joint]))
        depth = min(max(building.joint_depth_m(storey, joint, a) for a in (0, 1)), 0.9 * (height - cuts[-2]))
        members = {}
        for low, high in pairwise(cuts):
            nodes = self._node(plan, floor + low), self._node(plan, floor + high)
            faces = (0.0, depth if high == height else 0.0)
            members[low] = self._member(
                Member("column", nodes, 2, high - low, *_axial_and_torsion(section), rigidity, faces)
            )
        place = Place("column", joint.name, storey, "flexure", None, (*plan, floor + height / 2))
        axial = self._axial(place, members[cuts[-2]], section)
        for axis in (0, 1):
            held = [0.0, *sorted(self.sills[storey, joint][axis]), height - depth]
            self._column_springs(replace(place, axis=axis), section, held, members, axial)

    def _column_springs(
        self, place: Place, section: Section, held_m: list[float], members: dict[float, int], axial: int
    ) -> None:
        """In one plane, a column yields only where that plane holds it. `members` go by their foot's height.

        Only the length above the highest sill takes a short column's strength and limits.
        """
        axis, floor, clear = place.axis or 0, self.building.top_m(place.storey - 1), held_m[-1]
        (x, y, _), place = place.at, replace(place, short=len(held_m) > 2)
        for low, high in pairwise(held_m):
            free = high - low if high == clear else clear
            flexure, shear = column_backbones(section, axis, round(free, 6))
            foot = replace(place, at=(x, y, floor + low), end="sill" if low else "bottom")
            self._spring(Spring(foot, members[low], 0, _MOMENTS[axis], flexure, axial))
            middle = replace(place, mode="shear", at=(x, y, floor + (low + high) / 2))
            slip = (high - low) / _shear_rigidity(section, axis)
            self._spring(Spring(middle, members[low], 0, _SHEARS[axis], shear, axial, slip, high - low))
        head = replace(place, at=(x, y, floor + clear), end="top")
        self._spring(Spring(head, members[max(members)], 1, _MOMENTS[axis], flexure, axial))

    def _beam(self, storey: int, bay: Bay, section: Section) -> None:
        building = self.building
        level, span, clear = building.top_m(storey), building.span_m(bay), building.clear_span_m(storey, bay)
        load, faces = self.loads.on_beams[storey, bay] / span, building.column_faces_m(storey, bay)
        sideways, upward = _rigidities(section, self.stiffness.beam)
        start, end = (self._node(building.plan(joint), level) for joint in bay.ends)
        member = Member(
            "beam", (start, end), bay.axis, span, *_axial_and_torsion(section), (upward, sideways), faces
        )
        index = self._member(replace(member, load_kn_m=(load[0], load[1])))
        flexure, shear = beam_backbones(section, round(clear, 6), round(float(load @ PUSHOVER_GRAVITY), 6))
        slip, (x, y) = clear / 2 / _shear_rigidity(section, 1), building.plan(bay.start)
        for side, offset in enumerate((faces[0], span - faces[1])):
            middle = level - section.along(1).depth_m / 2
            at = (x, y + offset, middle) if bay.axis else (x + offset, y, middle)
            place = Place("beam", bay.name, storey, "flexure", bay.axis, at, "end" if side else "start")
            self._spring(Spring(place, index, side, "Mz", flexure))
            self._spring(Spring(replace(place, mode="shear"), index, side, "Vy", shear, None, slip, clear))

    def _wall(self, storey: int, bay: Bay, wall: Wall) -> None:
        """A pier at mid-bay, tied by stiff arms to the bay's joints. Columns there are its boundaries."""
        building, axis, plan = self.building, bay.axis, self.building.middle(bay)
        height, levels = (
            building.storeys[storey].height_m,
            (building.top_m(storey - 1), building.top_m(storey)),
        )
        length = building.clear_span_m(storey, bay)
        section = wall_section(
            length, wall.thickness_m, wall.vertical_m2_per_m, wall.horizontal, wall.materials
        )
        along, across = _rigidities(section, self.stiffness.wall)[0], _rigidities(section, _OUT_OF_PLANE)[1]
        nodes = self._node(plan, levels[0]), self._node(plan, levels[1])
        pier = Member(
            "wall",
            nodes,
            2,
            height,
            *_axial_and_torsion(section),
            (across, along) if axis else (along, across),
        )
        index, place = (
            self._member(pier),
            Place("wall", bay.name, storey, "shear", axis, (*plan, sum(levels) / 2)),
        )
        axial = self._axial(place, index, section)
        whole = sum(building.storeys[level].height_m for level, other in building.walls if other == bay)
        flexure, shear = wall_backbones(section, whole)
        self._spring(
            Spring(place, index, 0, _SHEARS[axis], shear, axial, height / _shear_rigidity(section, 0), height)
        )
        # Under another wall, the top would be a second hinge in series with that wall's foot.
        for side in (0,) if (storey + 1, bay) in building.walls else (0, 1):
            hinge = replace(place, mode="flexure", at=(*plan, levels[side]), end="top" if side else "bottom")
            self._spring(Spring(hinge, index, side, _MOMENTS[axis], flexure, axial))
        arm = replace(pier, kind="link", axis=axis, rigidity_knm2=(_LINK_OVER_WALL * along, 0.0))
        starts_aloft = storey > 0 and (storey - 1, bay) not in building.walls
        for side, joint in product((0, 1) if starts_aloft else (1,), bay.ends):
            ends = nodes[side], self._node(building.plan(joint), levels[side])
            self._member(replace(arm, nodes=ends, length_m=building.span_m(bay) / 2))


def _rigidities(section: Section, share: float) -> tuple[float, float]:
    """In bending under a force along each of the section's axes."""
    first, second = (
        share * section.materials.modulus_kpa * section.along(axis).inertia_m4 for axis in (0, 1)
    )
    return first, second


def _axial_and_torsion(section: Section) -> tuple[float, float]:
    modulus = section.materials.modulus_kpa
    return modulus * section.area_m2, _CRACKED_TORSION * SHEAR_MODULUS * modulus * section.torsion_m4


def _shear_rigidity(section: Section, axis: int) -> float:
    profile = section.along(axis)
    return SHEAR_MODULUS * section.materials.modulus_kpa * profile.web_m * profile.depth_m
