"""A simulation's page: its functions and matrices beside the published ones, and every setting."""

from __future__ import annotations

from collections.abc import Iterator

import numpy as np
import polars as pl

from sismaula.i18n import Lang, Text
from sismaula.simulation.files.folder import CHANGED
from sismaula.simulation.sampling import Simulation
from sismaula.simulation.settings import SETTINGS
from sismaula.simulation.vulnerability import DAMAGE_BANDS, INDEX_EDGES, published
from sismaula.writing.charts import Axis, Bars, Line, Mark, Points, bar_chart, number, xy_chart
from sismaula.writing.document import Block, Callout, Document, Figure, Heading, Paragraph, Table
from sismaula.writing.svg import PALETTE

CAUTION = Text(
    "The paper leaves out part of its method, so some settings are stand-ins and four were calibrated to its "
    "matrices. Agreement with it is not a validation: neither has been checked against real damage.",
    "El artículo omite parte de su método, así que algunos ajustes son sustitutos y cuatro se calibraron con "
    "sus matrices. Coincidir con él no es una validación: ninguno se ha contrastado con daños reales.",
)
_TITLE = Text(
    "Simulated vulnerability of masonry buildings", "Vulnerabilidad simulada de edificios de mampostería"
)
_RUN = Text("{n} buildings, seed {seed}", "{n} edificios, semilla {seed}")
_SOURCE = Text(
    "Method and published values: Maldonado, Chio and Gómez (2008).",
    "Método y valores publicados: Maldonado, Chio y Gómez (2008).",
)
_GAP = Text(
    "Mean damage differs from the paper's by {gap:.1f} points at most, over {rows} matrix rows.",
    "El daño medio difiere del artículo en {gap:.1f} puntos como máximo, en {rows} filas de las matrices.",
)
_FEW = Text(
    "Index band {band} has only {n} buildings, so its results are unreliable or blank.",
    "La banda de índice {band} tiene solo {n} edificios; sus resultados son poco fiables o van en blanco.",
)
_ENOUGH = 100
_SIMULATED, _PUBLISHED = Text("Simulated", "Simulado"), Text("Published", "Publicado")
_INDEX, _DAMAGE = Text("Vulnerability index", "Índice de vulnerabilidad"), Text("Damage (%)", "Daño (%)")
_BUILDINGS = Text("Buildings", "Edificios")
_MIDPOINTS = Text(
    "Percent of buildings in each band of damage. Mean damage takes each band at its midpoint.",
    "Porcentaje de edificios en cada banda de daño. El daño medio toma cada banda en su punto medio.",
)
_BAND_LABELS = [band.removeprefix("damage_").replace("_", "–") + " %" for band in DAMAGE_BANDS]
_BAND_COLOURS = ("#c9d3da", "#3f7fae", "#e3a72f", "#d2492a", "#7d1128")


def findings(simulation: Simulation, lang: Lang) -> list[str]:
    comparison = simulation.comparison()
    gaps = comparison["difference"].drop_nulls().abs()
    bands = comparison.unique("index_band", maintain_order=True).filter(pl.col("buildings") < _ENOUGH)
    few = [_FEW(lang, band=band, n=n) for band, n in bands.select("index_band", "buildings").rows()]
    return [*([_GAP(lang, gap=gaps.max(), rows=len(gaps))] if len(gaps) else []), *few]


def comparison_table(simulation: Simulation, lang: Lang) -> Table:
    headers = ["Aa (g)", Text("Index", "Índice")(lang)]
    headers += [f"{label(lang)} (%)" for label in (_SIMULATED, _PUBLISHED)]
    rows = [
        [f"{aa_g:g}", band, *("" if value is None else f"{value:.1f}" for value in values)]
        for aa_g, band, *values, _ in simulation.comparison().rows()
    ]
    return Table([*headers, Text("Difference", "Diferencia")(lang)], rows, numeric=(2, 3, 4))


def simulation_report(simulation: Simulation, lang: Lang) -> Document:
    blocks = [
        *(Paragraph(finding) for finding in findings(simulation, lang)),
        Callout(CAUTION(lang)),
        Heading(Text("Vulnerability functions", "Funciones de vulnerabilidad")(lang)),
        *_functions(simulation, lang),
        Heading(Text("Damage probability matrices", "Matrices de probabilidad de daño")(lang)),
        Paragraph(_MIDPOINTS(lang), small=True),
        *_matrices(simulation, lang),
        Heading(Text("Mean damage", "Daño medio")(lang), 2),
        comparison_table(simulation, lang),
        Heading(Text("The simulated buildings", "Los edificios simulados")(lang)),
        _histogram(simulation, lang),
        _settings(simulation, lang),
    ]
    subtitle = _RUN(lang, n=number(simulation.buildings), seed=simulation.seed)
    return Document(_TITLE(lang), lang, blocks, subtitle, _SOURCE(lang))


def _functions(simulation: Simulation, lang: Lang) -> Iterator[Block]:
    index = np.linspace(INDEX_EDGES[0], INDEX_EDGES[-1], 71)
    own, paper = simulation.vulnerability, published()
    printed = dict(zip(paper.accelerations_g, paper.curves(index), strict=True))
    for aa_g, curve, bins in zip(own.accelerations_g, own.curves(index), simulation.bin_damage, strict=True):
        marks: list[Mark] = [
            Points(simulation.bin_index, bins, Text("Bin means", "Promedios")(lang), "#a9c4d8", radius=2),
            Line(index, curve, _SIMULATED(lang), PALETTE[0]),
        ]
        if aa_g in printed:
            marks.append(Line(index, printed[aa_g], _PUBLISHED(lang), PALETTE[1], dashed=True))
        title = f"Aa = {aa_g:g} g"
        x, y = Axis(_INDEX(lang), INDEX_EDGES[0], INDEX_EDGES[-1]), Axis(_DAMAGE(lang), 0, 100)
        yield Figure(xy_chart(marks, title=title, x=x, y=y, width=400, height=250), title)


def _matrices(simulation: Simulation, lang: Lang) -> Iterator[Block]:
    both = pl.concat(
        matrices.with_columns(label=pl.col("index_band") + f" · {name(lang)}")
        for name, matrices in (
            (_SIMULATED, simulation.vulnerability.matrices),
            (_PUBLISHED, published().matrices),
        )
    ).drop_nulls()
    for aa_g in simulation.vulnerability.accelerations_g:
        rows = both.filter(aa_g=aa_g).sort("index_band", maintain_order=True)
        bands = zip(DAMAGE_BANDS, _BAND_LABELS, _BAND_COLOURS, strict=True)
        bars = [Bars(label, rows[band].to_list(), colour) for band, label, colour in bands]
        title = f"Aa = {aa_g:g} g"
        yield Figure(bar_chart(rows["label"].to_list(), bars, title=title, width=440), title)


def _histogram(simulation: Simulation, lang: Lang) -> Figure:
    counts, edges = np.histogram(simulation.bin_index, 40, (0, 10), weights=simulation.bin_count)
    x, y = np.repeat(edges, 2), np.concatenate([[0], np.repeat(counts, 2), [0]])
    marks = [Line(x, y, colour=PALETTE[0], fill=True), Line(x, y, colour=PALETTE[0], width=1.5)]
    title = Text("Buildings by vulnerability index", "Edificios según su índice de vulnerabilidad")(lang)
    return Figure(xy_chart(marks, title=title, x=Axis(_INDEX(lang), 0, 10), y=Axis(_BUILDINGS(lang))), title)


def _settings(simulation: Simulation, lang: Lang) -> Table:
    rows = []
    for setting in SETTINGS:
        value = simulation.settings[setting.name]
        numbers = [f"{n:g}" for n in (value if isinstance(value, tuple) else [value])]
        origin = setting.origin if value == setting.default else CHANGED
        spelled = (" – " if setting.shape == "range" else "; ").join(numbers)
        rows.append([setting.label(lang), setting.name, spelled, origin(lang)])
    headers = (
        Text("Setting", "Ajuste"),
        Text("Name", "Nombre"),
        Text("Value", "Valor"),
        Text("Origin", "Origen"),
    )
    return Table([header(lang) for header in headers], rows)
