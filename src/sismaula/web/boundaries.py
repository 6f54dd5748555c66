"""The user's own boundary file, which is drawn on every map."""

from __future__ import annotations

import threading
from pathlib import Path

from sismaula.reading.boundaries import read_boundaries
from sismaula.web.storage.store import Store, keep
from sismaula.writing.boundaries import Boundaries

_PREFIX = "boundaries-"


class BoundaryFile:
    """It is kept as it came, in the data folder's ``settings``."""

    def __init__(self, store: Store) -> None:
        self._store = store
        self._lock = threading.RLock()
        self._read: tuple[int, Boundaries] | None = None

    @property
    def _path(self) -> Path | None:
        return max(self._files(), key=_written, default=None)

    @property
    def name(self) -> str | None:
        return path.name.removeprefix(_PREFIX) if (path := self._path) else None

    def read(self) -> Boundaries | None:
        with self._lock:
            if (path := self._path) is None:
                return None
            # A restored backup brings its own file.
            if self._read is None or self._read[0] != _written(path):
                self._read = _written(path), read_boundaries(path)
            return self._read[1]

    def replace(self, source: Path | None) -> None:
        """Move in a file that lies on the data folder's disk, if it can be read. None leaves no file."""
        with self._lock:
            target = None
            if source:
                boundaries, target = (
                    read_boundaries(source),
                    self._store.folder / "settings" / f"{_PREFIX}{source.name}",
                )
                target.parent.mkdir(exist_ok=True)
                keep(source, target)
                self._read = _written(target), boundaries
            for path in self._files():
                if target is None or not path.samefile(target):
                    path.unlink()
        self._store.changed()

    def _files(self) -> list[Path]:
        return list(self._store.folder.glob(f"settings/{_PREFIX}*"))


def _written(path: Path) -> int:
    return path.stat().st_mtime_ns
