"""Reading the files that change an assessment: the policy, tabulated spectra and hazard curves."""

from __future__ import annotations

from collections.abc import Mapping
from pathlib import Path
from typing import Any

from sismaula.assessment.options import Options
from sismaula.assessment.policy import make_policy
from sismaula.hazard.spectrum import Curve
from sismaula.reading.sources.text_files import load_toml
from sismaula.survey.model import InputFile


def read_options(
    *,
    policy: Path | Mapping[str, Any] | None = None,
    spectrum: Path | None = None,
    hazard: Path | None = None,
    as_published: bool = False,
) -> Options:
    files: list[InputFile] = []
    if isinstance(policy, Path):
        policy, file = load_toml(policy)
        files.append(file)
    rules = make_policy(policy, files[0].name if files else "policy")
    curves: tuple[Curve, ...] = ()
    if spectrum is not None:
        from sismaula.reading.spectrum import read_spectra

        curves, file = read_spectra(spectrum)
        files.append(file)
    hazard_file = None
    if hazard is not None:
        from sismaula.reading.hazard_curves import read_hazard

        hazard_file, file = read_hazard(hazard)
        files.append(file)
    return Options(rules, curves, as_published, files=tuple(files), hazard_file=hazard_file)
