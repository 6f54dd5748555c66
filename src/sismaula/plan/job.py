"""The way into a budget plan."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import replace
from pathlib import Path
from typing import Unpack

from sismaula.assessment.job import StrPath, SurveyArguments, assess
from sismaula.errors import check_range
from sismaula.plan.files.actions_file import read_actions
from sismaula.plan.planner import choose_plan
from sismaula.plan.report.page import write_plan as write
from sismaula.plan.result import Plan
from sismaula.plan.shares import Shares

__all__ = ["Plan", "make_plan", "write"]


def make_plan(
    source: StrPath | object,
    *,
    actions: StrPath,
    budget: float,
    min_rural_share: float = 0.0,
    min_municipality_share: float | Mapping[str, float] = 0.0,
    time_limit_s: float = 60.0,
    **survey: Unpack[SurveyArguments],
) -> Plan:
    """Choose the works that do most within a budget, urgent buildings first.

    Args:
        source, survey: as `assess` takes them; or an `Assessment`, which brings its own.
        actions: the table of actions and their costs.
        budget: in the currency of the costs.
        min_rural_share: the least share of the budget for rural schools, from 0 to 1.
        min_municipality_share: the least share for each municipality; or shares by code or name, where the
            key ``""`` stands for each of the others.
        time_limit_s: for the search.
    """
    given = min_municipality_share
    places = dict(given) if isinstance(given, Mapping) else {"": given}
    check_range("budget", budget, 1e-9, 1e18)
    check_range("time_limit_s", time_limit_s, 1e-9, 1e18)
    check_range("min_rural_share", min_rural_share, 0, 1)
    for share in places.values():
        check_range("min_municipality_share", share, 0, 1)
    shares = Shares(min_rural_share, places.pop("", 0.0), places)
    assessment = assess(source, **survey)
    offered = read_actions(Path(actions), assessment.lang)
    plan = choose_plan(assessment, offered, budget, shares, time_limit_s)
    asked = {"budget": budget, "min_shares": vars(shares), "time_limit_s": time_limit_s}
    return replace(plan, files=(*assessment.survey.files, offered.file), asked=asked)
