"""Which school buildings to fix first before an earthquake, and why.

The names exported here are the Python interface. Everything else in the package is internal.
"""

from __future__ import annotations

from importlib import import_module
from typing import TYPE_CHECKING

from sismaula._version import __version__
from sismaula.errors import InputError

if TYPE_CHECKING:
    from sismaula.api import (
        Assessment,
        Backtest,
        Plan,
        Pushover,
        Scenario,
        assess,
        make_plan,
        run_backtest,
        run_pushover,
        run_scenario,
        write_results,
    )

__all__ = [
    "Assessment",
    "Backtest",
    "InputError",
    "Plan",
    "Pushover",
    "Scenario",
    "__version__",
    "assess",
    "make_plan",
    "run_backtest",
    "run_pushover",
    "run_scenario",
    "write_results",
]


def __getattr__(name: str) -> object:
    """Load the data libraries on first use, so that ``sismaula --help`` does not wait for them."""
    if name in __all__:
        return getattr(import_module("sismaula.api"), name)
    raise AttributeError(f"module 'sismaula' has no attribute {name!r}")


def __dir__() -> list[str]:
    return __all__
