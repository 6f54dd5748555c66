"""The blocks that show capacity curves and their performance points, wherever the curves came from."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Mapping

import numpy as np

from sismaula.i18n import Lang, Text
from sismaula.pushover.capacity import Capacity
from sismaula.pushover.demand import CODE_NAMES, displacement_m, period_s
from sismaula.pushover.performance import Demand, Performance
from sismaula.pushover.points import Dynamics
from sismaula.pushover.report import words
from sismaula.writing.charts import Axis, Line, Mark, Points, number, xy_chart
from sismaula.writing.colours import PRIORITY_MARKS
from sismaula.writing.document import Block, Callout, Facts, Figure, Paragraph, Table
from sismaula.writing.svg import INK, MUTED, PALETTE, Shape

_SHAPES: tuple[Shape, ...] = ("circle", "square", "triangle")
_QUAKE_COLOURS = {"design": PALETTE[1], "rare": PALETTE[3]}
_VERDICT = Text("Vulnerability: {level}", "Vulnerabilidad: {level}")
_CURVES = Text("Capacity curves", "Curvas de capacidad")
_END = Text("End of capacity", "Fin de la capacidad")
_SPECTRUM = Text("Capacity spectrum and demand: {case}", "Espectro de capacidad y demanda: {case}")
_SPECTRUM_NOTE = Text(
    "{title}. The demands are elastic, at 5 % damping; each point takes its earthquake's colour.",
    "{title}. Las demandas son elásticas, con 5 % de amortiguamiento; cada punto lleva el color de su sismo.",
)
_POINT_HEADERS = (
    Text("Earthquake", "Sismo"),
    Text("Method", "Método"),
    Text("Roof (mm)", "Techo (mm)"),
    Text("Shear (kN)", "Cortante (kN)"),
    Text("Period (s)", "Periodo (s)"),
    Text("Damping (%)", "Amortig. (%)"),
)
_BEYOND = Text("beyond the curve", "fuera de la curva")
_LEVEL_ENDS = Text(
    "Each level ends at a roof displacement of: {ends}.", "Cada nivel termina con el techo en: {ends}."
)
METHOD_NOTES = (
    Text(
        "A curve's level is that of the largest displacement among ATC-40, FEMA 440 and the coefficient "
        "method. Its capacity ends where it has lost a fifth of its strength.",
        "El nivel de una curva es el del mayor desplazamiento entre ATC-40, FEMA 440 y el método de los "
        "coeficientes. Su capacidad termina donde ha perdido un quinto de su resistencia.",
    ),
    Text(
        "The levels divide the plastic range at 30, 60 and 80 % (VISION 2000; recalled, not verified).",
        "Los niveles dividen el rango plástico en 30, 60 y 80 % (VISION 2000; de memoria, sin verificar).",
    ),
    Text(
        "Vulnerability is this program's own rule: high if the design earthquake goes past life safety; "
        "medium if the rare one goes past near collapse; otherwise low. The rare earthquake is an assumed "
        "multiple of the design one.",
        "La vulnerabilidad es una regla propia de este programa: alta si el sismo de diseño supera la "
        "seguridad de vida; media si el raro supera el nivel cercano al colapso; si no, baja. El sismo raro "
        "es un múltiplo supuesto del de diseño.",
    ),
)


def verdict(
    level: str | None, by_earthquake: Mapping[str, str], met: Iterable[str], lang: Lang
) -> Iterator[Block]:
    """The result, then what each unusual outcome that was `met` means."""
    found = " ".join(
        f"{words.EARTHQUAKES[q](lang)}: {words.LEVELS[at](lang).lower()}."
        for q, at in by_earthquake.items()
        if at
    )
    title = _VERDICT(lang, level=words.VULNERABILITY[level](lang).lower())
    yield Callout(found, title, PRIORITY_MARKS[level or "unknown"][0])
    yield from (
        Paragraph(words.EXPLAINED[code](lang)) for code in dict.fromkeys(met) if code in words.EXPLAINED
    )


def demand_facts(demand: Demand, lang: Lang) -> list[tuple[str, str]]:
    site = demand.site
    soil = Text(", soil {soil}", ", suelo {soil}")(lang, soil=site.soil) if site.soil else ""
    plateau = Text("{sa} g to {tc} s, with I = {i}", "{sa} g hasta {tc} s, con I = {i}")
    return [
        (Text("Spectrum", "Espectro")(lang), CODE_NAMES[site.source](lang) + soil),
        (
            words.EARTHQUAKES["design"](lang),
            plateau(
                lang, sa=number(site.plateau_g, 2), tc=number(site.corner_s, 2), i=f"{site.importance:g}"
            ),
        ),
        (
            words.EARTHQUAKES["rare"](lang),
            Text("{k} × design", "{k} × diseño")(lang, k=f"{demand.rare_factor:g}"),
        ),
        (Text("ATC-40 behaviour", "Comportamiento ATC-40")(lang), demand.behaviour),
    ]


def curves_figure(curves: Mapping[str, tuple[Capacity, float | None]], lang: Lang) -> Figure:
    """Each curve with the end of its capacity, where that is known."""
    marks: list[Mark] = [
        Line(1000 * curve.displacement_m, curve.force, name, PALETTE[i % len(PALETTE)], dashed=i % 4 > 1)
        for i, (name, (curve, _)) in enumerate(curves.items())
    ]
    if ends := [(1000 * end, float(curve.at(end))) for curve, end in curves.values() if end]:
        marks.append(Points([x for x, _ in ends], [y for _, y in ends], _END(lang), INK, "diamond", 3.5))
    title = _CURVES(lang)
    return Figure(
        xy_chart(marks, title=title, x=Axis(words.ROOF(lang)), y=Axis(words.SHEAR(lang)), height=250), title
    )


def capacity_cells(performance: Performance | None) -> list[str]:
    if performance is None:
        return [words.NONE] * 3
    ultimate = words.NONE if performance.ultimate_m is None else number(1000 * performance.ultimate_m, 1)
    return [number(performance.usable.peak), number(1000 * performance.bilinear.yield_m, 1), ultimate]


def capacity_headers(lang: Lang) -> list[str]:
    own = (
        Text("Case", "Caso"),
        Text("Peak (kN)", "Máx. (kN)"),
        Text("Yield (mm)", "Fluencia (mm)"),
        Text("End (mm)", "Fin (mm)"),
    )
    return [header(lang) for header in (*own, *words.EARTHQUAKES.values())]


def performance_blocks(name: str, performance: Performance, lang: Lang) -> Iterator[Block]:
    fit, dynamics, demand = performance.bilinear, performance.dynamics, performance.demand
    pairs = [
        (
            Text("Bilinear yield", "Fluencia bilineal")(lang),
            f"{number(1000 * fit.yield_m, 1)} mm, {number(fit.yield_force)} kN",
        ),
        (
            Text("Ductility", "Ductilidad")(lang),
            ("" if performance.ultimate_m else "≥ ") + number(fit.ductility, 2),
        ),
    ]
    if dynamics is None or demand is None:
        yield Facts(pairs)
        marks = _capacity_marks(performance.usable, lang)
        yield Figure(xy_chart(marks, title=name, x=Axis(words.ROOF(lang)), y=Axis(words.SHEAR(lang))), name)
        return
    yield Facts([*pairs, ("α1", number(dynamics.mass_share, 3)), ("PF1 φ", number(dynamics.roof_factor, 3))])
    yield _spectrum_figure(name, performance, dynamics, demand, lang)
    yield Table(
        [header(lang) for header in _POINT_HEADERS], list(_point_rows(performance, lang)), range(2, 6)
    )
    if performance.ultimate_m is not None:
        named = zip(words.LEVELS.values(), performance.level_ends_m, strict=False)
        ends = "; ".join(f"{level(lang).lower()} {number(1000 * end, 1)} mm" for level, end in named)
        yield Paragraph(_LEVEL_ENDS(lang, ends=ends), small=True)


def _point_rows(performance: Performance, lang: Lang) -> Iterator[list[str]]:
    for earthquake, outcome in performance.outcomes.items():
        for method, point in outcome.points.items():
            cells = [words.NONE, _BEYOND(lang), words.NONE, words.NONE]
            if point is not None:
                roof = performance.roof_m(point)
                shear = _BEYOND(lang) if point.sa_g is None else number(float(performance.usable.at(roof)))
                cells = [
                    number(1000 * roof, 1),
                    shear,
                    number(point.period_s, 2),
                    number(point.damping_pct, 1),
                ]
            yield [words.EARTHQUAKES[earthquake](lang), words.METHODS[method](lang), *cells]


def _capacity_marks(curve: Capacity, lang: Lang) -> list[Mark]:
    fit = curve.bilinear()
    knees = [0, 1000 * fit.yield_m, 1000 * fit.end_m], [0, fit.yield_force, fit.end_force]
    return [
        Line(
            1000 * curve.displacement_m,
            curve.force,
            Text("Capacity", "Capacidad")(lang),
            PALETTE[0],
            width=2.5,
        ),
        Line(*knees, Text("Bilinear", "Bilineal")(lang), MUTED, dashed=True, width=1.2),
    ]


def _spectrum_figure(
    name: str, performance: Performance, dynamics: Dynamics, demand: Demand, lang: Lang
) -> Figure:
    spectrum = dynamics.spectrum(performance.usable)
    marks = _capacity_marks(spectrum, lang)
    periods = np.union1d(np.geomspace(1e-3, 6, 120), [demand.site.corner_s])
    for quake, earthquake in demand.earthquakes.items():
        sa = earthquake.sa_g(periods)
        marks.append(
            Line(
                1000 * displacement_m(sa, periods),
                sa,
                words.EARTHQUAKES[quake](lang),
                _QUAKE_COLOURS[quake],
                width=1.5,
            )
        )
    named: set[str] = set()
    for quake, outcome in performance.outcomes.items():
        for (method, point), shape in zip(outcome.points.items(), _SHAPES, strict=True):
            if point is not None and point.sa_g is not None:
                label = "" if method in named else words.METHODS[method](lang)
                marks.append(Points([1000 * point.sd_m], [point.sa_g], label, _QUAKE_COLOURS[quake], shape))
                named.add(method)
    initial = period_s(1.0, spectrum.stiffness)
    elastic = float(displacement_m(demand.earthquakes["rare"].sa_g(initial), initial)[0])
    title, widest = _SPECTRUM(lang, case=name), 1300 * max(spectrum.end_m, elastic)
    chart = xy_chart(marks, title=title, x=Axis("Sd (mm)", high=widest), y=Axis("Sa (g)"), height=270)
    return Figure(chart, _SPECTRUM_NOTE(lang, title=title))
