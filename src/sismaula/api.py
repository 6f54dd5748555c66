"""One function for each job, which the command line, the web and Python all call.

Each is written in its job's folder and loaded on first use, so that no job waits for another's libraries.
"""

from __future__ import annotations

from collections.abc import Iterable
from importlib import import_module
from os import PathLike
from pathlib import Path
from typing import TYPE_CHECKING

from sismaula.errors import InputError
from sismaula.i18n import Text
from sismaula.writing.format_names import DEFAULT_FORMATS, FORMATS

if TYPE_CHECKING:
    from sismaula.assessment.job import Assessment as Assessment
    from sismaula.assessment.job import assess as assess
    from sismaula.backtest.job import Backtest as Backtest
    from sismaula.backtest.job import run_backtest as run_backtest
    from sismaula.plan.job import Plan as Plan
    from sismaula.plan.job import make_plan as make_plan
    from sismaula.pushover.job import Pushover as Pushover
    from sismaula.pushover.job import run_pushover as run_pushover
    from sismaula.scenario.job import Scenario as Scenario
    from sismaula.scenario.job import run_scenario as run_scenario
    from sismaula.writing.boundaries import Boundaries

#: By folder, the function that does the job and the class of its result. The job's ``write`` writes it.
_JOBS = {
    "assessment": ("assess", "Assessment"),
    "scenario": ("run_scenario", "Scenario"),
    "plan": ("make_plan", "Plan"),
    "backtest": ("run_backtest", "Backtest"),
    "pushover": ("run_pushover", "Pushover"),
}
_NO_SUCH_FORMAT = Text(
    'There is no format "{name}". Choose among {all}.', 'No existe el formato "{name}". Elija entre {all}.'
)


def __getattr__(name: str) -> object:
    for folder, names in _JOBS.items():
        if name in names:
            return getattr(import_module(f"sismaula.{folder}.job"), name)
    raise AttributeError(f"module 'sismaula.api' has no attribute {name!r}")


def write_results(
    assessment: Assessment | Scenario | Plan | Backtest | Pushover,
    out: str | PathLike[str],
    *,
    formats: Iterable[str] = DEFAULT_FORMATS,
    boundaries: str | PathLike[str] | Boundaries | None = None,
) -> list[Path]:
    """Write any job's result into the folder `out`, as its command does, and return the files' paths.

    `formats` are any of ``csv``, ``xlsx``, ``geojson``, ``gpkg`` and ``html``. They choose among the files of
    an assessment or a scenario; the other jobs always write all of theirs. `boundaries` is a GIS file of
    polygons or lines, such as communes, which are drawn and named on the report's map.
    """
    asked = tuple(formats.split(",") if isinstance(formats, str) else formats)
    for name in asked:
        if name not in FORMATS:
            raise InputError(_NO_SUCH_FORMAT, name=name, all=", ".join(FORMATS))
    if "gpkg" in asked:
        from sismaula.writing.gis import require_geopackage

        require_geopackage()
    if isinstance(boundaries, str | PathLike):
        from sismaula.reading.boundaries import read_boundaries

        boundaries = read_boundaries(Path(boundaries))
    kinds = {kind.__name__ for kind in type(assessment).__mro__}
    for folder, (_, result) in _JOBS.items():
        if result in kinds:
            written: list[Path] = import_module(f"sismaula.{folder}.job").write(assessment, Path(out), asked)
            if boundaries is not None:
                _draw(boundaries, written)
            return written
    raise TypeError(f"write_results takes the result of a job, not {type(assessment).__name__}")


def _draw(boundaries: Boundaries, written: Iterable[Path]) -> None:
    """Boundaries change no result, so no job knows of them: they go into its finished page."""
    from sismaula.writing.atomic_files import write_text
    from sismaula.writing.boundaries import with_boundaries

    for path in written:
        if path.suffix == ".html":
            write_text(path, with_boundaries(path.read_text(encoding="utf-8"), boundaries))
