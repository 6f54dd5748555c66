"""The way into a back-test."""

from __future__ import annotations

from collections.abc import Iterable
from typing import Unpack

from sismaula.assessment.job import StrPath, SurveyArguments, read_inputs
from sismaula.backtest.report.page import write_backtest as write
from sismaula.backtest.scoring import Backtest, against_damage

__all__ = ["Backtest", "run_backtest", "write"]


def run_backtest(
    source: StrPath | object,
    *,
    observed: str,
    severe: str | Iterable[object],
    **survey: Unpack[SurveyArguments],
) -> Backtest:
    """Compare each method, and the ranking, with the damage seen after an earthquake.

    Args:
        source, survey: as `assess` takes them; or an `Assessment`, which brings its own.
        observed: the column with the observed damage.
        severe: its values that mean severe damage.
    """
    read = read_inputs(source, **survey)
    values = [severe] if isinstance(severe, str) else [str(value) for value in severe]
    return against_damage(read.survey, read.options, observed, values, read.lang)
