"""The settings of a building simulation: their defaults, where each comes from, and a user's changes."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass
from itertools import pairwise
from typing import Any, Literal

from sismaula.errors import InputError
from sismaula.i18n import Text
from sismaula.simulation.fuzzy import PARAMETERS, FuzzyIndex
from sismaula.survey.units import GRAVITY_M_S2

FORMAT_VERSION = 1
TONNE_KN = GRAVITY_M_S2
Shape = Literal["number", "range", "shares", "grades", "levels"]
Value = float | tuple[float, ...]
#: Every setting's value by ``section.key``.
Values = Mapping[str, Any]

PAPER = Text("from the paper", "del artículo")
STAND_IN = Text("stand-in", "sustituto")
CALIBRATED = Text("calibrated to the paper's matrices", "calibrado con las matrices del artículo")

_SHAPES: dict[Shape, Text] = {
    "number": Text("a number from {low} to {high}", "un número de {low} a {high}"),
    "range": Text(
        "[lowest, highest], both from {low} to {high}", "[mínimo, máximo], ambos de {low} a {high}"
    ),
    "shares": Text(
        "the shares of classes [A, B, C, D], from {low} to {high} and not all zero",
        "las proporciones de las clases [A, B, C, D], de {low} a {high} y no todas cero",
    ),
    "grades": Text(
        "four rising numbers from {low} to {high}, in brackets",
        "cuatro números crecientes de {low} a {high}, entre corchetes",
    ),
    "levels": Text(
        "up to 20 rising numbers from {low} to {high}, in brackets",
        "hasta 20 números crecientes de {low} a {high}, entre corchetes",
    ),
}
_UNKNOWN = Text(
    '{file}: "{name}" is not a setting. Use one of: {known}.',
    '{file}: "{name}" no es un ajuste. Use uno de estos: {known}.',
)
_BAD = Text(
    "{file}: {name} = {value} is not valid. Write {allowed}.",
    "{file}: {name} = {value} no es válido. Escriba {allowed}.",
)
_VERSION = Text(
    "{file} has format version {version}, and this sismaula reads version 1. Update sismaula.",
    "{file} tiene la versión de formato {version} y este sismaula lee la 1. Actualice sismaula.",
)
_WHOLE = Text("whole numbers", "números enteros")


@dataclass(frozen=True)
class Setting:
    name: str
    shape: Shape
    default: Value
    limits: tuple[float, float]
    label: Text
    origin: Text

    def accepts(self, value: Any) -> bool:
        if isinstance(value, list | tuple) == (self.shape == "number"):
            return False
        numbers = list(value) if isinstance(value, list | tuple) else [value]
        if not all(type(n) in (int, float) and self.limits[0] <= n <= self.limits[1] for n in numbers):
            return False
        rising = all(a < b for a, b in pairwise(numbers))
        return {
            "number": True,
            "range": len(numbers) == 2 and numbers == sorted(numbers),
            "shares": len(numbers) == 4 and any(numbers),
            "grades": len(numbers) == 4 and rising,
            "levels": 1 <= len(numbers) <= 20 and rising,
        }[self.shape]


def _range(
    key: str, default: Value, limits: tuple[float, float], en: str, es: str, origin: Text = PAPER
) -> Setting:
    return Setting(f"ranges.{key}", "range", default, limits, Text(en, es), origin)


def _number(
    name: str, default: float, limits: tuple[float, float], en: str, es: str, origin: Text = STAND_IN
) -> Setting:
    return Setting(name, "number", default, limits, Text(en, es), origin)


def _tonnes(*values: float, per: float = 1) -> tuple[float, ...]:
    return tuple(round(value * TONNE_KN / per, 3) for value in values)


_NAMES = dict(
    zip(
        PARAMETERS,
        (
            Text("structural system", "sistema estructural"),
            Text("quality", "calidad"),
            Text("strength", "resistencia"),
            Text("foundation", "cimentación"),
            Text("soil and slope", "suelo y pendiente"),
            Text("diaphragms", "diafragmas"),
            Text("plan", "planta"),
            Text("elevation", "elevación"),
            Text("wall spacing", "distancia entre muros"),
            Text("roof", "cubierta"),
            Text("condition", "conservación"),
        ),
        strict=True,
    )
)
#: The parameters whose class is drawn at random; the others follow from the building.
DRAWN = ("system", "foundation", "soil_and_slope", "diaphragm", "roof")
_INDEX = FuzzyIndex()
_SHARES = Text("Shares of classes A to D: {name}", "Proporción de las clases A a D: {name}")
_WEIGHT = Text("Weight: {name}", "Peso: {name}")

# fmt: off
SETTINGS = (
    _range("storeys", (1, 5), (1, 10), "Storeys", "Pisos"),
    _range("compressive_strength_mpa", _tonnes(100, 1000, per=1000), (0.1, 50),
           "Compressive strength of the masonry", "Resistencia a compresión de la mampostería"),
    _range("first_storey_height_m", (2.2, 4.0), (1.5, 10), "First storey's height", "Altura del primer piso"),
    _range("upper_storey_height_m", (1.9, 2.6), (1.5, 10),
           "Upper storeys' height", "Altura de los pisos superiores"),
    _range("floor_weight_kpa", _tonnes(0.2, 0.35), (0, 20), "Weight of a floor", "Peso del entrepiso"),
    _range("roof_weight_kpa", _tonnes(0.08, 0.35), (0, 20), "Weight of the roof", "Peso de la cubierta"),
    _range("unit_weight_kn_m3", _tonnes(1.2, 1.8), (5, 30),
           "Unit weight of walls", "Peso específico del muro"),
    _range("wall_thickness_m", (0.1, 0.2), (0.05, 1), "Wall thickness", "Espesor del muro"),
    _range("length_x_m", (5, 31), (2, 200), "Length of the plan in x", "Longitud en planta x"),
    _range("length_y_m", (5, 15), (2, 200), "Length of the plan in y", "Longitud en planta y"),
    _range("projection_ratio", (0, 0.2), (0, 1), "Projection over length, β2", "Saliente sobre longitud, β2"),
    _range("mass_change_percent", (-10, 5), (-50, 50),
           "Change of mass above the first storey", "Cambio de masa sobre el primer piso"),
    _range("spacing_over_thickness", (10, 50), (1, 200),
           "Wall spacing over thickness, L/S", "Distancia entre muros sobre espesor, L/S"),
    _range("wall_area_percent", (4, 16), (1, 40),
           "Wall area, in percent of the plan", "Área de muros, en porcentaje de la planta", CALIBRATED),
    _range("wall_share_x", (0.35, 0.65), (0.05, 0.95),
           "Share of the walls that run along x", "Fracción de los muros que van en x", STAND_IN),
    *(Setting(f"classes.{p}", "shares", (1, 1, 1, 1), (0, 1e6), _SHARES.fill(name=_NAMES[p]), PAPER)
      for p in DRAWN),
    Setting("model.accelerations_g", "levels", (0.02, 0.05, 0.1, 0.15, 0.2, 0.25), (0.001, 3),
            Text("Peak accelerations, Aa", "Aceleraciones máximas, Aa"), PAPER),
    _number("model.confinement_mpa", _tonnes(40, per=1000)[0], (0, 5),
            "Shear strength added by confinement", "Resistencia a cortante que añade confinar", PAPER),
    _number("model.spectral_amplification", 2.5, (1, 6), "Sa over Aa", "Sa sobre Aa"),
    _number("model.shear_over_root_fm", 0.2, (0.005, 1),
            "Shear strength over √fm, both in MPa", "Resistencia a cortante sobre √fm, ambas en MPa",
            CALIBRATED),
    _number("model.cohesion_factor", 0.375, (0, 1),
            "Share of the shear strength left after cracking", "Fracción de la resistencia tras fisurarse"),
    _number("model.friction", 0.5, (0, 1.5), "Friction along a crack", "Fricción en la fisura"),
    _number("model.bay_m", 4.0, (1, 30), "Distance between wall lines", "Distancia entre ejes de muros"),
    _number("model.pier_share", 0.4, (0.01, 1),
            "Length that rocks as one panel, over its line's", "Longitud de un panel sobre la de su eje",
            CALIBRATED),
    _number("model.rigid_classes", 2, (0, 4),
            "Diaphragm classes, from A, that are rigid", "Clases de diafragma, desde A, que son rígidas"),
    _number("model.reference_sa_g", 2.5, (0.02, 5),
            "Demand that grades the strength", "Demanda con que se califica la resistencia", CALIBRATED),
    Setting("index.grades", "grades", _INDEX.grades, (0, 10),
            Text("Grades of classes A to D", "Calificación de las clases A a D"), STAND_IN),
    _number("index.grade_spread", _INDEX.grade_spread, (0, 5),
            "Half the base of a grade's triangle", "Media base del triángulo de una calificación"),
    _number("index.weight_spread", _INDEX.weight_spread, (0, 0.9),
            "Half the base of a weight's triangle, over the weight",
            "Media base del triángulo de un peso, sobre el peso"),
    *(Setting(f"weights.{p}", "number", weight, (0.001, 100), _WEIGHT.fill(name=_NAMES[p]), STAND_IN)
      for p, weight in _INDEX.weights.items()),
)
# fmt: on
_BY_NAME = {setting.name: setting for setting in SETTINGS}


def make_settings(changes: Mapping[str, Any] | None = None, file: str = "settings") -> Values:
    """The defaults with `changes`, laid out as the TOML file is. `file` names their origin in an error."""
    sections = dict(changes or {})
    if (version := sections.pop("format_version", FORMAT_VERSION)) != FORMAT_VERSION:
        raise InputError(_VERSION, file=file, version=version)
    values: dict[str, Any] = {setting.name: setting.default for setting in SETTINGS}
    for section, entries in sections.items():
        if not isinstance(entries, Mapping):
            raise _unknown(section, file)
        for key, value in entries.items():
            values[f"{section}.{key}"] = _checked(f"{section}.{key}", value, file)
    return values


def _checked(name: str, value: Any, file: str) -> Any:
    if name not in _BY_NAME:
        raise _unknown(name, file)
    setting = _BY_NAME[name]
    if not setting.accepts(value):
        allowed = _SHAPES[setting.shape].fill(low=setting.limits[0], high=setting.limits[1])
        raise InputError(_BAD, file=file, name=name, value=repr(value), allowed=allowed)
    if name == "ranges.storeys" and any(count % 1 for count in value):
        raise InputError(_BAD, file=file, name=name, value=repr(value), allowed=_WHOLE)
    return value if setting.shape == "number" else tuple(value)


def _unknown(name: str, file: str) -> InputError:
    section = name.partition(".")[0]
    near = [known for known in _BY_NAME if known.startswith(f"{section}.") or known.endswith(f".{name}")]
    sections = dict.fromkeys(f"[{known.partition('.')[0]}]" for known in _BY_NAME)
    return InputError(_UNKNOWN, file=file, name=name, known=", ".join(near or sections))


def fuzzy_index(values: Values) -> FuzzyIndex:
    weights = {name: values[f"weights.{name}"] for name in PARAMETERS}
    return FuzzyIndex(
        values["index.grades"], values["index.grade_spread"], weights, values["index.weight_spread"]
    )
