"""``run.json``: what a run depended on, so that it can be repeated and audited."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from dataclasses import asdict
from datetime import UTC, datetime
from pathlib import Path
from typing import Protocol

from sismaula._version import __version__
from sismaula.i18n import Lang
from sismaula.survey.model import InputFile
from sismaula.writing.atomic_files import write_json


class AssessedWith(Protocol):
    """What a record says of the options of an assessment."""

    @property
    def policy(self) -> Mapping[str, object]: ...
    @property
    def as_published(self) -> bool: ...
    @property
    def year(self) -> int: ...
    @property
    def files(self) -> tuple[InputFile, ...]: ...


def write_run_record(
    out: Path,
    command: str,
    lang: Lang,
    *,
    inputs: Iterable[InputFile] = (),
    assessed_with: AssessedWith | None = None,
    options: Mapping[str, object] | None = None,
    summary: Mapping[str, object] | None = None,
) -> Path:
    """Write it into the folder `out`. Inputs are named without their folders."""
    record: dict[str, object] = {
        "version": __version__,
        "command": command,
        "created": datetime.now(UTC).isoformat(timespec="seconds"),
    }
    chosen = {"lang": lang, **(options or {})}
    files = list(inputs)
    if assessed_with is not None:
        chosen |= {"as_published": assessed_with.as_published, "year": assessed_with.year}
        record["policy"] = assessed_with.policy
        files += assessed_with.files
    record |= {"options": chosen, "inputs": [asdict(file) for file in files], "summary": summary or {}}
    write_json(out / "run.json", record)
    return out / "run.json"
