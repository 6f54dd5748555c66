"""Writing a simulation's files."""

from __future__ import annotations

from collections.abc import Sequence
from pathlib import Path

import polars as pl

from sismaula.i18n import Lang
from sismaula.simulation.files.folder import (
    FUNCTIONS_FILE,
    MATRICES_FILE,
    SETTINGS_FILE,
    settings_text,
    write_vulnerability,
)
from sismaula.simulation.report.page import simulation_report
from sismaula.simulation.sampling import Simulation
from sismaula.survey.model import InputFile
from sismaula.writing.atomic_files import write_csv, write_text
from sismaula.writing.html import write_html
from sismaula.writing.result_folder import replace_results
from sismaula.writing.run_record import write_run_record


def write_simulation(
    simulation: Simulation, out: Path, lang: Lang, inputs: Sequence[InputFile], settings: Path | None
) -> list[Path]:
    """When the user's `settings` file is the folder's own, it stays as they wrote it."""
    kept = settings is not None and (out / SETTINGS_FILE).exists() and settings.samefile(out / SETTINGS_FILE)

    def write(folder: Path) -> None:
        write_html(folder / "report.html", simulation_report(simulation, lang))
        write_vulnerability(folder, simulation.vulnerability)
        rounded = pl.col("^.*_percent$", "difference").round(2)
        write_csv(folder / "comparison.csv", simulation.comparison().with_columns(rounded))
        if not kept:
            write_text(folder / SETTINGS_FILE, settings_text(simulation.settings, lang))
        options = {
            "buildings": simulation.buildings,
            "seed": simulation.seed,
            "settings": simulation.settings,
        }
        write_run_record(folder, "simulate", lang, inputs=inputs, options=options)

    return replace_results(out, write, ("report.html", MATRICES_FILE, FUNCTIONS_FILE))
