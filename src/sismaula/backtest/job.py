"""The way into a back-test."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import replace
from typing import Unpack

from sismaula.assessment.job import StrPath, SurveyArguments, read_inputs
from sismaula.backtest.report.page import write_backtest as write
from sismaula.backtest.scoring import Backtest, against_damage
from sismaula.reading.shaking import read_shaking
from sismaula.survey.model import InputFile

__all__ = ["Backtest", "run_backtest", "write"]


def run_backtest(
    source: StrPath | object,
    *,
    observed: str,
    severe: str | Iterable[object],
    pga_column: str | None = None,
    mmi_column: str | None = None,
    shakemap: StrPath | None = None,
    **survey: Unpack[SurveyArguments],
) -> Backtest:
    """Compare each method, and the ranking, with the damage seen after an earthquake.

    Args:
        source, survey: as `assess` takes them; or an `Assessment`, which brings its own.
        observed: the column with the observed damage.
        severe: its values that mean severe damage.
        pga_column, mmi_column, shakemap: the shaking, given in one way. It adds the row ``risk``.
    """
    read = read_inputs(source, observed, pga_column, mmi_column, **survey)
    values = [severe] if isinstance(severe, str) else [str(value) for value in severe]
    shaking, files = None, list[InputFile]()
    if pga_column or mmi_column or shakemap:
        shaking, files = read_shaking(pga_column=pga_column, mmi_column=mmi_column, shakemap=shakemap)
    result = against_damage(read.survey, read.options, observed, values, read.lang, shaking)
    given = {"pga_column": pga_column, "mmi_column": mmi_column, "shakemap": files[0].name if files else None}
    asked = {
        "observed": observed,
        "severe": values,
        **{name: value for name, value in given.items() if value},
    }
    return replace(result, asked=asked, files=(*read.survey.files, *files))
