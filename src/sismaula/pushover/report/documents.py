"""The reports of a model's evaluation and of imported curves."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

from sismaula.i18n import Lang, Text
from sismaula.pushover.cases import Case, Event
from sismaula.pushover.engine.messages import PAST_IO, YIELD
from sismaula.pushover.evaluation import Evaluation
from sismaula.pushover.imported import CurveEvaluation
from sismaula.pushover.model import AXES, Building
from sismaula.pushover.performance import EARTHQUAKES, Demand
from sismaula.pushover.report import curves, drawings, words
from sismaula.pushover.report.caveats import caveats, reservations
from sismaula.pushover.report.linear import linear_blocks
from sismaula.writing.charts import number
from sismaula.writing.document import (
    Block,
    Bullets,
    Document,
    Facts,
    Figure,
    Heading,
    Paragraph,
    Signature,
    Table,
)

_EVENTS_SHOWN = 14
_TITLE = Text("Detailed seismic evaluation", "Evaluación sísmica detallada")
_NOTES = Text("Assumptions and limits", "Supuestos y límites")
_WEIGHT = Text("Seismic weight", "Peso sísmico")
_MODEL_ONLY = Text(
    "What follows describes a concrete structure under rigid slabs. The real building may fail much sooner.",
    "Lo que sigue describe una estructura de concreto con losas rígidas. El edificio real puede fallar mucho "
    "antes.",
)
_LIMIT = Text("PGA at life safety", "PGA en seguridad de vida")
_AGAINST = Text("{pga} g; the design one is {design} g", "{pga} g; la de diseño es {design} g")
_MECHANISM = Text("Mechanism", "Mecanismo")
_PLAN = Text(
    "Plan of the lowest storey; x runs to the right", "Planta del primer piso; x va hacia la derecha"
)
_GOVERNS = Text("Worst push: {case}", "Empuje más desfavorable: {case}")
_FRAME = Text(
    "Frame on line {line} {when} (roof at {roof} mm, largest storey drift {drift} %)",
    "Pórtico del eje {line} {when} (techo en {roof} mm, deriva máxima de piso {drift} %)",
)
_AT_DESIGN = Text("in the design earthquake", "en el sismo de diseño")
_AT_END = Text("at the end of its capacity", "al final de su capacidad")
_AT_STOP = Text("where the analysis stopped", "donde se detuvo el análisis")
_SEQUENCE = Text(
    "The first hinge of each kind to reach each state; hinges.csv has them all. IO: immediate occupancy. LS: "
    "life safety. CP: collapse prevention.",
    "La primera rótula de cada tipo que alcanza cada estado; hinges.csv las tiene todas. IO: ocupación "
    "inmediata. LS: seguridad de vida. CP: prevención del colapso.",
)
ONE_DIRECTION = Text(
    "A low or medium vulnerability needs curves in both directions, with X and Y in their names or "
    "--direction.",
    "Una vulnerabilidad baja o media requiere curvas en ambas direcciones, con X e Y en sus nombres "
    "o con --direction.",
)
NO_DEMAND = Text(
    "For the performance point, give the building's weight and site: --weight, --storeys and --site.",
    "Para el punto de desempeño, indique el peso y el sitio del edificio: --weight, --storeys y --site.",
)


def model_report(evaluation: Evaluation, lang: Lang) -> Document:
    building, cases = evaluation.building, evaluation.cases
    levels = {name: evaluation.level(name) for name in EARTHQUAKES}
    met = [*(case.level(name) for case in cases for name in EARTHQUAKES), *levels.values()]
    rows = [
        [
            words.case_name(case, lang),
            *curves.capacity_cells(case.performance),
            *(words.LEVELS[case.level(name)](lang) for name in EARTHQUAKES),
            words.mechanism(case.mechanism, lang),
        ]
        for case in cases
    ]
    blocks = [
        *curves.verdict(evaluation.detailed_level, levels, met, lang),
        *(Paragraph(text(lang)) for text in reservations(evaluation)),
        Facts(
            [
                *_building_facts(evaluation, lang),
                *curves.demand_facts(evaluation.demand, lang),
                *_limit_facts(evaluation.pga_g, evaluation.demand, lang),
            ]
        ),
        Figure(drawings.plan(building, _PLAN(lang), lang), _PLAN(lang)),
        Heading("Pushover"),
        *([Paragraph(_MODEL_ONLY(lang))] if evaluation.misfits else []),
        Table([*curves.capacity_headers(lang), _MECHANISM(lang)], rows, (1, 2, 3)),
        *(block for axis in (0, 1) for block in _direction(evaluation, axis, lang)),
        *linear_blocks(evaluation, lang),
        Heading(_NOTES(lang)),
        Bullets([note(lang) for note in (*caveats(evaluation), *curves.METHOD_NOTES)]),
        Signature(),
    ]
    subtitle = " · ".join(filter(None, (building.id, building.name)))
    return Document(_TITLE(lang), lang, blocks, subtitle, words.FOOTER(lang))


def curves_report(evaluation: CurveEvaluation, name: str, notes: Sequence[Text], lang: Lang) -> Document:
    performances = evaluation.performances
    first = next(iter(performances.values()))
    met = [outcome.level for each in performances.values() for outcome in each.outcomes.values()]
    blocks = list(
        curves.verdict(evaluation.detailed_level, {q: evaluation.level(q) for q in EARTHQUAKES}, met, lang)
    )
    blocks += [Paragraph(text(lang)) for text in missing_for_level(evaluation)]
    if first.dynamics is not None and first.demand is not None:
        blocks.append(
            Facts(
                [
                    (_WEIGHT(lang), f"{number(first.dynamics.weight_kn)} kN"),
                    *curves.demand_facts(first.demand, lang),
                    *_limit_facts(evaluation.pga_g, first.demand, lang),
                ]
            )
        )
    rows = [
        [
            case,
            *curves.capacity_cells(each),
            *(words.LEVELS[each.outcomes[q].level if each.outcomes else ""](lang) for q in EARTHQUAKES),
        ]
        for case, each in performances.items()
    ]
    blocks.append(Table(curves.capacity_headers(lang), rows, (1, 2, 3)))
    blocks.append(
        curves.curves_figure({case: (p.curve, p.ultimate_m) for case, p in performances.items()}, lang)
    )
    for case, each in performances.items():
        blocks += [Heading(case), *curves.performance_blocks(case, each, lang)]
    blocks += [
        Heading(_NOTES(lang)),
        Bullets([note(lang) for note in (*notes, *curves.METHOD_NOTES)]),
        Signature(),
    ]
    return Document(
        Text("Seismic performance", "Desempeño sísmico")(lang), lang, blocks, name, words.FOOTER(lang)
    )


def missing_for_level(evaluation: CurveEvaluation) -> list[Text]:
    if not evaluation.level(EARTHQUAKES[0]):
        return [NO_DEMAND]
    return [] if evaluation.detailed_level or evaluation.both_directions else [ONE_DIRECTION]


def _limit_facts(pga_g: float | None, demand: Demand, lang: Lang) -> list[tuple[str, str]]:
    if pga_g is None:
        return []
    return [(_LIMIT(lang), _AGAINST(lang, pga=number(pga_g, 2), design=number(demand.site.design_pga_g, 2)))]


def _building_facts(evaluation: Evaluation, lang: Lang) -> list[tuple[str, str]]:
    building, modes = evaluation.building, evaluation.cracked_modes
    size = (building.lines[0][-1], building.lines[1][-1], building.top_m(len(building.storeys) - 1))
    periods = ", ".join(f"{AXES[a]} {number(modes.periods_s[modes.fundamental(a)], 2)} s" for a in (0, 1))
    return [
        (_MECHANISM(lang), words.mechanism(evaluation.governing().mechanism, lang)),
        (Text("Size", "Dimensiones")(lang), " × ".join(number(side, 1) for side in size) + " m"),
        (_WEIGHT(lang), f"{number(evaluation.weight_kn)} kN"),
        (Text("Cracked periods", "Periodos fisurados")(lang), periods),
    ]


def _direction(evaluation: Evaluation, axis: int, lang: Lang) -> Iterator[Block]:
    drawn = {
        words.case_name(case, lang): (case.curve, case.performance.ultimate_m if case.performance else None)
        for case in evaluation.cases
        if case.axis == axis and case.curve is not None
    }
    yield Heading(words.DIRECTION(lang, axis=AXES[axis]), 2)
    if drawn:
        yield curves.curves_figure(drawn, lang)
    case = evaluation.governing(axis)
    yield Heading(_GOVERNS(lang, case=words.case_name(case, lang)), 3)
    if case.performance is None:
        yield Paragraph(words.EXPLAINED[case.level(EARTHQUAKES[0])](lang))
    else:
        yield from curves.performance_blocks(words.case_name(case, lang), case.performance, lang)
    if case.events:
        yield from _frames(evaluation.building, case, lang)
        headers = (
            words.ROOF(lang),
            words.SHEAR(lang),
            Text("Hinge", "Rótula")(lang),
            Text("State", "Estado")(lang),
        )
        rows = [
            [
                number(1000 * e.roof_m, 1),
                number(e.shear_kn),
                words.member(e.place, lang),
                words.STATES[e.state](lang),
            ]
            for e in _milestones(case)
        ]
        yield Table(headers, rows, (0, 1))
        yield Paragraph(_SEQUENCE(lang), small=True)


def _frames(building: Building, case: Case, lang: Lang) -> Iterator[Figure]:
    """The most damaged frame, at the design displacement and at the end."""
    moments = [(_AT_STOP, case.events[-1].roof_m)]
    if case.performance is not None:
        design = case.performance.outcomes["design"].roof_m
        moments = [*([(_AT_DESIGN, design)] if design else []), (_AT_END, case.performance.usable.end_m)]
    last = case.states_at(moments[-1][1])
    line = max(
        range(len(building.lines[1 - case.axis])),
        key=lambda each: sorted(drawings.on_line(building, last, case.axis, each).values(), reverse=True),
    )
    for when, roof in moments:
        drift = number(100 * float(abs(case.drifts_at(roof)).max()), 2)
        title = _FRAME(
            lang,
            line=drawings.line_name(case.axis, line),
            when=when,
            roof=number(1000 * roof, 1),
            drift=drift,
        )
        yield Figure(drawings.elevation(building, case.axis, line, case.states_at(roof), title, lang), title)


def _milestones(case: Case) -> list[Event]:
    """Up to the end of the capacity, the first event of each kind of spring and state."""
    end = case.states_at(case.performance.usable.end_m) if case.performance else None
    first: dict[tuple[str, str, int], Event] = {}
    for event in case.events:
        instant = event.place.kind == "infill" and event.state == PAST_IO  # An infill passes IO as it cracks.
        if not instant and (end is None or end.get(event.place, YIELD - 1) >= event.state):
            first.setdefault((event.place.kind, event.place.mode, event.state), event)
    listed = list(first.values())
    return (
        listed
        if len(listed) <= _EVENTS_SHOWN
        else listed[: _EVENTS_SHOWN // 2] + listed[-_EVENTS_SHOWN // 2 :]
    )
