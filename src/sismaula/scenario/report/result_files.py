"""Writing a scenario's files. A format's library is loaded only when that format is asked for."""

from __future__ import annotations

from collections.abc import Sequence
from pathlib import Path

from sismaula.i18n import Text
from sismaula.scenario.estimate import Scenario
from sismaula.scenario.result_columns import DISCLAIMER, RESULT_FIELDS
from sismaula.survey.catalog import BUILDING_FIELDS
from sismaula.writing.atomic_files import write_csv, write_text
from sismaula.writing.gis import write_geojson, write_geopackage
from sismaula.writing.result_folder import replace_results
from sismaula.writing.run_record import write_run_record

_TABLES = {
    "buildings": Text("Buildings", "Edificios"),
    "schools": Text("Schools", "Sedes"),
    "totals": Text("Totals", "Totales"),
}
_HARM = ("occupants", "occupants_heavy_damage", "injured", "deaths")
RESULT_FILES = (
    "report.html",
    "results.xlsx",
    *(f"{name}.csv" for name in _TABLES),
    "buildings.geojson",
    "results.gpkg",
    "problems.csv",
    "run.json",
)


def record(scenario: Scenario, folder: Path, command: str, **more: object) -> None:
    write_run_record(
        folder,
        command,
        scenario.lang,
        inputs=scenario.files,
        assessed_with=scenario.options,
        options={**scenario.asked, **more},
        summary=scenario.overall,
    )


def write_scenario(scenario: Scenario, out: Path, formats: Sequence[str]) -> list[Path]:
    return replace_results(
        out, lambda folder: _write(scenario, folder, formats), RESULT_FILES, scenario.files
    )


def _write(scenario: Scenario, folder: Path, formats: Sequence[str]) -> None:
    write_csv(folder / "problems.csv", scenario.problems)
    record(scenario, folder, "scenario", by=scenario.by, formats=formats)
    if "csv" in formats:
        for name in _TABLES:
            write_csv(folder / f"{name}.csv", getattr(scenario, name))
    if "html" in formats:
        from sismaula.scenario.report.page import scenario_report

        write_text(folder / "report.html", scenario_report(scenario))
    if "xlsx" in formats:
        _write_workbook(folder / "results.xlsx", scenario)
    if "geojson" in formats:
        write_geojson(folder / "buildings.geojson", scenario.buildings)
    if "gpkg" in formats:
        write_geopackage(
            folder / "results.gpkg", {"buildings": scenario.buildings, "schools": scenario.schools}
        )


def _write_workbook(path: Path, scenario: Scenario) -> None:
    from sismaula.writing.problems_sheet import problems_sheet
    from sismaula.writing.xlsx import Sheet, write_xlsx

    lang, fields = scenario.lang, {**BUILDING_FIELDS, **RESULT_FIELDS}
    keys = scenario.totals.columns[: scenario.totals.columns.index("rank")]
    first = {
        "buildings": (
            "rank",
            "school_name",
            "name",
            "id",
            "municipality",
            "mmi",
            "p_heavy",
            "occupants",
            "notes",
        ),
        "schools": ("rank", "school_name", "school_id", "municipality", "max_mmi", "max_p_heavy", *_HARM),
        "totals": ("rank", *keys, "buildings", "max_mmi", "heavy_damage_buildings", *_HARM),
    }
    sheets = []
    for name, title in _TABLES.items():
        frame = getattr(scenario, name)
        shares = [column for column in RESULT_FIELDS if column.startswith(("p_", "max_p_"))]
        printed = name != "totals" or frame.height > 1
        sheets.append(
            Sheet(title(lang), frame, fields, frozen=2, first=first[name], shares=shares, printed=printed)
        )
    header = " ".join(caveat(lang) for caveat in scenario.options.caveats)
    write_xlsx(
        path, [*sheets, problems_sheet(scenario.problems, lang)], lang, header=header, footer=DISCLAIMER(lang)
    )
