"""The built-in works, which need only a price. Their effects are those of `sismaula.risk.works`."""

from __future__ import annotations

from dataclasses import dataclass

import polars as pl

from sismaula.i18n import Text
from sismaula.risk import works as effects
from sismaula.survey.dangers import URGENT, any_of

_PAST_REPAIR = ("inspection_collapse", "inspection_leaning", "inspection_ground", "t_deformation")
#: Assumed: what has fallen in part, leans or stands on ground that moved is past strengthening.
PAST_REPAIR = any_of(sign for sign in URGENT if sign.name in _PAST_REPAIR)


@dataclass(frozen=True)
class Work:
    """A building gets one work at most, so a `large` one `includes` the small ones that would go with it."""

    key: str
    help: Text
    includes: tuple[str, ...] = ()
    large: bool = True

    @property
    def label(self) -> Text:
        return effects.WORKS[self.key].label

    @property
    def applies(self) -> pl.Expr:
        return effects.WORKS[self.key].applies

    def done(self, evidence: pl.DataFrame) -> pl.DataFrame:
        for key in (self.key, *self.includes):
            evidence = effects.WORKS[key].done(evidence)
        return evidence


WORKS = {
    work.key: work
    for work in (
        Work(
            "ring_beam",
            Text(
                "A concrete band on top of the walls, with the roof anchored to it. For brick, block, stone "
                "or earth walls that lack one.",
                "Una franja de concreto sobre los muros, con el techo anclado a ella. Para muros de "
                "ladrillo, bloque, piedra o tierra que no la tienen.",
            ),
            large=False,
        ),
        Work(
            "short_columns",
            Text(
                "A joint between each column and the low walls under the windows, so that they do not break "
                "it. Only where the survey found short columns.",
                "Una junta entre cada columna y los muros bajos de las ventanas, para que no la partan. Solo "
                "donde la inspección halló columnas cortas.",
            ),
            large=False,
        ),
        Work(
            "confinement",
            Text(
                "Tie columns or a mesh on the walls that carry the building. Include in the price the ring "
                "beam, the roof's ties and the repair of any damage.",
                "Columnas de amarre o malla en los muros que cargan el edificio. Incluya en el precio la "
                "viga de amarre, el anclaje del techo y la reparación de los daños.",
            ),
            ("ring_beam", "damage"),
        ),
        Work(
            "walls",
            Text(
                "New concrete walls, with their foundations, in a building of concrete columns and beams. "
                "Include in the price freeing its short columns and the repair of any damage.",
                "Muros o placas nuevos de concreto, con su cimentación, en un edificio de columnas y vigas "
                "de concreto. Incluya en el precio liberar las columnas cortas y reparar los daños.",
            ),
            ("mud_walls", "damage"),
        ),
        Work(
            "replacement",
            Text(
                "Demolish it and build the same area to today's code. The only work for a building that "
                "leans or has partly fallen.",
                "Demolerlo y construir la misma área con la norma vigente. Es la única obra para un edificio "
                "inclinado o caído en parte.",
            ),
        ),
    )
}
