"""What a building's evaluation assumes, recalls or leaves out."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import asdict

from sismaula.i18n import Text
from sismaula.pushover.evaluation import Evaluation
from sismaula.pushover.hinges import tie_ratio
from sismaula.pushover.model import AXES

_FIRST_MODE_SHARE = 0.75
_LEAST_TIE_RATIO = 0.0005
_NOT_MODELLED = Text(
    "Not modelled: beam-column joints, lap splices and anchorage, foundations, stairs, pounding, flexible "
    "floors, hinges within a beam's span, biaxial interaction, and walls falling out of their plane. Any of "
    "them may fail first.",
    "No se modelan: nudos viga-columna, traslapos y anclajes, cimentación, escaleras, golpeteo, pisos "
    "flexibles, rótulas dentro de la luz de las vigas, interacción biaxial ni volcamiento de muros. "
    "Cualquiera de ellos puede fallar primero.",
)
_HINGES = Text(
    "Hinges follow ASCE 41-17, from public transcriptions, with the strengths as given. The first hinge "
    "past IO, LS or CP caps the level, and a column or wall that fails ends the capacity. Cracked "
    "stiffnesses are recalled.",
    "Las rótulas siguen ASCE 41-17, según transcripciones públicas, con las resistencias indicadas. La "
    "primera rótula que supera IO, LS o CP limita el nivel, y una columna o muro que falla termina la "
    "capacidad. Las rigideces fisuradas son de memoria.",
)
_CODE = Text(
    "The code's rules on period, least dynamic shear, seismic weight and load combinations are recalled, not "
    "verified; for NEC-15, its drift limits too.",
    "Las reglas de la norma sobre periodo, cortante dinámico mínimo, peso sísmico y combinaciones son de "
    "memoria, sin verificar; en la NEC-15, también sus límites de deriva.",
)
_INFILL = Text(
    "Infill struts and their drift limits (FEMA 356) are recalled, not verified. The shear that a "
    "full-height infill puts on its columns is not modelled.",
    "Los puntales de los rellenos y sus derivas límite (FEMA 356) son de memoria, sin verificar. No se "
    "modela el cortante que un relleno de altura completa impone a sus columnas.",
)
_WALLS = Text(
    "The walls' hinge limits take their ends as unconfined. Their shear strength is recalled, not verified.",
    "Los límites de las rótulas de los muros suponen bordes sin confinar. Su resistencia a cortante es de "
    "memoria, sin verificar.",
)
_E030 = Text(
    "E.030's rules come from public transcriptions. The load combinations are NSR-10's, recalled.",
    "Las reglas de la E.030 provienen de transcripciones públicas. Las combinaciones de carga son las de la "
    "NSR-10, de memoria.",
)
_UNANSWERED = Text(
    "Assumed: concrete columns or walls under concrete slabs. Confirm it in the model, under [structure]: "
    "{keys}. With a light roof or bearing walls this result does not hold.",
    "Se supone: columnas o muros de concreto con losas de concreto. Confírmelo en el modelo, bajo "
    "[structure]: {keys}. Con cubierta liviana o muros de carga este resultado no vale.",
)
_NOT_LOW = Text(
    "The pushes alone would give low, but the building fails its code widely.",
    "Los empujes por sí solos darían baja, pero el edificio incumple ampliamente su norma.",
)
_REDUCTION = Text(
    "R = {r} is assumed along {axis}. Set r_{axis} under [analysis]; it changes the overstress index.",
    "Se supone R = {r} en {axis}. Indique r_{axis} bajo [analysis]; cambia el índice de sobreesfuerzo.",
)
_HIGHER_MODES = Text(
    "The first mode along {axis} moves only {share} % of the mass. A pushover is less reliable here: twist "
    "or higher modes matter.",
    "El primer modo en {axis} mueve solo el {share} % de la masa. Aquí el pushover es menos confiable: "
    "influyen la torsión o los modos superiores.",
)
_FEW_TIES = Text(
    "Section {name} has fewer ties than ASCE 41's column equations were fitted to (0.05 %).",
    "La sección {name} tiene menos estribos que el mínimo de las ecuaciones de columnas de ASCE 41 (0.05 %).",
)


def reservations(evaluation: Evaluation) -> list[Text]:
    """What must be read with the level: why it is not that of the pushes, and what it takes for granted."""
    if evaluation.misfits:
        return list(evaluation.misfits)
    said = (
        [_NOT_LOW, *evaluation.code_failures] if evaluation.detailed_level != evaluation.pushed_level else []
    )
    answers = asdict(evaluation.building.structure)
    if len(evaluation.building.storeys) == 1:
        del answers["floors"]
    if unanswered := [key for key, answer in answers.items() if answer is None]:
        said.append(_UNANSWERED.fill(keys=", ".join(unanswered)))
    return said


def caveats(evaluation: Evaluation) -> Iterator[Text]:
    building, modes = evaluation.building, evaluation.cracked_modes
    yield from evaluation.demand.site.notes
    for axis in (0, 1):
        if (share := modes.mass_shares(axis)[modes.fundamental(axis)]) < _FIRST_MODE_SHARE:
            yield _HIGHER_MODES.fill(axis=AXES[axis], share=round(100 * share))
    for check in evaluation.checks:
        if building.settings.reduction[check.axis] is None:
            yield _REDUCTION.fill(r=f"{check.rules.reduction:g}", axis=AXES[check.axis])
    sparse = {
        s.name for s in building.columns.values() if min(tie_ratio(s, 0), tie_ratio(s, 1)) < _LEAST_TIE_RATIO
    }
    yield from (_FEW_TIES.fill(name=name) for name in sorted(sparse))
    yield from (_NOT_MODELLED, _HINGES)
    code = _E030 if str(evaluation.demand.site.code).startswith("e030") else _CODE
    for text, applies in ((_INFILL, building.infills), (_WALLS, building.walls), (code, evaluation.checks)):
        if applies:
            yield text
