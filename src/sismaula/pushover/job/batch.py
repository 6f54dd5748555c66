"""Evaluating model files into a folder, each in a subfolder of its own, skipping those already done."""

from __future__ import annotations

import json
from collections.abc import Callable, Iterator, Sequence
from contextlib import suppress
from dataclasses import asdict, dataclass
from pathlib import Path

from sismaula._version import __version__
from sismaula.assessment.options import Options
from sismaula.errors import InputError
from sismaula.i18n import Lang, Text
from sismaula.pushover.evaluation import TIME_LIMIT_S
from sismaula.pushover.files.model import Model, read_model
from sismaula.pushover.job.runners import Finished, Job, run_locally, run_on_cluster
from sismaula.pushover.report.result_files import MODEL_FILES
from sismaula.pushover.report.result_tables import SUMMARY, Row, table
from sismaula.writing.atomic_files import write_csv
from sismaula.writing.result_folder import replace_results
from sismaula.writing.run_record import write_run_record

SUMMARY_FILE = "summary.csv"
_SAME_NAME = Text(
    "Another model is also called {file}, and both would use one folder. Rename one.",
    "Otro modelo también se llama {file} y ambos usarían la misma carpeta. Cambie el nombre de uno.",
)
_NO_MODELS = Text(
    "There is no .toml model in {path}. To get one to edit, run: sismaula pushover --example --out example",
    "No hay ningún modelo .toml en {path}. Para obtener uno que editar, ejecute: sismaula pushover --example "
    "--out ejemplo",
)


@dataclass(frozen=True)
class Batch:
    out: Path
    options: Options
    lang: Lang
    time_limit_s: float = TIME_LIMIT_S
    processes: int | None = None
    scheduler: str | None = None

    def run(self, paths: Sequence[Path], progress: Callable[[float], None]) -> tuple[list[Row], int]:
        """One summary row for each model, in order, and how many were taken from an earlier run."""
        rows: dict[int, Row] = {}
        pending: list[tuple[int, Model]] = []
        folders = [path.stem.casefold() for path in paths]
        for index, path in enumerate(paths):
            if folders.index(folders[index]) < index:
                rows[index] = _failure(path, _SAME_NAME.fill(file=path.name), self.lang)
                continue
            try:
                model = read_model(path, self.options)
            except InputError as error:
                rows[index] = self._failed(path, error.text)
                continue
            if earlier := self._earlier(self.out / path.stem, model):
                rows[index] = earlier
            else:
                pending.append((index, model))
        reused = sum(row["status"] == "done" for row in rows.values())
        jobs = [Job(model, self.lang, self.time_limit_s) for _, model in pending]

        def advance(part: float) -> None:
            progress((len(rows) + part) / len(paths))

        if jobs:
            # A run that is cut short must not leave an earlier summary to speak for models that have changed.
            waiting = {i: _identity(m) | {"model": paths[i].name, "status": "incomplete"} for i, m in pending}
            self._summarise(rows | waiting)
            ended = (
                run_on_cluster(jobs, self.scheduler)
                if self.scheduler
                else run_locally(jobs, self.processes, advance)
            )
            for job, outcome in ended:
                index, model = pending[job]
                rows[index] = self._keep(paths[index], model, outcome)
                advance(0)
        return self._summarise(rows), reused

    def _summarise(self, rows: dict[int, Row]) -> list[Row]:
        ordered = [rows[index] for index in sorted(rows)]
        write_csv(self.out / SUMMARY_FILE, table(ordered, SUMMARY))
        return ordered

    def _keep(self, path: Path, model: Model, outcome: Finished | Text) -> Row:
        identity = _identity(model)
        if isinstance(outcome, Text):
            return identity | self._failed(path, Text.join((Text.same(path.name), outcome), ": "))
        row = outcome.row | {"model": path.name}

        def write(folder: Path) -> None:
            outcome.results.write(folder)
            write_run_record(
                folder, "pushover", self.lang, inputs=(model.file, *self.options.files), summary=row
            )

        try:
            replace_results(self.out / path.stem, write, (*MODEL_FILES, "run.json"), self.options.files)
        except InputError as error:
            return identity | self._failed(path, error.text)
        return row

    def _failed(self, path: Path, reason: Text) -> Row:
        """The results of an earlier run of that file go, so that they cannot pass for this one's."""
        if path.is_file():
            clear_results(self.out / path.stem)
        return _failure(path, reason, self.lang)

    def _earlier(self, folder: Path, model: Model) -> Row | None:
        """The summary of a complete run of these same files, by this version and in this language."""
        try:
            record = json.loads((folder / "run.json").read_text(encoding="utf-8"))
            found = (
                record["version"],
                record["options"]["lang"],
                record["inputs"],
                record["summary"]["status"],
            )
        except (OSError, ValueError, KeyError, TypeError):
            return None
        wanted = (
            __version__,
            self.lang,
            [asdict(file) for file in (model.file, *self.options.files)],
            "done",
        )
        whole = all((folder / name).is_file() for name in MODEL_FILES)
        current = found == wanted and record["summary"].keys() >= {"detailed_scope", "detailed_pga_g"}
        return dict(record["summary"]) if current and whole else None


def clear_results(folder: Path) -> None:
    """Remove a model's results, unless one is open elsewhere; its summary row says that it failed."""
    if folder.is_dir():
        with suppress(InputError):
            replace_results(folder, lambda _: None, (*MODEL_FILES, "run.json"))


def _identity(model: Model) -> Row:
    return {"id": model.building.id, "name": model.building.name or None}


def _failure(path: Path, reason: Text, lang: Lang) -> Row:
    return {"model": path.name, "status": "failed", "message": reason(lang)}


def model_paths(given: Sequence[Path]) -> list[Path]:
    """Folders and wildcards become their files: Windows' shell does not expand them."""

    def expand(path: Path) -> Iterator[Path]:
        if not path.is_dir() and (path.exists() or not {"*", "?"} & set(path.name)):
            yield path
            return
        matches = path.iterdir() if path.is_dir() else path.parent.glob(path.name)
        models = sorted(match for match in matches if match.suffix.lower() == ".toml")
        if not models:
            raise InputError(_NO_MODELS, path=path)
        yield from models

    return list({file.resolve(): file for path in given for file in expand(path)}.values())
