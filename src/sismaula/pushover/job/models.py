"""Evaluating model files, and the result of that."""

from __future__ import annotations

import shutil
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from functools import cached_property, partial
from os import PathLike
from pathlib import Path
from tempfile import mkdtemp
from weakref import finalize

import polars as pl

from sismaula.assessment.files.option_files import read_options
from sismaula.assessment.job import StrPath, optional_path
from sismaula.errors import InputError, check_range
from sismaula.i18n import Lang, Text
from sismaula.progress import Progress, unwatched
from sismaula.pushover.evaluation import TIME_LIMIT_S
from sismaula.pushover.job.batch import SUMMARY_FILE, Batch, clear_results, model_paths
from sismaula.pushover.report.result_files import MODEL_FILES
from sismaula.pushover.report.result_tables import SUMMARY, Row, table
from sismaula.writing.atomic_files import refuse_to_replace, write_csv
from sismaula.writing.result_folder import replace_results

_NO_MODEL = Text(
    "Name a model file. To get one to edit, run: sismaula pushover --example --out example",
    "Indique un archivo de modelo. Para obtener uno que editar, ejecute: sismaula pushover --example --out "
    "ejemplo",
)


@dataclass(frozen=True, repr=False)
class Pushover:
    """Detailed evaluations, as Polars data frames that each have a ``model`` column.

    `summary`, `performance`, `curves`, `hinges`, `drifts`, `overstress` and `has_errors` are the public
    interface. The files of each model stay in `folder`, and `reused` of them came from an earlier run.
    """

    rows: Sequence[Row]
    folder: Path
    reused: int

    def __repr__(self) -> str:
        return f"<Pushover of {len(self.rows)} models>"

    @property
    def has_errors(self) -> bool:
        """Whether any model failed or is incomplete; its ``message`` and ``status`` say so."""
        return any(row["status"] != "done" for row in self.rows)

    @property
    def analysed(self) -> list[str]:
        """The names of the model files that have results."""
        return [row["model"] for row in self.rows if row["status"] != "failed"]

    @cached_property
    def summary(self) -> pl.DataFrame:
        return table(self.rows, SUMMARY)

    @cached_property
    def performance(self) -> pl.DataFrame:
        return self._gathered("performance")

    @cached_property
    def curves(self) -> pl.DataFrame:
        return self._gathered("curves")

    @cached_property
    def hinges(self) -> pl.DataFrame:
        return self._gathered("hinges")

    @cached_property
    def drifts(self) -> pl.DataFrame:
        return self._gathered("drifts")

    @cached_property
    def overstress(self) -> pl.DataFrame:
        return self._gathered("overstress")

    def _gathered(self, name: str) -> pl.DataFrame:
        parts = [
            pl.read_csv(self.folder / Path(model).stem / f"{name}.csv", infer_schema_length=None)
            # The file guards text that a spreadsheet would run, such as the case -X.
            .with_columns(pl.col(pl.String).str.strip_prefix("'"))
            .select(pl.lit(model).alias("model"), pl.all())
            for model in self.analysed
        ]
        filled = [part for part in parts if part.height] or parts[:1]
        return (
            pl.concat(filled, how="vertical_relaxed") if filled else pl.DataFrame(schema={"model": pl.String})
        )


def run_pushover(
    models: StrPath | Iterable[StrPath],
    *,
    spectrum: StrPath | None = None,
    time_limit_s: float = TIME_LIMIT_S,
    jobs: int | None = None,
    scheduler: str | None = None,
    keep_in: StrPath | None = None,
    lang: Lang = "en",
    progress: Progress = unwatched,
) -> Pushover:
    """Check concrete buildings against the code and push them to failure.

    A script that evaluates several models must do so under ``if __name__ == "__main__":``.

    Args:
        models: TOML model files, or folders of them.
        spectrum: a table of ``period_s`` and ``sa_g`` that replaces the code's spectrum.
        time_limit_s: for each model.
        jobs, scheduler: how many models to run at once, or the address of a Dask cluster to run them on.
        keep_in: a folder that gets each model's results as it ends. Models already there are not run again.
    """
    check_range("time_limit_s", time_limit_s, 0.1, 86400)
    check_range("jobs", jobs, 1, 1000)
    paths = model_paths([Path(models)] if isinstance(models, str | PathLike) else list(map(Path, models)))
    if not paths:
        raise InputError(_NO_MODEL)
    curve = optional_path(spectrum)
    options = read_options(spectrum=curve)
    folder = Path(mkdtemp(prefix="sismaula-") if keep_in is None else keep_in)

    def discard() -> None:
        if keep_in is None:
            shutil.rmtree(folder, ignore_errors=True)

    try:
        refuse_to_replace([*paths, *filter(None, [curve])], [folder / SUMMARY_FILE])
        rows, reused = Batch(folder, options, lang, time_limit_s, jobs, scheduler).run(paths, progress)
    except BaseException:
        discard()
        raise
    result = Pushover(rows, folder, reused)
    finalize(result, discard)
    return result


def write(result: Pushover, out: Path, formats: Sequence[str] = ()) -> list[Path]:
    written = [out / SUMMARY_FILE]
    for row in result.rows:
        if row["model"].casefold() not in map(str.casefold, result.analysed):
            clear_results(out / Path(row["model"]).stem)
    for stem in (Path(model).stem for model in result.analysed):
        copy = partial(shutil.copytree, result.folder / stem, dirs_exist_ok=True)
        written += replace_results(out / stem, copy, (*MODEL_FILES, "run.json"))
    write_csv(out / SUMMARY_FILE, result.summary)
    return written
