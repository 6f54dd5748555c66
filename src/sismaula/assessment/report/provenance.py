"""Which files a result came from."""

from __future__ import annotations

from sismaula.assessment.result import Assessment
from sismaula.i18n import Text

_FILES = Text("Computed from: {files}.", "Calculado a partir de: {files}.")
_CHECKSUM_DIGITS = 12


def provenance(assessment: Assessment) -> list[str]:
    """One sentence with each file and the start of its checksum; none for data that came from no file."""
    files = (*assessment.survey.files, *assessment.options.files)
    named = ", ".join(f"{file.name} (SHA-256 {file.sha256[:_CHECKSUM_DIGITS]})" for file in files)
    return [_FILES(assessment.lang, files=named)] if files else []
