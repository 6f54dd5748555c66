"""The detailed evaluation as tables. Column names and coded values are the same in both languages."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from typing import Any

import polars as pl

from sismaula.i18n import Lang
from sismaula.pushover.capacity import Capacity
from sismaula.pushover.cases import Case
from sismaula.pushover.engine.messages import STATES
from sismaula.pushover.evaluation import Evaluation
from sismaula.pushover.model import AXES
from sismaula.pushover.performance import EARTHQUAKES, Performance
from sismaula.pushover.points import METHODS
from sismaula.pushover.report.caveats import reservations

Row = dict[str, Any]
_DIGITS = 5
SUMMARY = (
    *("id", "name", "detailed_level", "design_level", "rare_level"),
    *("status", "governing_case", "mechanism", "mechanism_storey", "weight_kn", "period_x_s", "period_y_s"),
    *("flexibility_index", "overstress_index", "model", "message", "detailed_scope", "detailed_pga_g"),
)
_PERFORMANCE = (
    *("case", "earthquake", "level", "roof_mm", "base_shear_kn"),
    *(f"{method}_mm" for method in METHODS),
    *("yield_mm", "yield_kn", "peak_kn", "ultimate_mm", "mechanism", "mechanism_storey"),
)
_HINGES = (
    "case",
    "roof_mm",
    "base_shear_kn",
    "member",
    "place",
    "storey",
    "end",
    "mode",
    "direction",
    "short",
    "state",
)


def table(rows: Iterable[Row], columns: Iterable[str]) -> pl.DataFrame:
    listed = list(rows)
    frame = pl.DataFrame(
        [pl.Series(name, [row.get(name) for row in listed], strict=False) for name in columns]
    )
    return frame.with_columns(pl.col(pl.Float64).round_sig_figs(_DIGITS))


def study_columns(pga_g: float | None) -> Row:
    """What ``assess --detailed`` reads beside the level."""
    return {"detailed_scope": "frame", "detailed_pga_g": pga_g}


def summary_row(evaluation: Evaluation, lang: Lang) -> Row:
    governing, modes, checks = evaluation.governing(), evaluation.modes, evaluation.checks
    return {
        "id": evaluation.building.id,
        "name": evaluation.building.name or None,
        "detailed_level": evaluation.detailed_level,
        **{f"{name}_level": evaluation.level(name) for name in EARTHQUAKES},
        "status": "done" if evaluation.complete else "incomplete",
        "governing_case": governing.name if governing.performance else None,
        **_mechanism(governing),
        "weight_kn": evaluation.weight_kn,
        **{f"period_{AXES[a]}_s": float(modes.periods_s[modes.fundamental(a)]) for a in (0, 1)},
        "flexibility_index": max((check.flexibility_index for check in checks), default=None),
        "overstress_index": max((check.overstress_index for check in checks), default=None),
        "message": " ".join(text(lang) for text in reservations(evaluation)) or None,
        **study_columns(evaluation.pga_g),
    }


def curves_table(curves: Mapping[str, Capacity | None]) -> pl.DataFrame:
    rows = (
        {"case": name, "step": step, "roof_mm": 1000 * float(roof), "base_shear_kn": float(curve.force[step])}
        for name, curve in curves.items()
        if curve is not None
        for step, roof in enumerate(curve.displacement_m)
    )
    return table(rows, ("case", "step", "roof_mm", "base_shear_kn"))


def performance_table(performances: Mapping[str, Performance]) -> pl.DataFrame:
    rows = (
        {"case": name, **_performance(each, earthquake)}
        for name, each in performances.items()
        for earthquake in each.outcomes or [""]
    )
    return table(rows, _PERFORMANCE)


def cases_table(cases: Iterable[Case]) -> pl.DataFrame:
    rows = (
        (_performance(case.performance, name) if case.performance else {})
        | {"case": case.name, "earthquake": name, "level": case.level(name), **_mechanism(case)}
        for case in cases
        for name in EARTHQUAKES
    )
    return table(rows, _PERFORMANCE)


def hinges_table(cases: Iterable[Case]) -> pl.DataFrame:
    def row(case: Case) -> Iterable[Row]:
        for event in case.events:
            at = event.place
            where = (
                at.kind,
                at.name,
                at.storey + 1,
                at.end or None,
                at.mode,
                None if at.axis is None else AXES[at.axis],
            )
            values = (case.name, 1000 * event.roof_m, event.shear_kn, *where, at.short, STATES[event.state])
            yield dict(zip(_HINGES, values, strict=True))

    return table((each for case in cases for each in row(case)), _HINGES)


def drifts_table(evaluation: Evaluation) -> pl.DataFrame:
    columns = ("direction", "storey", "static_drift", "spectral_drift", "drift_limit")
    rows = (
        (AXES[check.axis], storey, float(static), float(spectral), check.rules.drift_limit)
        for check in evaluation.checks
        for storey, (static, spectral) in enumerate(
            zip(check.static_drifts, check.spectral_drifts, strict=True), start=1
        )
    )
    return table((dict(zip(columns, row, strict=True)) for row in rows), columns)


def overstress_table(evaluation: Evaluation) -> pl.DataFrame:
    columns = ("direction", "member", "place", "storey", "mode", "overstress_index")
    rows = (
        (
            AXES[check.axis],
            each.place.kind,
            each.place.name,
            each.place.storey + 1,
            each.place.mode,
            each.index,
        )
        for check in evaluation.checks
        for each in check.overstress
    )
    return table((dict(zip(columns, row, strict=True)) for row in rows), columns)


def _mechanism(case: Case) -> Row:
    return (
        {"mechanism": case.mechanism.kind, "mechanism_storey": case.mechanism.storey + 1}
        if case.mechanism
        else {}
    )


def _performance(performance: Performance, earthquake: str) -> Row:
    fit, ultimate = performance.bilinear, performance.ultimate_m
    row: Row = {
        "yield_mm": 1000 * fit.yield_m,
        "yield_kn": fit.yield_force,
        "peak_kn": performance.usable.peak,
    }
    row["ultimate_mm"] = ultimate and 1000 * ultimate
    if outcome := performance.outcomes.get(earthquake):
        row |= {"earthquake": earthquake, "level": outcome.level}
        row |= {
            f"{method}_mm": point and 1000 * performance.roof_m(point)
            for method, point in outcome.points.items()
        }
        if outcome.roof_m is not None:
            row |= {
                "roof_mm": 1000 * outcome.roof_m,
                "base_shear_kn": float(performance.usable.at(outcome.roof_m)),
            }
    return row
