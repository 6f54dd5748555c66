"""Evaluating capacity curves that another program computed."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import asdict, dataclass
from pathlib import Path
from typing import Literal

from sismaula.assessment.files.option_files import read_options
from sismaula.assessment.options import Options
from sismaula.errors import InputError
from sismaula.i18n import Lang, Text
from sismaula.pushover.files.curves import read_curves
from sismaula.pushover.files.site import read_site
from sismaula.pushover.files.toml_entries import Entries
from sismaula.pushover.files.weights import read_dynamics
from sismaula.pushover.imported import evaluate_curves
from sismaula.pushover.model import RARE_FACTOR
from sismaula.pushover.performance import EARTHQUAKES, Demand
from sismaula.pushover.quantities import Dimension, unit_factor
from sismaula.pushover.report import result_tables as tables
from sismaula.pushover.report.documents import curves_report, missing_for_level
from sismaula.pushover.report.result_files import Results
from sismaula.survey.model import InputFile
from sismaula.writing.result_folder import replace_results
from sismaula.writing.run_record import write_run_record

_FILES = ("report.html", "report.pdf", "summary.csv", "performance.csv", "curves.csv", "run.json")
_UNITS = Text(
    "--units takes a length and a force, as in: --units cm tonf",
    "--units lleva una longitud y una fuerza, como: --units cm tonf",
)
_PAIRS = Text(
    "--site takes pairs, as in: --site admin_code=060401 soil_profile=S3",
    "--site lleva pares, como: --site admin_code=060401 soil_profile=S3",
)


@dataclass(frozen=True)
class CurveOptions:
    """The flags of ``sismaula performance``, under their names."""

    weight: list[str] | None = None
    storeys: int | None = None
    shape: list[float] | None = None
    site: Sequence[str] = ()
    units: list[str] | None = None
    case: Sequence[str] = ()
    joint: str | None = None
    behaviour: Literal["A", "B", "C"] = "C"
    rare_factor: float | None = None
    ends_at_failure: bool = False
    direction: Sequence[str] = ()


@dataclass(frozen=True)
class CurveResults:
    row: tables.Row
    notes: Sequence[Text]
    results: Results
    files: Sequence[InputFile]
    options: CurveOptions
    lang: Lang

    def write(self, out: Path) -> list[Path]:
        def fill(folder: Path) -> None:
            self.results.write(folder)
            write_run_record(
                folder,
                "performance",
                self.lang,
                inputs=self.files,
                options=asdict(self.options),
                summary=self.row,
            )

        return replace_results(out, fill, _FILES, self.files)


def evaluate_curve_files(
    paths: Sequence[Path], given: CurveOptions, *, name: str | None, spectrum: Path | None, lang: Lang
) -> CurveResults:
    options = read_options(spectrum=spectrum)
    read = read_curves(
        paths, units=_units(given.units), joint=given.joint, cases=given.case, directions=given.direction
    )
    dynamics, assumed = read_dynamics(given.weight, given.storeys, given.shape, read.curves)
    demand, name = _demand(given, options), name or paths[0].stem
    evaluation = evaluate_curves(
        read.curves, dynamics, demand, ends_at_failure=given.ends_at_failure, complete=read.complete
    )
    notes = [*read.notes, *assumed, *(demand.site.notes if demand else ())]
    row: tables.Row = {"id": name, "detailed_level": evaluation.detailed_level}
    row |= {f"{earthquake}_level": evaluation.level(earthquake) or None for earthquake in EARTHQUAKES}
    row |= tables.study_columns(evaluation.pga_g)
    frames = {
        "summary": tables.table([row], row),
        "performance": tables.performance_table(evaluation.performances),
        "curves": tables.curves_table({curve.name: curve.capacity for curve in read.curves}),
    }
    results = Results.of(curves_report(evaluation, name, notes, lang), frames)
    said = [*notes, *missing_for_level(evaluation)]
    return CurveResults(row, said, results, (*read.files, *options.files), given, lang)


def _units(names: list[str] | None) -> dict[Dimension, float]:
    dimensions: tuple[Dimension, ...] = ("length", "force")
    found = {
        kind: factor for name in names or () for kind in dimensions if (factor := unit_factor(name, kind))
    }
    if names and len(found) < len(dimensions):
        raise InputError(_UNITS)
    return found


def _demand(given: CurveOptions, options: Options) -> Demand | None:
    if not given.site and not options.curves:
        return None
    if not all("=" in pair for pair in given.site):
        raise InputError(_PAIRS)
    site = read_site(Entries(dict(pair.split("=", 1) for pair in given.site), "--site"), options)
    return Demand(site, given.behaviour, given.rare_factor or RARE_FACTOR)
