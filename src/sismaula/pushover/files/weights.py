"""The weight and first mode of a building whose curve comes from another program."""

from __future__ import annotations

from collections.abc import Sequence

from sismaula.errors import InputError
from sismaula.i18n import Text
from sismaula.pushover.files.toml_entries import Entries, measured
from sismaula.pushover.imported import ImportedCurve
from sismaula.pushover.points import Dynamics

#: A building's strength over its weight. Outside this, a unit is wrong.
_CREDIBLE_STRENGTH = (0.005, 10.0)
#: Assumed: above this, weight in tonnes given as kilonewtons is likelier than so strong a building.
_USUAL_STRENGTH = 1.5
_LIGHTEST_FLOOR = 0.01
_HOW_MANY = Text(
    "Give --storeys with a whole weight, or one --weight for each floor; and as many --shape values as "
    "storeys.",
    "Indique --storeys con el peso total, o un --weight por cada piso; y tantos valores de --shape como "
    "pisos.",
)
_SHAPE = Text(
    "--shape must have one sign and be largest at the roof. List it from the lowest floor up.",
    "--shape debe tener un solo signo y ser mayor en el techo. Escríbalo desde el piso más bajo.",
)
_INCREDIBLE = Text(
    '"{case}" resists {ratio} times the building\'s weight. Check the units of the curve and of --weight.',
    '"{case}" resiste {ratio} veces el peso del edificio. Revise las unidades de la curva y de --weight.',
)
_UNEVEN = Text(
    "One floor of --weight is under 1 % of another. Check the units, and write no thousands separator.",
    "Un piso de --weight pesa menos del 1 % de otro. Revise las unidades y no use separador de miles.",
)
_EQUAL = Text("The floors are assumed to weigh the same.", "Se supone que todos los pisos pesan lo mismo.")
_STRAIGHT = Text("The first mode is assumed to be straight.", "Se supone que el primer modo es recto.")


def read_dynamics(
    weights: Sequence[str] | None,
    storeys: int | None,
    shape: Sequence[float] | None,
    curves: Sequence[ImportedCurve],
) -> tuple[Dynamics | None, list[Text]]:
    """None without a weight. Also returns what had to be assumed, and what looks doubtful."""
    if not weights:
        return None, []
    text = " ".join(weights)
    # The shell parts "694 tonf" from its unit, and a list may end in one unit for all.
    unit = "" if weights[-1][:1].isdigit() else weights[-1]
    with Entries({"--weight": text}, "sismaula performance").blaming("--weight"):
        floors = [measured(f"{w} {unit}", "force", (1, 1e7)) for w in weights if w != unit]
    if floors and min(floors) < _LIGHTEST_FLOOR * max(floors):
        raise InputError(_UNEVEN)
    count = storeys or (len(floors) if len(floors) > 1 else len(shape or ()))
    if not count or len(floors) not in (1, count) or (shape and len(shape) != count):
        raise InputError(_HOW_MANY)
    if shape and not all(shape[-1] and 0 < value / shape[-1] <= 1 for value in shape):
        raise InputError(_SHAPE)
    assumed = [
        note
        for note, needed in ((_EQUAL, len(floors) < count), (_STRAIGHT, not shape and count > 1))
        if needed
    ]
    dynamics = Dynamics.of_shape(
        floors if len(floors) == count else [floors[0] / count] * count, shape or range(1, count + 1)
    )
    for curve in curves:
        ratio = curve.capacity.peak / dynamics.weight_kn
        if not _CREDIBLE_STRENGTH[0] <= ratio <= _CREDIBLE_STRENGTH[1]:
            raise InputError(_INCREDIBLE, case=curve.name, ratio=f"{ratio:.3g}")
        if ratio > _USUAL_STRENGTH:
            assumed.append(_INCREDIBLE.fill(case=curve.name, ratio=f"{ratio:.3g}"))
    return dynamics, assumed
