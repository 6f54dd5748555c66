"""The results in plain words: why a building has its priority, what to do next, and what was assumed."""

from __future__ import annotations

from collections.abc import Sequence

import polars as pl

from sismaula.assessment import risk_words
from sismaula.assessment.floors import floors
from sismaula.assessment.options import Options
from sismaula.assessment.priority import leads
from sismaula.assessment.result_columns import AS_PUBLISHED
from sismaula.assessment.site_remarks import SITE_NOTES
from sismaula.i18n import Lang, Text
from sismaula.methods.base import Method, Need, Remark, input_label, lower_first
from sismaula.methods.registry import METHODS
from sismaula.methods.settings import Settings
from sismaula.survey.catalog import BUILDING_FIELDS
from sismaula.survey.columns import (
    answered,
    attach,
    bitmask,
    chosen,
    joined,
    labelled,
    lookup,
    message,
    spelled,
)
from sismaula.survey.dangers import SIGNS

DRIVERS_IN_REASONS = 3
NEXT_STEPS = {
    "urgent": Text(
        "Restrict use now and have an engineer inspect it.",
        "Restrinja el uso ya y haga que un ingeniero lo inspeccione.",
    ),
    "high": Text("Commission a detailed study first.", "Contrate primero su estudio detallado."),
    "medium": Text(
        "Plan a detailed study after the high-priority buildings.",
        "Programe su estudio detallado después de los de prioridad alta.",
    ),
    "unknown": Text("Survey it.", "Inspecciónelo."),
    "low": Text(
        "Keep it maintained, and survey it again after any earthquake or alteration.",
        "Dele mantenimiento y vuelva a inspeccionarlo tras cualquier sismo o reforma.",
    ),
}
_RETROFIT = Text(
    "Design the retrofit that the study calls for.", "Diseñe el reforzamiento que pide el estudio."
)
_FEWEST = Text(
    "The fewest answers that give a result: {fields}.", "Lo mínimo para obtener un resultado: {fields}."
)
_BLANKS = Text(
    "These missing answers would narrow the result: {fields}.",
    "Faltan estas respuestas para precisar el resultado: {fields}.",
)
_YELLOW = Text("Keep the yellow placard's restrictions.", "Mantenga las restricciones del aviso amarillo.")
_GROUND = Text("Have a specialist look at the ground.", "Haga que un especialista revise el terreno.")
_NO_METHOD = Text("No method has the data it needs.", "Ningún método tiene los datos que necesita.")
_WEAKNESSES = Text("Weak points: {drivers}.", "Puntos débiles: {drivers}.")
_STUDY = Text(
    "A detailed study found {level} vulnerability.", "Un estudio detallado halló vulnerabilidad {level}."
)
_CONFLICTS = Text(
    "Open conflict between records, and the worse answer is used: {answers}",
    "Conflicto sin resolver entre registros; se usa la peor respuesta: {answers}",
)
_FEMA_BLANKS = Text(
    "FEMA asks for a study only on the worst reading of its blanks, such as the building's FEMA type.",
    "FEMA pide un estudio solo en el peor caso de sus datos en blanco, como el tipo de edificio FEMA.",
)
_OTHERS = Text("Other methods differ: {levels}.", "Otros métodos difieren: {levels}.")
_TOO_TALL = Text("Not run: it is for up to {n} storeys.", "No se aplicó: es para máximo {n} pisos.")
_INVALID = Remark(
    pl.col("_invalid"),
    Text("Some of its cells were invalid; see the problems.", "Tiene celdas no válidas; vea los problemas."),
)


def _listing(
    frame: pl.DataFrame, remarks: Sequence[Remark], lang: Lang, separator: str = " ", most: int | None = None
) -> pl.Series:
    """The remarks that hold for each row, or the first `most` of them, as one text."""
    masks = frame.select("_building", _mask=bitmask([remark.when for remark in remarks]))["_mask"]
    if most is not None:
        masks = risk_words.first_bits(masks, most)
    texts = [remark.text(lang) for remark in remarks]
    return spelled(masks, lambda mask: separator.join(chosen(texts, mask)))


def _fewest(needs: Sequence[Need], mask: int) -> list[str]:
    """Of the blank inputs in `mask`, just enough to meet every need."""
    names: list[str] = []
    for need in needs:
        blank = chosen(need.blank, mask)
        names += blank[: max(len(blank) - need.spare, 0)]
        mask >>= len(need.blank)
    return names


def _describe(
    frame: pl.DataFrame, method: Method, settings: Settings, lang: Lang
) -> dict[str, pl.Series | pl.Expr]:
    """A method's lists in words. Rows with the same list share one text, so these take little memory."""
    prefix, needs = method.prefix, method.needs(settings)
    inputs = [name for need in needs for name in need.blank]
    labels = {name: lower_first(input_label(name))(lang) for name in inputs}
    status = frame[f"{prefix}_status"]
    blanks = frame[f"_{prefix}_blanks"] * (status <= "missing_data").cast(pl.UInt64)
    ran = method.status == "assessed"
    any_ran = (status == "assessed").any()
    notes = [Remark(ran & note.when, note.text) for note in method.notes if any_ran]
    if method.max_storeys is not None:
        notes.append(Remark(method.status == "out_of_range", _TOO_TALL.fill(n=method.max_storeys)))
    drivers = [Remark(ran & driver.when, driver.text) for driver in method.drivers if any_ran]
    return {
        f"{prefix}_missing": spelled(blanks, lambda mask: " ".join(chosen(inputs, mask))),
        f"_{prefix}_blank_labels": spelled(blanks, lambda m: ", ".join(labels[n] for n in chosen(inputs, m))),
        f"_{prefix}_fewest": spelled(blanks, lambda m: ", ".join(labels[n] for n in _fewest(needs, m))),
        f"_{prefix}_drivers": _listing(frame, drivers, lang, "; ", DRIVERS_IN_REASONS),
        f"_{prefix}_notes": _listing(frame, notes, lang),
    }


def _lead_summaries(frame: pl.DataFrame, lang: Lang) -> pl.Series:
    """The lead method's result as a sentence, worded only for the rows that it leads."""
    leading = [METHODS[key] for key in frame["lead_method"].unique() if key in METHODS]
    if not leading:
        return pl.repeat(None, frame.height, dtype=pl.String, eager=True)
    sentences = pl.concat(
        frame.lazy()
        .filter(leads(m))
        .select("_building", sentence=f"{m.name(lang)}: " + m.summary(lang) + ".")
        for m in leading
    )
    return attach(frame.select("_building"), sentences.collect(engine="in-memory"))["sentence"]


def add_summaries(buildings: pl.DataFrame, lang: Lang) -> pl.DataFrame:
    """Add ``_<prefix>_summary``, each method's result in a few words, for the reports."""
    return buildings.with_columns(
        pl.when(m.status == "assessed").then(m.summary(lang)).alias(f"_{m.prefix}_summary")
        for m in METHODS.values()
    )


def _of_lead(suffix: str) -> pl.Expr:
    return pl.coalesce(pl.when(leads(m)).then(f"_{m.prefix}_{suffix}") for m in METHODS.values())


def conflicts(lang: Lang) -> pl.Expr:
    return message(_CONFLICTS, lang, answers=pl.col("open_conflicts").str.strip_suffix(".") + ".")


def _reasons(frame: pl.DataFrame, options: Options, lang: Lang) -> pl.Expr:
    """Dangers first; then what it is, what is wrong and its risk; then the methods' indices."""
    level = BUILDING_FIELDS["detailed_level"]
    differing = [
        Remark(
            (m.level == choice.code) & (pl.col("_lead_level") != choice.code),
            Text.same(f"{m.name(lang)} ({choice.label(lang).lower()})"),
        )
        for choice in reversed(level.choices)
        for m in METHODS.values()
    ]
    dangers = [Remark(sign.seen, sign.text) for sign in SIGNS]
    why_not_low = [floor.text(lang) if floor.text else "" for floor in floors(options.policy)]
    raised = spelled(frame["_floors"], lambda mask: next(filter(None, chosen(why_not_low, mask)), ""))
    by_lead = [
        message(_WEAKNESSES, lang, drivers=_of_lead("drivers")),
        pl.when(pl.col("lead_method").is_null()).then(pl.lit(_NO_METHOD(lang))),
    ]
    summary, risky = pl.lit(_lead_summaries(frame, lang)), risk_words.how_risky(lang)
    return joined(
        [
            pl.lit(_listing(frame, dangers, lang)),
            conflicts(lang),
            risk_words.described(lang),
            message(_STUDY, lang, level=labelled(level, lang, lower=True)),
            *([risk_words.what_is_wrong(frame, lang), risky] if options.by_risk else [summary, *by_lead]),
            pl.when(pl.col("priority") == "medium").then(raised),
            summary if options.by_risk else risky,
            pl.when(pl.col("priority") == "low", "fema_detailed_evaluation", ~pl.col("_study_counts")).then(
                pl.lit(_FEMA_BLANKS(lang))
            ),
            message(_OTHERS, lang, levels=pl.lit(_listing(frame, differing, lang, ", "))),
        ]
    )


def _next_step(frame: pl.DataFrame, options: Options, lang: Lang) -> pl.Expr:
    shortfalls = {
        m.prefix: pl.when(m.status == "missing_data").then(f"_{m.prefix}_shortfall") for m in METHODS.values()
    }
    least = pl.min_horizontal(shortfalls.values())
    fewest = pl.coalesce(pl.when(s == least).then(f"_{prefix}_fewest") for prefix, s in shortfalls.items())
    studied = answered("detailed_level", "high", "medium") & answered("priority", "high", "medium")
    blanks = pl.lit(risk_words.worth_answering(frame, lang)) if options.by_risk else _of_lead("blank_labels")
    unrated = pl.lit(False) if options.by_risk else pl.col("lead_method").is_null()
    return joined(
        [
            pl.when(answered("placard", "yellow")).then(pl.lit(_YELLOW(lang))),
            pl.when(studied)
            .then(pl.lit(_RETROFIT(lang)))
            .otherwise(lookup(pl.col("priority"), (step(lang) for step in NEXT_STEPS.values()), pl.String)),
            pl.when(answered("geologic_hazard", "yes")).then(pl.lit(_GROUND(lang))),
            message(_FEWEST, lang, fields=pl.when(unrated).then(fewest)),
            message(_BLANKS, lang, fields=pl.when(pl.col("priority") != "urgent").then(blanks)),
        ]
    )


def add_reasons(buildings: pl.DataFrame, options: Options, lang: Lang) -> pl.DataFrame:
    """Add ``reasons``, ``next_step``, ``notes`` and each method's ``<prefix>_missing``.

    Reports also use ``_general_notes`` and each method's ``_<prefix>_drivers``, ``_notes``,
    ``_blank_labels`` and ``_fewest``.
    """
    settings = options.settings
    described = {
        name: column
        for method in METHODS.values()
        for name, column in _describe(buildings, method, settings, lang).items()
    }
    general = [
        Remark(pl.lit(settings.as_published), AS_PUBLISHED),
        _INVALID,
        *SITE_NOTES,
        *risk_words.RISK_NOTES,
    ]
    by_method = (pl.lit(f"{m.name(lang)}: ") + pl.col(f"_{m.prefix}_notes") for m in METHODS.values())
    return buildings.with_columns(
        **described,
        _general_notes=joined(
            [risk_words.disagreements(buildings, lang), pl.lit(_listing(buildings, general, lang))]
        ),
    ).with_columns(
        reasons=_reasons(buildings, options, lang),
        next_step=_next_step(buildings, options, lang),
        notes=joined([pl.col("_general_notes"), *by_method]),
    )
