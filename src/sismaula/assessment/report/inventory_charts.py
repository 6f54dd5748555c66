"""Charts of a whole assessment."""

from __future__ import annotations

import math
from collections.abc import Sequence
from itertools import pairwise

import polars as pl

from sismaula.assessment.policy import Policy
from sismaula.assessment.report.priority_marks import priority_categories
from sismaula.assessment.result import Assessment
from sismaula.assessment.result_columns import RESULT_FIELDS
from sismaula.i18n import Lang, Text
from sismaula.methods.priority_index import DAMAGE, MODERATE_UP_TO, SEVERE_UP_TO
from sismaula.methods.scale import band
from sismaula.survey.catalog import BUILDING_FIELDS
from sismaula.writing.atlas_words import WORDS
from sismaula.writing.charts import DENSE_FROM, Axis, Bars, Line, Mark, Points, bar_chart, number, xy_chart
from sismaula.writing.colours import PRIORITY_MARKS
from sismaula.writing.document import Figure
from sismaula.writing.svg import INK

_WIDTH = 440
_NAMED_UP_TO = 8
_DECADES = (1970, 1980, 1990, 2000, 2010)
_BY_SYSTEM = Text(
    "Buildings by structural system and priority", "Edificios por sistema estructural y prioridad"
)
_BY_ERA = Text("Buildings by year built and priority", "Edificios por año de construcción y prioridad")
_AT_CODES = Text("{title} (periods follow the seismic codes)", "{title} (periodos según las normas sísmicas)")
_INDICES = Text(
    "Priority Index: the fewer columns and walls, the more damage is expected",
    "Índice Prioritario: con menos columnas y muros se espera más daño",
)
_BEYOND = Text("{title} (beyond the axes: {n})", "{title} (fuera de los ejes: {n})")
_BOUNDARY = Text("{damage} up to {sum} %", "{damage} hasta {sum} %")


def inventory_charts(assessment: Assessment) -> list[Figure]:
    buildings, lang = assessment.tables.buildings, assessment.lang
    systems = [choice.label(lang) for choice in BUILDING_FIELDS["structural_system"].choices]
    figures = [
        _by_group(buildings, pl.col("structural_system").to_physical(), systems, _BY_SYSTEM(lang), lang),
        _by_era(buildings, assessment.options.policy, lang),
        index_chart(buildings, lang),
    ]
    return [figure for figure in figures if figure is not None]


def _by_group(
    buildings: pl.DataFrame, position: pl.Expr, labels: Sequence[str], title: str, lang: Lang
) -> Figure | None:
    """`position` indexes `labels`. Buildings for which it is null get the last bar."""
    groups = buildings.select("priority", group=position.cast(pl.Int32).fill_null(len(labels)))
    counts = {(priority, group): n for priority, group, n in groups.group_by(pl.all()).len().iter_rows()}
    present = sorted({group for _, group in counts})
    if present in ([], [len(labels)]):
        return None
    series = [
        Bars(c.label, [counts.get((c.code, group), 0) for group in present], c.colour, c.shape)
        for c in priority_categories(lang)
        if any(priority == c.code for priority, _ in counts)
    ]
    names = [[*labels, WORDS["blank"](lang)][group] for group in present]
    return Figure(bar_chart(names, series, title=title, width=_WIDTH), title)


def _by_era(buildings: pl.DataFrame, policy: Policy, lang: Lang) -> Figure | None:
    """By the periods of the country's codes if there is one country, else by decade."""
    countries = buildings["country"].drop_nulls().unique().to_list()
    country = countries[0] if len(countries) == 1 else None
    first, last = policy["pre_code_before"].get(country), policy["benchmark_year"].get(country)
    coded = bool(first and last and first <= last)
    edges = (first, last + 1) if coded else _DECADES
    labels = [
        Text("Before {year}", "Antes de {year}")(lang, year=edges[0]),
        *(f"{start}–{end - 1}" for start, end in pairwise(edges)),
        Text("{year} or later", "Desde {year}")(lang, year=edges[-1]),
    ]
    title = _AT_CODES(lang, title=_BY_ERA) if coded else _BY_ERA(lang)
    return _by_group(buildings, band(pl.col("year_built"), edges), labels, title, lang)


def index_chart(buildings: pl.DataFrame, lang: Lang, width: int = _WIDTH) -> Figure | None:
    """Column index against wall index, with the boundaries of severe and moderate damage."""
    x, y = "pi_column_index", "pi_wall_index"
    rows = buildings.select("id", "priority", x, y).drop_nulls([x, y])
    if rows.is_empty():
        return None
    # A few very strong buildings must not squeeze the boundaries into a corner.
    right, top = (
        min(math.ceil(10 * max(0.6, 1.05 * (rows[name].quantile(0.98, "higher") or 0))) / 10, 3)
        for name in (x, y)
    )
    shades: list[Mark] = []
    boundaries: list[Mark] = []
    for edge, code, priority in ((SEVERE_UP_TO, "severe", "high"), (MODERATE_UP_TO, "moderate", "medium")):
        label = _BOUNDARY(lang, damage=DAMAGE.choice_label(code), sum=f"{edge:.2f}")
        shades.append(Line([0, edge, 0], [0, 0, edge], colour=PRIORITY_MARKS[priority][0], fill=True))
        boundaries.append(Line([0, edge], [edge, 0], label, INK, dashed=code == "moderate", width=1.3))
    beyond = rows.filter((pl.col(x) > right) | (pl.col(y) > top)).height
    title = _BEYOND(lang, title=_INDICES, n=number(beyond)) if beyond else _INDICES(lang)
    chart = xy_chart(
        [*shades, *_index_points(rows.rename({x: "x", y: "y"}), lang), *boundaries],
        title=title,
        x=Axis(RESULT_FIELDS[x].heading(lang), 0, right),
        y=Axis(RESULT_FIELDS[y].heading(lang), 0, top),
        width=width,
        height=270,
    )
    return Figure(chart, title)


def _index_points(rows: pl.DataFrame, lang: Lang) -> list[Points]:
    if rows.height >= DENSE_FROM:
        return [Points(rows["x"], rows["y"])]
    points = []
    for c in priority_categories(lang):
        own = rows.filter(pl.col("priority") == c.code)
        names = own["id"].fill_null("").to_list() if rows.height <= _NAMED_UP_TO else []
        points += [Points(own["x"], own["y"], c.label, c.colour, c.shape, notes=names)] if own.height else []
    return points
