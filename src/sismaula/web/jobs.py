"""Long jobs, one at a time.

Each runs in a process of its own. So it shares no interpreter with the phones' requests, it stops at once
when it is cancelled, and its memory goes back to the system when it ends.
"""

from __future__ import annotations

import logging
import multiprocessing
import shutil
import signal
import threading
import time
import traceback
import uuid
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any, Literal

from sismaula.errors import InputError
from sismaula.i18n import Text
from sismaula.progress import Progress
from sismaula.web.refusals import Refusal
from sismaula.web.storage.store import INCOMING, Store

#: Leaves the files to offer directly in the folder that it is given. It must be fit to pickle.
Task = Callable[[Path, Progress], None]
State = Literal["waiting", "running", "done", "failed"]

_BROKE = Text(
    "The job stopped before it finished; the computer may have run out of memory. Nothing is lost. Close "
    "other programs and try again.",
    "El trabajo se detuvo antes de terminar; puede que el computador se haya quedado sin memoria. No se "
    "perdió nada. Cierre otros programas e inténtelo de nuevo.",
)
_FAULT = Text(
    "sismaula could not finish this, through a fault of its own. Nothing is lost. The details are in "
    "sismaula's window: please report them.",
    "sismaula no pudo terminar, por una falla propia. No se perdió nada. Los detalles están en la ventana de "
    "sismaula: por favor, repórtelos.",
)
_BUSY = Text(
    "Too many jobs are waiting. Try again when one has finished.",
    "Hay demasiados trabajos en espera. Inténtelo de nuevo cuando termine alguno.",
)
_GIVEN = "given"
_KEPT_S = 12 * 3600
_WATCH_S = 0.1
_log = logging.getLogger("sismaula.web")


@dataclass
class Job:
    """`asked` lets a page fill its form again, and `stamp` is that of the data that the job read."""

    owner: str
    kind: str
    asked: Mapping[str, Any]
    folder: Path
    stamp: str
    id: str = field(default_factory=lambda: str(uuid.uuid4()))
    state: State = "waiting"
    done: float = 0.0
    message: Text | None = None
    files: Mapping[str, Path] = field(default_factory=dict)
    started: float = field(default_factory=time.monotonic)
    dropped: threading.Event = field(default_factory=threading.Event)

    @property
    def ended(self) -> bool:
        return self.state in ("done", "failed")


class Jobs:
    """Each person keeps their last job of each kind, for half a day, and `most` may be unfinished at once."""

    def __init__(self, store: Store, *, most: int, reserve_bytes: int) -> None:
        self._store, self._most, self._reserve_bytes = store, most, reserve_bytes
        self._jobs: dict[str, Job] = {}
        self._lock = threading.Lock()
        self._turn = threading.Lock()

    def start(
        self,
        owner: str,
        kind: str,
        asked: Mapping[str, Any],
        prepare: Callable[[Path], Task],
        *,
        needs: int = 0,
        given: Path | None = None,
    ) -> Job:
        """Queue a job.

        Args:
            prepare: called when the job's turn comes, with the folder to which `given` has been moved.
            needs: the bytes that the job is known to write.
            given: a file that the job reads.
        """
        for earlier in self.listed(owner):
            if earlier.kind == kind:
                self.drop(earlier)
        if shutil.disk_usage(self._store.folder).free < needs + self._reserve_bytes:
            raise Refusal("not_stored")
        job = Job(owner, kind, asked, self._store.folder / f"{INCOMING}{uuid.uuid4().hex}", self._store.stamp)
        with self._lock:
            if sum(not other.ended for other in self._jobs.values()) >= self._most:
                raise Refusal("too_fast", _BUSY)
            job.folder.mkdir(mode=0o700)
            (job.folder / _GIVEN).mkdir()
            if given:
                given.rename(job.folder / _GIVEN / given.name)
            self._jobs[job.id] = job
        threading.Thread(target=self._run, args=(job, prepare), daemon=True).start()
        return job

    def listed(self, owner: str) -> list[Job]:
        for job in list(self._jobs.values()):
            if job.ended and time.monotonic() - job.started > _KEPT_S:
                self.drop(job)
        return [job for job in list(self._jobs.values()) if job.owner == owner]

    def find(self, owner: str, job_id: str) -> Job:
        job = self._jobs.get(job_id)
        if job is None or job.owner != owner:
            raise Refusal("not_found")
        return job

    def drop(self, job: Job) -> None:
        """Stop a job if it is running, and delete its files."""
        with self._lock:
            self._jobs.pop(job.id, None)
            job.dropped.set()
            ended = job.ended
        if ended:
            shutil.rmtree(job.folder, ignore_errors=True)

    def _run(self, job: Job, prepare: Callable[[Path], Task]) -> None:
        try:
            with self._turn:
                if not job.dropped.is_set():
                    job.state, job.stamp = "running", self._store.stamp
                    job.message = _watch(job, prepare(job.folder / _GIVEN))
                    job.files = {path.name: path for path in sorted(job.folder.iterdir()) if path.is_file()}
        except Exception as error:
            job.message = _explained(error)
        with self._lock:
            job.state = "failed" if job.message else "done"
            unwanted = job.message or job.dropped.is_set()
        if unwanted:
            job.files = {}
            shutil.rmtree(job.folder, ignore_errors=True)


def _watch(job: Job, task: Task) -> Text | None:
    """Run the task to its end, or until the job is dropped. Returns why it failed, if it did."""
    context = multiprocessing.get_context("spawn")  # A fork would copy other threads' locks.
    ours, theirs = context.Pipe()
    process = context.Process(target=_work, args=(theirs, job.folder), daemon=True)
    with ours:
        with theirs:
            process.start()
        try:
            ours.send(task)
            while not job.dropped.is_set():
                if ours.poll(_WATCH_S):
                    said: float | Text | None = ours.recv()
                    if not isinstance(said, float):
                        return said
                    job.done = max(job.done, min(said, 1.0))
        except (EOFError, ConnectionError):
            return _BROKE
        finally:
            process.kill()
            process.join()
    return None


def _work(server: Any, folder: Path) -> None:
    """In the job's process: says how far it is, and then None or why it failed."""
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # Ctrl+C is for the server, which then ends this process.
    try:
        try:
            task: Task = server.recv()
            task(folder, lambda done: server.send(float(done)))
        except (EOFError, ConnectionError):
            raise
        except Exception as error:
            server.send(_explained(error))
        else:
            server.send(None)
    except (EOFError, ConnectionError):
        return  # The server is gone.


def _explained(error: Exception) -> Text:
    if isinstance(error, InputError | Refusal):
        return error.text
    _log.error("A job failed:\n%s", "".join(traceback.format_exception(error)))
    if isinstance(error, OSError):
        return Refusal("not_stored").text
    return _BROKE if isinstance(error, MemoryError) else _FAULT
