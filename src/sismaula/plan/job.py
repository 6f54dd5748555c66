"""The way into a budget plan."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import replace
from pathlib import Path
from typing import Unpack

from sismaula.assessment.job import StrPath, SurveyArguments, assess
from sismaula.errors import InputError, check_choice, check_range
from sismaula.i18n import Text
from sismaula.plan.actions import Actions
from sismaula.plan.files.actions_file import read_actions
from sismaula.plan.planner import choose_plan
from sismaula.plan.report.page import write_plan as write
from sismaula.plan.result import OBJECTIVES, Plan
from sismaula.plan.shares import Shares
from sismaula.plan.works import WORKS
from sismaula.progress import Progress, unwatched

__all__ = ["Plan", "make_plan", "write"]

_ONE_OF = Text(
    "Give either actions, or prices for at least one work.",
    "Indique actions, o prices con al menos una obra.",
)


def make_plan(
    source: StrPath | object,
    *,
    actions: StrPath | None = None,
    prices: Mapping[str, float] | None = None,
    budget: float,
    objective: str = "occupants",
    min_rural_share: float = 0.0,
    min_municipality_share: float | Mapping[str, float] = 0.0,
    time_limit_s: float = 60.0,
    progress: Progress = unwatched,
    **survey: Unpack[SurveyArguments],
) -> Plan:
    """Choose the works that do most within a budget, urgent buildings first.

    Args:
        source, survey: as `assess` takes them; or an `Assessment`, which brings its own.
        actions: the table of actions and their costs.
        prices: in place of `actions`, the price per m² of any of the built-in works: ``ring_beam``,
            ``short_columns``, ``confinement``, ``walls`` and ``replacement``.
        budget: in the currency of the costs.
        objective: ``"occupants"`` taken out of heavy damage at the design shaking, or ``"lives"`` saved.
        min_rural_share: the least share of the budget for rural schools, from 0 to 1.
        min_municipality_share: the least share for each municipality; or shares by code or name, where the
            key ``""`` stands for each of the others.
        time_limit_s: for the search.
        progress: called with the share of the work that is done, from 0 to 1.
    """
    given = min_municipality_share
    places = dict(given) if isinstance(given, Mapping) else {"": given}
    prices = {key: price for key, price in (prices or {}).items() if price is not None}
    if (actions is None) == (not prices):
        raise InputError(_ONE_OF)
    for key, price in prices.items():
        check_choice("prices", key, WORKS)
        check_range(f"prices[{key}]", price, 1e-9, 1e12)
    check_choice("objective", objective, OBJECTIVES)
    check_range("budget", budget, 1e-9, 1e18)
    check_range("time_limit_s", time_limit_s, 1e-9, 1e18)
    check_range("min_rural_share", min_rural_share, 0, 1)
    for share in places.values():
        check_range("min_municipality_share", share, 0, 1)
    shares = Shares(min_rural_share, places.pop("", 0.0), places)
    assessment = assess(source, **survey, progress=lambda done: progress(done / 3))
    lang = assessment.lang
    offered = Actions.at_prices(prices, lang) if actions is None else read_actions(Path(actions), lang)
    plan = choose_plan(
        assessment,
        offered,
        budget,
        objective,
        shares,
        time_limit_s,
        lambda done: progress((1 + 2 * done) / 3),
    )
    asked = {
        "budget": budget,
        "min_shares": vars(shares),
        "time_limit_s": time_limit_s,
        "objective": objective,
    }
    files = (*assessment.survey.files, *filter(None, [offered.file]))
    progress(1)
    return replace(plan, files=files, prices=offered.prices, asked=asked | {"prices": offered.prices})
