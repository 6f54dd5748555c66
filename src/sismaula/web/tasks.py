"""What the long jobs do, each in its own process. They call what the command line calls."""

from __future__ import annotations

import zipfile
from collections.abc import Iterable, Mapping
from datetime import date
from pathlib import Path
from typing import Any

from sismaula import api
from sismaula.assessment.job import Inputs
from sismaula.i18n import Lang, Text
from sismaula.progress import Progress
from sismaula.web.storage.backup import back_up
from sismaula.web.storage.store import Store
from sismaula.writing.boundaries import Boundaries

_RESULTS = Text("priorities", "prioridades")
_SCENARIO = Text("earthquake", "sismo")
_BACKUP = Text("sismaula-backup", "sismaula-respaldo")


def results(inputs: Inputs, boundaries: Boundaries | None, form: str, out: Path, progress: Progress) -> None:
    """One file of the assessment's, or its CSV tables in a zip."""
    assessment = api.assess(inputs, progress=_part(progress, 0.1, 0.5))
    written = api.write_results(assessment, out / "all", formats=[form], boundaries=boundaries)
    if form != "csv":
        _offer(written, out, _RESULTS(inputs.lang), [form])
        return
    with zipfile.ZipFile(out / _dated(_RESULTS(inputs.lang), "zip"), "w", zipfile.ZIP_DEFLATED) as archive:
        for done, path in enumerate(written):
            progress(0.7 + 0.3 * done / len(written))
            archive.write(path, path.name)


def scenario(
    inputs: Inputs, boundaries: Boundaries | None, shaking: Mapping[str, Any], out: Path, progress: Progress
) -> None:
    progress(0.2)
    estimated = api.run_scenario(inputs, **shaking)
    progress(0.5)
    formats = ["html", "xlsx", "geojson"]
    written = api.write_results(estimated, out / "all", formats=formats, boundaries=boundaries)
    _offer(written, out, _SCENARIO(inputs.lang), formats)


def plan(
    inputs: Inputs, boundaries: Boundaries | None, wanted: Mapping[str, Any], out: Path, progress: Progress
) -> None:
    chosen = api.make_plan(inputs, **wanted, progress=_part(progress, 0.1, 0.8))
    _offer(api.write_results(chosen, out / "all", boundaries=boundaries), out, "plan", ["html", "xlsx"])


def backup(folder: Path, database: str, lang: Lang, out: Path, progress: Progress) -> None:
    with Store(folder, database) as store:
        back_up(store, out / _dated(_BACKUP(lang), "zip"), progress)


def _offer(written: Iterable[Path], out: Path, name: str, extensions: Iterable[str]) -> None:
    """A job offers the files that lie directly in its folder. They get names that tell them apart."""
    by_extension = {path.suffix[1:]: path for path in written}
    for extension in extensions:
        by_extension[extension].rename(out / _dated(name, extension))


def _dated(name: str, extension: str) -> str:
    return f"{name}-{date.today()}.{extension}"


def _part(progress: Progress, start: float, end: float) -> Progress:
    progress(start)
    return lambda done: progress(start + (end - start) * done)
