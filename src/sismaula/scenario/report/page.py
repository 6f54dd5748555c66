"""A scenario's page: the inspection list on a map of the shaking, with totals."""

from __future__ import annotations

from collections.abc import Iterator

import numpy as np
import polars as pl

from sismaula.hazard.grid import Grid
from sismaula.hazard.intensity import Relation
from sismaula.hazard.shaking_limits import ROMAN
from sismaula.hazard.shaking_source import CONTRADICTED
from sismaula.i18n import Lang, Text
from sismaula.scenario.estimate import Scenario
from sismaula.scenario.report import words
from sismaula.scenario.result_columns import DISCLAIMER, MODEL, RESULT_FIELDS, STATE_LABELS, STATUS
from sismaula.survey.catalog import BUILDING_FIELDS
from sismaula.survey.columns import joined, labelled, lookup, message
from sismaula.survey.problems import count_errors
from sismaula.writing.atlas import Atlas, Card, Category, Overlay, Section, render_atlas
from sismaula.writing.charts import Bars, bar_chart
from sismaula.writing.colours import PRIORITY_MARKS
from sismaula.writing.document import Block, Bullets, Facts, Figure, Heading, Paragraph, Table
from sismaula.writing.svg import Shape

GROUPS_SHOWN = 25
_P, _MMI = pl.col("p_heavy"), pl.col("mmi").round(1)
_HEAVY = Text("{range} chance of heavy damage", "Prob. de daño grave {range}")
_SHAKEN = Text("Intensity {range}, damage unknown", "Intensidad {range}, daño sin estimar")
#: Label, condition, colour and shape. A building takes the first that holds.
_CLASSES: tuple[tuple[Text, pl.Expr, str, Shape], ...] = (
    (
        Text("Already severely damaged", "Ya tenía daños severos"),
        pl.col("_inspect_first"),
        "#3d1152",
        "diamond",
    ),
    (_HEAVY.fill(range="≥ 50 %"), _P >= 0.5, *PRIORITY_MARKS["urgent"]),
    (_HEAVY.fill(range="20–50 %"), _P >= 0.2, *PRIORITY_MARKS["high"]),
    (_HEAVY.fill(range="5–20 %"), _P >= 0.05, *PRIORITY_MARKS["medium"]),
    (_HEAVY.fill(range="< 5 %"), _P >= 0, *PRIORITY_MARKS["low"]),
    (_SHAKEN.fill(range="≥ VIII"), _MMI >= 7.5, "#7d1128", "circle"),
    (_SHAKEN.fill(range="VII"), _MMI >= 6.5, "#d2492a", "circle"),
    (_SHAKEN.fill(range="VI"), _MMI >= 5.5, "#e3a72f", "circle"),
    (_SHAKEN.fill(range="≤ V"), _MMI >= 0, "#3f7fae", "circle"),
    (Text("Shaking unknown", "Sacudida desconocida"), pl.lit(True), *PRIORITY_MARKS["unknown"]),
)
#: ShakeMap's own colours, from intensity III to X.
_MMI_COLOURS = ("#a0e6ff", "#80ffff", "#7aff93", "#ffff00", "#ffc800", "#ff9100", "#ff0000", "#c80000")
_TITLE = Text("Earthquake scenario", "Escenario sísmico")
_SHAKING = Text("Intensity {mmi}, PGA {pga} g.", "Intensidad {mmi}, PGA {pga} g.")
_CHANCE = Text("Probability of heavy damage: {p}.", "Probabilidad de daño grave: {p}.")
_WALL = Text("A wall is likely to topple.", "Es probable que un muro se vuelque.")
_FLAGGED = Text("Outside the model's range.", "Fuera del rango del modelo.")
_BY = Text("Totals by {name}", "Totales por {name}")
_REST = Text(
    "The first {shown} of {total}; totals.csv has them all.",
    "Los primeros {shown} de {total}; totals.csv trae todos.",
)
_PARTIAL = Text(
    "Each sum covers only the buildings where it could be estimated. A blank is unknown, not zero.",
    "Cada suma cubre solo los edificios donde se pudo estimar. Un blanco es desconocido, no cero.",
)
_STATES = Text("Expected buildings in each damage state", "Edificios esperados en cada estado de daño")
_CONTRADICTED = Text(
    "The ShakeMap's layers contradict each other at some buildings, where the worse is used. They are among "
    "the problems, in the workbook and in problems.csv.",
    "Las capas del ShakeMap se contradicen en algunos edificios, donde se usa la peor. Están entre los "
    "problemas, en el libro de Excel y en problems.csv.",
)
_INVALID = Text(
    "Invalid cells in the input: {n}. They are listed in the workbook and in problems.csv.",
    "Celdas no válidas en la entrada: {n}. Están en el libro de Excel y en problems.csv.",
)
_BLANK = Text("(blank)", "(en blanco)")


def scenario_report(scenario: Scenario) -> str:
    lang, origin = scenario.lang, scenario.source.origin
    rows = _rows(scenario.ranked, lang).with_columns(_group=_group_label(scenario, pl.col("_group")))
    present = set(rows["category"].unique())
    facts = words.consequences(scenario)
    return render_atlas(
        Atlas(
            _TITLE(lang),
            lang,
            rows,
            [
                Category(str(i), label(lang), colour, shape)
                for i, (label, _, colour, shape) in enumerate(_CLASSES)
                if str(i) in present
            ],
            subtitle=words.source_name(scenario),
            headline=words.headline(scenario),
            category_label=Text("Class", "Clase")(lang),
            notices=[*_input_notices(scenario), *words.warnings(scenario)],
            filters=list(_filters(scenario)),
            sections=_sections(lang),
            before=[Facts(facts)] if facts else [],
            after=[*_totals(scenario), *_states(scenario), *_method(scenario)],
            overlay=_overlay(origin, scenario.source.relation, lang) if isinstance(origin, Grid) else None,
            footer=DISCLAIMER(lang),
        )
    )


def _input_notices(scenario: Scenario) -> Iterator[str]:
    """Invalid cells, and what is wrong with the user's ShakeMap and fragility functions."""
    problems = scenario.problems
    if errors := count_errors(problems):
        yield _INVALID(scenario.lang, n=errors)
    if (problems["message"] == CONTRADICTED(scenario.lang)).any():
        yield _CONTRADICTED(scenario.lang)
    of_functions = (pl.col("table") == "fragility") | (pl.col("column") == "taxonomy")
    for problem in problems.filter(of_functions, pl.col("row").is_null()).iter_rows(named=True):
        yield ": ".join(filter(None, (problem["file"], problem["message"])))


def _filters(scenario: Scenario) -> Iterator[tuple[str, str]]:
    yield MODEL.label(scenario.lang), "model"
    if scenario.by not in ("municipality", "department", "school_id", "id"):  # The page has these already.
        yield _group_name(scenario), "_group"


def _group_label(scenario: Scenario, values: pl.Expr) -> pl.Expr:
    declared = BUILDING_FIELDS.get(scenario.by)
    if declared and declared.choices:
        return lookup(values, (choice.label(scenario.lang) for choice in declared.choices), pl.String)
    return values.cast(pl.String)


def _group_name(scenario: Scenario) -> str:
    declared = BUILDING_FIELDS.get(scenario.by)
    return declared.label(scenario.lang) if declared else scenario.by


def _percent(name: str) -> pl.Expr:
    """`words.percent` of a column, worded once for each whole percent."""
    share = pl.col(name)
    whole = pl.when(share < 0.01).then(0).when(share > 0.99).then(100).otherwise((100 * share).round())
    return pl.lit(pl.Series([words.percent(n / 100) for n in range(101)])).gather(whole.cast(pl.UInt8))


def _rows(ranked: pl.DataFrame, lang: Lang) -> pl.DataFrame:
    pga = pl.col("pga_g").round(3)
    sentence = (
        message(_SHAKING, lang, mmi=_MMI, pga=pga),
        message(_CHANCE, lang, p=_percent("p_heavy")),
        pl.when(pl.col("p_wall_failure") >= 0.5).then(message(_WALL, lang)),
        pl.when("out_of_range").then(message(_FLAGGED, lang)),
        pl.when(pl.col("status") != "estimated").then(labelled(STATUS, lang) + "."),
    )
    small = (
        pl.when(pl.col(name).is_between(0, 0.1, closed="none"))
        .then(pl.lit("< 0.1"))
        .otherwise(pl.col(name).round(1).cast(pl.String))
        .alias(name)
        for name in ("mean_damage_percent", "fuzzy_index", "occupants_heavy_damage", "injured", "deaths")
    )
    return ranked.with_columns(
        *(_percent(name).alias(name) for name in ranked.columns if name.startswith("p_")),
        *small,
        category=pl.coalesce(pl.when(c[1]).then(pl.lit(str(i))) for i, c in enumerate(_CLASSES)),
        text=joined(sentence),
        figure=_percent("p_heavy"),
        mmi=_MMI,
        pga_g=pga,
        loss=pl.col("loss").round_sig_figs(3).round().cast(pl.Int64),
        model=labelled(MODEL, lang),
    )


def _sections(lang: Lang) -> list[Section]:
    def section(title: Text, names: str, *cards: Card) -> Section:
        return Section(
            title(lang), [(RESULT_FIELDS[name].heading(lang), name) for name in names.split()], cards
        )

    states = [(label(lang), f"p_{state}") for state, label in STATE_LABELS.items()]
    return [
        section(Text("Shaking", "Sacudida"), "rank mmi pga_g"),
        section(
            Text("Damage", "Daño"),
            "p_heavy mean_damage_percent p_wall_failure occupants_heavy_damage injured deaths loss",
        ),
        Section(Text("Probability of each state", "Probabilidad de cada estado")(lang), states),
        section(
            Text("Model", "Modelo"),
            "model curve fuzzy_index",
            Card(RESULT_FIELDS["notes"].label(lang), [("", "notes")]),
        ),
    ]


def _totals(scenario: Scenario) -> Iterator[Block]:
    lang, groups = scenario.lang, scenario.totals
    keys = groups.columns[: groups.columns.index("rank")]
    shown = groups.head(GROUPS_SHOWN)
    key = _group_label(scenario, pl.nth(len(keys) - 1))
    names = shown.select(joined([key, *map(pl.col, keys[:-1])], ", ").fill_null(_BLANK(lang)))
    sums = ("heavy_damage_buildings", "occupants_heavy_damage", "injured", "deaths", "loss")
    columns = {
        "buildings": [str(count) for count in shown["buildings"]],
        "max_mmi": ["" if mmi is None else f"{mmi:.1f}" for mmi in shown["max_mmi"]],
        "with_damage": [str(count) for count in shown["with_damage"]],
        **{name: [words.rough(value) for value in shown[name]] for name in sums if groups[name].count()},
    }
    name = _group_name(scenario)
    yield Heading(_BY(lang, name=name[0].lower() + name[1:] if scenario.by in BUILDING_FIELDS else name))
    yield Table(
        [name, *(RESULT_FIELDS[column].label(lang) for column in columns)],
        list(zip(names.to_series(), *columns.values(), strict=True)),
        numeric=range(1, len(columns) + 1),
    )
    rest = _REST(lang, shown=GROUPS_SHOWN, total=groups.height) if groups.height > GROUPS_SHOWN else ""
    yield Paragraph(f"{_PARTIAL(lang)} {rest}".strip(), small=True)


def _states(scenario: Scenario) -> Iterator[Block]:
    lang = scenario.lang
    if scenario.ranked["p_none"].count():
        expected = [float(scenario.ranked[f"p_{state}"].sum()) for state in STATE_LABELS]
        labels = [label(lang) for label in STATE_LABELS.values()]
        decimals = int(sum(expected) < 100)
        yield Figure(
            bar_chart(labels, [Bars("", expected)], title=_STATES(lang), decimals=decimals, width=380),
            _STATES(lang),
        )


def _method(scenario: Scenario) -> Iterator[Block]:
    if said := words.assumptions(scenario):
        yield Heading(Text("How it was estimated", "Cómo se estimó")(scenario.lang))
        yield Bullets(said)


def _overlay(grid: Grid, relation: Relation, lang: Lang) -> Overlay:
    """Sampled evenly, since the grid's own nodes need not be."""
    x, y = (np.linspace(axis[0], axis[-1], 800) for axis in (grid.longitudes, grid.latitudes))
    longitude, latitude = np.meshgrid(x, y[::-1])
    mmi = grid.shaking_at(longitude.ravel(), latitude.ravel(), relation).mmi.reshape(longitude.shape)
    levels = list(ROMAN.items())[2:10]
    event = grid.event
    return Overlay(
        RESULT_FIELDS["mmi"].label(lang),
        mmi,
        south=y[0],
        west=x[0],
        north=y[-1],
        east=x[-1],
        bands=[(n - 0.5, colour, name) for (name, n), colour in zip(levels, _MMI_COLOURS, strict=True)],
        epicentre=None
        if event.latitude is None or event.longitude is None
        else (event.latitude, event.longitude),
    )
