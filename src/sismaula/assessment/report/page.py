"""``report.html``: which schools first, and why."""

from __future__ import annotations

from collections.abc import Mapping

import polars as pl

from sismaula.assessment import result_columns as results
from sismaula.assessment.reasons import NEXT_STEPS
from sismaula.assessment.report.building_details import detail_columns, detail_sections
from sismaula.assessment.report.inventory_charts import inventory_charts
from sismaula.assessment.report.overview import people_at_risk, top_tenth, where_the_risk_is
from sismaula.assessment.report.priority_marks import priority_categories
from sismaula.assessment.report.provenance import provenance
from sismaula.assessment.result import Assessment
from sismaula.assessment.risk_words import BELIEVABLE_UP_TO, times
from sismaula.i18n import Text
from sismaula.methods.registry import METHODS
from sismaula.survey.catalog import BUILDING_FIELDS
from sismaula.survey.columns import labelled
from sismaula.survey.problems import count_errors
from sismaula.writing import atlas
from sismaula.writing.charts import number
from sismaula.writing.document import Block, Heading, Paragraph, Table

_TITLE = Text("Which schools first, and why", "Qué sedes atender primero y por qué")
_SUBTITLE = Text(
    "Seismic screening of {buildings} in {schools}. A low priority does not mean that a building is safe.",
    "Tamizaje sísmico de {buildings} en {schools}. Una prioridad baja no significa que un edificio sea "
    "seguro.",
)
_FIRST = (
    Text(
        "{n} of {schools} has a building of urgent or high priority.",
        "{n} de {schools} tiene algún edificio de prioridad urgente o alta.",
    ),
    Text(
        "{n} of {schools} have a building of urgent or high priority.",
        "{n} de {schools} tienen algún edificio de prioridad urgente o alta.",
    ),
)
_NONE_FIRST = Text(
    "No building came out as urgent or high priority.", "Ningún edificio resultó de prioridad urgente o alta."
)
_RESTRICT = Text("Restrict the use of {buildings} now.", "Restrinja ya el uso de {buildings}.")
_UNRATED = Text(
    "The list gives the order in which to visit {buildings} still to be surveyed.",
    "La lista da el orden para visitar {buildings} por inspeccionar.",
)
_INVALID = Text(
    "Invalid cells in the survey: {n}. They were not used, so some results may change once they are "
    "corrected. They are listed in problems.csv.",
    "Celdas no válidas en la encuesta: {n}. No se usaron, así que algunos resultados pueden cambiar al "
    "corregirlas. Están en problems.csv.",
)
_CONFLICTS = Text(
    "Records are in conflict about {buildings}. The worse answer is used until a coordinator settles it.",
    "Hay registros en conflicto sobre {buildings}. Se usa la peor respuesta hasta que la coordinación "
    "decida.",
)
_BY_RISK = Text(
    "A building's risk is one occupant's yearly chance of dying in an earthquake, compared with that in a "
    "new school where the hazard is high. It comes from the type of structure, its weak points, its strength "
    "and the hazard of its site. The priority is high from {high} times, and medium from {medium}; severe "
    "damage or a red placard makes it urgent, and some findings keep it from being low. {order} This scale "
    "is sismaula's own, and partly assumed; the published methods are shown beside it.",
    "El riesgo de un edificio es la probabilidad anual de que un ocupante muera en un sismo, comparada con "
    "la de una escuela nueva en zona de amenaza alta. Sale del tipo de estructura, sus puntos débiles, su "
    "resistencia y la amenaza del sitio. La prioridad es alta desde {high} veces y media desde {medium}; un "
    "daño severo o un aviso rojo la hacen urgente, y algunos hallazgos impiden que sea baja. {order} Esta "
    "escala es propia de sismaula y en parte supuesta; los métodos publicados se muestran al lado.",
)
_ORDERS = {
    "deaths": Text(
        "Within a priority, buildings are ordered by their risk times their occupants.",
        "Dentro de una prioridad, los edificios se ordenan por su riesgo multiplicado por sus ocupantes.",
    ),
    "individual": Text(
        "Within a priority, buildings are ordered by that risk.",
        "Dentro de una prioridad, los edificios se ordenan por ese riesgo.",
    ),
}
_BY_LEAD = Text(
    "Every method that suits a building and has its data is run. The one best suited to its structure sets "
    "the priority, and severe damage or a red placard makes it urgent. Within a priority, buildings are "
    "ordered by score, then by occupants (pupils and staff). A school takes the place of its worst block. "
    "This rule is sismaula's own; the methods are published ones.",
    "Se aplican todos los métodos que corresponden a un edificio y tienen sus datos. El más adecuado a su "
    "estructura fija la prioridad, y un daño severo o un aviso rojo la hacen urgente. Dentro de una "
    "prioridad, los edificios se ordenan por puntaje y luego por ocupantes (estudiantes y personal). Una "
    "sede ocupa el puesto de su bloque más crítico. Esta regla es propia de sismaula; los métodos son "
    "publicados.",
)
_METHOD_HEADERS = (
    Text("Method", "Método"),
    Text("Source", "Fuente"),
    Text("Buildings assessed", "Edificios evaluados"),
    Text("Best suited to", "El más adecuado para"),
)
_NAMES = ("id", "name", "school_id", "school_name", "department", "municipality")


def assessment_report(
    assessment: Assessment, *, links: Mapping[str, str] | None = None, framed: bool = False
) -> str:
    """The whole page. `links` gives, by building id, the address of its survey on the server.

    A `framed` page holds no details, and asks the office's frame for those of the building that is opened.
    """
    lang, buildings = assessment.lang, assessment.tables.buildings
    system, ratio = BUILDING_FIELDS["structural_system"], pl.col("risk_ratio")
    rows = buildings.select(
        *_NAMES,
        "latitude",
        "longitude",
        "occupants",
        "approximate_location",
        figure=pl.when(ratio > BELIEVABLE_UP_TO).then(pl.lit(f"> {BELIEVABLE_UP_TO}")).otherwise(times(ratio))
        + " ×",
        category="priority",
        text="reasons",
        system=labelled(system, lang),
        link=pl.col("id").replace_strict(links, default=None, return_dtype=pl.String) if links else None,
    )
    if not framed:
        details = detail_columns(assessment, buildings.head(atlas.MAX_LISTED))
        rows = pl.concat([rows, details], how="horizontal_extend")
    errors = 0 if framed else count_errors(assessment.problems)  # The office leads to them by itself.
    notices = [caveat(lang) for caveat in assessment.options.caveats]
    if disputed := buildings["open_conflicts"].count():
        notices.append(_CONFLICTS(lang, buildings=atlas.counted("buildings", disputed, lang)))
    charts = inventory_charts(assessment)
    overview: list[Block] = (
        [Heading(Text("The whole inventory", "El inventario completo")(lang)), *charts] if charts else []
    )
    page = atlas.Atlas(
        title=_TITLE(lang),
        lang=lang,
        rows=rows,
        details_from_frame=framed,
        categories=priority_categories(lang),
        subtitle=_SUBTITLE(
            lang,
            buildings=atlas.counted("buildings", buildings.height, lang),
            schools=atlas.counted("schools", assessment.schools.height, lang),
        ),
        headline=_headline(assessment),
        notices=[*notices, *([_INVALID(lang, n=number(errors))] if errors else [])],
        filters=[(system.label(lang), "system")],
        sections=detail_sections(lang),
        after=[*where_the_risk_is(assessment), *overview, *_how_to_read(assessment)],
    )
    return atlas.render_atlas(page)


def _headline(assessment: Assessment) -> str:
    lang, schools = assessment.lang, assessment.schools
    counts = dict(assessment.tables.buildings["priority"].value_counts().iter_rows())
    first = int((schools["priority"] <= "high").sum())
    urgent, unrated = (
        atlas.counted("buildings", counts.get(code, 0), lang) for code in ("urgent", "unknown")
    )
    sentences = [_RESTRICT(lang, buildings=urgent)] * ("urgent" in counts) + people_at_risk(assessment)
    if first:
        of_all = atlas.counted("schools", schools.height, lang)
        sentences.append(_FIRST[first > 1](lang, n=number(first), schools=of_all))
    elif counts.keys() - {"unknown"}:
        sentences.append(_NONE_FIRST(lang))
    if "unknown" in counts:
        sentences.append(_UNRATED(lang, buildings=unrated))
    return " ".join([*sentences, *top_tenth(assessment)])


def _how_to_read(assessment: Assessment) -> list[Block]:
    lang, buildings = assessment.lang, assessment.tables.buildings
    priority, rules = results.PRIORITY, assessment.options.policy["priority"]
    by_risk = _BY_RISK.fill(
        high=f"{rules['high_from']:g}", medium=f"{rules['medium_from']:g}", order=_ORDERS[rules["order"]]
    )
    led = dict(buildings["lead_method"].value_counts().iter_rows())
    methods = [
        (method.name(lang), method.source, number(ran), number(led.get(key, 0)))
        for key, method in METHODS.items()
        if (ran := buildings.select(method.level.count()).item())
    ]
    return [
        Heading(Text("How to read this report", "Cómo leer este informe")(lang)),
        Paragraph((by_risk if assessment.options.by_risk else _BY_LEAD)(lang)),
        Table(
            [priority.label(lang), Text("What to do", "Qué hacer")(lang)],
            [(choice.label(lang), NEXT_STEPS[choice.code](lang)) for choice in priority.choices],
        ),
        *([Table([header(lang) for header in _METHOD_HEADERS], methods, numeric=(2, 3))] if methods else []),
        *(Paragraph(line, small=True) for line in provenance(assessment)),
    ]
