"""The calculation sheet's steps from a building's class to its risk."""

from __future__ import annotations

import math
from collections.abc import Iterator

import polars as pl

from sismaula.assessment import result_columns as results
from sismaula.assessment.result import Assessment
from sismaula.assessment.risk_columns import building_risk
from sismaula.i18n import Lang, Text
from sismaula.methods.base import Row, input_label
from sismaula.risk import strength
from sismaula.risk.annual import Risk
from sismaula.risk.capacity import Capacity
from sismaula.risk.classes import CLASSES
from sismaula.risk.evidence import readings
from sismaula.risk.scale import status
from sismaula.risk.weak_points import WEAK_POINTS
from sismaula.survey.catalog import BUILDING_FIELDS
from sismaula.working import Step, amount, figure, quantity
from sismaula.writing.document import Block, Heading, Paragraph, Steps, Table

_TITLE = Text("From class to risk", "De la clase al riesgo")
_ABOUT = Text(
    "sismaula's own scale. The capacity is the PGA at which heavy damage is as likely as not: the class's, "
    "times each factor below. A weak point's level runs from 0 to 1, and the worst answer counts; a blank is "
    "the usual level for the class, whose factor is 1.",
    "Escala propia de sismaula. La capacidad es el PGA con el que el daño grave tiene un 50 % de "
    "probabilidad: la de la clase, por cada factor de abajo. El nivel de un punto débil va de 0 a 1 y cuenta "
    "la peor respuesta; en blanco es el nivel usual de la clase, cuyo factor es 1.",
)
_MIXTURE = Text(
    "Its structure is not known, so the risk is averaged over the classes that it may be. Their shares come "
    "from the census of dwellings, shifted by assumption towards what schools are built of.",
    "Se desconoce su estructura, así que el riesgo se promedia entre las clases que puede ser. Sus "
    "proporciones salen del censo de viviendas, ajustadas por supuesto a cómo se construyen las escuelas.",
)
_MIXTURE_HEADERS = (
    Text("Class", "Clase"),
    Text("Share (%)", "Proporción (%)"),
    Text("Capacity (g)", "Capacidad (g)"),
    results.RISK_RATIO.label,
)
_STATUS = {
    "fitted": Text("fitted", "ajustado"),
    "published": Text("published", "publicado"),
    "assumed": Text("assumed", "supuesto"),
}
_ONE_IN = Text("1 in {n}", "1 en {n}")


def _status(name: str, lang: Lang) -> str:
    return _STATUS[status(name)](lang)


def _three(value: float) -> str:
    return figure(float(value), 3)


def _factor(log: float) -> Text:
    return Text.same(f"× {math.exp(log):.3f}")


def _one_in(rate: float) -> Text:
    return _ONE_IN.fill(n=amount(float(f"{1 / max(rate, 1e-12):.3g}")))


def risk_working(assessment: Assessment, building: Row) -> Iterator[Block]:
    lang, position = assessment.lang, building["_building"]
    own = assessment.inputs.with_buildings(assessment.inputs.buildings[position])
    found = assessment.tables.buildings.filter(pl.col("_building") == position)
    risk = building_risk(own, assessment.options, found)
    capacity = risk.capacity
    answers = readings(own, assessment.options.settings, capacity.scale, found)
    yield Heading(_TITLE(lang), 2)
    if len(capacity.mixed):
        yield Paragraph(_MIXTURE(lang))
        cases = zip(capacity.kind, capacity.weight, capacity.ln_median, risk.case_ratios, strict=True)
        labels = [kind.label(lang) for kind in CLASSES.values()]
        rows = [
            (labels[k], f"{100 * share:.0f}", _three(math.exp(log)), _three(ratio))
            for k, share, log, ratio in cases
        ]
        yield Table([header(lang) for header in _MIXTURE_HEADERS], rows, numeric=(1, 2, 3))
        yield Steps([_hazard_step(risk, lang), *_results(risk, building, lang)])
    else:
        yield Paragraph(_ABOUT(lang), small=True)
        steps = (*_class_steps(capacity, answers, lang), *_weak_point_steps(capacity, answers, lang))
        yield Steps(
            [
                *steps,
                *_capacity_steps(capacity, lang),
                *_rate_steps(risk, lang),
                *_results(risk, building, lang),
            ]
        )
    yield Paragraph(results.ROUGH_RATES(lang), small=True)


def _class_steps(capacity: Capacity, answers: pl.DataFrame, lang: Lang) -> Iterator[Step]:
    key, terms, s = list(CLASSES)[capacity.kind[0]], capacity.terms, capacity.scale
    family, measured = CLASSES[key].family, not math.isnan(capacity.strength[0])
    title = Text("{kind}: one storey, no code", "{kind}: un piso, sin norma").fill(kind=CLASSES[key].label)
    yield Step(
        title, "", "", quantity(math.exp(terms["class"][0]), "g", 3), _status(f"capacity_g.{key}", lang)
    )
    kept = f"{figure(s['strength.era_kept'])} × " if measured else ""
    yield Step(
        Text(
            "Seismic design, from 0 (none) to 1 (modern code)",
            "Diseño sísmico, de 0 (ninguno) a 1 (norma moderna)",
        ),
        "",
        f"{_three(math.exp(capacity.modern_gain[0]))} ^ ({kept}{_three(capacity.design[0])})",
        _factor(terms["era"][0]),
        _status("design.transitional", lang),
    )
    storeys = capacity.storeys[0]
    height = f"{'height_measured' if measured else 'height'}.{family}"
    yield Step(
        BUILDING_FIELDS["storeys"].label,
        "",
        f"{figure(storeys)} ^ {_three(terms['height'][0] / math.log(storeys)) if storeys > 1 else 0}",
        _factor(terms["height"][0]),
        _status(height, lang),
    )
    if measured:
        values = {
            k: answers[f"_strength_{k}"].item()
            for k in (strength.CONCRETE if family == "frame" else strength.MASONRY)
        }
        shown = "; ".join(
            f"{strength.NAMES[k](lang)} → {_three(v)}" for k, v in values.items() if v is not None
        )
        exponent = f"strength.exponent.{family}"
        yield Step(
            Text("Strength over weight, against the usual", "Resistencia sobre peso, frente a la usual"),
            shown,
            f"{_three(capacity.strength[0])} ^ {_three(capacity.strength_exponent[0])}",
            _factor(terms["strength"][0]),
            _status(exponent, lang),
        )


def _weak_point_steps(capacity: Capacity, answers: pl.DataFrame, lang: Lang) -> Iterator[Step]:
    """Those that were answered, each with every answer that bears on it."""
    for key, point in WEAK_POINTS.items():
        levels = answers.select(source.level.alias(str(i)) for i, source in enumerate(point.sources)).row(0)
        said = [
            f"{_answer(source.name, answers, lang)} ({figure(level, 2)})"
            for source, level in zip(point.sources, levels, strict=True)
            if level is not None and (source.settles or level > 0)
        ]
        log = capacity.weak_point(key)[0]
        if log or any(levels):
            usual, level = capacity.by_family(f"usual.{key}", 0.0)[0], capacity.level(key)[0]
            numbers = (
                f"exp({_three(capacity.scale[f'loss.{key}'])} × ({figure(usual, 2)} − {figure(level, 2)}))"
            )
            yield Step(point.name, "; ".join(said), numbers, _factor(log), _status(f"loss.{key}", lang))


def _answer(name: str, answers: pl.DataFrame, lang: Lang) -> str:
    field = BUILDING_FIELDS.get(name)
    value = answers[name].item() if field else None
    if field is None or value is None:
        return input_label(name)(lang)
    return f"{field.label(lang)}: {field.choice_label(value)(lang) if field.choices else figure(value)}"


def _capacity_steps(capacity: Capacity, lang: Lang) -> Iterator[Step]:
    if abs(overlap := capacity.terms["overlap"][0]) > 0.0005:
        most, added = figure(capacity.scale["fabric.most"]), _three(capacity.terms["fabric"][0])
        title = Text("Faults of workmanship overlap", "Los defectos constructivos se traslapan")
        yield Step(
            title,
            "m tanh(Σ / m) − Σ",
            f"m = {most}; Σ = {added}",
            _factor(overlap),
            _status("fabric.most", lang),
        )
    screened, median, row = capacity.screened[0], capacity.ln_median[0], capacity.evidence.row(0, named=True)
    if row["detailed_level"] or row["detailed_pga_g"]:
        fields = (BUILDING_FIELDS[name] for name in ("detailed_level", "detailed_pga_g", "detailed_scope"))
        said = "; ".join(_answer(field.name, capacity.evidence, lang) for field in fields if row[field.name])
        title = Text("The study, in place of what it examined", "El estudio, en lugar de lo que examinó")
        numbers = f"{_three(math.exp(screened))} g → {_three(math.exp(median))} g"
        yield Step(title, said, numbers, _factor(median - screened), _status("study.high_at_most_g", lang))
    yield Step(Text("Capacity", "Capacidad"), "θ", "", quantity(math.exp(median), "g", 3))
    yield Step(
        Text("Dispersion: scatter, and what is not known", "Dispersión: la variabilidad y lo que no se sabe"),
        "β",
        f"√({_three(capacity.scale['scatter'])}² + {_three(capacity.ignorance[0])}²)",
        quantity(capacity.dispersion[0], digits=3),
        _status("ignorance.class", lang),
    )


def _hazard_step(risk: Risk, lang: Lang) -> Step:
    own = risk.own_curve[0] is not None
    points = "; ".join(f"{years}: {_three(risk.pga_at(years)[0])}" for years in (31, 225, 475, 975, 2475))
    title = Text(
        "Hazard: PGA by return period in years, with the soil",
        "Amenaza: PGA por período de retorno en años, con el suelo",
    )
    return Step(
        title,
        "λ(a)",
        points,
        quantity(risk.pga_at(475)[0], "g", 3),
        "--hazard" if own else _STATUS["assumed"](lang),
    )


def _rate_steps(risk: Risk, lang: Lang) -> Iterator[Step]:
    capacity, key = risk.capacity, list(CLASSES)[risk.capacity.kind[0]]
    share, step = capacity.collapse_share[0], figure(capacity.scale["state.complete"], 3)
    yield _hazard_step(risk, lang)
    yield Step(
        Text("Collapse in a year", "Colapso en un año"),
        f"c ∫ Φ(ln(a / {step} θ) / β) |dλ|",
        f"{_three(share)} × {_three(risk.collapse[0] / share)}",
        _one_in(risk.collapse[0]),
        _status(f"collapse_share.{key}", lang),
    )
    yield Step(
        Text("Death in a year, of someone always inside", "Muerte en un año, de alguien siempre adentro"),
        "",
        f"{_three(risk.collapse[0])} × {_three(capacity.lethality[0])}",
        _one_in(risk.death[0]),
        _status("deaths.storeys_exponent", lang),
    )


def _results(risk: Risk, building: Row, lang: Lang) -> Iterator[Step]:
    ratio, low, high = (_three(building[f"risk_ratio{end}"]) for end in ("", "_min", "_max"))
    yield Step(
        results.RISK_RATIO.label,
        "",
        f"{_three(risk.death[0])} / {_three(risk.reference_death)}",
        Text.same(ratio),
    )
    yield Step(
        Text("Its 10th and 90th percentiles", "Sus percentiles 10 y 90"), "", "", Text.same(f"{low} … {high}")
    )
    if building["annual_deaths"] is not None:
        occupied = figure(risk.capacity.scale["time_occupied"])
        numbers = f"{_three(risk.death[0])} × {building['occupants']} × {occupied}"
        yield Step(
            results.ANNUAL_DEATHS.label,
            "",
            numbers,
            quantity(building["annual_deaths"], digits=2),
            _status("time_occupied", lang),
        )
