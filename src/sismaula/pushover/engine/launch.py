"""Running tasks in a worker process, so that a crash or a hang of the engine costs one analysis."""

from __future__ import annotations

import os
import pickle
import subprocess
import sys
import threading
import time
from contextlib import suppress
from importlib.util import find_spec

from sismaula.errors import InputError, missing_extra
from sismaula.i18n import Text
from sismaula.pushover.engine.messages import Answer, Fault, Task

_FEATURE = Text("The pushover analysis", "El análisis pushover")
_NOT_LOADED = Text(
    "OpenSeesPy is installed but does not load here ({detail}). On Windows with Python 3.11, run: pip "
    "install openseespy==3.6.0.3 openseespywin==3.6.0.3. It has no build for Linux on ARM. See "
    "docs/engineer/pushover.md.",
    "OpenSeesPy está instalado pero no carga aquí ({detail}). En Windows con Python 3.11, ejecute: pip "
    "install openseespy==3.6.0.3 openseespywin==3.6.0.3. No existe para Linux en ARM. Consulte "
    "docs/engineer/pushover.md.",
)
#: How long after its time limit a worker may take to hand in what it has.
GRACE_S = 5.0
_ONE_THREAD = dict.fromkeys(("OMP_NUM_THREADS", "OPENBLAS_NUM_THREADS", "MKL_NUM_THREADS"), "1")
#: -P keeps the current folder, which may hold anyone's files, off the import path.
WORKER = (sys.executable, "-P", "-m", "sismaula.pushover.engine.worker")


def require_engine() -> None:
    if find_spec("openseespy") is None:
        raise missing_extra("pushover", _FEATURE)


class Engine:
    """One worker at a time, started when needed, with one time limit for all that it is asked."""

    def __init__(self, time_limit_s: float) -> None:
        require_engine()
        self._deadline = time.monotonic() + time_limit_s
        self._process: subprocess.Popen[bytes] | None = None

    def __enter__(self) -> Engine:
        return self

    def __exit__(self, *_: object) -> None:
        self.close()

    def close(self) -> None:
        if self._process is not None:
            process, self._process = self._process, None
            with suppress(OSError), process:  # Leaving the block closes the pipes and waits.
                process.kill()

    def run(self, task: Task) -> Answer:
        seconds = self._deadline - time.monotonic()
        if seconds <= 0:
            return Fault("time_limit")
        if self._process is None:
            pipe = subprocess.PIPE
            self._process = subprocess.Popen(
                WORKER, stdin=pipe, stdout=pipe, stderr=subprocess.DEVNULL, env=os.environ | _ONE_THREAD
            )
        process = self._process
        assert process.stdin is not None and process.stdout is not None
        watchdog = threading.Timer(min(seconds + GRACE_S, threading.TIMEOUT_MAX), process.kill)
        watchdog.daemon = True
        watchdog.start()
        try:
            pickle.dump((task, seconds), process.stdin)
            process.stdin.flush()
            answer: Answer = pickle.load(process.stdout)
        except (OSError, EOFError, pickle.UnpicklingError):
            self.close()
            late = time.monotonic() > self._deadline
            return Fault("time_limit" if late else "crash", f"exit status {process.returncode}")
        finally:
            watchdog.cancel()
        if isinstance(answer, Fault) and answer.cause == "load":
            raise InputError(_NOT_LOADED, detail=answer.detail)
        return answer
