"""The calculation sheet's charts, and the tables that go with them."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from itertools import groupby

import numpy as np
import polars as pl

from sismaula.assessment.report.calculation_inputs import BLANK
from sismaula.assessment.report.inventory_charts import index_chart
from sismaula.assessment.result_columns import RESULT_FIELDS
from sismaula.hazard.spectrum import Spectra
from sismaula.i18n import Lang, Text
from sismaula.methods.base import Case, Row
from sismaula.methods.out_of_plane import method as out_of_plane
from sismaula.methods.out_of_plane.damage_states import STATES, STATUS
from sismaula.methods.settings import Settings
from sismaula.survey.catalog import FIELDS
from sismaula.working import figure
from sismaula.writing.charts import Axis, Line, Mark, Points, Rule, xy_chart
from sismaula.writing.document import Block, Figure, Paragraph, Table
from sismaula.writing.svg import INK, PALETTE, Shape

_LONGEST_PERIOD_S = 3.0
_CURVES_DRAWN = 4
_DIRECTIONS: dict[str, tuple[str, Shape]] = {"x": (PALETTE[0], "circle"), "y": (PALETTE[1], "diamond")}
_SPECTRUM = Text("Elastic spectrum at 5 % damping", "Espectro elástico con 5 % de amortiguamiento")
_WITH_IMPORTANCE = Text("With importance factor {factor}", "Con coeficiente de importancia {factor}")
_WITHOUT_IMPORTANCE = Text("Without it", "Sin él")
_CAPACITY = Text(
    "Out-of-plane capacity of the weakest piers, with the damage states of the governing one",
    "Capacidad fuera del plano de los tramos más débiles, con los estados de daño del crítico",
)
_PIERS = Text(
    "Every pier, the weakest first. DS1 is at 70 % of the peak force and DS2 at the peak; DS3 (severe "
    "damage) and DS4 are at 25 % and 40 % of the ultimate displacement.",
    "Todos los tramos, desde el más débil. DS1 está al 70 % de la fuerza máxima y DS2 en el máximo; DS3 "
    "(daño severo) y DS4, al 25 % y al 40 % del desplazamiento último.",
)
_BY_STOREY = Text(
    "Seismic index Is of each storey, against the required Iso",
    "Índice sísmico Is de cada piso, frente al exigido Iso",
)


def spectrum_figure(building: Row, settings: Settings, lang: Lang) -> Figure:
    spectra, factor = Spectra.of_row(building, settings.curves), building["site_importance"]
    periods = np.linspace(0, _LONGEST_PERIOD_S, 301)
    marks = [Line(periods, spectra.sa_g(periods), _WITH_IMPORTANCE(lang, factor=figure(factor)))]
    if factor != 1:
        plain = spectra.sa_g(periods, importance=False)
        marks.append(Line(periods, plain, _WITHOUT_IMPORTANCE(lang), dashed=True, width=1.5))
    period = Axis(Text("Period (s)", "Periodo (s)")(lang))
    chart = xy_chart(marks, title=_SPECTRUM(lang), x=period, y=Axis("Sa (g)"), height=220)
    return Figure(chart, _SPECTRUM(lang))


def _walls(case: Case, settings: Settings, lang: Lang) -> Iterator[Block]:
    def weakness(pier: Row) -> tuple[bool, bool, float]:
        return (
            pier["ds3_pga_g"] is None,
            pier["wall_id"] != case.building["oop_wall_id"],
            pier["ds3_pga_g"] or 0,
        )

    piers = sorted(case.piers, key=weakness)
    if piers[0]["wall_status"] == "assessed":
        yield _capacity_figure([p for p in piers if p["wall_status"] == "assessed"], settings, lang)
    results = ["ds2_kn", "ds3_mm", *(f"ds{n}_pga_g" for n in STATES)]
    fields = [FIELDS["walls"]["length_m"], *(RESULT_FIELDS[name] for name in results)]

    def name(pier: Row) -> str:
        status = STATUS.choice_label(pier["wall_status"])(lang)
        return (pier["wall_id"] or BLANK) + ("" if pier["wall_status"] == "assessed" else f": {status}")

    yield Paragraph(_PIERS(lang), small=True)
    yield Table(
        [Text("Pier", "Tramo")(lang), *(field.heading(lang) for field in fields)],
        [[name(p), *(BLANK if p[f.name] is None else figure(p[f.name], 3) for f in fields)] for p in piers],
        range(1, len(fields) + 1),
    )


def _capacity_figure(piers: list[Row], settings: Settings, lang: Lang) -> Figure:
    marks: list[Mark] = [
        Line(
            *out_of_plane.capacity_curve(pier, settings),
            pier["wall_id"] or "",
            dashed=i % 2 == 1,
            width=1.3 if i else 2.6,
        )
        for i, pier in enumerate(piers[:_CURVES_DRAWN])
    ]
    mm, kn = ([piers[0][f"ds{n}_{unit}"] for n in STATES] for unit in ("mm", "kn"))
    marks.append(Points(mm, kn, colour=INK, radius=3.5, notes=[f"DS{n}" for n in STATES]))
    chart = xy_chart(
        marks,
        title=_CAPACITY(lang),
        x=Axis(Text("Displacement (mm)", "Desplazamiento (mm)")(lang)),
        y=Axis(Text("Force (kN)", "Fuerza (kN)")(lang), low=0),
        height=260,
    )
    return Figure(chart, _CAPACITY(lang))


def _storeys(case: Case, settings: Settings, lang: Lang) -> Iterator[Block]:
    assessed = sorted((s for s in case.storeys if s["hirosawa_is"] is not None), key=lambda s: s["storey"])
    if not assessed:
        return
    required = case.building["hirosawa_iso"]
    marks: list[Mark] = [Rule(f"Iso = {figure(required, 3)}", x=required, colour=INK)]
    for direction, (colour, shape) in _DIRECTIONS.items():
        own = [s for s in assessed if s["direction"] == direction]
        indices, levels = [s["hirosawa_is"] for s in own], [s["storey"] for s in own]
        if own:
            marks.append(Line(indices, levels, colour=colour, dashed=direction == "y", width=1.3))
            marks.append(Points(indices, levels, f"Is, {direction}", colour, shape))
    for storey, group in groupby(assessed, lambda s: s["storey"]):
        pair = sorted((s["direction"], s["hirosawa_is"]) for s in group)
        note = " · ".join(f"{direction} {figure(index, 3)}" for direction, index in pair)
        marks.append(Points([max(index for _, index in pair)], [storey], colour=INK, radius=0, notes=[note]))
    top = assessed[-1]["storey"]
    chart = xy_chart(
        marks,
        title=_BY_STOREY(lang),
        x=Axis("Is", 0, 1.15 * max(required, *(s["hirosawa_is"] for s in assessed))),
        y=Axis(FIELDS["storeys"]["storey"].label(lang), 0.5, top + 0.6, whole=True),
        height=min(110 + 35 * top, 320),
    )
    yield Figure(chart, _BY_STOREY(lang))


def _indices(case: Case, settings: Settings, lang: Lang) -> Iterator[Block]:
    row = {name: [case.building[name]] for name in ("id", "priority", "pi_column_index", "pi_wall_index")}
    if chart := index_chart(pl.DataFrame(row, schema_overrides={"id": pl.String}), lang, width=520):
        yield chart


#: What follows a method's working, by the method's key.
METHOD_FIGURES: dict[str, Callable[[Case, Settings, Lang], Iterator[Block]]] = {
    "priority_index": _indices,
    "hirosawa": _storeys,
    "out_of_plane": _walls,
}
