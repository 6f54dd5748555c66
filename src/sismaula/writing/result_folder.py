"""Replacing a folder's results all at once, so that it never mixes two runs."""

from __future__ import annotations

import json
import shutil
from collections.abc import Callable, Iterable, Sequence
from hashlib import file_digest
from pathlib import Path
from uuid import uuid4

from sismaula.errors import InputError
from sismaula.survey.model import InputFile
from sismaula.writing.atomic_files import OVER_INPUT, explained


def replace_results(
    out: Path, write: Callable[[Path], object], names: Sequence[str], inputs: Iterable[InputFile] = ()
) -> list[Path]:
    """Have `write` fill an empty folder, then move its files into `out`, and return them.

    `names` are all the files that the command can write. Those that an earlier run left and this one did not
    write are removed. If a file cannot be replaced, as when Excel has it open, `out` stays as it was. None of
    the `inputs` is ever replaced or removed.
    """
    scratch = out / f".partial-{uuid4().hex[:8]}"
    new, old = scratch / "new", scratch / "old"
    try:
        with explained(out):
            new.mkdir(parents=True)
            old.mkdir()
        write(new)
        written = {path.name for path in new.iterdir()}
        surveys = {file.name for file in inputs if _is_input(out / file.name, file)}
        if written & surveys:
            raise InputError(OVER_INPUT, folder=out)
        stale = set(names) - surveys if _holds_a_run(out) else set()
        leaving = [(out / name, old / name) for name in sorted(written | stale) if (out / name).is_file()]
        _move_all([*leaving, *((new / name, out / name) for name in sorted(written))], out)
    finally:
        shutil.rmtree(scratch, ignore_errors=True)
    return [out / name for name in dict.fromkeys((*names, *sorted(written))) if name in written]


def _holds_a_run(out: Path) -> bool:
    """Without a run's record, a file with a result's name is the user's own."""
    try:
        record = json.loads((out / "run.json").read_text(encoding="utf-8"))
    except (OSError, ValueError):
        return False
    return isinstance(record, dict) and {"version", "command", "inputs"} <= record.keys()


def _is_input(path: Path, file: InputFile) -> bool:
    if not path.is_file():
        return False
    with explained(path), path.open("rb") as content:
        return file_digest(content, "sha256").hexdigest() == file.sha256


def _move_all(moves: Sequence[tuple[Path, Path]], out: Path) -> None:
    done: list[tuple[Path, Path]] = []
    try:
        for source, target in moves:
            with explained(out / source.name):
                source.replace(target)
            done.append((source, target))
    except BaseException:
        for source, target in reversed(done):
            target.replace(source)
        raise
