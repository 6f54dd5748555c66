"""A detailed evaluation's files, held in memory so that another machine can make them."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass
from pathlib import Path

import polars as pl

from sismaula.i18n import Lang
from sismaula.pushover.evaluation import Evaluation
from sismaula.pushover.report import result_tables as tables
from sismaula.pushover.report.documents import model_report
from sismaula.writing.atomic_files import write_bytes, write_csv
from sismaula.writing.document import Document
from sismaula.writing.html import to_html
from sismaula.writing.pdf import to_pdf

REPORTS = ("report.html", "report.pdf")
MODEL_FILES = (
    *REPORTS,
    *(f"{name}.csv" for name in ("performance", "curves", "hinges", "drifts", "overstress")),
)


@dataclass(frozen=True)
class Results:
    html: str
    pdf: bytes
    tables: Mapping[str, pl.DataFrame]

    @classmethod
    def of(cls, report: Document, frames: Mapping[str, pl.DataFrame]) -> Results:
        return cls(to_html(report), to_pdf(report), frames)

    def write(self, folder: Path) -> None:
        for name, content in zip(REPORTS, (self.html.encode("utf-8"), self.pdf), strict=True):
            write_bytes(folder / name, content)
        for name, frame in self.tables.items():
            write_csv(folder / f"{name}.csv", frame)


def model_results(evaluation: Evaluation, lang: Lang) -> Results:
    frames = {
        "performance": tables.cases_table(evaluation.cases),
        "curves": tables.curves_table({case.name: case.curve for case in evaluation.cases}),
        "hinges": tables.hinges_table(evaluation.cases),
        "drifts": tables.drifts_table(evaluation),
        "overstress": tables.overstress_table(evaluation),
    }
    return Results.of(model_report(evaluation, lang), frames)
