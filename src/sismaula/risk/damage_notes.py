"""What is said beside a building's damage: the assumptions behind it, and use outside a model's range."""

from __future__ import annotations

from enum import IntFlag, auto

from sismaula.i18n import Lang, Text


class Note(IntFlag):
    INSPECT_FIRST = auto()
    WALL_MAY_FALL = auto()
    ABOVE_RANGE = auto()
    BELOW_RANGE = auto()
    INDEX_BELOW_RANGE = auto()
    TOO_TALL = auto()
    EARTHEN = auto()
    INTENSITY_ABOVE_RANGE = auto()
    NO_FUNCTION = auto()
    US_CURVES = auto()
    WEAKEST_CASE = auto()
    WEAKEST_WALL = auto()
    WALLS_LEFT_OUT = auto()
    STAND_IN_INDEX = auto()
    BLANK_ANSWERS = auto()
    ASSUMED_SPREAD = auto()
    ASSUMED_SPECTRUM = auto()
    BORROWED_CASUALTIES = auto()
    EXISTING_DAMAGE = auto()
    RISK_SCALE = auto()
    MIXTURE = auto()
    APPROXIMATE = auto()


OUT_OF_RANGE = (
    Note.ABOVE_RANGE
    | Note.BELOW_RANGE
    | Note.INDEX_BELOW_RANGE
    | Note.TOO_TALL
    | Note.EARTHEN
    | Note.INTENSITY_ABOVE_RANGE
)
WORDS = {
    Note.INSPECT_FIRST: Text(
        "It goes first because it was already severely damaged.", "Va primero porque ya tenía daños severos."
    ),
    Note.WALL_MAY_FALL: Text(
        "Its weakest wall is likely to fail out of its plane.",
        "Es probable que su muro más débil se vuelque.",
    ),
    Note.ABOVE_RANGE: Text(
        "Shaking above the model's range: damage may be greater.",
        "Sacudida por encima del rango del modelo: el daño puede ser mayor.",
    ),
    Note.BELOW_RANGE: Text("Shaking below the model's range.", "Sacudida por debajo del rango del modelo."),
    Note.INDEX_BELOW_RANGE: Text(
        "Index below the model's range, taken as 3.", "Índice por debajo del rango del modelo; se toma 3."
    ),
    Note.TOO_TALL: Text(
        "Taller than the buildings behind the model.", "Más alto que los edificios en que se basa el modelo."
    ),
    Note.EARTHEN: Text(
        "The model is not for earthen walls: damage may be greater.",
        "El modelo no es para muros de tierra: el daño puede ser mayor.",
    ),
    Note.INTENSITY_ABOVE_RANGE: Text(
        "Intensity above the range of its conversion to or from PGA.",
        "Intensidad por encima del rango de su conversión con el PGA.",
    ),
    Note.NO_FUNCTION: Text(
        "The fragility file has no function for it.", "El archivo de fragilidad no tiene función para él."
    ),
    Note.RISK_SCALE: Text(
        "Curves partly assumed; casualties are uncertain tenfold.",
        "Curvas en parte supuestas; las víctimas son inciertas en diez veces.",
    ),
    Note.MIXTURE: Text(
        "Structure not known: an average of how its area builds.",
        "Estructura desconocida: promedio de cómo se construye en la zona.",
    ),
    Note.APPROXIMATE: Text(
        "Its point or its municipality is approximate, from a town's seat.",
        "Su punto o su municipio es aproximado, según la cabecera municipal.",
    ),
    Note.US_CURVES: Text("US curves.", "Curvas de EE. UU."),
    Note.WEAKEST_CASE: Text(
        "Height or code era unknown: the weakest is assumed.",
        "Altura o época normativa desconocida: se supone la más débil.",
    ),
    Note.WEAKEST_WALL: Text(
        "Damage of the weakest wall, with an assumed dispersion.",
        "Daño del muro más débil, con dispersión supuesta.",
    ),
    Note.WALLS_LEFT_OUT: Text("Some walls could not be assessed.", "Algunos muros no se pudieron evaluar."),
    Note.STAND_IN_INDEX: Text(
        "Simulated curves, not checked against real damage; the index has stand-in weights.",
        "Curvas simuladas, sin contrastar con daños reales; el índice usa pesos sustitutos.",
    ),
    Note.BLANK_ANSWERS: Text(
        "Blank answers: the index is the middle of its range.",
        "Respuestas en blanco: el índice es el centro de su rango.",
    ),
    Note.ASSUMED_SPREAD: Text(
        "Heavy damage is inferred from the mean, with an assumed spread.",
        "El daño grave se deduce del daño medio, con dispersión supuesta.",
    ),
    Note.ASSUMED_SPECTRUM: Text(
        "Spectral acceleration from an assumed spectrum shape.",
        "Aceleración espectral según una forma de espectro supuesta.",
    ),
    Note.BORROWED_CASUALTIES: Text(
        "Casualty rates from Hazus (US).", "Tasas de víctimas de Hazus (EE. UU.)."
    ),
    Note.EXISTING_DAMAGE: Text(
        "It is already damaged, which the curves ignore.", "Ya tiene daños, y las curvas no los consideran."
    ),
}


def in_words(notes: int, lang: Lang) -> str:
    return " ".join(WORDS[note](lang) for note in Note(notes))
