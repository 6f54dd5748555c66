"""Why a favourable push may not clear a building: the model cannot represent it, or it fails its code."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator, Sequence
from statistics import fmean

from sismaula.i18n import Text
from sismaula.pushover.code_checks import CodeCheck
from sismaula.pushover.model import AXES, Building

# All four limits are assumed.
_LIGHTEST_SLAB_KPA = 1.7  # 7 cm of concrete.
_TIE_COLUMN_M2 = 0.25 * 0.25
_WIDE_SHARE = 0.25  # Of a storey's beams, or of its columns and walls.
_GROSS_OVERSTRESS = 2.0

_LIGHT = {
    "roof": Text(
        "The roof is not a concrete slab, and the model takes it as rigid.",
        "La cubierta no es una losa de concreto, y el modelo la toma como rígida.",
    ),
    "floors": Text(
        "A floor is not a concrete slab, and the model takes it as rigid.",
        "Un entrepiso no es una losa de concreto, y el modelo lo toma como rígido.",
    ),
}
_TOO_LIGHT = Text(
    "The dead load on top of storey {storey}, {load} kPa, is too light for the concrete slab that the model "
    "takes it to be. If it is one, include its own weight in dead.",
    "La carga muerta sobre el piso {storey}, {load} kPa, es muy liviana para la losa de concreto que supone "
    "el modelo. Si lo es, incluya su peso propio en dead.",
)
_BEARING_WALLS = Text(
    "Masonry walls carry the building, and the model takes them as infills of a frame.",
    "El edificio se apoya en muros de mampostería, y el modelo los toma como rellenos de un pórtico.",
)
_TIE_COLUMNS = Text(
    "The small columns of storey {storey} look like the ties of bearing walls, which the model cannot "
    'represent. If a frame carries the building, write supports = "concrete" under [structure].',
    "Las columnas pequeñas del piso {storey} parecen confinar muros de carga, que el modelo no puede "
    'representar. Si un pórtico sostiene el edificio, escriba supports = "concrete" bajo [structure].',
)
_DRIFT = Text(
    "The drift along {axis} is {index} times the code's limit.",
    "La deriva en {axis} es {index} veces el límite de la norma.",
)
_OVERSTRESS = Text(
    "Along {axis}, {count} of {all} members fail the code's strength check, the worst by {index} times.",
    "En {axis}, {count} de {all} elementos no cumplen la resistencia de la norma; el peor, por {index} "
    "veces.",
)


def misfits(building: Building) -> Iterator[Text]:
    """What the model cannot represent. A load that is too light for a slab outweighs the file's answer."""
    structure, top = building.structure, len(building.storeys) - 1
    answers = {"roof": structure.roof, "floors": structure.floors if top else None}
    yield from (_LIGHT[part] for part, answer in answers.items() if answer == "light")
    for index, storey in enumerate(building.storeys):
        if storey.dead_kpa < _LIGHTEST_SLAB_KPA and answers["roof" if index == top else "floors"] != "light":
            yield _TOO_LIGHT.fill(storey=index + 1, load=f"{storey.dead_kpa:.2g}")
    if structure.supports == "masonry":
        yield _BEARING_WALLS
    elif structure.supports is None:
        tied = [index for index in range(top + 1) if _has_tie_columns(building, index)]
        yield from (_TIE_COLUMNS.fill(storey=index + 1) for index in tied[:1])


def _has_tie_columns(building: Building, storey: int) -> bool:
    """Whether most of its columns are small ones at the ends of full-height masonry."""
    ends = {
        end
        for (level, bay), infill in building.infills.items()
        if level == storey and not infill.isolated and building.sill_m(level, bay) is None
        for end in bay.ends
    }
    ties = [
        joint in ends and section.area_m2 <= _TIE_COLUMN_M2 + 1e-9
        for (level, joint), section in building.columns.items()
        if level == storey
    ]
    return sum(ties) > len(ties) / 2


def wide_failures(checks: Sequence[CodeCheck]) -> Iterator[Text]:
    """Too much drift, overstress in many of a storey's members, or gross overstress in one."""
    for check in checks:
        axis = AXES[check.axis]
        if check.flexibility_index > 1:
            yield _DRIFT.fill(axis=axis, index=f"{check.flexibility_index:.2f}")
        groups: dict[tuple[int, bool], list[bool]] = defaultdict(list)
        for each in check.overstress:
            if each.place.kind != "infill":
                groups[each.place.storey, each.place.kind == "beam"].append(each.index > 1)
        if check.overstress_index > _GROSS_OVERSTRESS or max(map(fmean, groups.values())) > _WIDE_SHARE:
            count = sum(each.index > 1 for each in check.overstress)
            index = f"{check.overstress_index:.2f}"
            yield _OVERSTRESS.fill(axis=axis, count=count, all=len(check.overstress), index=index)
