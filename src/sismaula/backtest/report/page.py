"""The files of a back-test: its tables and a page with the plots."""

from __future__ import annotations

from collections.abc import Sequence
from pathlib import Path

import polars as pl

from sismaula.assessment.result_columns import PRIORITY, RESULT_FIELDS
from sismaula.backtest.scoring import RANKING, RISK, Backtest, method_name
from sismaula.i18n import Lang, Text
from sismaula.methods.registry import METHODS
from sismaula.working import figure
from sismaula.writing.atomic_files import write_csv
from sismaula.writing.charts import Axis, Bars, Line, Mark, Points, bar_chart, xy_chart
from sismaula.writing.document import Block, Bullets, Callout, Document, Figure, Heading, Paragraph, Table
from sismaula.writing.html import write_html
from sismaula.writing.result_folder import replace_results
from sismaula.writing.run_record import write_run_record

_TABLES = ("backtest.csv", "bands.csv", "gains.csv", "calibration.csv", "problems.csv")
FEW = 10  # Assumed: with fewer of either kind, a bootstrap interval is not to be relied on.
HEADERS = (
    Text("Method", "Método"),
    Text("Buildings", "Edificios"),
    Text("AUC (95 % interval)", "AUC (intervalo del 95 %)"),
    Text("Recall", "Sensibilidad"),
    Text("Precision", "Precisión"),
)
_TITLE = Text("How well does it predict?", "¿Qué tan bien predice?")
_SAMPLE = Text(
    "Buildings with observed damage: {n}. Severely damaged: {severe} ({share:.0%}). Left out for having no "
    "observation: {unobserved}.",
    "Edificios con daño observado: {n}. Con daño severo: {severe} ({share:.0%}). Excluidos por no tener "
    "observación: {unobserved}.",
)
_LEAK = Text(
    "The methods read {columns}. If that was recorded after the earthquake, these figures are too good: "
    "remove those columns and run again.",
    "Los métodos leyeron {columns}. Si eso se registró después del sismo, estas cifras son demasiado buenas: "
    "quite esas columnas y repita.",
)
_FEW = Text(
    "Fewer than {n} buildings of one kind for {methods}: the figures are little more than anecdote.",
    "Menos de {n} edificios de un tipo para {methods}: las cifras son poco más que anecdóticas.",
)
_HOW_TO_READ = (
    Text(
        "AUC is the chance that a severely damaged building is ranked above one that was not: 0.5 is a coin "
        "toss and 1 is perfect.",
        "El AUC es la probabilidad de que un edificio con daño severo quede por encima de uno sin él: 0.5 es "
        "azar y 1 es perfecto.",
    ),
    Text(
        "Recall is the share of severely damaged buildings that were marked high or urgent. Precision is the "
        "share of those marked that were severely damaged.",
        "La sensibilidad es la parte de los edificios con daño severo que se marcó como alta o urgente. La "
        "precisión es la parte de los marcados que tuvo daño severo.",
    ),
    Text(
        "Each method is judged on the buildings where it ran, so their figures may not be comparable.",
        "Cada método se juzga con los edificios en que se aplicó, así que sus cifras pueden no ser "
        "comparables.",
    ),
)
_GAINS = Text(
    "Severe damage found by inspecting from the top", "Daño severo hallado al inspeccionar en orden"
)
_LEVEL = Text(
    "With the shaking, the risk scale expects heavy damage in {predicted:.0%} of the buildings, and "
    "{observed:.0%} had it. Its Brier score is {brier:.3f}: 0 is perfect, and giving every building the "
    "observed share scores {flat:.3f}.",
    "Con la sacudida, la escala de riesgo espera daño grave en el {predicted:.0%} de los edificios, y lo "
    "tuvo el {observed:.0%}. Su puntaje de Brier es {brier:.3f}: 0 es perfecto, y dar a todos la proporción "
    "observada obtiene {flat:.3f}.",
)
_CALIBRATION = Text("Expected against observed damage", "Daño esperado frente al observado")
_RATE = Text("Severely damaged (%)", "Con daño severo (%)")


def sample(result: Backtest) -> Text:
    counts = {"n": result.observed, "severe": result.severe, "unobserved": result.unobserved}
    return _SAMPLE.fill(**counts, share=result.severe / result.observed)


def cautions(result: Backtest) -> list[Text]:
    found = [_LEAK.fill(columns=", ".join(result.damage_inputs))] if result.damage_inputs else []
    found += result.assessment.options.caveats
    thin = result.summary.filter(pl.min_horizontal("n_severe", pl.col("n") - pl.col("n_severe")) < FEW)
    if thin.height:
        found.append(_FEW.fill(n=FEW, methods=Text.join(map(method_name, thin["method"]))))
    return found


def level(result: Backtest) -> list[Text]:
    """Whether the chances were right, and not only their order. Nothing without the shaking."""
    return [
        _LEVEL.fill(
            predicted=row["predicted_share"],
            observed=row["n_severe"] / row["n"],
            brier=row["brier"],
            flat=row["brier_flat"],
        )
        for row in result.summary.filter(method=RISK).iter_rows(named=True)
    ]


def _calibration(result: Backtest, lang: Lang) -> list[Block]:
    bands = result.calibration
    if bands.is_empty():
        return []
    marks: list[Mark] = [
        Line([0, 100], [0, 100], Text("Perfect", "Perfecto")(lang), "#7c8791", dashed=True, width=1),
        Points(100 * bands["predicted"], 100 * bands["observed"], notes=[f"n = {n}" for n in bands["n"]]),
    ]
    x = Axis(Text("Chance of heavy damage (%)", "Probabilidad de daño grave (%)")(lang), 0, 100)
    chart = xy_chart(marks, title=_CALIBRATION(lang), x=x, y=Axis(_RATE(lang), 0, 100), height=360)
    return [Heading(_CALIBRATION(lang)), *(Paragraph(text(lang)) for text in level(result)), Figure(chart)]


def summary_rows(result: Backtest, lang: Lang) -> list[Sequence[str]]:
    return [
        (
            method_name(row["method"])(lang),
            str(row["n"]),
            f"{row['auc']:.2f} ({row['auc_low']:.2f} – {row['auc_high']:.2f})",
            *("–" if row[name] is None else f"{100 * row[name]:.0f} %" for name in ("recall", "precision")),
        )
        for row in result.summary.iter_rows(named=True)
    ]


def write_backtest(result: Backtest, out: Path, formats: Sequence[str] = ()) -> list[Path]:
    assessment, inputs = result.assessment, result.files
    tables = (result.summary, result.bands, result.gains, result.calibration, result.problems)

    def write(folder: Path) -> None:
        for name, table in zip(_TABLES, tables, strict=True):
            write_csv(folder / name, table)
        write_html(folder / "report.html", _document(result, assessment.lang))
        write_run_record(
            folder,
            "backtest",
            assessment.lang,
            inputs=inputs,
            assessed_with=assessment.options,
            options=result.asked,
        )

    return replace_results(out, write, ("report.html", *_TABLES, "run.json"), inputs)


def _document(result: Backtest, lang: Lang) -> Document:
    blocks: list[Block] = [
        Paragraph(sample(result)(lang)),
        *(Callout(caution(lang), colour="#d2492a") for caution in cautions(result)),
        Table([header(lang) for header in HEADERS], summary_rows(result, lang), numeric=(1, 2, 3, 4)),
        Bullets([text(lang) for text in _HOW_TO_READ]),
        *_calibration(result, lang),
        Heading(_GAINS(lang)),
        _gains_figure(result, lang),
        Heading(Text("Damage by band of each index", "Daño por tramo de cada índice")(lang)),
    ]
    for key in result.summary.filter(pl.col("method") != RISK)["method"]:
        blocks += [
            Heading(method_name(key)(lang), 2),
            _bands_figure(key, result.bands.filter(method=key), lang),
        ]
    return Document(_TITLE(lang), lang, blocks)


def _gains_figure(result: Backtest, lang: Lang) -> Figure:
    lines = [Line([0, 100], [0, 100], Text("At random", "Al azar")(lang), "#7c8791", dashed=True, width=1)]
    for key in result.summary["method"]:
        own = result.gains.filter(method=key)
        width = 3 if key == RANKING else 1.5
        lines.append(
            Line(100 * own["share_inspected"], 100 * own["share_found"], method_name(key)(lang), width=width)
        )
    x = Axis(Text("Buildings inspected (%)", "Edificios inspeccionados (%)")(lang), 0, 100)
    y = Axis(Text("Severe ones found (%)", "Severos hallados (%)")(lang), 0, 100)
    return Figure(xy_chart(lines, title=_GAINS(lang), x=x, y=y, height=360))


def _bands_figure(key: str, bands: pl.DataFrame, lang: Lang) -> Figure:
    def label(band: str, low: float | None, high: float | None, n: int) -> str:
        name = (
            PRIORITY.choice_label(band)(lang) if key == RANKING else f"{figure(low, 3)} – {figure(high, 3)}"
        )
        return f"{name} (n = {n})"

    by = PRIORITY.label(lang) if key == RANKING else RESULT_FIELDS[METHODS[key].index].heading(lang)
    title = Text("Bands of: {by}", "Tramos de: {by}")(lang, by=by)
    labels = [label(*row) for row in bands.select("band", "index_min", "index_max", "n").rows()]
    return Figure(
        bar_chart(labels, [Bars(_RATE(lang), (100 * bands["severe_rate"]).to_list())], title=title), title
    )
