"""The opening of the report: how many people are at what risk, and where the risk is."""

from __future__ import annotations

import numpy as np
import polars as pl

from sismaula.assessment.result import Assessment
from sismaula.assessment.risk_words import times
from sismaula.i18n import Text
from sismaula.survey.catalog import BUILDING_FIELDS
from sismaula.writing.atlas import counted
from sismaula.writing.charts import Axis, Line, Mark, Rule, number, xy_chart
from sismaula.writing.document import Block, Figure, Heading, Paragraph, Table

#: A tenth of fewer schools than this says nothing.
TENTH_FROM = 10
_PLACES_SHOWN = 10
_PEOPLE = Text("Of {total} pupils and staff, {parts}.", "De {total} estudiantes y trabajadores, {parts}.")
_ALL_UNSURVEYED = Text(
    "{total} pupils and staff are in buildings not yet surveyed, some of which may be dangerous.",
    "Hay {total} estudiantes y trabajadores en edificios sin inspeccionar; algunos pueden ser peligrosos.",
)
_IN_BUILDINGS = {
    "urgent": Text("{n} are in urgent buildings", "{n} están en edificios urgentes"),
    "high": Text("{n} are at high priority", "{n} están en prioridad alta"),
    "medium": Text("{n} are at medium priority", "{n} están en prioridad media"),
    "low": Text("{n} are at low priority", "{n} están en prioridad baja"),
    "unknown": Text(
        "{n} are in buildings not yet surveyed, which may be dangerous",
        "{n} están en edificios sin inspeccionar, que pueden ser peligrosos",
    ),
}
_UNCOUNTED = Text(
    "That leaves out {buildings} whose occupants are not known.",
    "No se cuentan los ocupantes de {buildings} sin ese dato.",
)
_ESTIMATED = Text(
    "Going by their place alone, the unsurveyed buildings of {n} people have {times} times the risk of a new "
    "school or more.",
    "Solo por su ubicación, los edificios sin inspeccionar de {n} personas tendrían {times} veces el riesgo "
    "de una escuela nueva o más.",
)
_TENTH = Text(
    "The tenth of the schools with most risk holds {share} % of it.",
    "La décima parte de las sedes con más riesgo concentra el {share} % del total.",
)
_ASSUMED = Text(
    "That rests on assumed numbers of occupants.", "Eso se basa en números de ocupantes supuestos."
)
_WHERE = Text("Where the risk is", "Dónde está el riesgo")
_HELD = Text(
    "Share of the risk held by the schools with most", "Parte del riesgo que concentran las sedes con más"
)
_PLACE_HEADERS = (
    Text("Schools", "Sedes"),
    Text("Occupants", "Ocupantes"),
    Text("Share of the risk (%)", "Parte del riesgo (%)"),
    Text("Times a new school's risk, on average", "Veces el riesgo de una escuela nueva, en promedio"),
)
_ALL_IN = Text("All of them are in {file}.", "Están todos en {file}.")
_SHARE = Text(
    "A school's share is its occupants times their risk. Where occupants are blank, a number is assumed.",
    "La parte de una sede son sus ocupantes por su riesgo. Si faltan los ocupantes, se supone un número.",
)


def people_at_risk(assessment: Assessment) -> list[str]:
    """In sentences; none when no building has occupants."""
    lang, high = assessment.lang, assessment.options.policy["priority"]["high_from"]
    buildings = assessment.results.buildings.select("occupants", "priority", "risk_ratio")
    people = dict(buildings.group_by("priority").agg(pl.col("occupants").sum()).iter_rows())
    if not (total := sum(people.values())):
        return []
    parts = (text(lang, n=number(people[code])) for code, text in _IN_BUILDINGS.items() if people.get(code))
    guessed = buildings.filter(pl.col("risk_ratio") >= high, priority="unknown")["occupants"].sum()
    blank = buildings["occupants"].null_count()
    unsurveyed = _ALL_UNSURVEYED(lang, total=number(total))
    return [
        unsurveyed
        if people.get("unknown") == total
        else _PEOPLE(lang, total=number(total), parts="; ".join(parts)),
        *([_ESTIMATED(lang, n=number(int(guessed)), times=f"{high:g}")] if guessed else []),
        *([_UNCOUNTED(lang, buildings=counted("buildings", blank, lang))] if blank else []),
    ]


def top_tenth(assessment: Assessment) -> list[str]:
    """How much of the risk it holds; nothing for a few schools."""
    schools = assessment.schools.drop_nulls("risk_share")
    shares, assumed = schools["risk_share"], schools.filter(pl.col("occupants").is_null())["risk_share"].sum()
    if len(shares) < TENTH_FROM:
        return []
    held = np.interp(len(shares) / 10, np.arange(1, len(shares) + 1), shares.sort(descending=True).cum_sum())
    said = _TENTH(assessment.lang, share=round(100 * float(held)))
    return [f"{said} {_ASSUMED(assessment.lang)}" if assumed > 0.5 else said]


def where_the_risk_is(assessment: Assessment) -> list[Block]:
    lang, blocks = assessment.lang, list[Block]()
    if said := top_tenth(assessment):
        held = np.insert(assessment.schools["risk_share"].sort(descending=True).cum_sum().to_numpy(), 0, 0)
        percent = np.arange(101.0)
        marks: list[Mark] = [
            Line(
                [0, 100],
                [0, 100],
                Text("If all were equal", "Si todas fueran iguales")(lang),
                "#7c8791",
                dashed=True,
                width=1,
            ),
            Line(percent, 100 * np.interp(percent, np.linspace(0, 100, len(held)), held).clip(0, 1)),
            Rule("10 %", x=10),
        ]
        x = Axis(Text("Schools, most risk first (%)", "Sedes, de más a menos riesgo (%)")(lang), 0, 100)
        y = Axis(Text("Risk (%)", "Riesgo (%)")(lang), 0, 100)
        blocks.append(Figure(xy_chart(marks, title=_HELD(lang), x=x, y=y, width=440, height=260), said[0]))
    for table, key in (("departments", "department"), ("municipalities", "municipality")):
        if (places := getattr(assessment, table)).height > 1:
            blocks.append(_places(places.head(_PLACES_SHOWN), key, assessment))
            if places.height > _PLACES_SHOWN:
                blocks.append(Paragraph(_ALL_IN(lang, file=f"{table}.csv"), small=True))
    return [Heading(_WHERE(lang)), *blocks, Paragraph(_SHARE(lang), small=True)] if blocks else []


def _places(places: pl.DataFrame, key: str, assessment: Assessment) -> Table:
    lang = assessment.lang
    rows = [
        (
            name or Text("Not known", "Sin dato")(lang),
            number(schools),
            "?" if people is None else number(people),
            "?" if share is None else f"{100 * share:.1f}",
            ratio,
        )
        for name, schools, people, share, ratio in places.select(
            key, "schools", "occupants", "risk_share", times(pl.col("risk_ratio"))
        ).rows()
    ]
    return Table(
        [BUILDING_FIELDS[key].label(lang), *(header(lang) for header in _PLACE_HEADERS)],
        rows,
        numeric=(1, 2, 3, 4),
    )
