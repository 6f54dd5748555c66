"""The report's section on the linear analysis."""

from __future__ import annotations

from collections.abc import Callable, Iterator

from sismaula.i18n import Lang, Text
from sismaula.pushover.code_checks import CodeCheck
from sismaula.pushover.code_rules import strength_factor
from sismaula.pushover.demand import CODE_NAMES
from sismaula.pushover.evaluation import Evaluation
from sismaula.pushover.model import AXES
from sismaula.pushover.report import words
from sismaula.writing.charts import number
from sismaula.writing.document import Block, Heading, Paragraph, Table

_MODES_SHOWN, _MEMBERS_SHOWN = 6, 4
_MODE_HEADERS = (
    Text("Mode", "Modo"),
    Text("Period (s)", "Periodo (s)"),
    Text("Mass in x (%)", "Masa en x (%)"),
    Text("Mass in y (%)", "Masa en y (%)"),
    Text("Twist (%)", "Torsión (%)"),
)
_FIGURES: tuple[tuple[Text, Callable[[CodeCheck], str]], ...] = (
    (
        Text("Period for the static force (s)", "Periodo para la fuerza estática (s)"),
        lambda c: number(c.period_s, 3),
    ),
    (Text("Elastic acceleration (g)", "Aceleración elástica (g)"), lambda c: number(c.sa_g, 3)),
    (Text("Reduction R", "Reducción R"), lambda c: f"{c.rules.reduction:g}"),
    (Text("Static base shear (kN)", "Cortante basal estático (kN)"), lambda c: number(c.static_shear_kn)),
    (
        Text("Spectral base shear, unscaled (kN)", "Cortante basal espectral, sin escalar (kN)"),
        lambda c: number(c.spectral_shear_kn),
    ),
    (Text("Flexibility index", "Índice de flexibilidad"), lambda c: number(c.flexibility_index, 2)),
    (Text("Overstress index", "Índice de sobreesfuerzo"), lambda c: number(c.overstress_index, 2)),
)
_DRIFT_HEADERS = (
    Text("Direction", "Dirección"),
    words.STOREY,
    Text("Static drift (%)", "Deriva estática (%)"),
    Text("Spectral drift (%)", "Deriva espectral (%)"),
    Text("Limit (%)", "Límite (%)"),
    Text("Check", "Revisión"),
)
_WITHIN = {True: Text("Within the limit", "Cumple"), False: Text("Exceeds it", "No cumple")}
_INDICES = Text(
    "The indices follow NSR-10 A.10: drift over its limit, and demand over φc φe = {factor} times the "
    "nominal strength. Above 1 the building does not comply. Drifts are at the worst corner, with 5 % "
    "accidental eccentricity.",
    "Los índices siguen la NSR-10 A.10: deriva sobre su límite, y demanda sobre φc φe = {factor} por la "
    "resistencia nominal. Por encima de 1 el edificio no cumple. Las derivas son las de la peor esquina, con "
    "5 % de excentricidad accidental.",
)
_NO_CODE = Text(
    "Drifts and indices are not checked: give the site's country (CO, PE or EC) to choose a code.",
    "No se revisan derivas ni índices: indique el país del sitio (CO, PE o EC) para elegir una norma.",
)


def linear_blocks(evaluation: Evaluation, lang: Lang) -> Iterator[Block]:
    code, modes, checks = evaluation.demand.site.code, evaluation.modes, evaluation.checks
    title = Text("Linear analysis", "Análisis lineal")(lang)
    yield Heading(f"{title}: {CODE_NAMES[code](lang)}" if code else title)
    rows = [
        [str(i + 1), number(period, 3), *(number(100 * modes.mass_shares(axis)[i]) for axis in range(3))]
        for i, period in enumerate(modes.periods_s[:_MODES_SHOWN])
    ]
    yield Table([header(lang) for header in _MODE_HEADERS], rows, range(1, 5))
    if not checks:
        yield Paragraph(_NO_CODE(lang))
        return
    directions = [words.DIRECTION(lang, axis=AXES[check.axis]) for check in checks]
    figures = [[name(lang), *map(value, checks)] for name, value in _FIGURES]
    yield Table([Text("Quantity", "Magnitud")(lang), *directions], figures, (1, 2))
    yield Table(
        [header(lang) for header in _DRIFT_HEADERS],
        [row for c in checks for row in _drift_rows(c, lang)],
        (2, 3, 4),
    )
    worst = [
        [AXES[check.axis], words.member(each.place, lang), number(each.index, 2)]
        for check in checks
        for each in check.overstress[:_MEMBERS_SHOWN]
    ]
    headers = (_DRIFT_HEADERS[0], Text("Most stressed members", "Elementos más exigidos"), _FIGURES[-1][0])
    yield Table([header(lang) for header in headers], worst, (2,))
    settings = evaluation.building.settings
    factor = strength_factor(settings.quality) * strength_factor(settings.condition)
    yield Paragraph(_INDICES(lang, factor=number(factor, 2)), small=True)


def _drift_rows(check: CodeCheck, lang: Lang) -> Iterator[list[str]]:
    limit = check.rules.drift_limit
    for storey, drifts in enumerate(zip(check.static_drifts, check.spectral_drifts, strict=True), start=1):
        percents = (number(100 * drift, 2) for drift in (*drifts, limit))
        yield [AXES[check.axis], str(storey), *percents, _WITHIN[bool(max(drifts) <= limit)](lang)]
