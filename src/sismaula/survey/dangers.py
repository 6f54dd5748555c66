"""The signs of danger, stated once. The phone, the server and every job read them here."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from dataclasses import dataclass

import polars as pl

from sismaula.i18n import Text
from sismaula.survey.columns import answered


@dataclass(frozen=True)
class Sign:
    """It is seen when the answer to `name` is one of `codes`. `text` says so in a sentence."""

    name: str
    codes: tuple[str, ...]
    text: Text

    def holds(self, answers: Mapping[str, object]) -> bool:
        return answers.get(self.name) in self.codes

    @property
    def seen(self) -> pl.Expr:
        return answered(self.name, *self.codes)


def _sign(name: str, codes: str, en: str, es: str) -> Sign:
    return Sign(name, tuple(codes.split()), Text(en, es))


def any_of(signs: Iterable[Sign]) -> pl.Expr:
    return pl.any_horizontal(sign.seen for sign in signs)


#: Any one of these makes a building urgent, and calls for restricting its use on the spot.
URGENT = (
    _sign("wall_damage", "severe", "Severe wall damage.", "Daño severo en muros."),
    _sign("roof_damage", "severe", "Severe roof damage.", "Daño severo en la cubierta."),
    _sign("placard", "red", "Red placard.", "Aviso rojo."),
    _sign("inspection_collapse", "severe", "Part of it has collapsed.", "Una parte colapsó."),
    _sign("inspection_leaning", "severe", "It leans since the earthquake.", "Quedó inclinado tras el sismo."),
    _sign(
        "inspection_structure",
        "severe",
        "Severe damage to columns, beams or walls.",
        "Daño severo en columnas, vigas o muros.",
    ),
    _sign("inspection_ground", "severe", "The ground has moved severely.", "El terreno se movió gravemente."),
    _sign("t_damage", "grave", "Grave structural damage.", "Daño estructural grave."),
    _sign("t_deformation", "tilted", "Tilted by settlement.", "Inclinado por asentamiento."),
)
#: Damage already there, short of urgent. With any of these a building is never low.
DAMAGE = (
    _sign("placard", "yellow", "Yellow placard.", "Aviso amarillo."),
    _sign("significant_damage", "yes", "Significant damage or decay.", "Daño o deterioro importante."),
    _sign("t_damage", "strong", "Strong structural damage.", "Daño estructural fuerte."),
    _sign("t_deformation", "visible", "Beams or columns are visibly bent.", "Vigas o columnas deformadas."),
    _sign("bp_condition", "D", "Wide cracks or bad decay.", "Grietas anchas o mucho deterioro."),
    _sign(
        "inspection_collapse",
        "moderate",
        "Some parts fell in the earthquake.",
        "Algunas partes cayeron en el sismo.",
    ),
    _sign(
        "inspection_leaning",
        "moderate",
        "It leans a little since the earthquake.",
        "Quedó algo inclinado tras el sismo.",
    ),
    _sign(
        "inspection_structure",
        "moderate",
        "Moderate damage to columns, beams or walls.",
        "Daño moderado en columnas, vigas o muros.",
    ),
)
#: Dangers around the structure, which no study of it examines. With any of these a building is never low.
SURROUNDING = (
    _sign(
        "geologic_hazard",
        "yes",
        "Landslide, liquefaction or fault nearby.",
        "Deslizamiento, licuación o falla cercana.",
    ),
    _sign("inspection_ground", "moderate", "The ground has moved.", "El terreno se movió."),
    _sign("inspection_falling", "severe", "Things are about to fall.", "Hay elementos a punto de caer."),
    _sign(
        "inspection_other",
        "severe",
        "Another severe danger was found after the earthquake.",
        "Se halló otro peligro severo tras el sismo.",
    ),
)
NEVER_LOW = (*DAMAGE, *SURROUNDING)
SIGNS = (*URGENT, *NEVER_LOW)
