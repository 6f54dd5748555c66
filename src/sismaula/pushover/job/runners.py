"""Running many models at once: on this machine's processes, or on a Dask cluster."""

from __future__ import annotations

import os
from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import ProcessPoolExecutor, as_completed
from dataclasses import dataclass
from multiprocessing import get_context
from typing import Any

from sismaula.errors import InputError, missing_extra
from sismaula.i18n import Lang, Text
from sismaula.pushover.engine.launch import require_engine
from sismaula.pushover.evaluation import evaluate
from sismaula.pushover.files.model import Model
from sismaula.pushover.report.result_files import Results, model_results
from sismaula.pushover.report.result_tables import Row, summary_row

CONNECT_S = 20.0
_MOST_PROCESSES = 60  # Windows waits on no more.
_UNEXPECTED = Text(
    "The analysis stopped unexpectedly ({error}).", "El análisis se detuvo de forma inesperada ({error})."
)
_NO_CLUSTER = Text(
    "No Dask scheduler with workers answers at {address}. Check the address and start its workers, or leave "
    "out --scheduler to use this machine.",
    "Ningún planificador Dask con trabajadores responde en {address}. Revise la dirección e inicie sus "
    "trabajadores, u omita --scheduler para usar este equipo.",
)


@dataclass(frozen=True)
class Job:
    """All that an evaluation needs: a worker reads and writes no file."""

    model: Model
    lang: Lang
    time_limit_s: float


@dataclass(frozen=True)
class Finished:
    row: Row
    results: Results


#: A job's index, with its results or the reason that it has none.
Ended = tuple[int, Finished | Text]


def run_job(job: Job, progress: Callable[[float], None] | None = None) -> Finished:
    evaluation = evaluate(job.model.building, job.model.site, job.time_limit_s, progress)
    return Finished(summary_row(evaluation, job.lang), model_results(evaluation, job.lang))


def run_locally(
    jobs: Sequence[Job], processes: int | None, progress: Callable[[float], None]
) -> Iterator[Ended]:
    """`progress` hears how far the current job is, when they run one at a time."""
    require_engine()
    count = min(len(jobs), processes or os.cpu_count() or 1, _MOST_PROCESSES)
    if count == 1:
        yield from ((index, _outcome(run_job, job, progress)) for index, job in enumerate(jobs))
        return
    pool = ProcessPoolExecutor(count, mp_context=get_context("spawn"))
    try:
        futures = {pool.submit(run_job, job): index for index, job in enumerate(jobs)}
        for future in as_completed(futures):
            yield futures.pop(future), _outcome(future.result)
    finally:
        pool.shutdown(cancel_futures=True)


def run_on_cluster(jobs: Sequence[Job], address: str) -> Iterator[Ended]:
    try:
        import distributed
    except ImportError:
        raise missing_extra("cluster", Text.same("--scheduler")) from None
    dask: Any = distributed
    try:
        client = dask.Client(address, timeout=CONNECT_S, set_as_default=False)
    except (OSError, ValueError) as error:
        raise InputError(_NO_CLUSTER, address=address) from error
    with client:
        try:
            client.wait_for_workers(1, timeout=CONNECT_S)
        except TimeoutError as error:
            raise InputError(_NO_CLUSTER, address=address) from error
        futures = {client.submit(run_job, job, pure=False): index for index, job in enumerate(jobs)}
        for future in dask.as_completed(list(futures), loop=client.loop):
            yield futures.pop(future), _outcome(future.result)
            future.release()


def _outcome(result: Callable[..., Finished], *arguments: object) -> Finished | Text:
    """Whatever goes wrong with one model must not stop the others."""
    try:
        return result(*arguments)
    except InputError as error:
        return error.text
    except Exception as error:
        return _UNEXPECTED.fill(error=repr(error))
