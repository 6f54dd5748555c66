"""Two pages for a mayor or a secretary, about one municipality, one department or the whole inventory."""

from __future__ import annotations

import re
from collections.abc import Iterator, Mapping
from typing import Any

import polars as pl

from sismaula.assessment.options import Options
from sismaula.assessment.report import brief_words as words
from sismaula.assessment.report.brief_places import Place, brief_places, within
from sismaula.assessment.report.overview import top_tenth
from sismaula.assessment.report.priority_marks import priority_categories
from sismaula.assessment.report.provenance import provenance
from sismaula.assessment.result import Assessment
from sismaula.assessment.risk_words import times
from sismaula.disclaimer import DISCLAIMER
from sismaula.i18n import Lang, Text
from sismaula.methods.registry import METHODS
from sismaula.survey.dangers import URGENT
from sismaula.writing import svg
from sismaula.writing.atlas import Category, counted
from sismaula.writing.atlas_words import WORDS
from sismaula.writing.boundaries import Boundaries
from sismaula.writing.charts import number
from sismaula.writing.document import stamp
from sismaula.writing.pdf import typeset
from sismaula.writing.still_map import still_map

__all__ = ["Place", "brief_pdf", "brief_places"]

_SCHOOLS, _OF_THEM_NOT_URGENT, _URGENT_NAMED, _NAMED_IN_A_SENTENCE = 8, 5, 5, 3
_LONGEST_NAME, _LONGEST_WHY, _LONGEST_SOURCES = 90, 340, 240
_MAP_HEIGHT, _MAP_GIVES_A_LINE = 540, 22
_DAMAGE_ANSWERS = tuple({sign.name for sign in URGENT})
Row = Mapping[str, Any]


def brief_pdf(
    assessment: Assessment, place: str | None = None, *, boundaries: Boundaries | None = None
) -> bytes:
    """`place` is a key of `brief_places`, a code or a name. None stands for the whole inventory."""
    lang = assessment.lang
    chosen, part, placeless = (None, assessment, 0) if place is None else within(assessment, place)
    buildings, schools = part.results.buildings.sort("rank"), part.schools
    first = _first_schools(schools)
    marks = {category.code: category for category in priority_categories(lang)}
    limits = [words.SCALE(lang), *([] if assessment.options.by_risk else [words.BY_LEAD(lang)])]
    sources = [_short(line, _LONGEST_SOURCES) for line in provenance(assessment)]
    crowding = min(buildings.filter(priority="urgent").height, _URGENT_NAMED) + 3 * len(
        assessment.options.caveats
    )
    sections = (
        (words.UNSURVEYED, _unsurveyed(buildings, lang)),
        (words.NEXT, _next_steps(buildings, lang)),
        (words.DOUBTS, _doubts(buildings, placeless, lang)),
        (words.LIMITS, [*limits, *sources]),
    )
    content = {
        "lang": lang,
        "title": words.TITLE(lang),
        "place": _short(chosen.label) if chosen else words.EVERYWHERE(lang),
        "subtitle": WORDS["found"](
            lang, schools=counted("schools", schools.height, lang), buildings=_counted(buildings, lang)
        ),
        "notices": [caveat(lang) for caveat in assessment.options.caveats],
        "headline": " ".join(_headline(buildings, lang)),
        "tiles": [
            _tile(buildings.filter(priority=code), mark, assessment.options, lang)
            for code, mark in marks.items()
        ],
        "urgent": _urgent(buildings, marks, lang),
        **_map(schools, first, boundaries, _MAP_HEIGHT - _MAP_GIVES_A_LINE * crowding, lang),
        "first": {
            "title": words.FIRST(lang),
            "schools": [_school(row, marks, part) for row in first.iter_rows(named=True)],
            "note": " ".join(_about_the_list(part, first)),
        },
        "sections": [
            {"title": title(lang), "lines": list(lines), "numbered": title == words.NEXT}
            for title, lines in sections
        ],
        "footer": DISCLAIMER(lang),
        "stamp": stamp(),
    }
    return typeset("brief.typ", content)


def _short(text: str, longest: int = _LONGEST_NAME) -> str:
    """On one line. It is the middle that goes, since names often differ only at their ends."""
    text = " ".join(text.split())
    return text if len(text) <= longest else f"{text[: longest // 2]}…{text[-longest // 2 + 1 :]}"


def _counted(buildings: pl.DataFrame, lang: Lang) -> str:
    return counted("buildings", buildings.height, lang)


def _occupants(buildings: pl.DataFrame) -> int | None:
    """Over the buildings where they are known; None when that is none."""
    return int(buildings["occupants"].sum()) if buildings["occupants"].count() else None


def _people(n: int | None, lang: Lang) -> str:
    return WORDS["unknown"](lang) if n is None else counted("occupants", n, lang)


def _called(building: Row, *more: str | None) -> str:
    names = [_short(name) for name in dict.fromkeys((building["school_name"], building["name"])) if name]
    details = ", ".join(_short(detail, _LONGEST_NAME // 2) for detail in more if detail)
    return " · ".join(names or [_short(building["id"])]) + (f" ({details})" if details else "")


def _mark(category: Category) -> dict[str, str]:
    icon = svg.picture([svg.marker(9, 9, category.shape, category.colour, 6)], category.label, 18, 18)
    return {"icon": icon, "label": category.label, "colour": category.colour}


def _headline(buildings: pl.DataFrame, lang: Lang) -> Iterator[str]:
    worst, unrated = buildings.filter(pl.col("priority") <= "high"), buildings.filter(priority="unknown")
    total, at_risk = _occupants(buildings), _occupants(worst)
    if total and at_risk is not None:
        share = f"{100 * at_risk / total:.{int(0 < at_risk < total / 100)}f}"
        yield words.AT_RISK(lang, total=number(total), n=number(at_risk), share=share)
    elif worst.is_empty() and unrated.height < buildings.height:
        yield words.NONE_AT_RISK(lang)
    if blank := worst["occupants"].null_count():
        yield words.NOT_COUNTED(lang, buildings=counted("buildings", blank, lang))
    if unrated.height:
        yield words.NOT_RATED(
            lang, buildings=_counted(unrated, lang), people=_people(_occupants(unrated), lang)
        )


def _tile(buildings: pl.DataFrame, category: Category, options: Options, lang: Lang) -> dict[str, object]:
    people, blank = _occupants(buildings), buildings["occupants"].null_count()
    lines = [words.OCCUPANTS(lang), words.IN_BUILDINGS(lang, buildings=_counted(buildings, lang))]
    rules, meaning = options.policy["priority"], ""
    if options.by_risk and (buildings.height or category.code != "unknown"):
        meaning = words.MEANINGS[category.code](
            lang,
            high=f"{rules['high_from']:g}",
            medium=f"{rules['medium_from']:g}",
            times=buildings.select(times(pl.col("risk_ratio").mean())).item(),
        )
    return {
        **_mark(category),
        "meaning": meaning,
        "figure": "?" if blank and people is None else number(people or 0),
        "lines": [
            *lines,
            *([words.UNCOUNTED(lang, n=number(blank))] if blank and people is not None else []),
        ],
    }


def _urgent(buildings: pl.DataFrame, marks: Mapping[str, Category], lang: Lang) -> dict[str, object]:
    urgent = buildings.filter(priority="urgent")
    if urgent.is_empty():
        silent = buildings.filter(pl.all_horizontal(pl.col(_DAMAGE_ANSWERS).is_null()))
        but = f" {words.NOT_LOOKED_AT(lang, buildings=_counted(silent, lang))}" if silent.height else ""
        return {"title": words.NONE_URGENT(lang) + but, "lines": [], "colour": marks["unknown"].colour}
    lines = [
        f"{_called(row, row['municipality'], _people(row['occupants'], lang))}. "
        + " ".join([sign.text(lang) for sign in URGENT if sign.holds(row)][:2])
        for row in urgent.head(_URGENT_NAMED).iter_rows(named=True)
    ]
    if urgent.height > _URGENT_NAMED:
        lines.append(words.MORE_URGENT(lang, n=number(urgent.height - _URGENT_NAMED)))
    title = words.URGENT(lang, buildings=_counted(urgent, lang))
    return {"title": title, "lines": lines, "colour": marks["urgent"].colour}


def _first_schools(schools: pl.DataFrame) -> pl.DataFrame:
    """The urgent ones have their own list, so they do not take the whole of this one."""
    urgent, others = (schools.filter((pl.col("priority") == "urgent") == is_it) for is_it in (True, False))
    return pl.concat([urgent.head(_SCHOOLS - min(others.height, _OF_THEM_NOT_URGENT)), others]).head(_SCHOOLS)


def _map(
    schools: pl.DataFrame, first: pl.DataFrame, boundaries: Boundaries | None, height: int, lang: Lang
) -> dict[str, object]:
    rows = schools.drop_nulls(["latitude", "longitude"]).with_columns(
        category="priority", number=pl.when(pl.col("rank").is_in(first["rank"].implode())).then("rank")
    )
    counts = {
        words.AT_SEAT: int(rows["approximate_location"].sum()),
        words.UNMAPPED: schools.height - rows.height,
    }
    notes = [text(lang, schools=counted("schools", n, lang)) for text, n in counts.items() if n]
    if rows.is_empty():
        return {"map": None, "map_note": " ".join(notes)}
    drawn = still_map(
        rows, priority_categories(lang), lang, title=WORDS["map"](lang), boundaries=boundaries, height=height
    )
    return {"map": drawn, "map_note": " ".join([words.MAP(lang), *notes])}


def _school(school: Row, marks: Mapping[str, Category], part: Assessment) -> dict[str, object]:
    lang, why = part.lang, " ".join((school["reasons"] or "").split())
    if part.options.by_risk:  # The methods' indices come after the plain words.
        why = re.split("|".join(re.escape(f" {m.name(lang)}: ") for m in METHODS.values()), why)[0]
    if len(why) > _LONGEST_WHY:
        why = why[:_LONGEST_WHY].rsplit(" ", 1)[0] + "…"
    about = (school["school_name"] and _short(school["school_id"], 20), _people(school["occupants"], lang))
    return {
        "number": number(school["rank"]),
        "name": _short(school["school_name"] or school["school_id"]),
        "about": " · ".join(filter(None, about)),
        "mark": _mark(marks[school["priority"]]),
        "why": why,
    }


def _about_the_list(part: Assessment, first: pl.DataFrame) -> Iterator[str]:
    lang, schools = part.lang, part.schools
    if first.height < schools.height:
        yield words.SHOWN(lang, n=first.height, schools=counted("schools", schools.height, lang))
    if first["rank"][-1] > first.height:
        yield words.SKIPPED(lang)
    yield words.WORST_BLOCK(lang)
    yield from top_tenth(part)
    for table, name in ((part.departments, "department"), (part.municipalities, "municipality")):
        shares = table.select(name, "risk_share").drop_nulls()
        if shares.height > 1:
            most = (
                f"{_short(place, 40)} ({100 * share:.0f}\xa0%)"
                for place, share in shares.head(_NAMED_IN_A_SENTENCE).rows()
            )
            yield words.HELD_BY(lang, places=", ".join(most))
            return


def _some(buildings: pl.DataFrame) -> str:
    several = buildings["municipality"].n_unique() > 1
    first = buildings.head(_NAMED_IN_A_SENTENCE).iter_rows(named=True)
    return "; ".join(_called(row, row["municipality"] if several else None) for row in first)


def _unsurveyed(buildings: pl.DataFrame, lang: Lang) -> Iterator[str]:
    unrated = buildings.filter(priority="unknown")
    by_type = buildings.filter(pl.col("priority") != "unknown", pl.col("risk_basis") < "survey")
    if unrated.height:
        yield words.UNRATED(
            lang,
            buildings=_counted(unrated, lang),
            schools=counted(
                "schools",
                unrated["school_id"].drop_nulls().n_unique() + unrated["school_id"].null_count(),
                lang,
            ),
            people=_people(_occupants(unrated), lang),
            first=_some(unrated),
        )
    if by_type.height:
        yield words.BY_TYPE(lang, buildings=_counted(by_type, lang))
    if not unrated.height and not by_type.height:
        yield words.ALL_SURVEYED(lang)


def _next_steps(buildings: pl.DataFrame, lang: Lang) -> Iterator[str]:
    counts = dict(buildings["priority"].value_counts().iter_rows())
    for code, step in words.STEPS.items():
        if code in counts:
            yield step(lang, n=number(counts[code]))
        if code == "urgent" and (yellow := buildings.filter(placard="yellow").height):
            yield words.YELLOW(lang, n=number(yellow))


def _doubts(buildings: pl.DataFrame, placeless: int, lang: Lang) -> Iterator[str]:
    disputed = buildings.drop_nulls("open_conflicts")
    if disputed.height:
        yield words.CONFLICTS(lang, buildings=_counted(disputed, lang), first=_some(disputed))
    else:
        yield words.NO_CONFLICTS(lang)
    counts: dict[Text, int] = {
        words.CONTRADICTED: int((buildings["_contradicted"] > 0).sum()),
        words.INVALID: int(buildings["_invalid"].sum()),
        words.NEAREST_SEAT: int(buildings["approximate_place"].sum()),
        words.PLACELESS: placeless,
    }
    yield from (text(lang, buildings=counted("buildings", n, lang)) for text, n in counts.items() if n)
