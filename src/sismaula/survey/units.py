"""The one table of units: what people write in headers and model files, and the size of each."""

from __future__ import annotations

import re
import unicodedata
from dataclasses import dataclass

GRAVITY_M_S2 = 9.80665
_FOOT = 0.3048
INCH_M = 0.0254
_POUND_KN = 0.45359237 * GRAVITY_M_S2 / 1000

#: For each quantity, the spellings of each unit and its size. A mass stands for its weight. Any force over
#: the square or the cube of any length is a stress or a unit weight too.
_SIZES: dict[str, dict[str, float]] = {
    "length": {
        "m mt mts metro metros metres meters": 1,
        "cm cms centimetros": 1e-2,
        "mm milimetros": 1e-3,
        "km": 1e3,
        "ft feet pie pies": _FOOT,
        'in " inch inches pulg pulgadas': INCH_M,
    },
    "area": {
        "m2 mt2 mts2 sqm metroscuadrados": 1,
        "cm2": 1e-4,
        "mm2": 1e-6,
        "ft2 sqft pie2 pies2": _FOOT**2,
        "in2 sqin pulg2": INCH_M**2,
    },
    "force": {
        "kn": 1,
        "n": 1e-3,
        "mn": 1e3,
        "kgf kg": GRAVITY_M_S2 / 1000,
        "tonf tonnef tnf tf ton tn t toneladas": GRAVITY_M_S2,
        "lbf lb": _POUND_KN,
        "kip kips": 1000 * _POUND_KN,
    },
    "stress": {
        "kpa": 1,
        "pa": 1e-3,
        "mpa": 1e3,
        "gpa": 1e6,
        "psi": _POUND_KN / INCH_M**2,
        "ksi": 1000 * _POUND_KN / INCH_M**2,
        "psf": _POUND_KN / _FOOT**2,
    },
    "unit weight": {
        "g/cm3": GRAVITY_M_S2,
        "pcf": _POUND_KN / _FOOT**3,
    },
    "acceleration": {"g": 1, "%g": 1e-2, "m/s2": 1 / GRAVITY_M_S2, "cm/s2 gal": 1e-2 / GRAVITY_M_S2},
    "speed": {"m/s": 1, "km/s": 1e3, "ft/s": _FOOT},
    "time": {"s seg sec segundos seconds": 1},
    "angle": {"° deg degrees grados gradosdecimales": 1},
}

#: The units that a value is most often left in by mistake, likeliest first.
USUAL_MISTAKES = {
    "m": ("cm", "mm"),
    "m²": ("cm²", "mm²"),
    "kN": ("kgf", "tonf"),
    "MPa": ("kg/cm²", "psi", "kPa", "GPa"),
    "kPa": ("kg/m²",),
    "kN/m³": ("kg/m³", "tonf/m³"),
    "g": ("m/s²", "cm/s²"),
    "m/s": ("km/s",),
}
_IMPERIAL = {"m": ("ft", "in"), "m²": ("ft²", "in²"), "kN": ("kip",), "kPa": ("psf",), "g": ("%g",)}


@dataclass(frozen=True)
class Unit:
    quantity: str
    size: float


_UNITS = {
    spelling: Unit(quantity, size)
    for quantity, sizes in _SIZES.items()
    for spellings, size in sizes.items()
    for spelling in spellings.split()
}
_BY_POWER = {"2": "stress", "3": "unit weight"}
_SIGNS = str.maketrans({"º": "°", "”": '"', "“": '"', "″": '"'})


def find_unit(text: str) -> Unit | None:
    """The unit written as ``m²``, ``(kg/cm^2)``, ``kn_m3`` or ``en metros``; None if it is not one."""
    plain = unicodedata.normalize("NFKD", text.translate(_SIGNS)).casefold().strip("()[] ").replace("''", '"')
    plain = re.sub(r"[\s.^\u0300-\u036f]", "", re.sub(r"^(en|in) ", "", plain))
    plain = plain.replace("_", "/")
    return _UNITS.get(plain) or _force_over_length(plain)


def _force_over_length(plain: str) -> Unit | None:
    above, _, below = plain.partition("/")
    force, length, quantity = _UNITS.get(above), _UNITS.get(below[:-1]), _BY_POWER.get(below[-1:])
    if force and length and quantity and (force.quantity, length.quantity) == ("force", "length"):
        return Unit(quantity, force.size / length.size ** int(below[-1]))
    return None


def conversion(given: str, stored: str) -> float | None:
    """What a value in the unit `given` is multiplied by to be in `stored`; None if it cannot be."""
    source, target = find_unit(given), find_unit(stored)
    if source is None or target is None or source.quantity != target.quantity:
        return None
    return source.size / target.size


def units_for(stored: str) -> tuple[str, ...]:
    """The units to offer for a field that is stored in this one, itself first."""
    return (stored, *USUAL_MISTAKES.get(stored, ()), *_IMPERIAL.get(stored, ())) if stored else ()
