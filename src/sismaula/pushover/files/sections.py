"""The materials and sections of a model file."""

from __future__ import annotations

from sismaula.i18n import Text
from sismaula.pushover.files.toml_entries import Entries, measured, within
from sismaula.pushover.model import Masonry
from sismaula.pushover.quantities import bar_area, bar_diameter, bar_diameters, spaced_bar
from sismaula.pushover.sections import Bar, Materials, Section, Ties, root_kpa
from sismaula.pushover.shapes import Outline, Shape, layered_bars, perimeter_bars

MATERIAL_KEYS = ("concrete", "steel", "modulus")
MASONRY_KEYS = ("strength", "shear_strength", "modulus", "unit_weight")
_COMMON = ("shape", "ties", "hooks", "cover", *MATERIAL_KEYS)
_SHAPES: tuple[Shape, ...] = ("rectangle", "T", "L")
_SIDE_M = (0.1, 3.0)
_MOST_STEEL = 0.08

_OUTSIDE = Text(
    "the bar at ({x}, {y}) lies outside the section", "la barra en ({x}, {y}) queda fuera de la sección"
)
_POSITIONS = Text(
    """write at least four bars, each as ["5 cm", "5 cm", '5/8"'], and leave out bars""",
    """escriba al menos cuatro barras, cada una como ["5 cm", "5 cm", '5/8"'], y omita bars""",
)
_NO_CORE = Text(
    "the cover and bars do not fit in the section. Check its size",
    "el recubrimiento y las barras no caben en la sección. Revise sus medidas",
)
_CROWDED = Text(
    "the bars exceed 8 % of the section. Check them", "las barras superan el 8 % de la sección. Revíselas"
)


def read_materials(table: Entries, inherited: Materials | None = None) -> Materials:
    """A table that gives its own concrete does not inherit the modulus."""
    concrete = table.measure("concrete", "stress", (5e3, 80e3), inherited.concrete_kpa if inherited else None)
    steel = table.measure("steel", "stress", (200e3, 700e3), inherited.steel_kpa if inherited else None)
    usual = inherited.modulus_kpa if inherited and "concrete" not in table else 4700 * root_kpa(concrete)
    return Materials(concrete, steel, table.measure("modulus", "stress", (5e6, 50e6), usual))


def read_masonry(table: Entries, inherited: Masonry | None = None) -> Masonry:
    strength = table.measure("strength", "stress", (500, 30e3), inherited.strength_kpa if inherited else None)
    usual = inherited.modulus_kpa if inherited and "strength" not in table else 550 * strength
    return Masonry(
        strength,
        table.measure("shear_strength", "stress", (20, 2500), inherited.shear_kpa if inherited else None),
        table.measure("modulus", "stress", (200e3, 30e6), usual),
        table.measure("unit_weight", "unit_weight", (4, 26), inherited.weight_kn_m3 if inherited else 18.0),
    )


def read_spaced(table: Entries, key: str) -> tuple[float, float]:
    """A bar's diameter and spacing."""
    diameter, spacing = table.parsed(key, spaced_bar)
    with table.blaming(key):
        return diameter, within(spacing, (0.03, 1.0), "m")


def is_beam(table: Entries) -> bool:
    return any(key in table for key in ("width", "depth", "top", "bottom"))


def read_section(name: str, table: Entries, materials: Materials) -> Section:
    shape = table.choice("shape", _SHAPES, "rectangle")
    outline = _beam_outline(table, shape) if is_beam(table) else _column_outline(table, shape)
    tie, spacing = read_spaced(table, "ties")
    legs = [table.choice(key, range(2, 13), 2) for key in ("legs_x", "legs" if is_beam(table) else "legs_y")]
    ties = Ties(bar_area(tie), spacing, (legs[0], legs[1]), table.choice("hooks", (90, 135), 90) == 135)
    clearance = table.measure("cover", "length", (0.01, 0.1), 0.04) + tie
    bars = _placed_bars(table, outline) if "bar_positions" in table else _bars(table, outline, clearance)
    section = Section(name, outline.parts, bars, ties, read_materials(table, materials))
    if sum(bar.area_m2 for bar in bars) > _MOST_STEEL * section.area_m2:
        raise table.error("", _CROWDED)
    return section


def _column_outline(table: Entries, shape: Shape) -> Outline:
    limbs = () if shape == "rectangle" else ("web", "flange")
    table.allow("x", "y", *limbs, "bars", "bar_positions", "legs_x", "legs_y", *_COMMON)
    size = table.measure("x", "length", _SIDE_M), table.measure("y", "length", _SIDE_M)
    return Outline(
        shape, size, *(table.measure(k, "length", (0.1, s - 0.05)) for k, s in zip(limbs, size, strict=False))
    )


def _beam_outline(table: Entries, shape: Shape) -> Outline:
    flange = () if shape == "rectangle" else ("flange_width", "flange")
    table.allow("width", "depth", *flange, "top", "bottom", "legs", *_COMMON)
    width, depth = table.measure("width", "length", _SIDE_M), table.measure("depth", "length", _SIDE_M)
    if not flange:
        return Outline(shape, (width, depth))
    overall = table.measure("flange_width", "length", (width, 4.0))
    return Outline(shape, (overall, depth), width, table.measure("flange", "length", (0.03, depth - 0.05)))


def _bars(table: Entries, outline: Outline, clearance_m: float) -> tuple[Bar, ...]:
    layers = [
        table.parsed(key, bar_diameters) for key in (("top", "bottom") if is_beam(table) else ("bars",))
    ]
    inset = clearance_m + max(layer[0] for layer in layers) / 2
    sides = [limb.high[axis] - limb.low[axis] for limb in outline.limbs for axis in (0, 1)]
    if 2 * inset >= (outline.size[1] if is_beam(table) else min(sides)):
        raise table.error("cover", _NO_CORE)
    if is_beam(table):
        return layered_bars(outline, layers[0], layers[1], inset)
    with table.blaming("bars"):
        return perimeter_bars(outline, layers[0], inset)


def _placed_bars(table: Entries, outline: Outline) -> tuple[Bar, ...]:
    rows = table.items("bar_positions")
    if "bars" in table or len(rows) < 4 or not all(isinstance(row, list) and len(row) == 3 for row in rows):
        raise table.error("bar_positions", _POSITIONS)
    bars = []
    for x, y, size in rows:
        with table.blaming("bar_positions"):
            at = measured(x, "length", (0, _SIDE_M[1])), measured(y, "length", (0, _SIDE_M[1]))
            bars.append(Bar(at, bar_area(bar_diameter(str(size)))))
        if not outline.contains(at):
            raise table.error("bar_positions", _OUTSIDE.fill(x=x, y=y))
    return tuple(bars)
