"""Quantities as engineers write them, converted to metres, kilonewtons and kilopascals."""

from __future__ import annotations

import math
import re
from typing import Literal

from sismaula.errors import InputError
from sismaula.i18n import Text
from sismaula.survey.units import INCH_M, find_unit

Dimension = Literal["length", "force", "stress", "unit_weight"]
KPA_PER_MPA = 1000.0

_USUAL: dict[Dimension, str] = {
    "length": "m, cm, mm, in",
    "force": "kN, tonf, kgf, kip",
    "stress": "MPa, kgf/cm2, psi, kN/m2, kgf/m2, tonf/m2",
    "unit_weight": "kN/m3, kgf/m3, tonf/m3",
}
_PLAIN = str.maketrans({"²": "2", "³": "3", "^": "", "”": '"', "“": '"', "″": '"', "×": "x"})
_QUANTITY = re.compile(r"(?:(?:(\d+)[ -])?(\d+)/([1-9]\d*)|(\d+(?:[.,]\d+)?|\.\d+))\s*(\D.*)?")
_THOUSANDS = re.compile(r"[1-9]\d{0,2},\d{3}")
_BAR_NUMBER = re.compile(r"(?:#|no?\.?\s*[°º]?)\s*(\d{1,2})")
_BAR_GROUP = re.compile(r"(\d{1,3})\s*(?:x\s*[øφϕ]?|[øφϕ]|(?=#)|\s)\s*(.+)")
_BAR_DIAMETERS_M = (0.003, 0.06)

_UNREADABLE = Text(
    "write a number with its unit ({units}), in quotes",
    "escriba un número con su unidad ({units}), entre comillas",
)
_AMBIGUOUS = Text(
    "this mark may be for thousands or decimals. Write it with no thousands separator, as 4200 or 4.2",
    "el signo puede indicar miles o decimales. Escríbalo sin separador de miles, como 4200 o 4.2",
)
_NOT_A_BAR = Text(
    'write a bar as 5/8", 16 mm or #5, from 3 to 60 mm',
    'escriba la barra como 5/8", 16 mm o #5, de 3 a 60 mm',
)
_NOT_BARS = Text(
    """write bars as '4 x 5/8" + 2 x 12 mm'""", """escriba las barras como '4 x 5/8" + 2 x 12 mm'"""
)
_NOT_SPACED = Text(
    """write one bar and one spacing, as '3/8" @ 20 cm'""",
    """escriba una barra y una separación, como '3/8" @ 20 cm'""",
)


def _plain(text: str) -> str:
    return text.translate(_PLAIN).replace("''", '"').strip().lower()


def unit_factor(unit: str, dimension: Dimension) -> float | None:
    """What one `unit` is in m, kN, kPa or kN/m³; None if it is no unit of that dimension."""
    found = find_unit(unit)
    return found.size if found and found.quantity == dimension.replace("_", " ") else None


def quantity(value: object, dimension: Dimension) -> float:
    """``"175 kgf/cm2"`` as a number. Only a length may come without a unit, and is then in metres."""
    match = _QUANTITY.fullmatch(_plain(str(value)))
    factor = unit_factor(match[5] or "m", dimension) if match else None
    if match is None or factor is None:
        raise InputError(_UNREADABLE, units=_USUAL[dimension])
    whole, above, below, decimal = match.groups()[:4]
    if decimal is None:
        return (float(whole or 0) + float(above) / float(below)) * factor
    # In a small unit such as kgf/m2, a point before three digits is a thousands mark as often as not.
    small_unit = dimension != "length" and factor < 0.1
    if _THOUSANDS.fullmatch(decimal.replace(".", ",") if small_unit else decimal):
        raise InputError(_AMBIGUOUS)
    return float(decimal.replace(",", ".")) * factor


def bar_diameter(text: str) -> float:
    """``5/8"``, ``16 mm`` or ``#5`` (eighths of an inch), in metres."""
    text = _plain(text).lstrip("øφϕ ")
    number = _BAR_NUMBER.fullmatch(text)
    try:
        diameter = int(number[1]) * INCH_M / 8 if number else quantity(text, "length")
    except InputError:
        raise InputError(_NOT_A_BAR) from None
    if not _BAR_DIAMETERS_M[0] <= diameter <= _BAR_DIAMETERS_M[1]:
        raise InputError(_NOT_A_BAR)
    return diameter


def bar_diameters(text: str) -> tuple[float, ...]:
    """``4 x 5/8" + 2 x 1/2"`` as one diameter a bar, the largest first."""
    diameters: list[float] = []
    for part in _plain(text).split("+"):
        group = _BAR_GROUP.fullmatch(part.strip())
        if group is None or not int(group[1]):
            raise InputError(_NOT_BARS)
        diameters += [bar_diameter(group[2])] * int(group[1])
    return tuple(sorted(diameters, reverse=True))


def spaced_bar(text: str) -> tuple[float, float]:
    """``3/8" @ 20 cm`` as diameter and spacing."""
    parts = text.split("@")
    if len(parts) != 2:
        raise InputError(_NOT_SPACED)
    return bar_diameter(parts[0]), quantity(parts[1], "length")


def bar_area(diameter_m: float) -> float:
    return math.pi * diameter_m**2 / 4
