"""The floors: findings under which a priority may not fall, whatever the risk or the lead method says."""

from __future__ import annotations

from dataclasses import dataclass

import polars as pl

from sismaula.assessment.policy import Policy
from sismaula.i18n import Text
from sismaula.methods.registry import METHODS
from sismaula.survey.columns import answered
from sismaula.survey.dangers import DAMAGE, SURROUNDING, any_of

#: Where high hazard starts in NSR-10's zoning, here on the PGA with its soil.
HIGH_HAZARD_G = 0.25
#: The methods that judge only a concrete frame's strength and layout, as a pushover does.
_OF_THE_FRAME = ("priority_index", "hirosawa", "fema")
_SAYS_HIGH = Text(
    "Its priority is medium all the same: a published method ({method}) says high.",
    "Aun así es de prioridad media: un método publicado ({method}) indica alta.",
)


@dataclass(frozen=True)
class Floor:
    """`text` says why, where the reasons do not already. One that `rates_unknown` lifts an unknown too."""

    when: pl.Expr
    text: Text | None
    at_least: str = "medium"
    rates_unknown: bool = False


def floors(policy: Policy) -> list[Floor]:
    rules, fema = policy["priority"], METHODS["fema"]
    whole = pl.col("detailed_level").is_not_null() & ~answered("detailed_scope", "frame")
    frame = whole | (
        pl.col("detailed_level").is_not_null()
        & pl.col("_class").is_in(["rc_frame", "rc_wall"]).fill_null(False)
    )
    screened = fema.level.is_not_null()
    listed = [
        Floor(any_of(DAMAGE), None, rates_unknown=rules["rule"] == "risk"),
        Floor(any_of(SURROUNDING), None),
        Floor(
            answered("detailed_level", "high") & (pl.col("_mean_pga_g") >= HIGH_HAZARD_G).fill_null(True),
            None,
            "high",
        ),
        Floor(answered("detailed_level", "medium", "high"), None),
        Floor(
            pl.col("_site_needs_study").fill_null(False) | answered("site_class", "F"),
            Text(
                "Its priority is medium all the same: its soil needs a study.",
                "Aun así es de prioridad media: su suelo requiere un estudio.",
            ),
        ),
    ]
    if rules["raise_on_disagreement"]:
        listed.append(
            Floor(
                screened
                & (
                    (answered("pounding", "yes") & ~whole)
                    | ((pl.col("_fema_best") < policy["fema"]["cutoff"]).fill_null(True) & ~frame)
                ),
                Text(
                    "Its priority is medium all the same: a published method (FEMA) asks for a detailed "
                    "study.",
                    "Aun así es de prioridad media: un método publicado (FEMA) pide un estudio detallado.",
                ),
            ),
        )
        listed += (
            Floor(
                m.level.eq_missing("high") & ~(frame if key in _OF_THE_FRAME else whole),
                _SAYS_HIGH.fill(method=m.name),
            )
            for key, m in METHODS.items()
            # Under the risk rule FEMA's blanks, such as its type, do not count against a building.
            if m is not fema or rules["rule"] == "lead"
        )
    if rules["rule"] == "risk":
        text = Text(
            "Its priority is medium all the same: its unanswered questions could make it high.",
            "Aun así es de prioridad media: las preguntas sin responder podrían hacerla alta.",
        )
        listed.append(Floor((pl.col("_ratio_if_bad") >= rules["high_from"]).fill_null(False), text))
    return listed
