"""Writing an assessment's files. Each format's libraries are imported only when it is asked for."""

from __future__ import annotations

from pathlib import Path

from sismaula.assessment.result import Assessment
from sismaula.survey.field import TABLE_NAMES
from sismaula.writing.atomic_files import write_csv, write_text
from sismaula.writing.result_folder import replace_results
from sismaula.writing.run_record import write_run_record

_TABLES = ("buildings", "schools", "municipalities", "departments", "walls", "storeys")
RESULT_FILES = (
    "report.html",
    "results.xlsx",
    *(f"{name}.csv" for name in _TABLES),
    "buildings.geojson",
    "results.gpkg",
    "problems.csv",
    "run.json",
)


def write_assessment(assessment: Assessment, out: Path, formats: tuple[str, ...]) -> list[Path]:
    """``problems.csv`` and ``run.json`` are always written. An earlier run's results are replaced."""
    return replace_results(
        out, lambda folder: _write(assessment, folder, formats), RESULT_FILES, assessment.survey.files
    )


def _write(assessment: Assessment, folder: Path, formats: tuple[str, ...]) -> None:
    in_pieces = TABLE_NAMES if set(formats) == {"csv"} else ()  # The other formats need whole tables anyway.
    for name in (*(_TABLES if "csv" in formats else ()), "problems"):
        write_csv(
            folder / f"{name}.csv",
            assessment.pieces(name) if name in in_pieces else getattr(assessment, name),
        )
    if "xlsx" in formats:
        from sismaula.assessment.report.workbook import write_workbook

        write_workbook(folder / "results.xlsx", assessment)
    if "geojson" in formats:
        from sismaula.writing.gis import write_geojson

        write_geojson(folder / "buildings.geojson", assessment.buildings)
    if "gpkg" in formats:
        from sismaula.writing.gis import write_geopackage

        layers = {"buildings": assessment.buildings, "schools": assessment.schools}
        write_geopackage(folder / "results.gpkg", layers)
    if "html" in formats:
        from sismaula.assessment.report.page import assessment_report

        write_text(folder / "report.html", assessment_report(assessment))
    inputs, options = assessment.survey.files, assessment.options
    write_run_record(folder, "assess", assessment.lang, inputs=inputs, assessed_with=options)
